//! A function with a parabola added, and a chord that tests the sum for convexity.

use super::line::{FAULT, Line, PARABOLA, curve, excess, rounded};
use crate::inputs::schema::Key;
use crate::page::plots::Figure;
use crate::page::plots::{Handle, Ink, Mark, Pen, Series};
use crate::settings::Settings;

const HALF_WIDTH: f64 = 0.85;

pub fn figure(line: &Line, settings: &Settings) -> Figure {
    let (x, rho) = (line.slice.nearest_in_window(settings.values().models_at), settings.values().curvature);
    let sum = |y: f64| line.value(y) + rho / 2.0 * y * y;
    let ends = [x - HALF_WIDTH, x + HALF_WIDTH];
    let [left, right] = ends.map(sum);
    let chord = curve(ends, &|y| left + (right - left) * (y - ends[0]) / (2.0 * HALF_WIDTH));
    let fault = excess(&curve(ends, &sum), &chord);
    let (note, ink) = match fault {
        Some(_) => ("chord below the graph", FAULT),
        None => ("chord not below", Ink::Text),
    };
    let graph = line.curve(&sum);
    let is_convex = graph.windows(3).all(|three| three[0][1] + three[2][1] >= 2.0 * three[1][1] - 1e-9);

    let mut figure = line.figure("Filling in the hump", 0.05);
    figure.y.high *= 1.3;
    figure.series[0].pen = Pen::new(Ink::Muted, 1.5);
    figure.series[0].label = Some("f".into());
    figure.series.push(Series {
        label: Some("f + (ρ/2)x²".into()),
        ..Series::new("sum", Pen::new(PARABOLA, 3.0), graph)
    });
    let middle = [x, (left + right) / 2.0];
    figure.marks.extend(fault);
    figure.marks.extend([
        Mark::Line(Pen::new(ink, 2.0), chord),
        Mark::dot([ends[0], left], Ink::Text),
        Mark::dot([ends[1], right], Ink::Text),
        Mark::text([x, middle[1].max(sum(x))], note, ink, [0.0, -1.7]),
    ]);
    figure.handle = Some(Handle { key: Key::ModelsAt, name: "The chord", at: middle, planar: false });
    let verdict = if is_convex { "convex: no chord passes below it" } else { "not convex" };
    figure.status = format!("With ρ = {} the sum is {verdict}.", rounded(rho));
    figure
}
