//! The table of settings.
//!
//! A link holds only what differs from the defaults, so changing a default needs a new link version.

use super::choices::*;
use super::define::define_settings;
use super::factors::FactorCount;
use super::field::Accepts::{
    self, Between, Flag, NamedNumbers, Numbers, OneOf, Real, Text, Whole, WholeOrAll,
};
use super::field::Field;
use super::field::Group::*;
use super::parameters::Parameters;
use super::stored::Stored;
use super::value::Value;
use crate::core::error::{Result, refuse};
use crate::core::methods::{MethodKind, PROX_LINEAR};
use crate::core::solver::Batch;
use crate::core::text::quoted;
use std::borrow::Cow;
use strum::VariantArray;

pub const MOST_EPOCHS: u64 = 100_000;

pub const MOST_DRAWN_POINTS: usize = 500;
/// What a drawing begins with: each point's x, y and class.
const FIRST_POINTS: [[f64; 3]; 8] = [
    [-1.3, 0.9, 1.0],
    [-0.7, 1.3, 1.0],
    [-0.9, 0.3, 1.0],
    [1.2, -1.1, 1.0],
    [0.9, 1.0, -1.0],
    [0.2, -0.1, -1.0],
    [1.3, 0.3, -1.0],
    [-0.9, -1.1, -1.0],
];
const STEP: Accepts = Real(1e-30, 1e30);
const RANGE: Accepts = Numbers { least: 1e-30, most: 1e30, longest: 2 };
const PLACE: Accepts = Numbers { least: -1e15, most: 1e15, longest: 2 };
const POINT: Accepts = Numbers { least: -1e40, most: 1e40, longest: 6_000_000 };
const SIZE: Accepts = Whole(1, 10_000);

type Words = Cow<'static, str>;
type List = Vec<f64>;

define_settings! {
    View view: ViewId = ViewId::Playground, Field::new(Page, "View", OneOf);
    Lesson lesson: Option<Words> = None, Field::new(Page, "Lesson", Text { longest: 80 });
    Revealed revealed: bool = false, Field::new(Page, "Answer shown", Flag);

    Problem problem: ProblemId = ProblemId::PhaseRetrieval, Field::new(Problem, "Problem", OneOf);
    Formula formula: Words = "|x^2 - 1|".into(), Field::new(Problem, "Function", Text { longest: 500 });
    Window window: f64 = 2.5, Field::new(Problem, "Window half-width", Real(1e-12, 1e15)).log_slider(0.5, 20.0);
    Centre centre: Option<List> = None, Field::new(Problem, "Window centre", PLACE);
    Sampling sampling: FormulaSampling = FormulaSampling::Summands, Field::new(Problem, "Randomness", OneOf);
    GradientNoise gradient_noise: f64 = 0.3, Field::new(Problem, "Gradient noise", Real(0.0, 100.0)).slider(0.0, 2.0);
    GaussNewton gauss_newton: bool = false, Field::new(Problem, "Gauss–Newton model for squares", Flag);
    Intercept intercept: bool = false, Field::new(Problem, "Intercept", Flag);
    Scaling scaling: DataScaling = DataScaling::None, Field::new(Problem, "Scaling", OneOf);
    Factors factors: FactorCount = FactorCount::All, Field::new(Problem, "Factors (or “all”)", WholeOrAll(1, FactorCount::MOST as u64));
    Curve curve: Curve = Curve::Growth, Field::new(Problem, "Example", OneOf);
    ScaledAt scaled_at: Option<List> = None, Field::new(Problem, "Unknowns are scaled at", Numbers { least: f64::MIN, most: f64::MAX, longest: 12 });
    LossWidth loss_width: f64 = 1.0, Field::new(Problem, "Width δ of the loss", Real(1e-60, 1e60));
    OutlierAt outlier_at: Option<Cow<'static, [f64]>> = None, Field::new(Problem, "The outlier", PLACE);
    Layers layers: Cow<'static, [f64]> = Cow::Borrowed(&[8.0, 8.0]), Field::new(Problem, "Hidden layers", Numbers { least: 1.0, most: 32.0, longest: 4 });
    Activation activation: Activation = Activation::Tanh, Field::new(Problem, "Activation", OneOf);
    Loss loss: LossKind = LossKind::Hinge, Field::new(Problem, "Loss", OneOf);
    Shape shape: DataShape = DataShape::Circle, Field::new(Problem, "Data", OneOf);
    Points points: List = FIRST_POINTS.concat(), Field::new(Problem, "Points as x, y, ±1", Numbers { least: -100.0, most: 100.0, longest: 3 * MOST_DRAWN_POINTS });
    Flipped flipped: f64 = 0.0, Field::new(Problem, "Share of flipped labels", Real(0.0, 1.0)).slider(0.0, 0.5);
    HeldOut held_out: f64 = 0.0, Field::new(Problem, "Share held out", Real(0.0, 0.9)).slider(0.0, 0.5);
    Moved moved: Cow<'static, [f64]> = Cow::Borrowed(&[]), Field::new(Problem, "Moved: row, response, …", Numbers { least: -1e40, most: 1e40, longest: 800 });
    D d: usize = 10, Field::new(Problem, "Dimension d", SIZE);
    D1 d1: usize = 10, Field::new(Problem, "First size d₁", SIZE);
    D2 d2: usize = 10, Field::new(Problem, "Second size d₂", SIZE);
    M m: usize = 30, Field::new(Problem, "Samples m", Whole(1, 1_000_000));
    Rank rank: usize = 2, Field::new(Problem, "Rank", Whole(1, 100));
    Atoms atoms: usize = 8, Field::new(Problem, "Atoms", Whole(1, 100));
    Sparsity sparsity: usize = 2, Field::new(Problem, "Atoms in a sample", Whole(1, 100));
    CodeWeight code_weight: f64 = 0.3, Field::new(Problem, "ℓ₁ weight on codes", Real(0.0, 100.0)).slider(0.0, 1.0);
    Level level: f64 = 0.95, Field::new(Problem, "Level", Between(0.0, 1.0)).slider(0.5, 0.99);
    Side side: PictureSide = PictureSide::Medium, Field::new(Problem, "Picture side", OneOf);
    Masks masks: usize = 6, Field::new(Problem, "Measurements a pixel", Whole(1, 16));
    Noise noise: f64 = 0.0, Field::new(Problem, "Noise", Real(0.0, 100.0)).slider(0.0, 1.0);
    Outliers outliers: f64 = 0.0, Field::new(Problem, "Share of outliers", Real(0.0, 1.0)).slider(0.0, 0.5);
    Seed seed: u64 = 1, Field::new(Problem, "Seed", Whole(0, (1 << 53) - 1));
    Round round: u64 = 0, Field::new(Problem, "Round", Whole(0, 1_000_000));

    Regularizer regularizer: RegularizerKind = RegularizerKind::None, Field::new(Regularizer, "Regularizer", OneOf);
    Radius radius: f64 = 1.25, Field::new(Regularizer, "Radius", Real(1e-9, 1e9)).log_slider(0.1, 10.0);
    Lower lower: f64 = -1.0, Field::new(Regularizer, "Lower bound", Real(-1e9, 1e9)).slider(-2.0, 2.0);
    Upper upper: f64 = 1.0, Field::new(Regularizer, "Upper bound", Real(-1e9, 1e9)).slider(-2.0, 2.0);
    Weight weight: f64 = 0.1, Field::new(Regularizer, "Weight", Real(0.0, 1e9)).log_slider(0.001, 10.0);
    Theta theta: f64 = 3.0, Field::new(Regularizer, "MCP width θ", Real(1e-9, 1e9)).log_slider(0.1, 100.0);

    Start start: StartKind = StartKind::Random, Field::new(Start, "Start", OneOf);
    X0 x0: Option<List> = None, Field::new(Start, "Starting point", POINT);

    Epochs epochs: u64 = 100, Field::new(Plan, "Epochs", Whole(0, MOST_EPOCHS));
    Schedule schedule: ScheduleKind = ScheduleKind::Constant, Field::new(Plan, "Schedule", OneOf);
    Decay decay: f64 = 0.95, Field::new(Plan, "Decay per epoch", Real(1e-6, 1.0)).slider(0.5, 1.0);
    RhoBar rho_bar: Option<f64> = None, Field::new(Plan, "ρ̄ (blank: 2τ + 2η)", Real(1e-9, 1e12));
    Output output: OutputKind = OutputKind::Last, Field::new(Plan, "Output", OneOf);
    Momentum momentum: f64 = 0.0, Field::new(Plan, "Momentum β", Real(0.0, 0.9999)).slider(0.0, 0.95);
    Batch batch: Batch = Batch::Of(1), Field::new(Plan, "Batch (or “all”)", WholeOrAll(1, 1_000_000));
    TrueGap true_gap: bool = false, Field::new(Plan, "Gap to the optimum", Flag);

    Method method: MethodKind = PROX_LINEAR, Field::new(Run, "Method", OneOf);
    Parameters parameters: Parameters = Parameters::default(), Field::new(Run, "Parameters", NamedNumbers);
    Rule rule: Words = crate::inputs::formula::MOMENTUM_RULE.into(), Field::new(Run, "Rule", Text { longest: 1000 });
    StepSize step_size: f64 = 0.1, Field::new(Run, "Step size α", STEP).log_slider(1e-4, 10.0);
    OptimalGamma optimal_gamma: bool = false, Field::new(Run, "Use the paper’s optimal γ", Flag);
    Samples samples: Option<List> = None, Field::new(Run, "Samples to take", Numbers { least: 0.0, most: 1e9, longest: 10_000_000 });

    Runs runs: Option<Race> = None, Field::new(Runs, "Runs", Text { longest: 10_000 });
    Editing editing: Option<usize> = None, Field::new(Page, "Run whose settings are open", Whole(1, Race::MOST_RUNS as u64));
    Linked linked: bool = true, Field::new(Page, "The sliders move together", Flag);
    SubgradientStep subgradient_step: Option<f64> = None, Field::new(Page, "subgradient", STEP).log_slider(1e-4, 10.0);
    ProxLinearStep prox_linear_step: Option<f64> = None, Field::new(Page, "prox-linear", STEP).log_slider(1e-4, 10.0);
    ProximalPointStep proximal_point_step: Option<f64> = None, Field::new(Page, "proximal point", STEP).log_slider(1e-4, 10.0);

    MinStep min_step: f64 = 1e-4, Field::new(Study, "Smallest step", STEP);
    MaxStep max_step: f64 = 1.0, Field::new(Study, "Largest step", STEP);
    StepCount step_count: usize = 100, Field::new(Study, "Step sizes", Whole(1, 1000));
    Spacing spacing: StepSpacing = StepSpacing::Linear, Field::new(Study, "Spacing", OneOf);
    StepSizes step_sizes: Option<List> = None, Field::new(Study, "Step sizes", Numbers { least: 1e-30, most: 1e30, longest: 1000 });
    Rounds rounds: usize = 15, Field::new(Study, "Rounds", Whole(1, 1000));
    EarlyStop early_stop: bool = true, Field::new(Study, "Stop runs that have ended", Flag);
    Workers workers: Option<usize> = None, Field::new(Study, "Most workers", Whole(1, 256));
    Statistic statistic: Summary = Summary::Median, Field::new(Page, "Over rounds", OneOf);
    Figures figures: StudyFigures = StudyFigures::Size, Field::new(Page, "Figures", OneOf);
    HeatRows heat_rows: HeatMapRows = HeatMapRows::Samples, Field::new(Study, "Rows", OneOf);
    HeatColour heat_colour: HeatMapColour = HeatMapColour::Share, Field::new(Page, "Colour", OneOf);

    Lambda lambda: f64 = 0.25, Field::new(Envelope, "λ", Real(1e-30, 1e30)).slider(0.01, 1.0);
    X x: Option<List> = None, Field::new(Envelope, "Point", POINT);

    Guarantee guarantee: Guarantee = Guarantee::Projected, Field::new(Theory, "Guarantee", OneOf);
    Gamma gamma: Option<f64> = None, Field::new(Theory, "γ (blank: optimal)", STEP);
    Horizon horizon: u64 = 10_000, Field::new(Theory, "Longest run T", Whole(100, 10_000_000)).log_slider(100.0, 100_000.0);
    Repeats repeats: usize = 32, Field::new(Theory, "Runs at each T", Whole(2, 1000));
    Epsilon epsilon: f64 = 0.1, Field::new(Page, "Accuracy ε", Real(1e-12, 1e6)).log_slider(0.001, 1.0);
    Morph morph: f64 = 0.5, Field::new(Page, "Morph", Real(0.0, 1.0)).slider(0.0, 1.0);
    Probe probe: Option<List> = None, Field::new(Page, "Point x", PLACE);

    Section section: Option<Words> = None, Field::new(Page, "Section of the article", Text { longest: 80 });
    Past past: f64 = 0.0, Field::new(Page, "Share of the section read", Real(0.0, 1.0));
    Adjusted adjusted: Option<Words> = None, Field::new(Page, "Changes to the article’s figures", Text { longest: 20_000 });
    Illustration illustration: Option<Illustration> = None, Field::new(Page, "Figure of the article", OneOf);
    Controls controls: Option<Words> = None, Field::new(Page, "Controls shown", Text { longest: 200 });
    Curvature curvature: f64 = 0.6, Field::new(Page, "Curvature ρ", Real(0.0, 100.0)).slider(0.0, 3.0);
    Reading reading: f64 = 16.0, Field::new(Page, "Fifth reading", Real(0.0, 25.0)).slider(1.0, 25.0);

    StepRange step_range: Option<List> = None, Field::new(Page, "Step sliders’ ends", RANGE);
    LambdaRange lambda_range: Option<List> = None, Field::new(Page, "λ slider’s ends", RANGE);
    Metric metric: ProgressMetric = ProgressMetric::Gap, Field::new(Page, "Measure", OneOf);
    Panels panels: OtherPanels = OtherPanels::Recovery, Field::new(Page, "Other panels", OneOf);
    EnvelopeAt envelope_at: f64 = 1.7, Field::new(Page, "Envelope’s x", Real(-1e15, 1e15));
    ModelsAt models_at: f64 = 0.5, Field::new(Page, "Models’ x", Real(-1e15, 1e15));
    ModelsOf models_of: Option<usize> = None, Field::new(Page, "Run that the models follow", Whole(1, Race::MOST_RUNS as u64));
    Lead lead: Option<LeadingPanel> = None, Field::new(Page, "Large picture", OneOf);
    Brush brush: Brush = Brush::Violet, Field::new(Page, "Brush", OneOf);
    Axes axes: bool = false, Field::new(Page, "Axes on the map", Flag);
    PathsAs paths_as: PathsPicture = PathsPicture::Map, Field::new(Page, "Paths as", OneOf);
    Camera camera: Option<List> = None, Field::new(Page, "Centre and magnification", Numbers { least: -1e15, most: 1e15, longest: 3 });
    Follow follow: bool = false, Field::new(Page, "The camera follows the runs", Flag);
    Turn turn: Option<List> = None, Field::new(Page, "Turn and tilt of the surface", PLACE);
    Melt melt: f64 = 0.0, Field::new(Page, "λ", Real(0.0, 1e30)).slider(0.0, 0.5);
    Overlay overlay: bool = false, Field::new(Page, "One-sided bound", Flag);
    Speed speed: PlaybackSpeed = PlaybackSpeed::Normal, Field::new(Page, "Speed", OneOf);
    At at: Option<u64> = None, Field::new(Page, "Paused at step", Whole(0, 1 << 40));
    Panel panel: Option<Words> = None, Field::new(Page, "Enlarged panel", Text { longest: 40 });
    Theme theme: Option<ColourTheme> = None, Field::new(Page, "Theme", OneOf);
    Embed embed: bool = false, Field::new(Page, "Embedded", Flag);
    Source source: Option<Words> = None, Field::new(Page, "Data file", Text { longest: 120 });
    Suggested suggested: Option<Vec<Key>> = None, Field::new(Page, "Chosen by the page", Text { longest: 1000 });
}

/// The runs of an experiment.
#[derive(Clone, Debug, PartialEq)]
pub struct Race(pub Vec<RaceEntry>);

/// A run's method with its parameters, and the settings in which it differs from the experiment.
#[derive(Clone, Debug, PartialEq)]
pub struct RaceEntry {
    pub method: MethodKind,
    pub parameters: Parameters,
    pub own: Vec<Setting>,
}

impl Key {
    /// The name in links and scripts.
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn named(name: &str) -> Result<Self> {
        match Self::VARIANTS.iter().find(|key| key.name() == name) {
            Some(key) => Ok(*key),
            None => refuse!(name, "{} is not a setting", quoted(name)),
        }
    }

    pub fn field(self) -> &'static Field {
        &FIELDS[self as usize]
    }
}

impl Stored for Vec<Key> {
    fn to_value(&self) -> Value {
        Value::Text(self.iter().map(|key| key.name()).collect::<Vec<_>>().join(","))
    }

    fn from_value(value: &Value) -> Result<Self> {
        value.text().split(',').map(Key::named).collect()
    }
}

impl Setting {
    /// Reads a script's or a saved file's value.
    pub fn from_value(key: Key, value: &Value) -> Result<Self> {
        key.field().check(key.name(), value)?;
        Self::from_accepted(key, value)
    }

    /// Reads typed or linked text.
    pub fn from_text(key: Key, text: &str) -> Result<Self> {
        Self::from_value(key, &key.field().read(text))
    }
}
