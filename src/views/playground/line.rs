//! The two panels on a function of one variable: its Moreau envelope, and one step of each model.

use crate::analysis::slice::Slice;
use crate::error::Result;
use crate::kernels::linear_space;
use crate::plots::{Axis, Figure, Handle, Ink, KeyEntry, Mark, Pen, Point, Series, extent};
use crate::settings::Settings;
use crate::solver::Instance;
use crate::steps::Method;
use crate::text::brief;
use std::rc::Rc;

fn is_typed(settings: &Settings) -> bool {
    settings.kind().parameters.contains(&"formula")
}

/// The user's own function, or |x² − 1| beside any other problem.
pub fn slice(
    settings: &Settings,
    instance: &Rc<Instance>,
    before: Option<(&Settings, &Rc<Slice>)>,
) -> Result<Rc<Slice>> {
    Ok(match before {
        Some((_, old)) if Rc::ptr_eq(&old.instance, instance) => old.clone(),
        _ if is_typed(settings) => Rc::new(Slice::new(instance.clone(), settings.number("window"))),
        Some((old_settings, old)) if !is_typed(old_settings) => old.clone(),
        _ => {
            let mut double_well = Settings::default();
            double_well.set_data(2, &[1.0, 1.0])?;
            Rc::new(Slice::new(Rc::new(double_well.instance()?), 2.2))
        }
    })
}

fn name(slice: &Slice, settings: &Settings) -> String {
    match slice.instance.start[..] {
        _ if !is_typed(settings) => "of |x²\u{a0}−\u{a0}1|".into(),
        [_, y] => format!("along y = {}", brief(y)),
        _ => "of your function".into(),
    }
}

/// Shows the lower part of a graph, where the minima are, and a margin below.
pub fn height_axis(title: &str, graph: &[Point]) -> Axis {
    let mut heights: Vec<f64> =
        graph.iter().map(|point| point[1]).filter(|height| height.is_finite()).collect();
    heights.sort_unstable_by(f64::total_cmp);
    let (low, high) =
        extent(heights[heights.len() / 100..(heights.len() * 86).div_ceil(100)].iter().copied());
    // A peak inside the window is part of the shape, unless it is a pole.
    let peaks = graph
        .windows(3)
        .filter(|three| three[1][1] >= three[0][1] && three[1][1] > three[2][1])
        .map(|three| three[1][1]);
    let high = peaks
        .filter(|peak| peak - low < 2.0 * (high - low))
        .map(|peak| peak + 0.15 * (peak - low))
        .fold(high, f64::max);
    let span = if high > low { high - low } else { 1.0 };
    Axis::linear(title, low - 0.14 * span, low + 1.02 * span)
}

fn frame(title: &str, caption: &str, slice: &Slice) -> Figure {
    Figure::new(
        title,
        caption,
        Axis::linear("x", -slice.window, slice.window),
        height_axis("value", slice.graph()),
    )
}

fn curve(slice: &Slice, count: usize, height: impl Fn(f64) -> f64) -> Vec<Point> {
    linear_space(-slice.window, slice.window, count).into_iter().map(|x| [x, height(x)]).collect()
}

/// A search's result, without the digits that it cannot resolve.
fn searched(value: f64) -> String {
    brief((value * 1e6).round() / 1e6)
}

/// Keeps a handle where it can be reached.
fn handle(figure: &Figure, key: &'static str, name: &'static str, [x, y]: Point) -> Option<Handle> {
    Some(Handle { key, name, at: [x, y.min(figure.y.high).max(figure.y.low)], planar: false })
}

pub fn function(slice: &Slice) -> Figure {
    let series = vec![Series::new("function", Pen::new(Ink::Text, 2.5), slice.graph().to_vec())];
    Figure { series, ..frame("The function", "It is convex if no chord passes below the graph.", slice) }
}

pub fn envelope(slice: &Slice, settings: &Settings) -> Figure {
    let (lambda, rho) = (settings.number("lambda"), slice.instance.loss_weak_convexity());
    let x = settings.number("envelopeAt").clamp(-slice.window, slice.window);
    let samples = slice.envelope(lambda);
    let (prox, value) = slice.prox(lambda, x);
    let is_smooth = lambda * rho < 1.0 - 1e-9;
    let caption = match is_smooth {
        true => {
            "Drag x. The parabola touches the graph at prox(x), and its tip traces the smooth φ_λ.".into()
        }
        false if rho.is_infinite() => {
            "This function is not weakly convex: for no λ need prox be continuous or φ_λ smooth.".into()
        }
        false if is_typed(settings) => {
            format!("λ ≥ 1/ρ ≈ {}, so prox may jump and φ_λ may have kinks.", brief(1.0 / rho))
        }
        false => "λ ≥ ½ = 1/ρ: at x = 0 the parabola touches both wells, prox jumps, and φ_λ has a kink."
            .to_string(),
    };
    let mut figure = frame(&format!("Moreau envelope {}", name(slice, settings)), &caption, slice);
    let (graph, envelope, parabola) =
        (Pen::new(Ink::Text, 1.8), Pen::new(Ink::Accent, 3.0), Pen::new(Ink::Muted, 1.5).dashed());
    figure.series = vec![
        Series::new("function", graph, slice.graph().to_vec()),
        Series::new("envelope", envelope, samples.iter().map(|[x, value, _]| [*x, *value]).collect()),
        Series::new("parabola", parabola, curve(slice, 221, |y| value - (y - x) * (y - x) / (2.0 * lambda))),
    ];
    figure.key = figure.series.iter().map(|series| KeyEntry::Line(series.name.clone(), series.pen)).collect();
    let jumps = samples.windows(2).filter(|pair| !is_smooth && pair[1][2] - pair[0][2] > 0.05 * slice.window);
    let mut last_kink = f64::NEG_INFINITY;
    for pair in jumps.take(6) {
        let [at, height, _] = if pair[0][1] > pair[1][1] { pair[0] } else { pair[1] };
        if at - std::mem::replace(&mut last_kink, at) > 0.3 * slice.window {
            figure.marks.extend([
                Mark::dot([at, height], Ink::Accent),
                Mark::text([at, height], "kink", Ink::Accent, [0.0, -1.0]),
            ]);
        }
    }
    let touch = [prox, slice.value(prox)];
    let side = if prox <= x { -1.0 } else { 1.0 };
    figure.marks.extend([
        Mark::dot(touch, Ink::Text),
        Mark::text(touch, "prox(x)", Ink::Text, [0.6 * side, -0.55]),
        Mark::text([x, value], "x", Ink::Text, [-1.1 * side, 0.0]),
    ]);
    let slope = if is_smooth { "|∇φ_λ(x)|" } else { "|x − prox(x)|/λ" };

    figure.status = format!(
        "prox({}) = {},   {slope} = {}",
        brief(x),
        searched(prox),
        searched((x - prox).abs() / lambda)
    );
    figure.handle = handle(&figure, "envelopeAt", "Point x of the envelope", [x, value]);
    figure
}

pub fn models(slice: &Slice, settings: &Settings, alphas: &[f64; 3]) -> Figure {
    let x = settings.number("modelsAt").clamp(-slice.window, slice.window);
    let (models, height) = (slice.models(x), slice.value(x));
    let caption = "Solid: the model. Dashed: with its parabola, whose lowest point is the next iterate.";
    let title = if is_typed(settings) {
        "One step, three models"
    } else {
        "One step, three models on |x²\u{a0}−\u{a0}1|"
    };
    let mut figure = Figure { key: KeyEntry::methods(), ..frame(title, caption, slice) };
    let span = figure.y.high - figure.y.low;
    figure.y.low -= 0.2 * span;
    figure.handle = handle(&figure, "modelsAt", "Point x of the models", [x, height]);
    if height.is_infinite() {
        figure.series.push(Series::new("function", Pen::of(Method::ProximalPoint), slice.graph().to_vec()));
        figure.status = format!("x = {} is outside the domain.", brief(x));
        return figure;
    }
    let tau = slice.instance.loss_weak_convexity();
    let shows_bound = settings.flag("overlay") && tau.is_finite();
    if shows_bound {
        let bound = curve(slice, 441, |y| slice.value(y) + tau / 2.0 * (y - x) * (y - x));
        let above = bound
            .iter()
            .map(|[y, value]| [*y, value.min(figure.y.high)])
            .chain([[slice.window, figure.y.high], [-slice.window, figure.y.high]]);
        figure.backdrop = Rc::new(vec![Mark::Area(Ink::Accent, 0.12, above.collect())]);
        figure.series.push(Series::new("f + (τ/2)(y − x)²", Pen::new(Ink::Accent, 2.0), bound).labelled());
        figure.caption = "No model enters the shade. The theory asks no more of a model’s accuracy.".into();
    }
    let mut landings = [0.0; 3];
    // The wide line goes underneath.
    for method in [Method::ProxLinear, Method::ProximalPoint, Method::Subgradient] {
        let (alpha, pen, ink) = (alphas[method as usize], Pen::of(method), Ink::Method(method));
        let (landing, lane) =
            (models.landing(method, alpha), figure.y.low + span * (0.21 - 0.08 * method as usize as f64));
        let bottom = models.with_parabola(method, alpha, landing);
        // The bound is about the models alone, and their parabolas would cross it.
        if !shows_bound {
            let name = format!("{} with parabola", method.name());
            let with_parabola = curve(slice, 441, |y| models.with_parabola(method, alpha, y));
            figure.series.push(Series::new(&name, pen.with_width(0.6 * pen.width).dashed(), with_parabola));
        }
        figure.series.push(Series::new(method.name(), pen, curve(slice, 441, |y| models.value(method, y))));
        figure.marks.extend([
            Mark::Line(Pen::new(ink, 1.0).faded(0.45), vec![[landing, bottom], [landing, lane]]),
            Mark::Line(Pen::new(ink, 2.0), vec![[x, lane], [landing, lane]]),
            Mark::dot([landing, lane], ink),
        ]);
        landings[method as usize] = landing;
    }
    figure.marks.insert(0, Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[x, height], [x, figure.y.low]]));
    let landings = landings.map(searched);
    let step =
        if *alphas == [alphas[0]; 3] { format!(" with α = {}", brief(alphas[0])) } else { String::new() };
    figure.status =
        format!("From {}{step} to ▲ {},   ■ {},   ● {}", brief(x), landings[0], landings[1], landings[2]);
    figure
}
