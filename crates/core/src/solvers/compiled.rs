//! A checked model with what is worked out once for all its runs: its structure and its kernel.

use super::kernel::Lazy;
use crate::base::diagnostic::Result;
use crate::language::CheckedModel;
use crate::structure::Structure;
use std::ops::Deref;
use std::sync::OnceLock;

/// What the solvers and every layer above them take. It reads as the checked model in it.
#[derive(Debug)]
pub struct CompiledModel {
    checked: CheckedModel,
    structure: OnceLock<Result<Structure>>,
    pub(super) kernel: Lazy,
}

impl CompiledModel {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        Ok(Self {
            checked: CheckedModel::parse(text)?,
            structure: OnceLock::new(),
            kernel: Lazy::default(),
        })
    }

    /// The structure, which is inferred when it is first asked for.
    pub(crate) fn structure(&self) -> Result<&Structure> {
        self.structure
            .get_or_init(|| Structure::new(&self.checked))
            .as_ref()
            .map_err(Clone::clone)
    }
}

impl Deref for CompiledModel {
    type Target = CheckedModel;

    fn deref(&self) -> &CheckedModel {
        &self.checked
    }
}
