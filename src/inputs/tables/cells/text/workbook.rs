//! Writes a sheet of an .xlsx workbook as text, so that it is read as any file is.

use crate::core::error::{Error, Result, refuse};
use crate::core::text::{grouped, quoted};
use crate::inputs::tables::cells::records::{MOST_COLUMNS, Records, Separator};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::io::{Cursor, Read};
use zip::ZipArchive;

const MEGABYTE: u64 = 1_000_000;
/// Bounds the workbook's XML, and the text of one sheet.
const MOST_UNPACKED: u64 = 100 * MEGABYTE;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub struct Workbook<'a>(Xlsx<Cursor<&'a [u8]>>);

/// A sheet's cells, separated by commas. Each is on the line that has its row's number.
pub struct Sheet(String);

impl Sheet {
    pub fn records(&self) -> Records<'_> {
        Records::new(&self.0, Separator::COMMA)
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new("bytes", format!("the workbook is damaged ({cause}); save it again, or save the sheet as CSV"))
}

fn too_large() -> Error {
    let limit = MOST_UNPACKED / MEGABYTE;
    let message = format!(
        "the workbook unpacks to more than the limit of {limit} MB; keep fewer rows or sheets, or save one as CSV"
    );
    Error::new("bytes", message)
}

impl<'a> Workbook<'a> {
    /// None if the bytes are some other kind of file.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        let archive = bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes)).ok()).flatten();
        let Some(mut archive) = archive.filter(|archive| archive.index_for_name("xl/workbook.xml").is_some())
        else {
            return Ok(None);
        };
        check_unpacked_size(&mut archive)?;
        Ok(Some(Self(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)))
    }

    /// Without charts and hidden sheets.
    pub fn sheet_names(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter();
        let shown = sheets
            .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
        shown.map(|sheet| sheet.name.clone()).collect()
    }

    pub fn sheet(&mut self, name: &str) -> Result<Sheet> {
        let mut reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let (mut cells, mut size) = (Vec::new(), 0);
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text =
                spelled(cell.get_value(), format.is_some_and(|format| format.format_code.ends_with("0%")));
            size += text.len() as u64;
            if size > MOST_UNPACKED {
                return Err(too_large());
            } else if !text.is_empty() {
                cells.push((cell.get_position(), text));
            }
        }
        cells.sort_by_key(|(place, _)| *place);
        if cells.is_empty() {
            refuse!(
                "bytes",
                "the sheet {} is empty; it needs a row of numbers for each sample",
                quoted(name)
            );
        }
        laid_out(&cells)
    }
}

/// The sizes that the archive declares refuse a large file at once. They may be false, so they are then tested.
fn check_unpacked_size(archive: &mut Archive) -> Result<()> {
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > MOST_UNPACKED {
        return Err(too_large());
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let (size, mut content) = (entry.size(), Vec::new());
        entry.take(size + 1).read_to_end(&mut content).map_err(damaged)?;
        if content.len() as u64 > size || declared_strings(&content) > size {
            return Err(damaged("it misstates its size"));
        }
    }
    Ok(())
}

/// The number of shared strings that an entry claims to hold. calamine reserves room for them unseen.
fn declared_strings(content: &[u8]) -> u64 {
    let opening = String::from_utf8_lossy(&content[..content.len().min(4096)]);
    let count = opening.split_once(" uniqueCount=").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    count.and_then(|count| count.parse().ok()).unwrap_or(0)
}

/// The cell as a CSV file would hold it, but with all of a number's digits.
fn spelled(value: &DataRef, is_percent: bool) -> String {
    let in_quotes = |text: &str| match text.trim() {
        "" => String::new(),
        text => format!("\"{}\"", text.replace('"', "\"\"").replace(['\r', '\n'], " ")),
    };
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        // The sign tells that it needs no dividing by 100, whatever the header says.
        DataRef::Float(number) if is_percent => format!("{number}e2%"),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Error(error) => in_quotes(&error.to_string()),
        DataRef::SharedString(text) => in_quotes(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => in_quotes(text),
        DataRef::DateTime(time) if time.is_duration() || !(0.0..3e6).contains(&time.as_f64()) => {
            time.as_f64().to_string()
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let (date, clock) =
                (format!("{year}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}:{second:02}"));
            match time.as_f64() {
                ..1.0 => clock,
                days if days.fract() == 0.0 => date,
                _ => format!("{date} {clock}"),
            }
        }
    }
}

/// `cells` are in order of their row and column. The empty columns to their left are dropped.
fn laid_out(cells: &[((u32, u32), String)]) -> Result<Sheet> {
    let columns = || cells.iter().map(|((_, column), _)| *column);
    let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    if (right - left) as usize >= MOST_COLUMNS {
        refuse!("bytes", "the sheet has more than {} columns, which is the limit", grouped(MOST_COLUMNS));
    }
    let (mut text, mut line) = (String::new(), 0);
    let repeat = |text: &mut String, symbol: char, count: u32| text.extend((0..count).map(|_| symbol));
    for row in cells.chunk_by(|(a, _), (b, _)| a.0 == b.0) {
        let (number, _) = row[0].0;
        if text.len() as u64 + u64::from(number - line) > MOST_UNPACKED {
            return Err(too_large());
        }
        repeat(&mut text, '\n', number - line);
        let mut at = left;
        for ((_, column), cell) in row {
            repeat(&mut text, ',', column - at);
            text += cell;
            at = *column;
        }
        repeat(&mut text, ',', right - at);
        line = number;
    }
    Ok(Sheet(text))
}
