//! Every setting, with the name, range and default that controls, links and scripts share.
//!
//! A link holds only what differs from the defaults, so changing a default needs a new link version.

use super::field::Accepts::{self, Between, Flag, Numbers, OneOf, Real, Text, Whole};
use super::field::Field;
use super::field::Group::*;

const STEP: Accepts = Real(1e-12, 1e12);
const POINT: Accepts = Numbers { least: -1e40, most: 1e40, longest: 6_000_000 };
const SIZE: Accepts = Whole(1, 10_000);

const METHODS: Accepts = OneOf(&[
    ("subgradient", "Subgradient"),
    ("prox-linear", "Prox-linear"),
    ("proximal-point", "Proximal point"),
]);

const REGULARIZERS: Accepts = OneOf(&[
    ("none", "None"),
    ("ball", "Ball"),
    ("box", "Box"),
    ("simplex", "Simplex"),
    ("l1", "ℓ₁"),
    ("squared-l2", "Squared ℓ₂"),
    ("mcp", "MCP (weakly convex)"),
]);

const STARTS: Accepts = OneOf(&[("random", "Random"), ("near", "Near the truth"), ("spectral", "Spectral")]);

const SCHEDULES: Accepts = OneOf(&[
    ("constant", "Constant α"),
    ("horizon", "α = γ/√(T+1)"),
    ("damped-horizon", "1/α = ρ̄ + √(T+1)/γ"),
    ("diminishing", "α = γ/√(t+1)"),
    ("strongly-convex", "1/α = μ(t+1)/2"),
    ("geometric", "Geometric decay"),
]);

const OUTPUTS: Accepts = OneOf(&[
    ("last", "Last iterate"),
    ("random-subgradient", "Random t*, weights α"),
    ("random-model", "Random t*, weights 1/(β−η)"),
    ("average", "Step-weighted average"),
    ("weighted-average", "(t+1)-weighted average"),
]);

const GUARANTEES: Accepts = OneOf(&[
    ("projected", "Projected subgradient"),
    ("proximal", "Proximal subgradient"),
    ("smooth", "Smooth, bounded variance"),
    ("model-based", "General model-based"),
    ("convex", "Convex"),
    ("strongly-convex", "Strongly convex"),
    ("two-round", "Convex, two rounds"),
]);

/// What each guarantee is shown on, until another problem is chosen.
pub(super) const GUARANTEE_DEFAULTS: [(&str, &str); 7] = [
    ("projected", "problem=phase-retrieval&regularizer=ball"),
    ("proximal", "problem=smooth-regression&noise=0.3&regularizer=l1"),
    ("smooth", "problem=smooth-regression&noise=0.3"),
    ("model-based", "problem=phase-retrieval&noise=0.2&regularizer=ball"),
    ("convex", "problem=least-absolute-deviations&noise=0.3"),
    ("strongly-convex", "problem=least-absolute-deviations&noise=0.3&regularizer=squared-l2&weight=0.5"),
    ("two-round", "problem=least-absolute-deviations&noise=0.3&regularizer=ball"),
];

const VIEWS: Accepts = OneOf(&[("playground", "Playground"), ("study", "Step sizes"), ("theory", "Theory")]);

#[rustfmt::skip]
pub static FIELDS: &[Field] = &[
    Field::new(Page, "view", "View", VIEWS, "playground"),
    Field::new(Page, "lesson", "Lesson", Text { longest: 80 }, ""),
    Field::new(Page, "revealed", "Answer shown", Flag, "false"),

    Field::new(Problem, "problem", "Problem", Accepts::Problem, "phase-retrieval"),
    Field::new(Problem, "formula", "Function of x, or x and y", Text { longest: 500 }, "|x^2 - 1|"),
    Field::new(Problem, "window", "Window half-width", Real(0.01, 1000.0), "2.5").log_slider(0.5, 20.0),
    Field::new(Problem, "d", "Dimension d", SIZE, "10"),
    Field::new(Problem, "d1", "First size d₁", SIZE, "10"),
    Field::new(Problem, "d2", "Second size d₂", SIZE, "10"),
    Field::new(Problem, "m", "Samples m", Whole(1, 1_000_000), "30"),
    Field::new(Problem, "rank", "Rank", Whole(1, 100), "2"),
    Field::new(Problem, "atoms", "Atoms", Whole(1, 100), "8"),
    Field::new(Problem, "sparsity", "Atoms in a sample", Whole(1, 100), "2"),
    Field::new(Problem, "codeWeight", "ℓ₁ weight on codes", Real(0.0, 100.0), "0.3").slider(0.0, 1.0),
    Field::new(Problem, "level", "Level", Between(0.0, 1.0), "0.95").slider(0.5, 0.99),
    Field::new(Problem, "side", "Picture side", OneOf(&[("16", "16 × 16"), ("32", "32 × 32"), ("64", "64 × 64")]), "32"),
    Field::new(Problem, "masks", "Measurements a pixel", Whole(1, 16), "6"),
    Field::new(Problem, "noise", "Noise", Real(0.0, 100.0), "0").slider(0.0, 1.0),
    Field::new(Problem, "outliers", "Share of outliers", Real(0.0, 1.0), "0").slider(0.0, 0.5),
    Field::new(Problem, "seed", "Seed", Whole(0, (1 << 53) - 1), "1"),
    Field::new(Problem, "round", "Round", Whole(0, 1_000_000), "0"),

    Field::new(Regularizer, "regularizer", "Regularizer", REGULARIZERS, "none"),
    Field::new(Regularizer, "radius", "Radius", Real(1e-9, 1e9), "1.25").log_slider(0.1, 10.0),
    Field::new(Regularizer, "lower", "Lower bound", Real(-1e9, 1e9), "-1").slider(-2.0, 2.0),
    Field::new(Regularizer, "upper", "Upper bound", Real(-1e9, 1e9), "1").slider(-2.0, 2.0),
    Field::new(Regularizer, "weight", "Weight", Real(0.0, 1e9), "0.1").log_slider(0.001, 10.0),
    Field::new(Regularizer, "theta", "MCP width θ", Real(1e-9, 1e9), "3").log_slider(0.1, 100.0),

    Field::new(Start, "start", "Start", STARTS, "random"),
    Field::new(Start, "x0", "Starting point", POINT, ""),

    Field::new(Plan, "epochs", "Epochs", Whole(0, 100_000), "100"),
    Field::new(Plan, "schedule", "Schedule", SCHEDULES, "constant"),
    Field::new(Plan, "decay", "Decay an epoch", Real(1e-6, 1.0), "0.95").slider(0.5, 1.0),
    Field::new(Plan, "rhoBar", "ρ̄ (blank: 2τ + 2η)", Real(1e-9, 1e12), ""),
    Field::new(Plan, "output", "Output", OUTPUTS, "last"),

    Field::new(Run, "method", "Method", METHODS, "prox-linear"),
    Field::new(Run, "stepSize", "Step size α", STEP, "0.1").log_slider(1e-4, 10.0),
    Field::new(Run, "optimalGamma", "Use the paper’s optimal γ", Flag, "false"),
    Field::new(Run, "samples", "Samples to take", Numbers { least: 0.0, most: 1e9, longest: 10_000_000 }, ""),
    Field::new(Page, "linked", "Move together", Flag, "true"),
    Field::new(Page, "subgradientStep", "subgradient", STEP, "0.1").log_slider(1e-4, 10.0),
    Field::new(Page, "proxLinearStep", "prox-linear", STEP, "0.1").log_slider(1e-4, 10.0),
    Field::new(Page, "proximalPointStep", "proximal point", STEP, "0.1").log_slider(1e-4, 10.0),

    Field::new(Study, "minStep", "Smallest step", STEP, "0.0001"),
    Field::new(Study, "maxStep", "Largest step", STEP, "1"),
    Field::new(Study, "stepCount", "Step sizes", Whole(1, 1000), "100"),
    Field::new(Study, "spacing", "Spacing", OneOf(&[("linear", "Linear"), ("log", "Logarithmic")]), "linear"),
    Field::new(Study, "stepSizes", "Step sizes", Numbers { least: 1e-12, most: 1e12, longest: 1000 }, ""),
    Field::new(Study, "rounds", "Rounds", Whole(1, 1000), "15"),
    Field::new(Study, "earlyStop", "Stop runs that have ended", Flag, "true"),
    Field::new(Study, "workers", "Most workers", Whole(1, 256), ""),
    Field::new(Page, "statistic", "Over rounds", OneOf(&[("median", "Median"), ("mean", "Paper’s mean")]), "median"),
    Field::new(Page, "figures", "Figures", OneOf(&[("size", "This size"), ("grid", "All sizes"), ("heat", "Heat map")]), "size"),

    Field::new(Envelope, "lambda", "λ", Real(1e-9, 1e9), "0.25").slider(0.01, 1.0),
    Field::new(Envelope, "x", "Point", POINT, ""),

    Field::new(Theory, "guarantee", "Guarantee", GUARANTEES, "projected"),
    Field::new(Theory, "gamma", "γ (blank: optimal)", STEP, ""),
    Field::new(Theory, "horizon", "Longest run T", Whole(100, 10_000_000), "10000"),
    Field::new(Theory, "repeats", "Runs at each T", Whole(2, 1000), "32"),
    Field::new(Page, "epsilon", "Accuracy ε", Real(1e-12, 1e6), "0.1").log_slider(0.001, 1.0),
    Field::new(Page, "morph", "Morph", Real(0.0, 1.0), "0.5").slider(0.0, 1.0),
    Field::new(Page, "probe", "Point x", Numbers { least: -1e6, most: 1e6, longest: 2 }, ""),

    Field::new(Page, "metric", "Measure", OneOf(&[("gap", "Function"), ("distance", "Distance")]), "gap"),
    Field::new(Page, "panels", "Other panels", OneOf(&[("recovery", "Recovery"), ("models", "Envelope, models")]), "recovery"),
    Field::new(Page, "envelopeAt", "Envelope’s x", Real(-1e6, 1e6), "1.7"),
    Field::new(Page, "modelsAt", "Models’ x", Real(-1e6, 1e6), "0.5"),
    Field::new(Page, "overlay", "One-sided bound", Flag, "false"),
    Field::new(Page, "speed", "Speed", OneOf(&[("0.1", "0.1×"), ("0.25", "0.25×"), ("1", "1×"), ("4", "4×"), ("20", "20×")]), "1"),
    Field::new(Page, "at", "Paused at step", Whole(0, 1 << 40), ""),
    Field::new(Page, "panel", "Enlarged panel", Text { longest: 40 }, ""),
    Field::new(Page, "theme", "Theme", OneOf(&[("light", "Light"), ("dark", "Dark")]), ""),
    Field::new(Page, "embed", "Embedded", Flag, "false"),
    Field::new(Page, "source", "Data file", Text { longest: 120 }, ""),
];

/// The heat map is easier to read with fewer steps, spread over decades.
pub(super) const HEAT_DEFAULTS: &str = "spacing=log&stepCount=21";

/// Settings that stand for several others, unless those are set too.
pub(super) const SHORTHANDS: [(&str, &[&str]); 2] = [("d", &["d1", "d2"]), ("stepSize", &METHOD_STEPS)];

/// Each method's own step size, in the order of `Method::ALL`.
pub const METHOD_STEPS: [&str; 3] = ["subgradientStep", "proxLinearStep", "proximalPointStep"];
