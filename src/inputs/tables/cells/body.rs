//! What the data rows are like, judged from the opening of the file.

use super::cell::{Cell, integer, is_number, is_value};
use super::records::Record;
use super::survey::{self, Column, Content};

pub struct Body {
    pub columns: Vec<Column>,
    /// The cells of a row with the empty ones at its end, which a header may still name.
    pub length: usize,
    /// R leaves the column of row names out of the header.
    pub has_row_names: bool,
    has_spaces_after_commas: bool,
}

pub fn has_number(row: &Record) -> bool {
    row.cells.iter().any(|cell| is_number(cell))
}

impl Body {
    /// None if no row has a number.
    pub fn of(rows: &[Record]) -> Option<Self> {
        let mut typical: Vec<&Record> = rows.iter().filter(|row| has_number(row)).collect();
        // A tie goes to the earlier row, so that the later one is reported as ragged.
        let widths = typical.iter().rev().map(|row| row.cells.len());
        let support = support_for_widths(rows);
        let width = widths.max_by_key(|&width| support[width])?;
        typical.retain(|row| row.cells.len() == width);
        // The first may be a header of numbers.
        let later = &typical[usize::from(typical.len() > 1)..];
        let mut columns = vec![Column::default(); width];
        later.iter().for_each(|row| survey::add_row(&mut columns, row));
        let counts_from =
            |first| typical.iter().zip(first..).all(|(row, count)| integer(row.cell(0)) == Some(count));
        let has_row_names = columns[0].content() != Content::Numbers
            || starts_with_quoted_index(later[0])
            || (typical.len() > 1 && (counts_from(0) || counts_from(1)));
        let has_spaces_after_commas = has_spaces_after_commas(later[0]);
        Some(Self { columns, length: later[0].length, has_row_names, has_spaces_after_commas })
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// Whether the cells of `row` are the clauses of a title, as in "Returns, in percent".
    pub fn is_prose(&self, row: &Record) -> bool {
        has_spaces_after_commas(row) && !self.has_spaces_after_commas
    }

    /// The cells of `row` that lie in columns of this content.
    pub fn cells<'a>(&self, row: &Record<'a>, content: Content) -> impl Iterator<Item = &'a str> {
        let columns = self.columns.iter().enumerate().filter(move |(_, column)| column.content() == content);
        columns.map(|(index, _)| row.cell(index))
    }

    /// The index of the first row of data, or of a header that has numbers in it.
    pub fn start(&self, rows: &[Record]) -> usize {
        // A row with gaps could be a padded title, unless data follows it.
        let is_followed = |index: usize| rows.get(index + 1).is_some_and(|next| self.could_be_data(next));
        let is_number_or_gap = |cell: &str| is_number(cell) || Cell::of(cell).is_gap();
        let sound = rows.iter().enumerate().position(|(index, row)| {
            (row.cells.len() == self.width() && self.fits(row, is_number))
                || (2 * row.cells.len() > self.width() + 2
                    && self.fits(row, is_number_or_gap)
                    && is_followed(index))
        });
        let known = sound.or_else(|| rows.iter().rposition(has_number)).unwrap_or_default();
        rows[..known].iter().rposition(|row| !self.could_be_data(row)).map_or(0, |text| text + 1)
    }

    /// Whether `row` has dates in the columns of dates, and cells that are `accepted` in those of numbers.
    fn fits(&self, row: &Record, accepted: impl Fn(&str) -> bool) -> bool {
        has_number(row)
            && self.cells(row, Content::Numbers).all(accepted)
            && self.cells(row, Content::Dates).all(is_date)
    }

    /// Damaged rows count, since they must be reported and not passed over as titles.
    fn could_be_data(&self, row: &Record) -> bool {
        let is_word = |cell: &&str| matches!(Cell::of(cell), Cell::Word);
        let is_blank = |cell: &str| matches!(Cell::of(cell), Cell::Missing | Cell::Failed | Cell::Empty);
        let numbers = || self.cells(row, Content::Numbers);
        let is_sentence = row.cells.len() != self.width()
            && is_word(&row.cell(0))
            && 2 * row.cells.iter().copied().filter(is_word).count() > row.cells.len();
        (has_number(row) && !is_sentence)
            || self.cells(row, Content::Dates).any(is_date)
            || (numbers().all(is_blank) && numbers().any(is_value))
    }
}

fn has_spaces_after_commas(row: &Record) -> bool {
    row.cells.len() > 1 && row.text.matches(", ").count() + 1 == row.cells.len()
}

fn is_date(cell: &str) -> bool {
    matches!(Cell::of(cell), Cell::Date(_))
}

/// Votes for each width. A row that starts like data outweighs a line such as "Rows,3".
fn support_for_widths(rows: &[Record]) -> Vec<usize> {
    let mut support = vec![0; rows.iter().map(|row| row.cells.len() + 1).max().unwrap_or_default()];
    for row in rows {
        let starts_like_data = row.cells.iter().take(2).all(|cell| Cell::of(cell).is_number_or_date());
        support[row.cells.len()] += 1 + usize::from(starts_like_data);
    }
    support
}

/// R quotes row names and not numbers.
fn starts_with_quoted_index(row: &Record) -> bool {
    row.text.starts_with('"')
        && row.text.matches('"').count() < 2 * row.cells.len()
        && integer(row.cell(0)).is_some()
}
