//! The settings that are a choice among names. A link writes each name in kebab case.

use super::Choice;
pub use crate::core::analysis::guarantee::Guarantee;
use strum::{EnumMessage, IntoStaticStr, VariantArray};

impl Choice for Guarantee {}

/// Each variant is followed by its label, and by its name in links if that is not its own.
macro_rules! choices {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident = $label:literal $(as $id:literal)?,)+ })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[strum(serialize_all = "kebab-case")]
        pub enum $name {
            $(#[strum(message = $label $(, serialize = $id)?)] $variant,)+
        }

        impl Choice for $name {}
    )+};
}

choices! {
    /// The problems, in the order of the gallery.
    ProblemId {
        PhaseRetrieval = "Phase retrieval",
        BlindDeconvolution = "Blind deconvolution",
        Picture = "Picture from intensities",
        Covariance = "Covariance estimation",
        RobustPca = "Robust PCA",
        Dictionary = "Dictionary learning",
        Cvar = "Conditional Value-at-Risk",
        LeastAbsoluteDeviations = "Least absolute deviations",
        SmoothRegression = "Smooth nonconvex regression",
        Formula = "Your own function",
        Network = "Neural network",
        Model = "Your own model",
    }

    ViewId {
        Playground = "Playground",
        Study = "Step sizes",
        Theory = "Theory",
        Article = "Article",
    }

    /// The figures made for the article. The last three add notes to another view's panel.
    Illustration {
        Braking = "Gradient descent",
        Losses = "One wild reading",
        Samples = "A mean of losses",
        Subgradients = "Subgradients",
        Chord = "Filling in the hump",
        Support = "A tangent, bent down",
        Step = "A model plus a parabola",
        Models = "Three models",
        OneSided = "One-sided accuracy",
        Bounce = "Crossing the kink",
        Measures = "Two measures that fail",
        Rolling = "Tracing the envelope",
        Slopes = "A jump and a ramp",
        Target = "Proof, line 1",
        Projection = "Proof, line 2",
        Spread = "Proof, line 3",
        Angle = "Proof, line 4",
        Descent = "Proof, line 5",
        Telescope = "Proof, line 6",
        Stationarity = "Two measures along a run",
        Outcomes = "How each run ends",
        Ranges = "How many step sizes work",
    }

    PictureSide {
        Small = "16 × 16" as "16",
        Medium = "32 × 32" as "32",
        Large = "64 × 64" as "64",
    }

    /// A network's generated points, or those drawn by hand.
    DataShape {
        Circle = "Circle",
        Xor = "XOR",
        Moons = "Moons",
        Spiral = "Spiral",
        Wave = "A curve",
        Drawn = "Draw points",
    }

    Activation {
        Tanh = "tanh",
        Softplus = "softplus",
        Relu = "ReLU",
    }

    LossKind {
        Hinge = "hinge",
        Logistic = "logistic",
        Square = "square",
        Absolute = "absolute",
        Huber = "Huber",
    }

    /// The models that come with made-up data.
    Curve {
        Decay = "Exponential decay",
        Saturation = "Michaelis–Menten",
        Growth = "Logistic growth",
        Peak = "Gaussian peak",
        PowerLaw = "Power law",
    }

    /// What a pointer does on points that are drawn by hand.
    Brush {
        Violet = "Violet",
        Gold = "Gold",
        Eraser = "Eraser",
    }

    RegularizerKind {
        None = "None",
        Ball = "Ball",
        Box = "Box",
        Simplex = "Simplex",
        L1 = "ℓ₁" as "l1",
        SquaredL2 = "Squared ℓ₂" as "squared-l2",
        Mcp = "MCP (weakly convex)",
    }

    StartKind {
        Random = "Random",
        Near = "Near the truth",
        Spectral = "Spectral",
        Zero = "Zero",
    }

    /// What a typed function's samples are.
    FormulaSampling {
        Whole = "None",
        Summands = "Summands",
        Noise = "Gradient noise",
    }

    /// How a user's data is rescaled for the solver.
    DataScaling {
        None = "Raw data",
        Columns = "Each column",
        Whiten = "Whitened",
    }

    ScheduleKind {
        Constant = "Constant α",
        Horizon = "α = γ/√(T+1)",
        DampedHorizon = "1/α = ρ̄ + √(T+1)/γ",
        Diminishing = "α = γ/√(t+1)",
        StronglyConvex = "1/α = μ(t+1)/2",
        Geometric = "Geometric decay",
    }

    OutputKind {
        Last = "Last iterate",
        RandomSubgradient = "Random t*, weights α",
        RandomModel = "Random t*, weights 1/(β−η)",
        Average = "Step-weighted average",
        WeightedAverage = "(t+1)-weighted average",
    }

    StepSpacing {
        Linear = "Linear",
        Log = "Logarithmic",
    }

    Summary {
        Median = "Median",
        Mean = "Paper’s mean",
    }

    StudyFigures {
        Size = "This size",
        Grid = "All sizes",
        Heat = "Heat map",
        Cost = "Cost",
    }

    /// What changes from one row of the heat map to the next.
    HeatMapRows {
        Samples = "Samples m",
        Batch = "Batch size",
        Momentum = "Momentum",
    }

    HeatMapColour {
        Share = "Share solved",
        Gap = "Final gap",
    }

    ProgressMetric {
        Gap = "Function",
        Distance = "Distance",
    }

    OtherPanels {
        Recovery = "The problem’s own",
        Models = "Envelope and models",
    }

    /// The panel that is shown large.
    LeadingPanel {
        Paths = "Paths",
        Step = "Step",
        Gap = "Gap",
        Recovery = "What is recovered",
        SecondRecovery = "The second part of what is recovered" as "recovery-2",
        Answer = "Answer",
        Diagram = "Network",
        Confusion = "Confusion",
        Rate = "Rate",
        Stationarity = "Stationarity",
        Landscape = "Landscape",
        Descent = "Descent",
    }

    PathsPicture {
        Map = "Map",
        Surface = "Surface",
        Swarm = "Swarm",
    }

    PlaybackSpeed {
        Stepwise = "Step by step" as "steps",
        Tenth = "0.1×" as "0.1",
        Quarter = "0.25×" as "0.25",
        Normal = "1×" as "1",
        Fourfold = "4×" as "4",
        Twentyfold = "20×" as "20",
    }

    ColourTheme {
        Light = "Light",
        Dark = "Dark",
    }
}

impl PictureSide {
    pub fn pixels(self) -> usize {
        match self {
            Self::Small => 16,
            Self::Medium => 32,
            Self::Large => 64,
        }
    }
}

impl LossKind {
    pub fn needs_classes(self) -> bool {
        matches!(self, Self::Hinge | Self::Logistic)
    }
}

impl ScheduleKind {
    /// Whether the step size setting is the paper's γ, and not α.
    pub fn has_gamma(self) -> bool {
        matches!(self, Self::Horizon | Self::DampedHorizon | Self::Diminishing)
    }
}

impl PlaybackSpeed {
    /// None where each step has its own time, however long the run is.
    pub fn factor(self) -> Option<f64> {
        match self {
            Self::Stepwise => None,
            Self::Tenth => Some(0.1),
            Self::Quarter => Some(0.25),
            Self::Normal => Some(1.0),
            Self::Fourfold => Some(4.0),
            Self::Twentyfold => Some(20.0),
        }
    }
}
