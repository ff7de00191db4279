//! Numbers the distinct cells of a column.

use std::collections::BTreeMap;

#[derive(Default)]
pub struct Levels<'a> {
    /// In the order in which they first appear.
    pub distinct: Vec<&'a str>,
    indices: BTreeMap<&'a str, usize>,
}

impl<'a> Levels<'a> {
    /// The cell's index among the distinct ones, which it joins if it is new.
    pub fn index(&mut self, cell: &'a str) -> usize {
        *self.indices.entry(cell).or_insert_with(|| {
            self.distinct.push(cell);
            self.distinct.len() - 1
        })
    }
}
