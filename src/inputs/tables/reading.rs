//! What the reader made of a file.

use crate::core::error::Result;
use crate::inputs::data::Dataset;
use crate::inputs::schema::ProblemId;

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Reading {
    /// For each column of the file, its name in the header, or else "column 3".
    pub names: Vec<String>,
    pub roles: Vec<Option<usize>>,
    /// The column that holds b, from 0.
    pub response: Option<usize>,
    /// The first data rows, with numbers as they were understood.
    pub preview: Vec<Vec<String>>,
    /// The data rows of the file, with those left out. Prices give one sample fewer.
    pub rows: usize,
    /// The rows that have a gap in a column that is used.
    pub rows_left_out: usize,
    /// Whether rows and columns were exchanged. The other fields describe the table after that.
    pub transposed: bool,
    /// What a table of returns turned out to hold. None for other problems, and after an error.
    pub quantity: Option<Quantity>,
    /// Whether some columns could become indicators.
    pub has_categories: bool,
    /// The problems that the table suits, best first.
    pub suits: Vec<ProblemId>,
    /// The names of a workbook's sheets, and the index of the one that was read.
    pub sheets: Vec<String>,
    pub sheet: usize,
    /// What was skipped or assumed.
    pub notes: Vec<String>,
    /// An error here is one that the preview helps to correct.
    pub dataset: Result<Dataset>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Quantity {
    Prices,
    Returns,
    /// Returns, of which some columns were divided by 100 though they have no percent signs.
    PercentReturns,
}
