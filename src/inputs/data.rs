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

/// One named piece of a problem's data, with a row for each sample. A table lists them left to right.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub name: &'static str,
    /// One number a sample, and not a vector.
    pub single: bool,
}

impl Part {
    pub const fn vectors(name: &'static str) -> Self {
        Self { name, single: false }
    }

    pub const fn numbers(name: &'static str) -> Self {
        Self { name, single: true }
    }
}

/// One matrix for each [`Part`], in order, all with the same number of rows.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Dataset {
    pub parts: Vec<Arc<Matrix>>,
    /// The names of the first part's columns, or none.
    pub names: Vec<String>,
    #[serde(skip)]
    pub whitened: WhitenedParts,
}

impl Dataset {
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
        Ok(Self { parts, names, whitened: WhitenedParts::default() })
    }
}
