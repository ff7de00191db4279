//! The slopes at a point, and the parabola that a slope puts under a weakly convex function.

use super::line::{FAULT, Line, PARABOLA, excess, handle, ink_of, rounded};
use crate::core::kernels::linear_space;
use crate::core::methods::SUBGRADIENT;
use crate::inputs::schema::Key;
use crate::page::plots::{Figure, Mark, Pen, Series};
use crate::settings::Settings;

pub fn fan(line: &Line, settings: &Settings) -> Figure {
    // On a grid, so that a hand can land on a kink.
    let x = (20.0 * line.slice.nearest_in_window(settings.values().models_at)).round() / 20.0;
    let at = [x, line.value(x)];
    let [left, right] = [-1e-9, 1e-9].map(|offset| line.slope(x + offset));
    let is_kink = right - left > 1e-4;
    let (mut figure, ink) = (line.figure("Subgradients", 0.35), ink_of(SUBGRADIENT));
    for slope in if is_kink { linear_space(left, right, 9) } else { vec![right] } {
        let reach = 0.55 / libm::hypot(1.0, 0.5 * slope);
        let ends = [-reach, reach].map(|run| [x + run, at[1] + slope * run]);
        figure.marks.push(Mark::Line(Pen::new(ink, if is_kink { 1.4 } else { 2.2 }), ends.to_vec()));
    }
    let (note, slopes) = match is_kink {
        true => ("a fan of slopes", format!("every number from {} to {}", rounded(left), rounded(right))),
        false => ("one slope", format!("only {}", rounded(right))),
    };
    figure.marks.push(Mark::text([x, at[1] + 0.9], note, ink, [0.0, -1.0]));
    figure.status = format!("The subgradients at x = {}: {slopes}.", rounded(x));
    figure.handle = handle(Key::ModelsAt, at);
    figure
}

pub fn support(line: &Line, settings: &Settings) -> Figure {
    let (x, rho) = (line.slice.nearest_in_window(settings.values().models_at), settings.values().curvature);
    let (height, slope) = (line.value(x), line.slope(x));
    let tangent = |y: f64| height + slope * (y - x);
    let bent = line.curve(&|y| tangent(y) - rho / 2.0 * (y - x) * (y - x));
    let mut figure = line.figure("A tangent, bent down", 0.35);
    let fault = excess(&bent, &line.curve(&|y| line.value(y)));
    let (note, ink) = if fault.is_some() { ("cuts the graph", FAULT) } else { ("stays below", PARABOLA) };
    figure.status = format!("Bent by ρ = {}, the tangent at x = {} {note}.", rounded(rho), rounded(x));
    figure.marks.extend(fault);
    figure.marks.push(Mark::text([x, height], note, ink, [0.0, -1.8]));
    figure.series.extend([
        Series::new("tangent", Pen::new(ink_of(SUBGRADIENT), 1.4).dashed(), line.curve(&tangent)).labelled(),
        Series::new("bent tangent", Pen::new(PARABOLA, 2.4), bent),
    ]);
    figure.handle = handle(Key::ModelsAt, [x, height]);
    figure
}
