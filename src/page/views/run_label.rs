//! The name, colour and marker of each run.

use crate::core::methods::{METHODS, MethodKind};
use crate::page::plots::{Ink, KeyEntry, Pen, Point, RunStyle, Series};
use crate::settings::RaceRun;
use strum::VariantArray;

#[derive(Clone, Debug, PartialEq)]
pub struct RunLabel {
    pub id: String,
    pub name: String,
    pub short_name: String,
    pub method: MethodKind,
    pub style: RunStyle,
}

/// A method has the same style wherever it appears, as long as there are enough to go round.
pub fn style_of(method: MethodKind) -> RunStyle {
    let place = METHODS.iter().position(|listed| *listed == method).unwrap_or(0);
    RunStyle::VARIANTS[place % RunStyle::VARIANTS.len()]
}

impl RunLabel {
    /// A run whose method's style is taken gets a free one, from the end, where the fewest methods have theirs.
    pub fn of_runs(runs: &[RaceRun]) -> Vec<Self> {
        let wanted: Vec<RunStyle> = runs.iter().map(|run| style_of(run.settings.values().method)).collect();
        let mut free = RunStyle::VARIANTS.iter().rev().filter(|style| !wanted.contains(style));
        let label = |(index, run): (usize, &RaceRun)| {
            let is_taken = wanted[..index].contains(&wanted[index]);
            let other = if is_taken { free.next().copied() } else { None };
            Self {
                id: run.id.clone(),
                name: run.name.clone(),
                short_name: run.short_name.clone(),
                method: run.settings.values().method,
                style: other.unwrap_or(wanted[index]),
            }
        };
        runs.iter().enumerate().map(label).collect()
    }

    pub fn ink(&self) -> Ink {
        Ink::Run(self.style)
    }

    pub fn pen(&self) -> Pen {
        Pen::of(self.style)
    }

    pub fn series(&self, points: Vec<Point>) -> Series {
        Series::of_run(&self.name, self.style, points)
    }

    pub fn key_entry(&self) -> KeyEntry {
        KeyEntry::of_run(&self.name, self.style)
    }
}
