//! Numbers the distinct cells of a column.

use super::grid::displayed;
use std::collections::{BTreeMap, BTreeSet};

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

    /// The levels that occur among these `indices`, with their names, in sorted order of the names.
    pub fn sorted(&self, indices: impl Iterator<Item = f64>) -> Vec<(f64, String)> {
        let present: BTreeSet<usize> = indices.map(|index| index as usize).collect();
        let levels = self.indices.iter().filter(|(_, index)| present.contains(index));
        levels.map(|(cell, &index)| (index as f64, displayed(cell))).collect()
    }
}
