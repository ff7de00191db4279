//! Arrays as NumPy and MATLAB print them, rewritten as plain rows.

use crate::core::error::{Result, refuse};
use crate::inputs::tables::cells::cell::is_value;

/// A line for each row, with spaces between the cells. None if `text` is not an array.
pub fn as_rows(text: &str) -> Result<Option<String>> {
    let text = without_assignment(text.trim());
    match Literal::of(text) {
        Some(literal) => literal.rows().map(Some),
        None => Ok(matlab_display(text)),
    }
}

/// What follows `A =` or a notebook's `Out[3]:`.
fn without_assignment(text: &str) -> &str {
    let after_name = text.trim_start_matches(|symbol: char| symbol.is_alphanumeric() || symbol == '_');
    let after_prompt = || text.strip_prefix("Out[")?.split_once("]:").map(|(_, rest)| rest);
    after_name.trim_start().strip_prefix('=').or_else(after_prompt).unwrap_or(text).trim_start()
}

/// `[[1 2] [3 4]]`, `np.array([[1, 2], [3, 4]])` or `[1 2; 3 4]`.
struct Literal<'a> {
    /// The text from the first bracket to the last.
    brackets: &'a str,
    /// MATLAB ends a row with the line, where NumPy wraps long rows.
    lines_are_rows: bool,
}

impl<'a> Literal<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let after_name = text.trim_start_matches(|symbol: char| symbol.is_alphabetic() || symbol == '.');
        let argument = after_name.strip_prefix('(').map(str::trim_start);
        let start = argument.unwrap_or(text);
        let inside = start.strip_prefix('[')?.trim_start();
        let (brackets, tail) = start.split_at(start.rfind(']')? + 1);
        let first = brackets.split(is_delimiter).find(|token| !token.is_empty())?;
        let is_closed = argument.is_some() || tail.trim_matches([';', ' ']).is_empty();
        let lines_are_rows = argument.is_none() && !inside.starts_with('[');
        (is_closed && is_value(first)).then_some(Self { brackets, lines_are_rows })
    }

    fn rows(&self) -> Result<String> {
        let mut rows = String::with_capacity(self.brackets.len());
        let mut depth = 0;
        let mut is_continued = false;
        for piece in self.brackets.split_inclusive(is_delimiter) {
            let token = piece.trim_end_matches(is_delimiter);
            let delimiter = &piece[token.len()..];
            match token {
                "" => {}
                "..." if self.lines_are_rows && delimiter.trim().is_empty() => is_continued = true,
                _ if token == "..." || is_continued => refuse!(
                    "bytes",
                    "the array was printed with “...” in place of some numbers; save all of it with numpy.savetxt"
                ),
                _ if token.contains('=') => {
                    refuse!("bytes", "the text holds several variables; paste one array at a time")
                }
                _ => rows.extend([token, " "]),
            }
            let ends_row = match delimiter {
                "[" => {
                    depth += 1;
                    false
                }
                "]" => {
                    depth -= 1;
                    true
                }
                "\n" => self.lines_are_rows && !std::mem::take(&mut is_continued),
                _ => delimiter == ";",
            };
            if depth > 2 {
                refuse!(
                    "bytes",
                    "the array has more than two dimensions; reshape it to a row for each sample"
                );
            } else if ends_row && rows.ends_with(' ') {
                rows.push('\n');
            }
        }
        Ok(rows)
    }
}

fn is_delimiter(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, '[' | ']' | ',' | ';')
}

/// MATLAB's command window takes out a common factor, and cuts a wide matrix into blocks of columns.
fn matlab_display(text: &str) -> Option<String> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    let factor = lines.next_if(|line| line.ends_with('*'));
    let exponent = match factor {
        Some(line) => line.trim_end_matches(['*', ' ']).strip_prefix("1.0")?.trim_start_matches('0'),
        None if lines.peek()?.starts_with("Columns 1 ") => "",
        None => return None,
    };
    let mut rows: Vec<String> = Vec::new();
    let mut row = 0;
    for line in lines {
        if line.starts_with("Column") {
            row = 0;
            continue;
        }
        if row == rows.len() {
            rows.push(String::new());
        }
        for token in line.split_whitespace() {
            let is_scaled = token.ends_with(|symbol: char| symbol.is_ascii_digit());
            rows[row].extend([token, if is_scaled { exponent } else { "" }, " "]);
        }
        row += 1;
    }
    Some(rows.join("\n"))
}
