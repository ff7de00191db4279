//! Files that are no table of real numbers, refused by name and with a remedy.

use crate::core::error::{Result, refuse};
use crate::core::text::quoted;

const SAVE_SHEET: &str = "save the sheet as CSV, or copy its cells and paste them";
const SAVE_TABLE: &str = "save the table as CSV";
const ZIP: &[u8] = b"PK\x03\x04";

/// How a file starts, what that makes it, and the remedy.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (ZIP, "an .ods or .xlsb workbook, a zip archive, or a damaged .xlsx", SAVE_SHEET),
    (b"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password", SAVE_SHEET),
    (b"<?xml", "an XML document or workbook", SAVE_SHEET),
    (b"<html", "a web page", SAVE_TABLE),
    (b"<!DOCTYPE", "a web page", SAVE_TABLE),
    (b"\x93NUMPY", "a NumPy array", "save it with numpy.savetxt"),
    (b"MATLAB 5.0 MAT", "a MAT-file", "save it with writematrix"),
    (b"MATLAB 7.3 MAT", "a MAT-file", "save it with writematrix"),
    (b"\x1F\x8B", "compressed", "unpack it first"),
    (b"%PDF", "a PDF document", SAVE_TABLE),
    (b"\x89PNG", "a picture", "this problem takes a table of numbers"),
    (b"\xFF\xD8\xFF", "a picture", "this problem takes a table of numbers"),
];

/// Complex numbers show themselves within this many characters.
const OPENING: usize = 20_000;

pub fn check_bytes(bytes: &[u8]) -> Result<()> {
    if first_zip_entry(bytes).is_some_and(|name| name.ends_with(b".npy")) {
        refuse!(
            "bytes",
            "the file is a NumPy archive (.npz), not a text table; save one array with numpy.savetxt"
        );
    }
    if let Some((_, format, remedy)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)) {
        refuse!("bytes", "the file is {format}, not a text table; {remedy}");
    }
    Ok(())
}

fn first_zip_entry(bytes: &[u8]) -> Option<&[u8]> {
    const NAME_LENGTH_AT: usize = 26;
    const NAME_AT: usize = 30;
    let length = bytes.get(NAME_LENGTH_AT..)?.first_chunk()?;
    let name = bytes.get(NAME_AT..NAME_AT + usize::from(u16::from_le_bytes(*length)))?;
    bytes.starts_with(ZIP).then_some(name)
}

pub fn check_text(text: &str) -> Result<()> {
    if text.bytes().any(|byte| byte < b'\t') {
        refuse!("bytes", "the file is binary, not a text table; {SAVE_TABLE}");
    } else if text.trim().is_empty() {
        refuse!("bytes", "the file is empty; it needs a row of numbers for each sample");
    }
    let banner = text.trim_start().trim_start_matches('%').get(.."MatrixMarket".len());
    if banner.is_some_and(|banner| banner.eq_ignore_ascii_case("MatrixMarket")) {
        refuse!(
            "bytes",
            "the file is in Matrix Market format; load it with scipy.io.mmread and save the full matrix with numpy.savetxt"
        );
    }
    check_octave(text)?;
    let opening: String = text.chars().take(OPENING).collect();
    let mut rows = lines(&opening).filter(|line| !line.starts_with(['#', '%']));
    if rows.clone().take(3).filter(|line| is_libsvm(line)).count() > 1 {
        refuse!(
            "bytes",
            "the file is in LIBSVM format, with index:value pairs; load it with sklearn.datasets.load_svmlight_file and {SAVE_TABLE}"
        );
    }
    if let Some(number) = rows.find_map(complex_number) {
        refuse!(
            "bytes",
            "the file holds complex numbers, such as {}; the problems here are real, so save real numbers only",
            quoted(&number)
        );
    }
    Ok(())
}

/// Whether `line` is a label and then pairs such as `3:0.5`, whose indices rise.
fn is_libsvm(line: &str) -> bool {
    let mut tokens = line
        .split('#')
        .next()
        .unwrap_or_default()
        .split_whitespace()
        .filter(|token| !token.starts_with("qid:"));
    let has_label = tokens.next().is_some_and(|label| label.parse::<f64>().is_ok());
    let index = |token: &str| {
        let (index, value) = token.split_once(':')?;
        value.parse::<f64>().ok().and(index.parse::<u32>().ok())
    };
    let indices: Option<Vec<u32>> = tokens.map(index).collect();
    // One pair alone could be a time of day.
    has_label && indices.is_some_and(|indices| indices.is_sorted() && (indices.len() > 1 || indices == [1]))
}

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(['\n', '\r']).filter(|line| !line.is_empty())
}

/// Octave's `save` describes each variable in comments. Only one full matrix is a table.
fn check_octave(text: &str) -> Result<()> {
    const REMEDY: &str = "save one full, real matrix with csvwrite";
    let comments = || lines(text).take_while(|line| line.starts_with('#'));
    let field = |key: &str| comments().find_map(|line| line.strip_prefix(key));
    let (Some(_), Some(kind)) = (field("# name: "), field("# type: ")) else { return Ok(()) };
    let variables = text.matches("# name: ").count();
    if variables > 1 {
        refuse!("bytes", "the file holds {variables} Octave variables; {REMEDY}");
    }
    let other_kinds = ["sparse", "complex", "diagonal", "permutation", "range"];
    if other_kinds.iter().any(|other| kind.contains(other)) {
        refuse!("bytes", "the file holds an Octave variable of type {}; {REMEDY}", quoted(kind));
    } else if field("# ndims: ").is_some() {
        refuse!("bytes", "the file holds an Octave array written as one long column; {REMEDY}");
    }
    Ok(())
}

/// The first number in `line` that is like `1+2j`, `1 - 2i` or Julia's `1 + 2im`.
fn complex_number(line: &str) -> Option<String> {
    let is_complex = |token: &&str| {
        let Some(sum) = ["i", "j", "im"].iter().find_map(|unit| token.strip_suffix(unit)) else {
            return false;
        };
        // NumPy pads the real part with spaces, which leaves the imaginary part as a token of its own.
        sum.rmatch_indices(['+', '-']).take(2).any(|(sign, _)| {
            let (real, imaginary) = sum.split_at(sign);
            imaginary.parse::<f64>().is_ok() && (real.is_empty() || real.parse::<f64>().is_ok())
        })
    };
    let joined = line.replace(" + ", "+").replace(" - ", "-");
    joined.split([' ', '\t', ',', ';', '|', '"', '(', ')', '[', ']']).find(is_complex).map(String::from)
}
