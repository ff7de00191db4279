//! From a file's bytes to its reading.

use super::cells::{self, Grid, Hints, Records, Rewrite, Workbook, array, separator, suffixes};
use super::meaning::{self, long, names, wide};
use super::notes::Notes;
use super::{Choices, Reading, SheetChoice};
use crate::core::error::{Error, Result, refuse};
use crate::core::text::quoted;
use crate::inputs::data::{Part, has_predictors};

const MEGABYTE: usize = 1_000_000;

pub const MOST_BYTES: usize = 32 * MEGABYTE;

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        // Rounded up, so that a file just past the limit does not seem to meet it.
        let (size, limit) = (bytes.div_ceil(MEGABYTE / 10) as f64 / 10.0, MOST_BYTES / MEGABYTE);
        refuse!("bytes", "the file is {size} MB and the limit is {limit} MB; keep fewer rows or columns");
    }
    Ok(())
}

/// Fails outright only when there is no table to show.
pub fn read(layout: &[Part], bytes: &[u8], choices: &Choices) -> Result<Reading> {
    check_size(bytes.len())?;
    if layout.is_empty() {
        refuse!("data", "this problem takes no table");
    }
    let is_expected_name = &|name: &str| names::is_expected(layout, name);
    let reader = Reader { layout, choices, hints: Hints { fewest_columns: layout.len(), is_expected_name } };
    match Workbook::open(bytes)? {
        Some(workbook) => reader.read_workbook(workbook),
        None => reader.read_text(bytes),
    }
}

struct Reader<'a> {
    layout: &'a [Part],
    choices: &'a Choices,
    hints: Hints<'a>,
}

impl Reader<'_> {
    fn read_text(&self, bytes: &[u8]) -> Result<Reading> {
        let mut notes = Notes::default();
        let text = cells::decode(bytes, self.choices.code_page, &mut notes)?;
        let array = array::as_rows(&text)?;
        let rows = array.as_deref().unwrap_or(&text);
        let records = separator::split(rows, self.hints, self.choices.decimal_comma, &mut notes);
        self.read_records(records, array.is_some(), notes)
    }

    fn read_workbook(&self, mut workbook: Workbook) -> Result<Reading> {
        let sheets = workbook.sheet_names();
        let mut read_sheet = |sheet: usize| {
            let mut notes = Notes::default();
            if sheets.len() > 1 {
                notes.add(format!("Read the sheet {}, one of {}.", quoted(&sheets[sheet]), sheets.len()));
            }
            let reading = self.read_records(workbook.sheet(&sheets[sheet])?.records(), false, notes)?;
            Ok(Reading { sheets: sheets.clone(), sheet, ..reading })
        };
        if let Some(choice) = &self.choices.sheet {
            return read_sheet(find_sheet(&sheets, choice)?);
        }
        // A cover sheet may have a number or two on it.
        let mut first = None;
        for sheet in 0..sheets.len() {
            match read_sheet(sheet) {
                Ok(reading) if reading.rows > 2 => return Ok(reading),
                other
                    if first
                        .as_ref()
                        .is_none_or(|first: &Result<Reading>| first.is_err() && other.is_ok()) =>
                {
                    first = Some(other)
                }
                _ => {}
            }
        }
        first.unwrap_or_else(|| refuse!("bytes", "the workbook has no visible sheet of cells"))
    }

    /// An array that a program printed has no header.
    fn read_records(&self, records: Records, is_array: bool, mut notes: Notes) -> Result<Reading> {
        let Self { layout, choices, hints } = *self;
        let stripped = suffixes::strip(records, &mut notes);
        let records = stripped.as_deref().map_or(records, |text| records.with_text(text));
        let header = choices.header.or(is_array.then_some(false));
        let header_in_file = if choices.transposed == Some(true) && !is_array { None } else { header };
        let grid = Grid::find(records, hints, header_in_file, &mut notes)?;

        // Rearranging ragged rows would hide their damage.
        if grid.check_shape().is_err() {
            return Ok(meaning::interpret(&grid, layout, choices, notes));
        }
        let takes_returns = names::takes_returns(layout);
        let is_wide = choices.transposed.is_none()
            && (takes_returns || has_predictors(layout))
            && wide::has_dates_across(&grid);
        if choices.transposed.unwrap_or(is_wide && (takes_returns || grid.row_count == 1)) {
            notes.add(
                "Transposed the table. Row and column numbers from here on are those after transposing.",
            );
            let rewrite = Rewrite::transposed(&grid, wide::has_dates_across(&grid).then_some("Period"));
            let grid = rewrite.grid(hints, header, &mut notes)?;
            return Ok(Reading { transposed: true, ..meaning::interpret(&grid, layout, choices, notes) });
        }
        if takes_returns && let Some(rewrite) = long::pivot(&grid, &mut notes) {
            let grid = rewrite.grid(hints, Some(true), &mut notes)?;
            return Ok(meaning::interpret(&grid, layout, choices, notes));
        }
        let mut reading = meaning::interpret(&grid, layout, choices, notes);
        if is_wide && choices.roles.is_none() && choices.response.is_none() {
            let question = "the table has years or dates across the top; choose whether its samples are rows, or are columns so that it is transposed";
            reading.dataset = Err(Error::new("data", question));
        }
        Ok(reading)
    }
}

fn find_sheet(sheets: &[String], choice: &SheetChoice) -> Result<usize> {
    let found = match choice {
        SheetChoice::Named(name) => sheets.iter().position(|sheet| sheet == name),
        SheetChoice::At(index) => Some(*index).filter(|&index| index < sheets.len()),
    };
    let listed = || sheets.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    found.ok_or_else(|| Error::new("sheet", format!("the workbook has no such sheet; it has {}", listed())))
}
