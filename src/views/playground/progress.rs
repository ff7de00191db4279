//! The gap, the objective or the distance against epochs.

use super::Playground;
use crate::kernels::norm;
use crate::plots::{Axis, Figure, Ink, Mark, Pen, Series, extent};
use crate::settings::Settings;
use crate::solver::Output;
use crate::views::objective_axis;

impl Playground {
    pub(super) fn progress(&self, settings: &Settings) -> Figure {
        let (problem, known) = (&self.instance.problem, self.instance.has_known_minimum());
        let by_distance = settings.text("metric") == "distance" && problem.planted().is_some();
        let (title, measure, caption) = match (by_distance, known) {
            (true, _) => ("Distance to the truth", "distance", "Relative, and up to the problem’s symmetry."),
            (_, true) => ("Function gap", "gap", "All three see the same samples. Only the model differs."),
            _ => (
                "Objective",
                "objective",
                "The minimum is unknown here, so this is the objective and not a gap.",
            ),
        };
        let is_typed = problem.constants_are_estimates();
        let column = if by_distance { 2 } else { 1 };
        let (mut series, mut marks) = (Vec::new(), Vec::new());
        for (method, trace) in self.each_trace() {
            let points: Vec<_> = trace
                .history
                .iter()
                .copied()
                .chain(trace.between_epochs())
                .map(|row| [row[0], row[column]])
                .collect();
            let head = points[points.len() - 1];
            let label = match trace.has_diverged() {
                true if is_typed && norm(trace.run.tracked()) <= 10.0 * settings.number("window") => {
                    format!("{} left the domain at epoch {}", method.name(), head[0].ceil())
                }
                true => format!("{} diverged at epoch {}", method.name(), head[0].ceil()),
                false => method.name().into(),
            };
            marks.push(Mark::dot(head, Ink::Method(method)));
            series.push(Series { label: Some(label), ..Series::of(method, points) });
        }
        let (initial, epochs) = (series[0].points[0][1], self.steps() as f64 / problem.samples() as f64);
        let values = series.iter().flat_map(|series| series.points.iter().map(|point| point[1]));
        let least = extent(values.clone()).0;
        let mut y = objective_axis(measure, initial, known || by_distance, values);
        if by_distance {
            // Outliers often stop the distance well short of rounding level, so the floor drops only when needed.
            y.high /= 10.0;
            y.low = [1e-3, 1e-8].into_iter().find(|floor| least > *floor).unwrap_or(y.low);
        }
        let name = format!("initial {measure}");
        series.push(
            Series::new(&name, Pen::new(Ink::Muted, 1.3).dashed(), vec![[0.0, initial], [epochs, initial]])
                .labelled(),
        );
        let status = match self.traces[0].run.plan.output {
            Output::Last => "",
            Output::Random { .. } => "Curves follow the iterates, not the random answer.",
            _ => "Curves follow the running averages.",
        };
        Figure {
            series,
            marks,
            status: status.into(),
            ..Figure::new(title, caption, Axis::linear("epoch", 0.0, epochs.max(1e-3)), y)
        }
    }
}
