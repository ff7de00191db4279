//! Named quantities as bars, each run's beside the others'.

use crate::core::text::{brief, grouped};
use crate::page::plots::{Axis, Figure, Mark, Point, Series};
use crate::page::views::RunLabel;

/// The most bars that a phone can label.
const MOST_BARS: usize = 30;
/// An export lists the quantities up to here, and any later ones that have bars.
const MOST_LISTED: usize = 200;

#[derive(Default)]
pub struct Bars<'a> {
    /// The titles of the two axes.
    pub titles: [&'static str; 2],
    pub names: Vec<String>,
    /// Each run's heights.
    pub runs: Vec<(&'a RunLabel, Vec<f64>)>,
}

impl Bars<'_> {
    pub fn draw(&self, figure: &mut Figure) {
        let size = |k: usize| self.runs.iter().map(|(_, heights)| heights[k].abs()).fold(0.0, f64::max);
        let sizes: Vec<f64> = (0..self.names.len()).map(size).collect();
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        order.sort_by(|a, b| sizes[*b].total_cmp(&sizes[*a]));
        let mut others = order.split_off(order.len().min(MOST_BARS));
        if let Some(&largest) = others.first() {
            let count = grouped(sizes.len());
            let most = brief(sizes[largest]);
            figure.status = format!("The {MOST_BARS} largest of {count}. None of the others exceeds {most}.");
        }
        let shown = order.len();
        order.sort();
        // Entries without a bar lie beyond the end of the axis, where only an export finds them.
        others.retain(|k| *k < MOST_LISTED);
        others.sort();
        order.extend(others);
        let mut listed: Vec<(usize, usize)> = order.iter().copied().zip(0..).collect();
        listed.sort();

        let width = 0.84 / self.runs.len() as f64;
        for (place, (label, heights)) in self.runs.iter().enumerate() {
            let points: Vec<Point> =
                listed.iter().map(|&(k, position)| [position as f64, heights[k]]).collect();
            for &[x, height] in points.iter().filter(|[x, _]| *x < shown as f64) {
                let left = x - 0.42 + width * place as f64;
                figure.marks.push(Mark::rectangle(label.ink(), 1.0, [left, 0.0], [left + width, height]));
            }
            figure.series.push(Series::new(&label.name, label.pen().with_width(0.0), points));
        }
        let categories = order.iter().map(|&k| self.names[k].clone()).collect();
        figure.x = Axis { categories, ..Axis::linear(self.titles[0], -0.6, shown as f64 - 0.4) };
        figure.y = self.height_axis();
    }

    fn height_axis(&self) -> Axis {
        let heights = || self.runs.iter().flat_map(|(_, heights)| heights.iter().copied());
        let axis = Axis::linear_around(self.titles[1], heights().chain([0.0]));
        if heights().any(|height| height < 0.0) { axis } else { Axis::linear(self.titles[1], 0.0, axis.high) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::Settings;

    #[test]
    fn the_largest_bars_each_stand_over_their_own_name_and_an_export_has_all() {
        let labels = RunLabel::of_runs(&Settings::default().race_runs().unwrap());
        let heights: Vec<f64> = (0..49).map(|k| f64::from(k * 20 % 49)).collect();
        let names = heights.iter().map(f64::to_string).collect();
        let mut figure = Figure::default();
        Bars { titles: ["asset", "weight"], names, runs: vec![(&labels[0], heights.clone())] }
            .draw(&mut figure);

        let ticks = figure.x.ticks(3);
        assert_eq!([ticks.len(), figure.marks.len()], [30; 2]);
        let points = &figure.series[0].points;
        for (at, name) in ticks {
            let height: f64 = name.parse().unwrap();
            assert!(height >= 19.0 && points.contains(&[at, height]));
        }
        assert!(points.iter().map(|point| point[1]).eq(heights));
        assert_eq!(figure.status, "The 30 largest of 49. None of the others exceeds 18.");
    }
}
