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

    let mut pending = vec!["t".to_owned()];
    for declaration in tree.declarations() {
        if declaration.kind != DeclarationKind::Value {
            pending.push(canonical(&declaration.name.spelling));
        }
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
