//! Splits text into rows of cells, without copying.
//!
//! CSV libraries do not split at runs of spaces, or see a quote that follows a space, so this is our own.

/// Bounds the memory that one line can claim.
pub const MOST_COLUMNS: usize = 100_000;

pub const OPENING_ROWS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    /// An ASCII character.
    Symbol(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// The table has one column.
    Absent,
}

impl Separator {
    pub const COMMA: Self = Self::Symbol(b',');

    #[inline(always)]
    fn matches(self, byte: u8) -> bool {
        match self {
            Self::Symbol(symbol) => byte == symbol,
            Self::Spaces => byte == b' ' || byte == b'\t',
            Self::Absent => false,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Record<'a> {
    /// The line of the file on which it starts, from 1.
    pub line: usize,
    pub text: &'a str,
    /// Trimmed and unquoted, up to the last that is not empty. A comment has none.
    pub cells: Vec<&'a str>,
    /// The number of cells with the empty ones at the end.
    pub length: usize,
    /// What follows the mark of a comment line.
    pub comment: Option<&'a str>,
}

impl<'a> Record<'a> {
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }
}

/// A place in the text. A copy reads on from the same place.
#[derive(Clone, Copy)]
pub struct Records<'a> {
    rest: &'a str,
    line: usize,
    pub separator: Separator,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self { rest: text, line: 1, separator }
    }

    /// The text that is still to be read.
    pub fn text(&self) -> &'a str {
        self.rest
    }

    /// The same place in a text that has been edited from here on.
    pub fn with_text<'b>(&self, rest: &'b str) -> Records<'b> {
        Records { rest, line: self.line, separator: self.separator }
    }

    /// Reads the next line into `record`, whose memory is reused. False at the end of the text.
    pub fn advance(&mut self, record: &mut Record<'a>) -> bool {
        let start = self.rest;
        if start.is_empty() {
            return false;
        }
        record.cells.clear();
        (record.line, record.length, record.comment) = (self.line, 0, None);
        if let Some(comment) = after_comment_mark(start) {
            let end = comment.find(['\r', '\n']).unwrap_or(comment.len());
            (record.comment, self.rest) = (Some(&comment[..end]), &comment[end..]);
        } else {
            self.read_cells(record);
        }
        record.text = &start[..start.len() - self.rest.len()];
        let line_end = match self.rest.as_bytes() {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        self.rest = &self.rest[line_end..];
        self.line += 1;
        true
    }

    /// The rows from here on that have cells.
    pub fn rows(mut self) -> impl Iterator<Item = Record<'a>> {
        let lines = std::iter::from_fn(move || {
            let mut record = Record::default();
            self.advance(&mut record).then_some(record)
        });
        lines.filter(|record| !record.cells.is_empty())
    }

    /// The first rows that have cells: enough to tell a file's habits, and cheap however long the file is.
    pub fn opening(self) -> Vec<Record<'a>> {
        // Of very long rows, a header and a few more are enough.
        const LONG_ROW: usize = 20_000;
        const MOST_LONG_ROWS: usize = 4;
        let mut rows = Vec::new();
        let mut long_rows = 0;
        for row in self.rows().take(OPENING_ROWS) {
            long_rows += usize::from(row.text.len() > LONG_ROW);
            rows.push(row);
            if long_rows == MOST_LONG_ROWS {
                break;
            }
        }
        rows
    }

    fn read_cells(&mut self, record: &mut Record<'a>) {
        loop {
            let cell = match self.rest.as_bytes() {
                [b'-' | b'0'..=b'9', ..] => self.bare_cell(),
                _ => {
                    self.rest = self.after_padding(self.rest);
                    self.quoted_cell().unwrap_or_else(|| self.bare_cell()).trim_start()
                }
            };
            let cell = if matches!(cell.as_bytes(), [.., b'0'..=b'9']) { cell } else { cell.trim_end() };
            if !cell.is_empty() && record.cells.len() <= MOST_COLUMNS {
                if record.cells.len() < record.length {
                    record.cells.resize(record.length.min(MOST_COLUMNS), "");
                }
                record.cells.push(cell);
            }
            record.length += usize::from(!cell.is_empty() || self.separator != Separator::Spaces);
            match self.rest.bytes().next() {
                Some(byte) if self.separator.matches(byte) => self.rest = &self.rest[1..],
                _ => return,
            }
        }
    }

    fn after_padding(&self, text: &'a str) -> &'a str {
        let pads = |&byte: &u8| matches!(byte, b' ' | b'\t') && self.separator != Separator::Symbol(byte);
        &text[text.bytes().take_while(pads).count()..]
    }

    #[inline(always)]
    fn ends_cell(&self, byte: u8) -> bool {
        byte == b'\n' || byte == b'\r' || self.separator.matches(byte)
    }

    #[inline(always)]
    fn bare_cell(&mut self) -> &'a str {
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte)).unwrap_or(self.rest.len());
        let cell;
        (cell, self.rest) = self.rest.split_at(end);
        cell
    }

    /// None unless a closing quote ends the cell, so that a stray quote swallows no rows.
    fn quoted_cell(&mut self) -> Option<&'a str> {
        let inside = self.rest.strip_prefix('"')?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let (cell, after) = (&inside[..end], &inside[end + 1..]);
        let after = if self.separator == Separator::Spaces { after } else { self.after_padding(after) };
        if after.bytes().next().is_some_and(|byte| !self.ends_cell(byte)) {
            return None;
        }
        if cell.contains(['\r', '\n']) {
            self.line += cell.matches(['\r', '\n']).count() - cell.matches("\r\n").count();
        }
        self.rest = after;
        Some(cell)
    }
}

fn after_comment_mark(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(' ');
    match line.as_bytes() {
        [b'#', ..] if !starts_with_spreadsheet_error(line) => Some(&line[1..]),
        // Turkish puts the percent sign first.
        [b'%', b'0'..=b'9', ..] => None,
        [b'%', ..] | [0x1A, ..] => Some(&line[1..]),
        [b'/', b'/', ..] => Some(&line[2..]),
        [b'`', b'`', b'`', ..] => Some(&line[3..]),
        _ => None,
    }
}

/// #N/A, #DIV/0! and their translations, or the ##### of a narrow column, begin a damaged row and no comment.
fn starts_with_spreadsheet_error(line: &str) -> bool {
    let (cell, rest) = line.split_at(line.find([',', ';', '\t', ' ', '\r', '\n']).unwrap_or(line.len()));
    let is_capitals = cell.chars().any(char::is_uppercase) && !cell.chars().any(char::is_lowercase);
    let number_follows = matches!(rest.as_bytes(), [b',' | b';' | b'\t', b'-' | b'0'..=b'9', ..]);
    (is_capitals && (cell.contains(['/', '!', '?']) || cell == "#NV" || number_follows))
        || (cell.starts_with("###") && number_follows)
}
