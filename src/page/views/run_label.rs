//! The name, colour and marker of each run.

use crate::core::methods::{METHODS, MethodChoice, MethodKind};
use crate::page::plots::{Ink, KeyEntry, Pen, Point, RunStyle, Series};
use crate::settings::RaceRun;
use strum::VariantArray;

#[derive(Clone, Debug, PartialEq)]
pub struct RunLabel {
    pub id: String,
    pub name: String,
    pub short_name: String,
    /// What scripts call the run in a figure, which stays the same where the page says SGD.
    pub script_name: String,
    pub method: MethodChoice,
    pub style: RunStyle,
}

/// The style that a method keeps wherever it appears. Only as many methods as there are styles have one.
fn own_style(method: MethodKind) -> Option<RunStyle> {
    RunStyle::VARIANTS.get(METHODS.iter().position(|listed| *listed == method)?).copied()
}

/// The style of a method that is drawn outside a race.
pub fn style_of(method: MethodKind) -> RunStyle {
    distinct_styles(&[own_style(method)])[0]
}

/// Gives each run the style that it wants, unless an earlier run has that. The others get free styles: first
/// those of the rarer methods, and of those the ones least like the paper's three.
fn distinct_styles(wanted: &[Option<RunStyle>]) -> Vec<RunStyle> {
    use RunStyle::*;
    let order = [PinkDiamond, BronzeWedge, IndigoCross, GreenCircle, BlueSquare, OrangeTriangle];
    let mut free = order.into_iter().filter(|style| !wanted.contains(&Some(*style)));
    let style = |(index, own): (usize, &Option<RunStyle>)| {
        let granted = own.filter(|_| !wanted[..index].contains(own));
        granted.or_else(|| free.next()).expect("a race has no more runs than there are styles")
    };
    wanted.iter().enumerate().map(style).collect()
}

impl RunLabel {
    pub fn of_runs(runs: &[RaceRun]) -> Vec<Self> {
        let wanted: Vec<_> = runs.iter().map(|run| own_style(run.method.kind)).collect();
        let label = |(run, style): (&RaceRun, RunStyle)| Self {
            id: run.id.clone(),
            name: run.title.clone(),
            short_name: run.short_title.clone(),
            script_name: run.name.clone(),
            method: run.method.clone(),
            style,
        };
        runs.iter().zip(distinct_styles(&wanted)).map(label).collect()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::Random;
    use crate::inputs::schema::Race;

    #[test]
    fn any_methods_race_in_distinct_styles_and_keep_their_own() {
        let mut random = Random::for_test(1);
        for _ in 0..500 {
            // Places past the last style stand for methods that have none.
            let pick = |_| RunStyle::VARIANTS.get(random.index(9)).copied();
            let wanted: Vec<_> = (0..Race::MOST_RUNS).map(pick).collect();
            let styles = distinct_styles(&wanted);
            for (index, style) in styles.iter().enumerate() {
                assert!(!styles[..index].contains(style), "{wanted:?}");
                let is_first_to_ask = wanted[index].is_some() && !wanted[..index].contains(&wanted[index]);
                assert!(!is_first_to_ask || wanted[index] == Some(*style), "{wanted:?}");
            }
        }
    }
}
