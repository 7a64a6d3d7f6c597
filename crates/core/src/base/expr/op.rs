//! The operations of the model language: their names, their properties and their values.

/// An operation on two values. Those of one argument ignore the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
    Neg,
    Exp,
    Ln,
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tanh,
    /// The Heaviside function, which is 1 from zero on.
    Step,
    Floor,
    /// The second operand where the first is not zero, and zero elsewhere, even if the second has
    /// no value there. An `if` is the sum of two.
    Guard,
    /// The first operand, as it was a time ago that the second gives. Its value here is that of the
    /// first, as at an equilibrium.
    Delay,
}

/// How many arguments an operation is written with.
#[derive(Clone, Copy, PartialEq)]
pub enum Arity {
    One,
    Two,
    /// It is associative, and is applied to them in turn.
    TwoOrMore,
}

/// The operations whose names are reserved. Any later function yields to a definition of its name.
const FUNCTIONS: [Op; 10] = [
    Op::Exp,
    Op::Ln,
    Op::Sqrt,
    Op::Abs,
    Op::Min,
    Op::Max,
    Op::Sin,
    Op::Cos,
    Op::Tanh,
    Op::Step,
];

/// Another name of the natural logarithm, as in MATLAB and Maple.
const LOG: &str = "log";

impl Op {
    /// The function that the language calls `name`.
    pub fn function(name: &str) -> Option<Self> {
        if name == LOG {
            return Some(Self::Ln);
        }
        FUNCTIONS.iter().copied().find(|op| op.name() == name)
    }

    /// Every name by which a function can be called.
    pub fn function_names() -> Vec<&'static str> {
        let mut names = FUNCTIONS.map(Self::name).to_vec();
        names.push(LOG);
        names
    }

    /// The name of a function; an operator has none.
    pub fn name(self) -> &'static str {
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Pow | Self::Neg => "",
            Self::Guard | Self::Delay => "",
            Self::Floor => "floor",
            Self::Min => "min",
            Self::Max => "max",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tanh => "tanh",
            Self::Step => "step",
        }
    }

    pub fn arity(self) -> Arity {
        match self {
            Self::Neg | Self::Exp | Self::Ln | Self::Sqrt | Self::Abs => Arity::One,
            Self::Sin | Self::Cos | Self::Tanh | Self::Step | Self::Floor => Arity::One,
            Self::Guard | Self::Delay => Arity::Two,
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Pow => Arity::Two,
            Self::Min | Self::Max => Arity::TwoOrMore,
        }
    }

    pub fn is_unary(self) -> bool {
        self.arity() == Arity::One
    }

    /// Whether its value can jump while its arguments move smoothly.
    pub fn jumps(self) -> bool {
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Pow | Self::Neg => false,
            Self::Exp | Self::Ln | Self::Sqrt | Self::Sin | Self::Cos | Self::Tanh => false,
            Self::Min | Self::Max | Self::Abs | Self::Guard | Self::Delay => false,
            Self::Step | Self::Floor => true,
        }
    }

    /// Whether it has no kink and no jump.
    pub fn is_smooth(self) -> bool {
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Pow | Self::Neg => true,
            Self::Exp | Self::Ln | Self::Sqrt | Self::Sin | Self::Cos | Self::Tanh => true,
            Self::Delay => true,
            Self::Min | Self::Max | Self::Abs | Self::Step | Self::Floor | Self::Guard => false,
        }
    }

    /// The result in floating point. No operation but a guard swallows a NaN, so a fault always
    /// reaches the solver.
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow | Self::Min | Self::Max | Self::Step if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Pow => a.powf(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Neg => -a,
            Self::Exp => a.exp(),
            Self::Ln => a.ln(),
            Self::Sqrt => a.sqrt(),
            Self::Abs => a.abs(),
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Tanh => a.tanh(),
            Self::Step => f64::from(a >= 0.0),
            Self::Floor => a.floor(),
            Self::Guard if a == 0.0 => 0.0,
            Self::Guard if a.is_nan() => f64::NAN,
            Self::Guard => b,
            Self::Delay => a,
        }
    }
}
