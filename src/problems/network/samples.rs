//! The points that a network learns from and is tested on: generated, drawn or the user's own.

use super::shapes;
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, Stream};
use crate::core::text::{exact, grouped};
use crate::inputs::data::{Dataset, MOST_CLASSES, class_code};
use crate::inputs::schema::{Choice, DataShape, LossKind};
use crate::problems::Recipe;

/// The most points that are generated.
const MOST_POINTS: usize = 100_000;

pub struct Samples {
    /// A row for each point, in the user's units. Those that are held out come last.
    pub inputs: Matrix,
    /// A response, ±1 for two classes, or the number of one of more.
    pub b: Vec<f64>,
    /// How many points are trained on.
    pub training: usize,
    /// In rising order of b. Empty for a numeric response.
    pub class_names: Vec<String>,
}

/// The different values among these, in rising order.
fn distinct(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted.dedup();
    sorted
}

/// None if the response looks like a quantity, and not like classes.
pub fn class_count(data: &Dataset) -> Option<usize> {
    let values = distinct(data.parts[1].entries());
    (values.len() <= MOST_CLASSES && values.iter().all(|b| b.fract() == 0.0)).then_some(values.len())
}

impl Samples {
    pub fn new(recipe: &Recipe) -> Result<Self> {
        match (recipe.data, recipe.values.shape) {
            (Some(data), _) => Self::given(data, recipe),
            (None, DataShape::Drawn) => Self::drawn(&recipe.values.points),
            (None, _) => Self::generated(recipe),
        }
    }

    /// Each row is a point's inputs and then its b.
    fn from_rows(rows: &[Vec<f64>], training: usize, is_classified: bool) -> Self {
        let inputs = rows[0].len() - 1;
        Self {
            inputs: Matrix::from_fn(rows.len(), inputs, |i, j| rows[i][j]),
            b: rows.iter().map(|row| row[inputs]).collect(),
            training,
            class_names: if is_classified { vec!["gold".into(), "violet".into()] } else { Vec::new() },
        }
    }

    /// m points to train on, and a quarter as many again to hold out. Only labels that are trained on are flipped.
    fn generated(recipe: &Recipe) -> Result<Self> {
        let values = recipe.values;
        let (m, is_curve) = (values.m, values.shape == DataShape::Wave);
        if m > MOST_POINTS {
            refuse!("m", "m must be at most {} for a network; got {}", grouped(MOST_POINTS), grouped(m));
        } else if is_curve && values.loss.needs_classes() {
            refuse!("loss", "loss “{}” needs classes; for the wave use square or absolute", values.loss.id());
        }
        let mut random = recipe.random(Stream::Measurements);
        let point = |index| shapes::point(values.shape, index, values.noise, &mut random);
        let mut rows: Vec<Vec<f64>> = (0..m + m.div_ceil(4)).map(point).collect();
        let flipped = (values.flipped * m as f64).round() as usize;
        for index in recipe.random(Stream::Corruption).choose(flipped, m) {
            rows[index].last_mut().into_iter().for_each(|b| *b = -*b);
        }
        Ok(Self::from_rows(&rows, m, !is_curve))
    }

    fn drawn(numbers: &[f64]) -> Result<Self> {
        let (points, rest) = numbers.as_chunks::<3>();
        if points.is_empty() || !rest.is_empty() || points.iter().any(|[.., b]| b.abs() != 1.0) {
            refuse!("points", "points must list at least one point, each as x, y and a class of 1 or -1");
        }
        let rows: Vec<Vec<f64>> = points.iter().map(|point| point.to_vec()).collect();
        Ok(Self::from_rows(&rows, rows.len(), true))
    }

    fn given(data: &Dataset, recipe: &Recipe) -> Result<Self> {
        let (a, responses) = (&data.parts[0], data.parts[1].entries());
        let classes = classes_of(data, recipe.values.loss)?;
        let b = |response: f64| match classes.len() {
            0 => response,
            count => class_code(classes.partition_point(|class| *class < response), count),
        };
        let is_held_out = held_out(responses, recipe);
        let mut order: Vec<usize> = (0..responses.len()).collect();
        order.sort_by_key(|row| is_held_out[*row]);
        let name = |class: &f64| {
            let code = |index: &usize| class_code(*index, data.classes.len()) == *class;
            (0..data.classes.len())
                .find(code)
                .map_or_else(|| exact(*class), |index| data.classes[index].clone())
        };
        Ok(Self {
            inputs: Matrix::from_fn(a.rows(), a.columns(), |i, j| a.row(order[i])[j]),
            b: order.iter().map(|row| b(responses[*row])).collect(),
            training: is_held_out.iter().filter(|is_held_out| !**is_held_out).count(),
            class_names: classes.iter().map(name).collect(),
        })
    }

    /// The number of the point's class, from 0.
    pub fn class(&self, i: usize) -> usize {
        if self.class_names.len() == 2 { usize::from(self.b[i] > 0.0) } else { self.b[i] as usize }
    }
}

/// The responses that stand for classes, in rising order. None if this loss fits the response as a number.
fn classes_of(data: &Dataset, loss: LossKind) -> Result<Vec<f64>> {
    let values = distinct(data.parts[1].entries());
    if !loss.needs_classes() && data.classes.is_empty() && values != [-1.0, 1.0] {
        return Ok(Vec::new());
    }
    match values.len() {
        1 => refuse!("data", "data has only one class, since every b is {}; it needs two", exact(values[0])),
        ..=MOST_CLASSES => Ok(values),
        count => refuse!(
            "loss",
            "loss “{}” takes up to {MOST_CLASSES} classes, and b has {count} different values; \
             to fit a number use square or absolute",
            loss.id()
        ),
    }
}

/// Which rows are held out. They are evenly spaced in the order of the responses, so each class gives its share.
fn held_out(responses: &[f64], recipe: &Recipe) -> Vec<bool> {
    let mut order = recipe.random(Stream::Measurements).choose(responses.len(), responses.len());
    order.sort_by(|first, second| responses[*first].total_cmp(&responses[*second]));
    let count_before = |place: usize| (recipe.values.held_out * place as f64 + 1e-9).floor();
    let mut is_held_out = vec![false; responses.len()];
    for (place, row) in order.into_iter().enumerate() {
        is_held_out[row] = count_before(place + 1) > count_before(place);
    }
    is_held_out
}
