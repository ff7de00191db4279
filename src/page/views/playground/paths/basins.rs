//! The swarm's picture: a square for each method, with its starts coloured by where they end.

use super::swarm::SwarmRuns;
use crate::core::kernels::{Matrix, distance};
use crate::core::text::{brief, grouped};
use crate::page::plots::{
    Axis, Figure, Fit, Grid, Ink, KeyEntry, Mark, Paint, Pen, Point, Shape, Table, TableColumn,
};
use crate::page::views::playground::Replay;

const TITLE: &str = "A swarm of starts";
const MOST_PLACES: usize = 4;
/// For the runs that end at each place, that end elsewhere, and that diverge.
const INKS: &[Ink] = &[Ink::Basin(0), Ink::Basin(1), Ink::Basin(2), Ink::Basin(3), Ink::Paper, Ink::Muted];
const ELSEWHERE: usize = MOST_PLACES;
const DIVERGED: usize = MOST_PLACES + 1;
/// In half-widths of the window: a run this near a place has ended there, and one this far out has diverged.
const NEAR: f64 = 0.15;
const FAR: f64 = 1e6;
const GAP: f64 = 0.12;

/// Where the runs end. Points are in half-widths from the window's centre.
pub struct Basins {
    /// The places where runs end, each a point or a curve.
    places: Vec<Vec<Point>>,
    /// For each method and start, an index into [`INKS`].
    ends: Vec<Vec<usize>>,
}

impl Basins {
    /// The places are the `solutions`, and then wherever else many runs end.
    pub fn new(runs: &SwarmRuns, solutions: &[Vec<Point>]) -> Self {
        let plan = &runs.plan;
        let in_shares =
            |points: &[Point]| points.iter().map(|point| plan.window.shares(*point)).collect::<Vec<_>>();
        let ends: Vec<Vec<Point>> =
            (0..plan.labels.len()).map(|run| in_shares(&runs.places(run, plan.times.len() - 1))).collect();
        let mut places: Vec<Vec<Point>> =
            solutions.iter().take(MOST_PLACES).map(|points| in_shares(points)).collect();
        let mut others = ends.concat();
        let enough = others.len() / 12;
        while places.len() < MOST_PLACES {
            others.retain(|end| class(&places, *end) == ELSEWHERE);
            // Tighter than NEAR, so that a wide noise floor is not taken for a minimum.
            let crowd =
                |centre: &&Point| others.iter().filter(|end| distance(*end, *centre) < NEAR / 3.0).count();
            match others.iter().step_by(1 + others.len() / 40).max_by_key(crowd) {
                Some(centre) if crowd(&centre) > enough => places.push(vec![*centre]),
                _ => break,
            }
        }
        let ends = ends.iter().map(|ends| ends.iter().map(|end| class(&places, *end)).collect()).collect();
        Self { places, ends }
    }
}

fn class(places: &[Vec<Point>], end: Point) -> usize {
    if !end.iter().all(|share| share.abs() < FAR) {
        return DIVERGED;
    }
    let apart =
        |place: &Vec<Point>| place.iter().map(|point| distance(point, &end)).fold(f64::INFINITY, f64::min);
    let nearest = places.iter().map(apart).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
    nearest.filter(|(_, apart)| *apart < NEAR).map_or(ELSEWHERE, |(index, _)| index)
}

/// The last of the plan's times that is not after the playhead.
fn time_index(runs: &SwarmRuns, replay: &Replay) -> usize {
    runs.plan.times.partition_point(|time| *time <= replay.position()) - 1
}

/// Between the times that are kept, the runs `glide` or else wait.
pub fn figure(swarm: Option<(&SwarmRuns, &Basins)>, replay: &Replay, glide: bool, aspect: f64) -> Figure {
    let Some((runs, basins)) = swarm else {
        return Figure { title: TITLE.into(), caption: "Computing the runs…".into(), ..Figure::default() };
    };
    if let Some(failure) = runs.failure() {
        return Figure::blank(TITLE, &failure, None);
    }
    let plan = &runs.plan;
    let count = plan.labels.len();
    let size = |columns: &usize| (aspect / *columns as f64).min(0.85 / count.div_ceil(*columns) as f64);
    let columns = (1..=count).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(1);
    let heading = ((0.11 * aspect).clamp(0.12, 0.22) / size(&columns) * 0.85).min(0.6);
    let time = time_index(runs, replay);
    let next = (time + 1).min(plan.times.len() - 1);
    let past = (replay.position() - plan.times[time]) as f64 + replay.overhang();
    let share = if glide && next > time { past / (plan.times[next] - plan.times[time]) as f64 } else { 0.0 };

    let mut figure =
        Figure { title: TITLE.into(), fit: Fit::Shrink, key: key(runs, basins), ..Figure::default() };
    for (run, label) in plan.labels.iter().enumerate() {
        let centre = [(run % columns) as f64 * (2.0 + GAP), -((run / columns) as f64) * (2.0 + heading)];
        let placed = |shares: Point| [centre[0] + shares[0], centre[1] + shares[1]];
        let is_inside = |shares: &Point| shares.iter().all(|share| share.abs() <= 1.0);
        let values = Matrix::new(
            plan.across,
            plan.across,
            basins.ends[run].iter().map(|class| *class as f64).collect(),
        );
        let (top_left, bottom_right) = (placed([-1.0, 1.0]), placed([1.0, -1.0]));
        figure.grids.push(Grid {
            name: String::new(),
            top_left,
            bottom_right,
            values,
            paint: Paint::Classes(INKS),
        });
        let border = vec![top_left, placed([1.0; 2]), bottom_right, placed([-1.0; 2]), top_left];
        figure.marks.push(Mark::Line(Pen::new(Ink::Muted, 1.0), border));
        figure.marks.push(Mark::text(placed([0.0, 1.0]), &label.name, label.ink(), [0.0, -0.65]));
        let moved = |(from, to): (Point, Point)| {
            if share == 0.0 { from } else { [0, 1].map(|k| from[k] + share * (to[k] - from[k])) }
        };
        let points = runs.places(run, time).into_iter().zip(runs.places(run, next)).map(moved);
        figure.marks.push(Mark::Cloud(
            label.ink(),
            points.map(|point| plan.window.shares(point)).filter(is_inside).map(placed).collect(),
        ));
        for place in &basins.places {
            let points: Vec<Point> = place
                .iter()
                .map(|point| if is_inside(point) { placed(*point) } else { [f64::NAN; 2] })
                .collect();
            figure.marks.push(match points[..] {
                [at] => Mark::Dot { at, ink: Ink::Text, shape: Shape::Ring, radius: 9.0 },
                _ => Mark::Line(Pen::new(Ink::Text, 1.0).dashed(), points),
            });
        }
        figure.description += &describe(&label.name, &basins.ends[run]);
    }
    figure.x = Axis::linear("", -1.02, columns as f64 * (2.0 + GAP) - GAP - 0.98);
    figure.y =
        Axis::linear("", 0.98 + heading - count.div_ceil(columns) as f64 * (2.0 + heading), 1.0 + heading);
    figure.caption = format!(
        "Dots: {} runs of each. Squares: their starts, coloured by where they end.",
        grouped(plan.starts.len())
    );
    figure
}

fn key(runs: &SwarmRuns, basins: &Basins) -> Vec<KeyEntry> {
    let name = |class: usize| match basins.places.get(class).map(|place| &place[..]) {
        Some(&[shares]) => {
            let [x, y] = runs.plan.window.point(shares).map(|value| {
                crate::page::views::playground::graph::at_scale(value, 1e3 * runs.plan.window.half_width)
            });
            format!("({x}, {y})")
        }
        Some(_) => format!("curve {}", class + 1),
        None if class == ELSEWHERE => "elsewhere".into(),
        None => "diverged".into(),
    };
    let occurs = |class: &usize| *class < basins.places.len() || *class >= ELSEWHERE;
    (0..INKS.len()).filter(occurs).map(|class| KeyEntry::Swatch(name(class), INKS[class])).collect()
}

fn describe(name: &str, ends: &[usize]) -> String {
    let percent = |is_counted: fn(usize) -> bool| {
        brief(
            (100.0 * ends.iter().filter(|class| is_counted(**class)).count() as f64 / ends.len() as f64)
                .round(),
        )
    };
    format!(
        "Of {name}’s runs, {}% end at a marked place and {}% diverge. ",
        percent(|class| class < ELSEWHERE),
        percent(|class| class == DIVERGED)
    )
}

/// Every run's start, its iterate at the playhead and its end, for a CSV file.
pub fn numbers(runs: &SwarmRuns, replay: &Replay) -> Table {
    let plan = &runs.plan;
    let now = time_index(runs, replay);
    let times = [
        ("start".into(), 0),
        (format!("after {} samples", plan.times[now]), now),
        ("end".into(), plan.times.len() - 1),
    ];
    let mut columns = Vec::new();
    for (when, time) in times {
        let points: Vec<Point> = (0..plan.labels.len()).flat_map(|run| runs.places(run, time)).collect();
        for (k, name) in replay.problem.coordinate_names().into_iter().enumerate() {
            columns.push(TableColumn {
                name: format!("{name} {when}"),
                ink: Ink::Text,
                values: points.iter().map(|point| point[k]).collect(),
            });
        }
    }
    let names = plan.labels.iter().flat_map(|label| vec![label.name.clone(); plan.starts.len()]);
    Table { row_names: names.take(columns[0].values.len()).collect(), columns }
}
