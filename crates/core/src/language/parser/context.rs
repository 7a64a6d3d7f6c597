//! What the shape of a formula depends on, besides its tokens.

use crate::base::build::IS_FULL;
use crate::base::diagnostic::Result;
use crate::base::spelling::canonical;
use crate::language::group_sets::GroupSets;
use crate::language::scope::Scope;
use crate::language::syntax::{Name, StatementKind, SyntaxTree};
use rustc_hash::FxHashSet;
use time::Date;

#[derive(Clone, Copy)]
pub struct Context<'s> {
    pub scope: &'s Scope,
    /// `S(2020)` is an initial value if the run starts at 2020, and a product otherwise.
    pub start_time: f64,
    /// 2021-06-21 is a date if it lies near this day, and a difference otherwise.
    pub first_day: Option<Date>,
    /// There is none in the plain dialect.
    pub vocabulary: Option<&'s Vocabulary>,
}

impl<'s> Context<'s> {
    /// The vocabulary, in the extended dialect. The small module plainly has none.
    #[inline(always)]
    pub fn extended(&self) -> Option<&'s Vocabulary> {
        if IS_FULL { self.vocabulary } else { None }
    }
}

/// What the extended dialect knows of a text's names, each in its canonical spelling.
#[derive(Default)]
pub struct Vocabulary {
    pub groups: GroupSets,
    /// The names that are declared with indices.
    pub families: FxHashSet<String>,
    pub functions: FxHashSet<String>,
    /// The definitions that read the state or time, so that `q(t - τ)` is a delay.
    pub varying: FxHashSet<String>,
    /// Those of them that read the state.
    pub state_readers: FxHashSet<String>,
    /// The definitions `β(t) = …` that may be given another argument.
    pub callable: FxHashSet<String>,
    /// Those of the function whose body is being read.
    pub parameters: FxHashSet<String>,
}

impl Vocabulary {
    pub fn new(outline: &SyntaxTree) -> Result<Self> {
        let mut vocabulary = Self {
            groups: GroupSets::new(outline)?,
            ..Self::default()
        };
        for declaration in outline.declarations() {
            let Name {
                spelling, indices, ..
            } = declaration.name;
            if !indices.is_empty() {
                vocabulary.families.insert(canonical(spelling));
            }
        }
        for statement in &outline.statements {
            if let StatementKind::Function(function) = &statement.kind {
                let name = canonical(&function.name.spelling);
                vocabulary.functions.insert(name);
            }
        }
        Ok(vocabulary)
    }

    pub fn is_family(&self, spelling: &str) -> bool {
        !self.families.is_empty() && self.families.contains(&canonical(spelling))
    }

    /// Whether a word is a function, a parameter of this one, an index or a part of a group.
    pub fn knows(&self, spelling: &str) -> bool {
        let key = canonical(spelling);
        self.functions.contains(&key)
            || self.parameters.contains(&key)
            || self.groups.index(spelling).is_some()
            || self.groups.has_word(spelling)
    }
}
