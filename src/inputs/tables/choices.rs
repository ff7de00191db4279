//! What the user can tell the reader.

/// The user's corrections. `None` leaves the matter to detection.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Choices {
    /// For a workbook. Otherwise the first sheet that holds a table is read.
    pub sheet: Option<SheetChoice>,
    /// 1250, 1251 or 1252. A byte-order mark overrules it.
    pub code_page: Option<u16>,
    pub decimal_comma: Option<bool>,
    /// Whether the file has a column for each sample. The other choices apply to the table after turning it.
    pub transposed: Option<bool>,
    pub header: Option<bool>,
    /// For each column of the file, an index into the layout, or `None` to skip it.
    pub roles: Option<Vec<Option<usize>>>,
    /// The column that holds b, from 0. It overrules `roles`, and means nothing to a problem without b.
    pub response: Option<usize>,
    /// Whether -99.99, -999 and -9999 stand for missing values.
    pub missing_codes: Option<bool>,
    /// Whether columns of categories become predictors. With `roles`, those say which do.
    pub indicators: bool,
    /// For a date that is a predictor, whether 01/02/2024 is in February.
    pub day_first: Option<bool>,
    /// For a problem that takes classes, whether a response of numbers names them.
    pub classes: Option<bool>,
    /// For a table of returns, whether it holds prices instead.
    pub prices: Option<bool>,
    /// For a table of returns, whether the columns without percent signs are in percent.
    pub percent: Option<bool>,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub enum SheetChoice {
    Named(String),
    /// Counted from 0, without charts and hidden sheets.
    At(usize),
}
