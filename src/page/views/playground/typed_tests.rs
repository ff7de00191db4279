//! The panels on a typed function, held against its runs and against closed forms.

use super::Playground;
use crate::core::kernels::distance;
use crate::core::solver::Run;
use crate::page::plots::{Figure, Mark, Point, Shape};
use crate::page::views::panel::PlaygroundPanel;
use crate::page::work::Worker;
use crate::settings::Settings;

fn typed(query: &str) -> Settings {
    Settings::parse(&format!("problem=formula&formula={query}")).unwrap()
}

fn draw(mut settings: Settings, panel: PlaygroundPanel) -> Figure {
    let instance = settings.instance_with_mended_start(None).unwrap();
    let view = Playground::new(&settings, instance, None, true).unwrap();
    view.replay.jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    view.figure(panel, &settings, 1.5)
}

#[test]
fn the_models_panel_lands_where_each_run_does() {
    for query in [
        "x^4 - 2x^2",
        "x^4 - 2x^2&sampling=summands",
        "x^4 - 2x^2&sampling=summands&seed=4",
        "|x^2 - 1| + x&sampling=noise&regularizer=l1&weight=0.5",
        "(1 - x)^2 + 100(y - x^2)^2",
        "|xy - 1| + |x - y|/2 + y^2&sampling=summands&batch=2",
        "(x - 1000)^4 + |y|&regularizer=squared-l2&weight=1e-3",
    ] {
        let settings = typed(query).with_suggestions().unwrap();
        let figure = draw(settings.clone(), PlaygroundPanel::Models);
        let instance = settings.instance().unwrap();
        for entry in settings.race_runs().unwrap() {
            let mut run = Run::new(&instance, entry.settings.run_spec(&instance).unwrap()).unwrap();
            run.step();
            let landing = if run.x.len() == 1 { run.x[0] } else { distance(&run.x, &instance.start) };
            let dashed =
                figure.named_series().find(|series| series.name == format!("{} with parabola", entry.title));
            let dashed = dashed.unwrap();
            let is_landing = |mark: &Mark| matches!(mark, Mark::Dot { at, ink, .. } if at[0] == landing && *ink == dashed.pen.ink);
            assert!(figure.marks.iter().any(is_landing), "{query}, {}", entry.name);
            let lowest = dashed.points.iter().min_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
            assert!(
                (lowest[0] - landing).abs() < 0.003 * (figure.x.high - figure.x.low),
                "{query}, {}",
                entry.name
            );
        }
    }
}

#[test]
fn kinks_are_marked_only_where_the_envelope_has_them() {
    for (query, expected) in [
        ("x^4 - 2x^2&lambda=0.25", &[][..]),
        ("x^4 - 2x^2&lambda=0.3", &[0.0]),
        ("|x^2 - 1|&lambda=0.49", &[]),
        ("|x^2 - 1|&lambda=0.5", &[0.0]),
        ("-x^2&lambda=0.45", &[]),
        ("||x - 1000| - 1|&centre=1000.3", &[1000.0]),
    ] {
        let figure = draw(typed(query), PlaygroundPanel::Envelope);
        let kink = |mark: &Mark| match mark {
            Mark::Text { at, text, .. } if text == "kink" => Some(at[0]),
            _ => None,
        };
        let kinks: Vec<f64> = figure.marks.iter().filter_map(kink).collect();
        assert_eq!(kinks.len(), expected.len(), "{query}");
        assert!(
            kinks.iter().zip(expected).all(|(found, at)| (found - at).abs() < 1e-3),
            "{query}: {kinks:?}"
        );
    }
}

#[test]
fn the_envelope_is_drawn_unless_it_is_minus_infinity() {
    let envelope = |query: &str| {
        let figure = draw(typed(query), PlaygroundPanel::Envelope);
        figure.series.into_iter().find(|series| series.name == "envelope")
    };
    assert!(envelope("x^3&lambda=0.06").is_none());
    assert!(envelope("x^3&lambda=0.06&regularizer=ball").is_some());
    // The proximal point is 10x, far outside the window.
    for [x, value] in envelope("-x^2&lambda=0.45").unwrap().points {
        assert!((value + 10.0 * x * x).abs() < 1e-9, "{x}");
    }
}

#[test]
fn the_paths_frame_and_mark_every_minimizer() {
    let settings = typed("((x - 500)^2 - 1)^2 + (y + 70)^2").with_suggestions().unwrap();
    let figure = draw(settings, PlaygroundPanel::Paths);
    let star =
        |mark: &Mark| if let Mark::Dot { at, shape: Shape::Ring, .. } = mark { Some(*at) } else { None };
    let stars: Vec<Point> = figure.marks.iter().filter_map(star).collect();
    assert_eq!(stars, [[499.0, -70.0], [501.0, -70.0]]);
    assert!((490.0..499.0).contains(&figure.x.low) && (501.0..510.0).contains(&figure.x.high));
    assert!(figure.y.low < -70.0 && figure.y.high > -70.0);
}
