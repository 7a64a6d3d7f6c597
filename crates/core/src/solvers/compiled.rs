//! A checked model with what is worked out once for all its runs: its structure and its kernel.

use super::kernel::Kernel;
use crate::base::diagnostic::Result;
use crate::language::CheckedModel;
use crate::structure::Structure;
use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// What a host answers when it is asked for a model's kernel.
pub enum Loading {
    /// The model has not had enough runs to repay compiling. Ask again at the next.
    NotYet,
    /// The model is too large, or the host cannot compile.
    Never,
    /// The kernel, for this run and every later one.
    Done(Box<dyn Kernel>),
}

/// Makes a kernel for a model, given how many runs it has had.
pub type Loader = fn(&CompiledModel, u32) -> Loading;

static LOADER: OnceLock<Loader> = OnceLock::new();

/// Lets models have kernels from now on. Without a loader every run is interpreted.
pub fn set_loader(loader: Loader) {
    LOADER.get_or_init(|| loader);
}

/// What the solvers and every layer above them take. It reads as the checked model in it.
#[derive(Debug)]
pub struct CompiledModel {
    checked: CheckedModel,
    structure: OnceLock<Result<Structure>>,
    interpreted_runs: AtomicU32,
    kernel: OnceLock<Option<Box<dyn Kernel>>>,
}

impl CompiledModel {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        Ok(Self {
            checked: CheckedModel::parse(text)?,
            structure: OnceLock::new(),
            interpreted_runs: AtomicU32::new(0),
            kernel: OnceLock::new(),
        })
    }

    /// The structure, which is inferred when it is first asked for.
    pub(crate) fn structure(&self) -> Result<&Structure> {
        self.structure
            .get_or_init(|| Structure::new(&self.checked))
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The infected compartments. A model whose structure cannot be inferred can still be solved,
    /// and has none.
    pub(super) fn infected(&self) -> &[usize] {
        self.structure()
            .map_or(&[], |structure| &structure.infected)
    }

    /// The infected compartments of each strain, which rise and fall together.
    pub(super) fn strains(&self) -> &[Vec<usize>] {
        self.structure().map_or(&[], |structure| &structure.strains)
    }

    /// The kernel, if one has been loaded.
    pub(super) fn kernel(&self) -> Option<&dyn Kernel> {
        self.kernel.get()?.as_deref()
    }

    /// The kernel for a run that is about to start. The host is asked until it has decided.
    pub(super) fn kernel_for_run(&self) -> Option<&dyn Kernel> {
        if self.kernel.get().is_none() {
            let loader = LOADER.get()?;
            let runs = self.interpreted_runs.fetch_add(1, Ordering::Relaxed);
            let kernel = match loader(self, runs) {
                Loading::NotYet => return None,
                Loading::Never => None,
                Loading::Done(kernel) => Some(kernel),
            };
            self.kernel.get_or_init(|| kernel);
        }
        self.kernel()
    }
}

impl Deref for CompiledModel {
    type Target = CheckedModel;

    fn deref(&self) -> &CheckedModel {
        &self.checked
    }
}
