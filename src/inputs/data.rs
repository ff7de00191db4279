//! A user's own data, and the shape that each problem expects of it.

use super::whitened::WhitenedParts;
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::{exact, grouped};
use std::sync::Arc;

/// The most numbers in an instance, given or generated.
pub const MOST_ENTRIES: usize = 6_000_000;

/// Keeps the products of data and any iterate short of overflow finite.
pub const LARGEST_ENTRY: f64 = 1e40;

/// The most classes that a response may have.
pub const MOST_CLASSES: usize = 10;

/// One named piece of a problem's data, with a row for each sample. A table lists them left to right.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub name: &'static str,
    pub holds: Holds,
}

/// What a [`Part`] has for each sample.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holds {
    Vectors,
    /// A number that was measured along the vectors, which are taken just as they are.
    Numbers,
    /// A number to explain by the vectors, whose entries are a statistician's predictors.
    Response,
    /// A response that may also be a class.
    Labels,
}

impl Part {
    pub const fn vectors(name: &'static str) -> Self {
        Self { name, holds: Holds::Vectors }
    }

    pub const fn numbers(name: &'static str) -> Self {
        Self { name, holds: Holds::Numbers }
    }

    pub const fn response(name: &'static str) -> Self {
        Self { name, holds: Holds::Response }
    }

    pub const fn labels(name: &'static str) -> Self {
        Self { name, holds: Holds::Labels }
    }

    /// Whether it has one number a sample, and not a vector.
    pub fn is_single(&self) -> bool {
        self.holds != Holds::Vectors
    }
}

/// Whether the layout is predictors and then their response, as in a regression or a classifier.
pub fn has_predictors(layout: &[Part]) -> bool {
    matches!(layout, [_, Part { holds: Holds::Response | Holds::Labels, .. }])
}

/// Whether the layout is predictors and then a response that may be a class.
pub fn takes_classes(layout: &[Part]) -> bool {
    matches!(layout, [_, Part { holds: Holds::Labels, .. }])
}

/// One matrix for each [`Part`], in order, all with the same number of rows.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Dataset {
    pub parts: Vec<Arc<Matrix>>,
    /// The names of the first part's columns, or none.
    pub names: Vec<String>,
    /// The name of the response's column, if it has one.
    pub response_name: Option<String>,
    /// The names of the classes in rising order of their [`class_code`]. Empty if the response is plain numbers.
    pub classes: Vec<String>,
    #[serde(skip)]
    pub whitened: WhitenedParts,
}

impl Dataset {
    /// How many numbers it holds.
    pub fn size(&self) -> usize {
        self.parts.iter().map(|part| part.entries().len()).sum()
    }

    pub fn new(layout: &[Part], parts: Vec<Arc<Matrix>>, names: Vec<String>) -> Result<Self> {
        let size: usize = parts.iter().map(|matrix| matrix.entries().len()).sum();
        if size > MOST_ENTRIES {
            refuse!("data", "data holds {} numbers; the limit is {}", grouped(size), grouped(MOST_ENTRIES));
        }
        for (Part { name, .. }, matrix) in layout.iter().zip(&parts) {
            let (first, rows) = (layout[0].name, parts[0].rows());
            if matrix.entries().is_empty() {
                refuse!("data", "data.{name} is empty; it needs a row for each sample");
            } else if matrix.rows() != rows {
                refuse!("data", "data.{name} has {} rows but data.{first} has {rows}", matrix.rows());
            }
            let unfit = |entry: &f64| entry.is_nan() || entry.abs() > LARGEST_ENTRY;
            if let Some(k) = matrix.entries().iter().position(unfit) {
                let (row, entry) = (k / matrix.columns() + 1, exact(matrix.entries()[k]));
                refuse!(
                    "data",
                    "data.{name} has {entry} in row {row}; it takes finite numbers up to 1e40 in size"
                );
            }
        }
        if !names.is_empty() && names.len() != parts[0].columns() {
            refuse!("data", "data.names has {} names for {} columns", names.len(), parts[0].columns());
        }
        Ok(Self {
            parts,
            names,
            response_name: None,
            classes: Vec::new(),
            whitened: WhitenedParts::default(),
        })
    }

    /// Names the classes, whose codes the response must hold. An empty list leaves it as plain numbers.
    pub fn with_classes(self, layout: &[Part], classes: Vec<String>) -> Result<Self> {
        if classes.is_empty() {
            return Ok(self);
        }
        if !takes_classes(layout) {
            refuse!("data", "data.classes does not apply to this problem");
        }
        let count = classes.len();
        if !(2..=MOST_CLASSES).contains(&count) {
            refuse!("data", "data.classes must name 2 to {MOST_CLASSES} classes; got {count}");
        }
        let is_code = |value: f64| (0..count).any(|class| class_code(class, count) == value);
        let response = self.parts[1].entries();
        if let Some(row) = response.iter().position(|&value| !is_code(value)) {
            let codes = if count == 2 { "−1 or 1".into() } else { format!("0 to {}", count - 1) };
            let (name, value) = (layout[1].name, exact(response[row]));
            refuse!(
                "data",
                "data.{name} has {value} in row {}; with {count} classes it takes {codes}",
                row + 1
            );
        }
        Ok(Self { classes, ..self })
    }
}

/// The response that stands for a class, counted from 0: −1 and 1 for two classes, and 0, 1, 2, … for more.
pub fn class_code(class: usize, count: usize) -> f64 {
    if count == 2 { 2.0 * class as f64 - 1.0 } else { class as f64 }
}
