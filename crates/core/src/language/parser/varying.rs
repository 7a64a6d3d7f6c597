//! Takes a syntax tree, and gives the names whose definitions read the state or time, directly or
//! through others. `q(t - τ)` is a delay for such a name, and a product for any other.
//!
//! A formula with `q(t - τ)` in it reads time either way, so the answer does not depend on which
//! of the two the tree holds.

use crate::base::spelling::canonical;
use crate::language::syntax::{
    Brackets, DeclarationKind, ExpressionKind, Formula, Name, Role, StatementKind, SyntaxTree,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// The names are in their canonical spelling.
pub fn varying_names(tree: &SyntaxTree) -> FxHashSet<String> {
    let mut sources = compartments(tree);
    sources.push("t".to_owned());
    readers_of(tree, sources)
}

/// Those of the varying names that read the state.
pub fn state_readers(tree: &SyntaxTree) -> FxHashSet<String> {
    readers_of(tree, compartments(tree))
}

fn compartments(tree: &SyntaxTree) -> Vec<String> {
    let mut names = Vec::new();
    for declaration in tree.declarations() {
        if declaration.kind != DeclarationKind::Value {
            names.push(canonical(&declaration.name.spelling));
        }
    }
    names
}

/// The definitions that read any of the `pending` names, directly or through others.
fn readers_of(tree: &SyntaxTree, mut pending: Vec<String>) -> FxHashSet<String> {
    // For each name, the definitions that read it.
    let mut readers: FxHashMap<String, Vec<&Name>> = FxHashMap::default();
    for (name, formula) in definitions(tree) {
        let Ok(expression) = &formula.expression else {
            continue;
        };
        expression.walk(&mut |part| {
            let read = if let ExpressionKind::Symbol { name, brackets } = &part.kind
                && !matches!(brackets, Brackets::Start)
            {
                &name.spelling
            } else if let ExpressionKind::Apply { function, .. } = &part.kind {
                &function.spelling
            } else if matches!(
                part.kind,
                ExpressionKind::Time | ExpressionKind::Delayed { .. }
            ) {
                "t"
            } else {
                return;
            };
            readers.entry(canonical(read)).or_default().push(name);
        });
    }

    let mut varying = FxHashSet::default();
    while let Some(next) = pending.pop() {
        for reader in readers.remove(&next).unwrap_or_default() {
            let key = canonical(&reader.spelling);
            if varying.insert(key.clone()) {
                pending.push(key);
            }
        }
    }
    varying
}

/// The definitions `β(t) = …` that vary through `t` alone, and through no other name.
pub fn callable_names(tree: &SyntaxTree, varying: &FxHashSet<String>) -> FxHashSet<String> {
    let mut moving = varying.clone();
    moving.extend(compartments(tree));

    let mut callable = FxHashSet::default();
    for definition in tree.definitions_of_time() {
        let Ok(body) = &definition.value.expression else {
            continue;
        };
        let mut reads_moving = false;
        body.walk(&mut |part| {
            if let ExpressionKind::Symbol { name, brackets } = &part.kind {
                reads_moving |= !matches!(brackets, Brackets::Start)
                    && moving.contains(&canonical(&name.spelling));
            } else if let ExpressionKind::Apply { function, .. } = &part.kind {
                reads_moving |= moving.contains(&canonical(&function.spelling));
            }
        });
        let key = canonical(&definition.name.spelling);
        if !reads_moving && varying.contains(&key) {
            callable.insert(key);
        }
    }
    callable
}

/// The definitions of the values and of the functions.
fn definitions(tree: &SyntaxTree) -> Vec<(&Name, &Formula)> {
    let mut definitions = Vec::new();
    for statement in &tree.statements {
        if let StatementKind::Definitions(assignments) = &statement.kind {
            let values = assignments.iter().filter(|one| one.role == Role::Value);
            definitions.extend(values.map(|one| (&one.name, &one.value)));
        } else if let StatementKind::Function(function) = &statement.kind {
            definitions.push((&function.name, &function.body));
        }
    }
    definitions
}
