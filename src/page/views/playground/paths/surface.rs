//! A planar objective as a surface to turn, with the iterates on it, melting into its Moreau envelope.

use super::map::solutions;
use crate::core::analysis::grid_envelope::grid_envelope;
use crate::core::analysis::statistics::lower_quantile;
use crate::core::kernels::{distance, norm};
use crate::core::text::brief;
use crate::page::plots::Lattice;
use crate::page::plots::{
    Figure, Fit, Head, Ink, Mark, Pen, Point, Relief, Series, Steering, Table, TableColumn, Terrain, Turn,
    extent,
};
use crate::page::views::Budget;
use crate::page::views::plane::{self, Window};
use crate::page::views::playground::Replay;
use crate::settings::Settings;
use std::rc::Rc;

/// The disc's radius, in half-widths of the map's window.
const RADIUS: f64 = 1.25;
/// The share of the disc that lies below the height at which the surface is cut off.
const SHOWN_SHARE: f64 = 0.9;
/// The kinks of more samples than this are too slight to see.
const MOST_KINKED_SAMPLES: usize = 16;
/// The length of a trail, in radii.
const TRAIL: f64 = 7.0;

#[derive(Clone)]
pub struct Surface {
    /// The square around the disc.
    disc: Window,
    /// The cells across the disc, and beyond it on each side, where a proximal point may lie.
    cells: usize,
    margin: usize,
    /// The objective on the grid, filled in over as many frames as it takes.
    values: Rc<Vec<f64>>,
    /// The curves where the objective has a kink, in the disc's units.
    kinks: Rc<Vec<Vec<Point>>>,
    /// The values that are drawn lowest and highest, once they are known.
    range: Option<[f64; 2]>,
    /// The terrain of the envelope, with the λ that was last asked for.
    terrain: Option<(f64, Rc<Terrain>)>,
}

impl Surface {
    pub fn new(replay: &Replay, window: Window) -> Self {
        let disc = Window { half_width: RADIUS * window.half_width, ..window };
        let m = replay.problem.samples();
        let cells = match m {
            0..=200 => 180,
            201..=5000 => 90,
            _ => 36,
        };
        let lattice = Lattice::square(disc.centre, disc.half_width, 48);
        let samples = (0..m).filter(|_| {
            m <= MOST_KINKED_SAMPLES && !replay.problem.constants().smoothness().is_some_and(f64::is_finite)
        });
        let curves =
            samples.flat_map(|sample| plane::zero_curves(&replay.instance, sample, lattice).concat());
        let kinks = curves.map(|curve| curve.into_iter().map(|point| disc.shares(point)).collect());
        Self {
            disc,
            cells,
            margin: cells / 6,
            values: Rc::default(),
            kinks: Rc::new(kinks.collect()),
            range: None,
            terrain: None,
        }
    }

    pub fn shows(&self, window: Window) -> bool {
        self.disc == Window { half_width: RADIUS * window.half_width, ..window }
    }

    fn side(&self) -> usize {
        self.cells + 2 * self.margin + 1
    }

    /// A node of the lattice, in the disc's units.
    fn node(&self, index: usize) -> Point {
        [index % self.side(), index / self.side()]
            .map(|k| 2.0 * (k as f64 - self.margin as f64) / self.cells as f64 - 1.0)
    }

    /// Returns whether any work was left.
    pub fn advance(&mut self, replay: &Replay, lambda: f64, budget: Budget) -> bool {
        let count = self.side() * self.side();
        while self.values.len() < count {
            let indices =
                self.values.len()..count.min(self.values.len() + 1 + 10_000 / replay.problem.samples());
            let values: Vec<f64> =
                indices.map(|index| replay.instance.objective(&self.disc.point(self.node(index)))).collect();
            Rc::make_mut(&mut self.values).extend(values);
            if !budget() {
                return true;
            }
        }
        if self.terrain.as_ref().is_some_and(|(known, _)| *known == lambda) {
            return false;
        }
        let range = self.range.unwrap_or_else(|| self.find_range());
        self.range = Some(range);
        self.terrain = Some((lambda, Rc::new(self.terrain_at(lambda, range))));
        true
    }

    fn find_range(&self) -> [f64; 2] {
        let inside = (0..self.values.len()).filter(|index| norm(&self.node(*index)) <= 1.0);
        let values: Vec<f64> =
            inside.map(|index| self.values[index]).filter(|value| value.is_finite()).collect();
        let sample: Vec<f64> = values.iter().step_by(7).copied().collect();
        let (low, _) = extent(values.into_iter());
        if sample.is_empty() {
            return [0.0, 1.0];
        }
        // Walls that rise as fast as a quartic's would leave the valleys flat.
        let high =
            lower_quantile(&sample, SHOWN_SHARE).min(low + 2.5 * (lower_quantile(&sample, 0.45) - low));
        [low, if high > low { high } else { low + low.abs().max(1.0) }]
    }

    fn terrain_at(&self, lambda: f64, [low, high]: [f64; 2]) -> Terrain {
        let spacing = 2.0 * self.disc.half_width / self.cells as f64;
        let melted = (lambda > 0.0).then(|| grid_envelope(&self.values, self.side(), spacing, lambda));
        let side = self.cells + 1;
        let rows = melted.as_ref().unwrap_or(&self.values).chunks(self.side()).skip(self.margin).take(side);
        let height =
            |value: &f64| if *value < high { ((value - low) / (high - low)).max(0.0) as f32 } else { 1.0 };
        Terrain { side, heights: rows.flat_map(|row| &row[self.margin..][..side]).map(height).collect() }
    }

    pub fn figure(&self, replay: &Replay, settings: &Settings) -> Figure {
        let (Some((lambda, terrain)), Some([_, high])) = (&self.terrain, self.range) else {
            return Figure {
                title: "The objective".into(),
                caption: "Computing its surface…".into(),
                ..Figure::default()
            };
        };
        let turn = Turn::chosen(settings.values());
        let relief = Relief::new(terrain.clone(), turn);
        let [x, y] = relief.axes();
        let title = if *lambda > 0.0 { "Its envelope φ_λ" } else { "The objective" };
        let caption = format!("Cut off above the value {}.", brief(high));
        let mut figure = Figure::new(title, &caption, x, y);

        let mut backdrop = vec![Mark::Relief(relief.clone())];
        for kink in self.kinks.iter().filter(|_| *lambda == 0.0) {
            let on_surface = |point: &Point| {
                if terrain.height(*point) < 0.995 { relief.project_if_seen(*point) } else { [f64::NAN; 2] }
            };
            backdrop.push(Mark::Line(
                Pen::new(Ink::Muted, 1.0).faded(0.4),
                kink.iter().map(on_surface).collect(),
            ));
        }
        for (name, rim) in replay.problem.coordinate_names().into_iter().zip([[0.93, 0.0], [0.0, 0.93]]) {
            backdrop.push(Mark::text(relief.project(rim), name, Ink::Muted, [0.0; 2]));
        }
        let on_surface = |points: Vec<Point>| {
            points.into_iter().map(|point| relief.project(self.disc.shares(point))).collect()
        };
        backdrop.extend(plane::solutions(solutions(replay, settings).into_iter().map(on_surface).collect()));

        let mut heads = Vec::new();
        for trace in &replay.traces {
            let path: Vec<Point> = trace.path().into_iter().map(|point| self.disc.shares(point)).collect();
            let trail = draped(&path).into_iter().map(|point| relief.project_if_seen(point)).collect();
            figure.series.push(Series {
                is_trail: true,
                is_dotted: false,
                ..Series::new("", trace.label.pen(), trail)
            });
            heads.push(Head { at: relief.project(path[path.len() - 1]), ink: trace.label.ink(), note: None });
        }
        let off: Vec<&str> = replay
            .traces
            .iter()
            .zip(&heads)
            .filter(|(_, head)| head.at[0].is_nan())
            .map(|(trace, _)| &*trace.label.name)
            .collect();
        let whereabouts = if off.is_empty() {
            "Every run is on it.".into()
        } else {
            format!("Off it: {}.", off.join(", "))
        };
        Figure {
            description: format!(
                "A surface seen from {}° around and {}° above. {caption} {whereabouts}",
                turn.azimuth.round(),
                turn.elevation.round()
            ),
            backdrop: backdrop.into(),
            marks: vec![Mark::Heads(heads)],
            key: replay.key(),
            hint: "Drag to turn.",
            fit: Fit::Shrink,
            fills_panel: super::map::fills_panel(settings),
            steering: Some(Steering::Turntable(turn)),
            traces_paths: true,
            ..figure
        }
    }

    /// The grid's heights and the runs' paths, for a CSV file.
    pub fn numbers(&self, replay: &Replay, lambda: f64) -> Table {
        let spacing = 2.0 * self.disc.half_width / self.cells as f64;
        let is_melted = lambda > 0.0 && self.terrain.is_some();
        let heights = if is_melted {
            grid_envelope(&self.values, self.side(), spacing, lambda)
        } else {
            self.values.to_vec()
        };
        let mut rows = Vec::new();
        for (index, height) in heights.iter().enumerate().filter(|(index, _)| norm(&self.node(*index)) <= 1.0)
        {
            let [x, y] = self.disc.point(self.node(index));
            rows.push((if is_melted { "envelope" } else { "objective" }, [x, y, *height]));
        }
        for trace in &replay.traces {
            rows.extend(
                trace
                    .path()
                    .into_iter()
                    .map(|[x, y]| (&*trace.label.name, [x, y, replay.instance.objective(&[x, y])])),
            );
        }
        let [first, second] = replay.problem.coordinate_names();
        let column = |(k, name): (usize, &str)| TableColumn {
            name: name.into(),
            ink: Ink::Text,
            values: rows.iter().map(|row| row.1[k]).collect(),
        };
        Table {
            columns: [first, second, "height"].into_iter().enumerate().map(column).collect(),
            row_names: rows.iter().map(|row| row.0.into()).collect(),
        }
    }
}

/// The end of a path in short pieces, which follow the ground between the iterates.
fn draped(path: &[Point]) -> Vec<Point> {
    const PIECE: f64 = 0.03;
    let mut points = vec![path[path.len() - 1]];
    let mut length = 0.0;
    for &earlier in path.iter().rev().skip(1) {
        let later = points[points.len() - 1];
        let span = distance(&earlier, &later);
        length += span;
        if length > TRAIL || length.is_nan() {
            break;
        } else if span > 0.1 * PIECE {
            let count = (span / PIECE).ceil();
            points.extend(
                (1..=count as usize)
                    .map(|piece| [0, 1].map(|k| later[k] + (earlier[k] - later[k]) * piece as f64 / count)),
            );
        }
    }
    points.reverse();
    points
}
