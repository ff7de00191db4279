//! A network with its samples, as the solver sees it.

use super::layers::Layers;
use super::loss::Loss;
use super::projection::Projection;
use super::samples::Samples;
use super::standardizing::{Standard, Standardizing};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, Random, with_buffer};
use crate::core::oracle::{Accuracies, ClosedForms, Constants, Cost, KnownPoints, Model, Problem, Units};
use crate::core::steps::{Linearization, Outer, Workspace};
use crate::core::text::exact;
use crate::inputs::schema::{Activation, DataScaling};
use crate::problems::Recipe;
use std::ops::Range;
use std::sync::OnceLock;

pub struct Network {
    pub layers: Layers,
    pub loss: Loss,
    pub samples: Samples,
    pub standardizing: Standardizing,
    /// The samples' inputs and b, in the solver's units.
    inputs: Matrix,
    b: Vec<f64>,
    projection: OnceLock<Projection>,
}

impl Network {
    pub fn new(recipe: &Recipe) -> Result<Self> {
        let values = recipe.values;
        if let Some(size) = values.layers.iter().find(|size| size.fract() != 0.0) {
            refuse!("layers", "layers must be whole numbers of units; got {}", exact(*size));
        }
        let samples = Samples::new(recipe)?;
        let hidden: Vec<usize> = values.layers.iter().map(|size| *size as usize).collect();
        let (rows, columns) = (samples.inputs.rows(), samples.inputs.columns());
        let outputs = if samples.class_names.len() > 2 { samples.class_names.len() } else { 1 };
        let mut standardizing =
            Standardizing { inputs: vec![Standard::AS_GIVEN; columns], response: Standard::AS_GIVEN };
        if recipe.scaling() != DataScaling::None {
            standardizing.inputs = Standard::of_columns(&samples.inputs, samples.training);
            if samples.class_names.is_empty() {
                standardizing.response = Standard::of(&samples.b[..samples.training]);
            }
        }
        Ok(Self {
            layers: Layers::new(columns, &hidden, outputs, values.activation),
            loss: Loss::new(values.loss, outputs),
            inputs: Matrix::from_fn(rows, columns, |i, j| {
                standardizing.inputs[j].apply(samples.inputs.row(i)[j])
            }),
            b: samples.b.iter().map(|b| standardizing.response.apply(*b)).collect(),
            samples,
            standardizing,
            projection: OnceLock::new(),
        })
    }

    pub fn projection(&self) -> &Projection {
        self.projection.get_or_init(|| Projection::new(&self.samples))
    }

    pub fn is_classifier(&self) -> bool {
        !self.samples.class_names.is_empty()
    }

    /// Whether the paper's assumptions fail, because the network is not smooth.
    pub fn has_kinks(&self) -> bool {
        self.layers.activation == Activation::Relu && !self.is_linear()
    }

    pub fn is_linear(&self) -> bool {
        self.layers.all.len() == 1
    }

    /// The outputs at sample i, which may be one that is held out. `values` is left with every unit's.
    pub fn outputs<'a>(&self, i: usize, x: &[f64], values: &'a mut Vec<f64>) -> &'a mut [f64] {
        values.resize(self.layers.buffer_length(), 0.0);
        self.layers.forward(x, self.inputs.row(i), values);
        &mut values[self.layers.outputs()]
    }

    /// The one output at any input. That, x and the answer are all in the user's units.
    pub fn output_in_user_units(&self, x: &[f64], input: &[f64]) -> f64 {
        with_buffer(|values| {
            values.resize(self.layers.buffer_length(), 0.0);
            self.layers.forward(x, input, values);
            values[values.len() - 1]
        })
    }

    /// Sample i's loss at these outputs, which it overwrites.
    pub fn loss_at(&self, i: usize, outputs: &mut [f64]) -> f64 {
        self.loss.inner(self.b[i], outputs);
        self.loss.value(outputs)
    }

    /// The class that these outputs choose, and by how much they prefer it. None if they are not finite.
    pub fn prediction(outputs: &[f64]) -> Option<(usize, f64)> {
        let (class, lead) = match outputs {
            [only] => (usize::from(*only > 0.0), only.abs()),
            _ => {
                let best = (0..outputs.len()).max_by(|a, b| outputs[*a].total_cmp(&outputs[*b]))?;
                let others = (0..outputs.len()).filter(|class| *class != best).map(|class| outputs[class]);
                (best, outputs[best] - others.fold(f64::NEG_INFINITY, f64::max))
            }
        };
        lead.is_finite().then_some((class, lead))
    }

    /// The class that x gives each of these samples.
    pub fn predictions(&self, rows: impl Iterator<Item = usize>, x: &[f64]) -> Vec<Option<usize>> {
        let mut values = Vec::new();
        rows.map(|i| Self::prediction(self.outputs(i, x, &mut values)).map(|(class, _)| class)).collect()
    }

    fn share_right(&self, rows: Range<usize>, x: &[f64]) -> Option<f64> {
        let predictions = self.predictions(rows.clone(), x).into_iter().zip(rows.clone());
        let right = predictions.filter(|(class, i)| *class == Some(self.samples.class(*i))).count();
        (!rows.is_empty()).then(|| right as f64 / rows.len() as f64)
    }
}

impl Problem for Network {
    fn dimension(&self) -> usize {
        self.layers.weight_count()
    }

    fn samples(&self) -> usize {
        self.samples.training
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        with_buffer(|values| self.loss_at(i, self.outputs(i, x, values)))
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let (length, outputs) = (self.layers.buffer_length(), self.layers.outputs());
        with_buffer(|buffer| {
            buffer.resize(2 * length + x.len(), 0.0);
            let (values, rest) = buffer.split_at_mut(length);
            let (slopes, gradient) = rest.split_at_mut(length);
            self.layers.forward(x, self.inputs.row(i), values);
            self.loss.inner(self.b[i], &mut values[outputs.clone()]);
            for (row, output) in outputs.clone().enumerate() {
                if row.is_multiple_of(self.loss.rows_in_a_term(outputs.len())) {
                    out.term(self.loss.outer);
                }
                slopes[outputs.clone()].fill(0.0);
                slopes[output] = 1.0;
                self.loss.pull_back(self.b[i], &mut slopes[outputs.clone()]);
                self.layers.backward(x, values, slopes);
                gradient.fill(0.0);
                self.layers.add_gradient(1.0, values, slopes, gradient);
                out.row(values[output]).gradient(0, 1.0, gradient);
            }
        });
    }

    fn accuracies(&self, x: &[f64]) -> Option<Accuracies> {
        let Samples { training, b, .. } = Some(&self.samples).filter(|_| self.is_classifier())?;
        Some(Accuracies {
            training: self.share_right(0..*training, x)?,
            held_out: self.share_right(*training..b.len(), x),
        })
    }

    fn closed_forms(&self) -> &dyn ClosedForms {
        self
    }

    fn constants(&self) -> &dyn Constants {
        self
    }

    fn known_points(&self) -> &dyn KnownPoints {
        self
    }

    fn units(&self) -> &dyn Units {
        self
    }

    fn cost(&self) -> Cost {
        /// An activation and its slope take about as long as this many multiplications.
        const A_UNIT: usize = 20;
        /// The iterations behind a prox-linear step on a logistic loss take about this many for each class.
        const A_LOGISTIC_CLASS: usize = 6000;
        let outputs = self.layers.outputs().len();
        let jacobian_entries = self.dimension() * outputs;
        let iterations = if self.loss.outer == Outer::LogSumExp { A_LOGISTIC_CLASS * outputs } else { 0 };
        Cost {
            step: 4 * jacobian_entries + A_UNIT * self.layers.buffer_length() + iterations,
            jacobian_entries,
        }
    }
}

impl ClosedForms for Network {
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let [values, slopes, ..] = &mut work.vectors;
        let outputs = self.layers.outputs();
        // A loss of zero is the least there is, so no model moves x.
        if self.loss_at(i, self.outputs(i, x, values)) == 0.0 {
            return true;
        }
        slopes.resize(values.len(), 0.0);
        let s = &mut slopes[outputs.clone()];
        match (model, &values[outputs]) {
            (Model::Tangent, c) => {
                s.copy_from_slice(c);
                self.loss.subgradient(s);
            }
            (Model::ProxLinear, [_]) => s[0] = 1.0,
            _ => return false,
        }
        self.loss.pull_back(self.b[i], s);
        self.layers.backward(x, values, slopes);
        let mut length = alpha;
        if model == Model::ProxLinear {
            let q = alpha * self.layers.squared_gradient_norm(values, slopes);
            length *= self.loss.outer.step_multiplier(values[values.len() - 1], q);
        }
        self.layers.add_gradient(-length, values, slopes, x);
        true
    }

    fn is_affine(&self, _: usize) -> bool {
        self.is_linear()
    }

    fn exact_step_is_local(&self) -> bool {
        !self.is_linear()
    }
}

impl Constants for Network {
    fn weak_convexity(&self) -> Option<f64> {
        self.is_linear().then_some(0.0)
    }

    fn sample_weak_convexity(&self, _: usize) -> Option<f64> {
        self.weak_convexity()
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for Network {
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        Some(self.layers.random_weights(random))
    }
}

impl Units for Network {
    fn objective_unit(&self) -> f64 {
        self.standardizing.response.deviation.powi(if self.loss.outer == Outer::Square { 2 } else { 1 })
    }

    fn to_user(&self, x: &mut [f64]) {
        self.standardizing.fold_into(&self.layers, x);
    }

    fn to_solver(&self, x: &mut [f64]) {
        self.standardizing.inverse().fold_into(&self.layers, x);
    }

    /// Only a hinge can be at zero for good. A loss that merely nears zero may still be improving the fit.
    fn rounding_scale(&self) -> Option<f64> {
        matches!(self.loss.outer, Outer::Hinge | Outer::Max).then_some(1.0)
    }
}
