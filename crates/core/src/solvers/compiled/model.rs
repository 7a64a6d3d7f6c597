//! A checked model with what is worked out once for all its runs: its structure, its kernel, and
//! its prepared equations if it needs any.

use super::prepared::Prepared;
use crate::base::build::require_full;
use crate::base::diagnostic::Result;
use crate::base::expr::Tape;
use crate::language::CheckedModel;
use crate::solvers::kernel::Kernel;
use crate::structure::Structure;
use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// With more switches in time than this, an adaptive run follows each by itself. With fewer, it is
/// quicker to evaluate them all.
const MANY_SWITCHES: usize = 16;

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
    opened: OnceLock<Box<Prepared>>,
    levelled: OnceLock<Box<Prepared>>,
    opened_incidence: OnceLock<Tape>,
}

impl CompiledModel {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        Ok(Self {
            checked: CheckedModel::parse(text)?,
            structure: OnceLock::new(),
            interpreted_runs: AtomicU32::new(0),
            kernel: OnceLock::new(),
            opened: OnceLock::new(),
            levelled: OnceLock::new(),
            opened_incidence: OnceLock::new(),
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
    pub(in crate::solvers) fn infected(&self) -> &[usize] {
        self.structure()
            .map_or(&[], |structure| &structure.infected)
    }

    /// The infected compartments of each strain, which rise and fall together.
    pub(in crate::solvers) fn strains(&self) -> &[Vec<usize>] {
        self.structure().map_or(&[], |structure| &structure.strains)
    }

    /// The equations that a method with a fixed step solves, unless those are the model's own.
    pub(in crate::solvers) fn for_fixed_steps(&self) -> Option<&Prepared> {
        self.delays()?;
        Some(self.opened.get_or_init(|| Box::new(Prepared::opened(self))))
    }

    /// The same for an adaptive method.
    pub(in crate::solvers) fn for_adaptive_steps(&self) -> Result<Option<&Prepared>> {
        let switches = self.time_parts.as_ref().map_or(0, |parts| parts.switches);
        if switches <= MANY_SWITCHES {
            return Ok(self.for_fixed_steps());
        }
        require_full()?;
        Ok(Some(
            self.levelled
                .get_or_init(|| Box::new(Prepared::levelled(self))),
        ))
    }

    /// The new infections of each compartment, which read delayed values as a run supplies them.
    pub(in crate::solvers) fn incidence(&self) -> Result<&Tape> {
        let structure = self.structure()?;
        let Some(delays) = self.delays() else {
            return Ok(&structure.incidence);
        };
        Ok(self.opened_incidence.get_or_init(|| {
            let mut graph = structure.graph.clone();
            let opened = delays.opened(&mut graph, &structure.new_infections);
            Tape::new(&graph, &opened)
        }))
    }

    /// The kernel, if one has been loaded.
    pub(in crate::solvers) fn kernel(&self) -> Option<&dyn Kernel> {
        self.kernel.get()?.as_deref()
    }

    /// The kernel for a run that is about to start. The host is asked until it has decided.
    pub(in crate::solvers) fn kernel_for_run(&self) -> Option<&dyn Kernel> {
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
