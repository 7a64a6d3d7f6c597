//! The interface to a kernel: a model's own machine code. A host that can load WebAssembly at run
//! time gets a module with the model's equations, and for a small model the loops of both adaptive
//! methods around them. `compiler` writes that module, and the host implements [`Kernel`] over it.
//!
//! The interpreter is the reference. A kernel does the same operations in the same order, takes
//! only ordinary steps, and hands anything else back. So results are the same to the last bit with
//! or without it.

use crate::language::CheckedModel;

/// With more operations than this in the rates, compiling would take longer than it saves.
pub const MOST_OPERATIONS: usize = 30_000;

/// The steppers hold a copy of the rates for each of their stages, about fifteen in all.
const MOST_STEPPED_OPERATIONS: usize = MOST_OPERATIONS / 15;

/// The compartments up to which each stepper is compiled. The stiff one writes out a whole LU
/// factorisation, which grows as the cube.
const MOST_EXPLICIT_COMPARTMENTS: usize = 40;
const MOST_IMPLICIT_COMPARTMENTS: usize = 12;

/// A loaded module. Its functions take the addresses of these arguments.
pub trait Kernel: std::fmt::Debug + Send + Sync {
    /// Writes the value of `formulas` for each compartment. `registers` are those of the machine
    /// that runs the same formulas in the interpreter; the constants are read from them.
    fn evaluate(
        &self,
        formulas: Formulas,
        registers: &[f64],
        t: f64,
        y: &[f64],
        outputs: &mut [f64],
    );

    /// Takes steps until one of them must be shown, or the next is the interpreter's to take.
    fn advance(&self, scheme: Scheme, arguments: Arguments);

    /// The same by the explicit scheme for two runs at once, one in each SIMD lane.
    fn advance_pair(&self, arguments: [Arguments; 2]);
}

/// The lists of formulas that a kernel can evaluate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formulas {
    /// dy/dt.
    Rates,
    /// The rate of new infections into each compartment.
    Incidence,
}

/// The two adaptive methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// Dormand–Prince.
    Explicit,
    /// Rodas5P, for stiff equations.
    Implicit,
}

impl Scheme {
    /// Whether a kernel for `model` would have this scheme. A model that depends on time, or that
    /// has a delay, or a switch, a pole or a kink in its state, needs the interpreter's checks on
    /// every step.
    pub(crate) fn is_compiled_for(self, model: &CheckedModel) -> bool {
        let most_compartments = match self {
            Self::Explicit => MOST_EXPLICIT_COMPARTMENTS,
            Self::Implicit => MOST_IMPLICIT_COMPARTMENTS,
        };
        let is_smooth = model.time_parts.is_none() && model.state_parts.is_none();
        is_smooth
            && model.delays().is_none()
            && model.size() <= most_compartments
            && model.rates_tape.cost() <= MOST_STEPPED_OPERATIONS
    }
}

/// A function that a module exports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// [`Kernel::evaluate`] for [`Formulas::Rates`].
    Rates,
    /// [`Kernel::evaluate`] for [`Formulas::Incidence`].
    Incidence,
    /// [`Kernel::advance`] for [`Scheme::Explicit`].
    Explicit,
    /// [`Kernel::advance`] for [`Scheme::Implicit`].
    Implicit,
    /// [`Kernel::advance_pair`].
    Pair,
}

impl Export {
    /// Every export, in the order of the variants.
    pub const ALL: [Self; 5] = [
        Self::Rates,
        Self::Incidence,
        Self::Explicit,
        Self::Implicit,
        Self::Pair,
    ];

    /// Its name in the module.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rates => "rates",
            Self::Incidence => "incidence",
            Self::Explicit => "explicit",
            Self::Implicit => "implicit",
            Self::Pair => "pair",
        }
    }
}

/// What a compiled stepper takes, in the order of its parameters.
pub struct Arguments<'a> {
    /// The registers of the interpreter's machine for the rates.
    pub rate_registers: &'a [f64],
    /// Those of its machine for the Jacobian.
    pub jacobian_registers: &'a [f64],
    /// The limits and the counters.
    pub control: &'a mut Control,
    /// Gets the state at the start of the step that is to be shown.
    pub y0: &'a mut [f64],
    /// The state to go on from, and afterwards the state that was reached.
    pub y1: &'a mut [f64],
    /// dy/dt at `y1`, before and afterwards.
    pub slope: &'a mut [f64],
    /// Gets the dense-output coefficients of the step that is to be shown.
    pub dense: &'a mut [[f64; 3]],
    /// The output times to come: at least one more than there is room for in `rows`.
    pub times: &'a [f64],
    /// Gets the state at each output time that is passed.
    pub rows: &'a mut [f64],
}

/// What a compiled stepper reads and writes besides the state. The counts are floats too, so that
/// the code for a pair of runs can hold any field in a SIMD value.
#[repr(C)]
pub struct Control {
    /// The start of the last step.
    pub t0: f64,
    /// The end of the last step.
    pub t1: f64,
    /// The length of the next step to try.
    pub next_step: f64,
    /// No step may pass this time.
    pub stop: f64,
    /// No step may be longer than this.
    pub longest_step: f64,
    /// The rows that may still be written. A step that holds an output time without a row for it
    /// is shown.
    pub rows_left: f64,
    /// The relative tolerance.
    pub relative_tolerance: f64,
    /// The absolute tolerance.
    pub absolute_tolerance: f64,
    /// The least absolute tolerance of a strain.
    pub least_tolerance: f64,
    /// A step in which the infected cross this level is shown.
    pub outbreak_threshold: f64,
    /// The evidence of stiffness so far.
    pub stiffness_count: f64,
    /// The step that would bring the count to this is left to the interpreter.
    pub switch_threshold: f64,
    /// The steps that may still be taken.
    pub steps_left: f64,
    /// Zero if the next step is the interpreter's to take. If there is a step to show, it is
    /// [`Control::STEP_TO_SHOW`] plus a bit for each SIMD lane in which the step is not monotonic.
    pub status: f64,
}

impl Control {
    /// The bit of `status` above those of the two lanes.
    pub const STEP_TO_SHOW: i32 = 0b100;

    pub(crate) fn has_step_to_show(&self) -> bool {
        self.status > 0.0
    }

    /// Whether the step to show is monotonic in the run that has these lanes.
    pub(crate) fn is_monotonic(&self, lanes: Lanes) -> bool {
        self.status as u32 & lanes as u32 == 0
    }
}

/// The lanes of each SIMD value that a run has, as bits. A run on its own has both.
#[derive(Clone, Copy)]
pub enum Lanes {
    First = 0b01,
    Second = 0b10,
    Both = 0b11,
}
