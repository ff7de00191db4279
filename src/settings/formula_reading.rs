//! How a typed function was read, for scripts and the library.

use crate::core::error::Result;
use crate::inputs::formula::Formula;

/// What [`read_formula`] found in a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FormulaReading {
    /// The one or two variables, in the order of x's entries.
    pub variables: Vec<String>,
    /// Each name that the text sets to a number, with that number.
    pub constants: Vec<(String, f64)>,
    /// A sentence for each place with two sensible readings: which was taken, and how to write the other.
    pub warnings: Vec<String>,
}

/// Reads a function as the setting `formula` would, and says how it was understood.
///
/// ```
/// let reading = proxlab::read_formula("a = 2; (w - a)^2")?;
/// assert_eq!(reading.variables, ["w"]);
/// assert_eq!(reading.constants, [("a".to_string(), 2.0)]);
/// # Ok::<(), proxlab::Error>(())
/// ```
pub fn read_formula(text: &str) -> Result<FormulaReading> {
    let formula = Formula::parse(text).map_err(|error| error.of_setting("formula"))?;
    Ok(FormulaReading {
        variables: formula.variables(),
        constants: formula.constants.into_iter().map(|constant| (constant.name, constant.value)).collect(),
        warnings: formula.warnings,
    })
}
