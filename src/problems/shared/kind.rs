//! How a problem is listed: its settings, defaults and examples, and the data that it takes.

use crate::core::error::Result;
use crate::core::methods::{MethodKind, PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT, Slider};
use crate::core::oracle::Model;
use crate::core::text::Tex;
use crate::inputs::data::Dataset;
use crate::inputs::data::Part;
use crate::inputs::schema::{Key, Setting, StartKind, Values};
use crate::problems::{Illustrated, Recipe, Suggestion};
use std::sync::Arc;

pub type Build = fn(&Recipe) -> Result<Arc<dyn Illustrated>>;

pub struct Kind {
    pub formula: Tex,
    pub build: Build,
    /// Proposes the settings that suit a typed function or a user's data. It is not asked about a generated instance.
    pub suggest: fn(&mut Suggestion) -> Result<()>,
    /// The settings that shape a generated instance.
    pub generated_from: &'static [Key],
    /// The settings that apply to a user's data too.
    pub parameters: &'static [Key],
    /// Where this problem's defaults differ from the table's.
    pub defaults: &'static [Setting],
    /// Chosen when the problem is picked on the page. Unlike a default, that leaves older links as they are.
    pub when_picked: &'static [Setting],
    /// Chosen when this table is loaded on the page, before any suggestions.
    pub when_loaded: fn(&Dataset, &Values) -> Vec<Setting>,
    /// The methods that race unless the setting `runs` says otherwise.
    pub methods: &'static [MethodKind],
    /// The ends of the step-size sliders unless the setting `stepRange` says otherwise.
    pub step_slider: Slider,
    /// Where the step-size study's defaults differ from this problem's.
    pub study_defaults: &'static [Setting],
    /// When only the dimension is given, m defaults to at least this multiple of it.
    pub samples_per_dimension: usize,
    /// The problem's cards in the gallery.
    pub examples: &'static [Example],
    /// What a sample's slope is under these settings, which decides what the subgradient method is called.
    pub gradient: fn(&Values) -> Gradient,
    /// The sizes in the study's grid of figures.
    pub study_sizes: &'static [&'static [Setting]],
    /// The rows of the study's heat map.
    pub oversampling: Oversampling,
    pub surprise: Option<Surprise>,
    /// The user's data. Empty if the problem takes none.
    pub layout: &'static [Part],
    /// What a table should hold, where the names of the parts do not say it.
    pub table_hint: Option<&'static str>,
    pub picture_input: Option<PictureInput>,
}

impl Kind {
    /// With no settings, examples or data of its own.
    pub const fn new(formula: Tex, build: Build) -> Self {
        Self {
            formula,
            build,
            suggest: |_| Ok(()),
            generated_from: &[],
            parameters: &[],
            defaults: &[],
            when_picked: &[],
            when_loaded: |_, _| Vec::new(),
            methods: &[SUBGRADIENT, PROX_LINEAR, PROXIMAL_POINT],
            step_slider: Slider::log(1e-4, 10.0),
            study_defaults: &[],
            samples_per_dimension: 0,
            examples: &[],
            gradient: |_| Gradient::Subgradient,
            study_sizes: &[],
            oversampling: Oversampling { label: "m / d", samples: |ratio, values| ratio * values.d as f64 },
            surprise: None,
            layout: &[],
            table_hint: None,
            picture_input: None,
        }
    }
}

/// Settings worth showing, and the point that they make.
pub struct Example {
    pub topic: Topic,
    pub name: &'static str,
    /// One sentence. It stays on show while the step size is moved, so it should not depend on that.
    pub point: &'static str,
    pub settings: &'static [Setting],
}

/// The sections of the gallery, the simplest first.
#[derive(Clone, Copy, Debug, PartialEq, strum::VariantArray)]
pub enum Topic {
    Basics,
    Networks,
    Models,
    Applications,
    Functions,
    Rivals,
    Harder,
    Studies,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gradient {
    /// The losses have kinks.
    Subgradient,
    /// The losses are smooth, and each sample gives an estimate of the gradient.
    Sampled,
    /// The objective is smooth, and is its own only sample.
    Exact,
}

/// The number of samples as a multiple of the number of unknowns.
pub struct Oversampling {
    pub label: &'static str,
    /// m at this multiple, which is then rounded.
    pub samples: fn(f64, &Values) -> f64,
}

/// A result of the study that the paper's text does not suggest, to point out where it appears.
pub struct Surprise {
    pub text: &'static str,
    /// The start that it depends on, if any.
    pub start: Option<StartKind>,
    /// At the longest step this model solves at most this share of the rounds…
    pub fails: (Model, f64),
    /// …while this one solves at least that.
    pub succeeds: (Model, f64),
}

/// For a problem whose data can be a picture's grey levels.
#[derive(Clone, Copy)]
pub struct PictureInput {
    /// A larger picture is shrunk to this.
    pub longest_side: usize,
    /// Whether the data is always greys from 0 to 1, so that its sample file is a picture too.
    pub is_required: bool,
    /// Whether a picture of another shape is cropped.
    pub is_square: bool,
}
