//! The functions that can be called, under their names in textbooks, NumPy, MATLAB and Wolfram.

use super::characters::lists;
use crate::core::kernels::Elementary::{self, *};
use crate::inputs::formula::tree::Accumulation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Of(Elementary),
    /// One over the function, as the secant is.
    Reciprocal(Elementary),
    /// The logarithm to this base.
    LogTo(u32),
    /// This number to the power of the argument.
    PowerOf(u32),
    Abs,
    Norm,
    Hypot,
    Max,
    Min,
    Power,
    Root,
    Square,
    Relu,
    Clip,
    Heaviside,
    LogSumExp,
    Piecewise,
    Series(Accumulation),
    Range,
    Dot,
    Gradient,
    Loss,
}

const NAMES: &[(&str, Function)] = &[
    ("abs fabs absolute", Function::Abs),
    ("norm", Function::Norm),
    ("hypot", Function::Hypot),
    ("max maximum fmax amax", Function::Max),
    ("min minimum fmin amin", Function::Min),
    ("pow power", Function::Power),
    ("nthroot surd", Function::Root),
    ("square", Function::Square),
    ("sqrt √", Function::Of(Sqrt)),
    ("rsqrt", Function::Reciprocal(Sqrt)),
    ("cbrt cuberoot ∛", Function::Of(Cbrt)),
    ("exp", Function::Of(Exp)),
    ("expm1", Function::Of(Expm1)),
    ("exp2", Function::PowerOf(2)),
    ("exp10", Function::PowerOf(10)),
    ("log ln", Function::Of(Log)),
    ("log1p", Function::Of(Log1p)),
    ("logsumexp logaddexp", Function::LogSumExp),
    ("sin", Function::Of(Sin)),
    ("cos", Function::Of(Cos)),
    ("tan", Function::Of(Tan)),
    ("csc cosec", Function::Reciprocal(Sin)),
    ("sec", Function::Reciprocal(Cos)),
    ("cot", Function::Reciprocal(Tan)),
    ("arcsin asin", Function::Of(Arcsin)),
    ("arccos acos", Function::Of(Arccos)),
    ("arctan atan arctg", Function::Of(Arctan)),
    ("sinh", Function::Of(Sinh)),
    ("cosh", Function::Of(Cosh)),
    ("tanh", Function::Of(Tanh)),
    ("csch", Function::Reciprocal(Sinh)),
    ("sech", Function::Reciprocal(Cosh)),
    ("coth", Function::Reciprocal(Tanh)),
    ("arsinh arcsinh asinh", Function::Of(Arsinh)),
    ("arcosh arccosh acosh", Function::Of(Arcosh)),
    ("artanh arctanh atanh", Function::Of(Artanh)),
    ("sigmoid expit logistic logisticsigmoid", Function::Of(Sigmoid)),
    ("softplus", Function::Of(Softplus)),
    ("erf", Function::Of(Erf)),
    ("sign sgn signum", Function::Of(Sign)),
    ("floor", Function::Of(Floor)),
    ("ceil ceiling", Function::Of(Ceil)),
    ("round", Function::Of(Round)),
    ("relu ramp", Function::Relu),
    ("clip clamp", Function::Clip),
    ("heaviside heavisidetheta", Function::Heaviside),
    ("piecewise ifelse which", Function::Piecewise),
    ("sum symsum ∑", Function::Series(Accumulation::Sum)),
    ("prod product ∏", Function::Series(Accumulation::Product)),
    ("mean", Function::Series(Accumulation::Mean)),
    ("range arange", Function::Range),
    ("dot inner vdot", Function::Dot),
    ("grad gradient nabla ∇", Function::Gradient),
];

impl Function {
    /// Upper and lower case are the same.
    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        match word.strip_prefix("log").and_then(|base| base.parse().ok()) {
            Some(base @ 2..) => Some(Self::LogTo(base)),
            _ => NAMES.iter().find(|(names, _)| lists(names, &word)).map(|(_, function)| *function),
        }
    }

    /// The least and the most arguments, and a call that shows them.
    pub fn arity(self) -> (usize, usize, &'static str) {
        match self {
            Self::Max | Self::Min | Self::LogSumExp => {
                (2, usize::MAX, "two or more arguments, as in max(0, x)")
            }
            Self::Norm | Self::Hypot | Self::Abs => (1, usize::MAX, "a list"),
            Self::Power => (2, 2, "two arguments, as in pow(x, 2)"),
            Self::Root => (2, 2, "two arguments, as in nthroot(x, 3)"),
            Self::Dot => (2, 2, "two arguments, as in dot(g, g)"),
            Self::Clip => (3, 3, "three arguments, as in clip(x, -1, 1)"),
            Self::Range => (1, 2, "one or two arguments, as in range(1, 4)"),
            Self::Heaviside => (1, 2, "an argument, and perhaps the value at zero"),
            Self::Of(Log) => (1, 2, "an argument, and perhaps a base, as in log(x, 2)"),
            _ => (1, 1, "one argument"),
        }
    }
}
