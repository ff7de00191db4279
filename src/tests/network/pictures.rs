use super::table;
use crate::inputs::schema::{Brush, Key, Setting};
use crate::page::plots::{Figure, Ink, Look, Mark, csv, svg};
use crate::page::state::Scene;
use crate::page::views::{Control, Ending, Wanted};
use crate::page::work::Worker;
use crate::run;
use crate::settings::{Edit, Settings};
use crate::tests::race::figure;
use crate::tests::settings;

fn at_rest(settings: Settings) -> Scene {
    let mut scene = Scene::new(settings, false).unwrap();
    while scene.advance(0.1, &|| true) {}
    scene
}

fn words(figure: &Figure) -> Vec<&str> {
    figure
        .marks
        .iter()
        .filter_map(|mark| if let Mark::Text { text, .. } = mark { Some(&**text) } else { None })
        .collect()
}

#[test]
fn the_outlined_points_are_those_on_the_wrong_colour_and_the_accuracies_count_them() {
    let scene = at_rest(settings("problem=network&epochs=3"));
    for (part, mut alone) in figure(&scene, "recovery").parts.iter().zip(scene.settings.race_runs().unwrap())
    {
        let Mark::Regions(map) = &part.backdrop[0] else { panic!("no regions") };
        let mut wrong = 0;
        for (index, mark) in part.marks.iter().enumerate() {
            let Mark::Discs(Ink::Class(class), _, points) = mark else { continue };
            let is_outlined = index > 1 && matches!(part.marks[index - 2], Mark::Discs(Ink::Text, ..));
            assert!(points.iter().all(|at| ((map.region_at)(*at).class != *class) == is_outlined));
            wrong += if is_outlined { points.len() } else { 0 };
        }
        alone.settings.forget(&[Key::Runs]);
        let accuracies = run(&alone.settings).unwrap().accuracies.unwrap();
        let (training, held_out) = (accuracies.training, accuracies.held_out.unwrap());
        assert_eq!(wrong as f64, (200.0 * (1.0 - training) + 50.0 * (1.0 - held_out)).round());
        assert!(
            part.status.ends_with(&format!("held out {}%", (100.0 * held_out).round())),
            "{}",
            part.status
        );
    }
}

#[test]
fn the_tracks_shade_what_the_runs_get_right() {
    let scene = at_rest(settings("problem=network&m=40&epochs=25"));
    scene.jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    for (track, mut alone) in scene.tracks().iter().zip(scene.settings.race_runs().unwrap()) {
        for shade in track.shades.iter().step_by(4) {
            alone.settings.choose(Setting::StepSize(shade.step_size)).unwrap();
            let accuracy = run(&alone.settings).unwrap().accuracies.unwrap().training;
            assert_eq!(shade.ending == Some(Ending::Fits), accuracy >= 0.95);
            assert_eq!(shade.ink > 0.55, accuracy >= 0.95, "{shade:?}, {accuracy}");
        }
    }
}

#[test]
fn in_the_first_step_sgd_overshoots_and_prox_linear_stops_for_most_seeds() {
    let shows_it = |seed: &u64| {
        let step = figure(&at_rest(settings(&format!("problem=network&lead=step&at=1&seed={seed}"))), "step");
        ["SGD overshoots", "prox-linear stops near zero loss"].iter().all(|said| words(&step).contains(said))
    };
    assert!(shows_it(&1) && (1..=9).filter(shows_it).count() >= 5);
}

#[test]
fn many_inputs_get_a_projection_and_a_confusion_matrix() {
    let scene = at_rest(table("heldOut=0.25", 5, 3).with_suggestions().unwrap());
    let shown: Vec<String> = scene.shown_panels().0.into_iter().map(|panel| panel.name).collect();
    assert_eq!(shown, ["recovery", "confusion", "gap"]);
    let counts = figure(&scene, "confusion").grids.remove(0).values;
    let right: f64 = (0..3).map(|class| counts.row(class)[class]).sum();
    assert!(counts.each_row().all(|row| row.iter().sum::<f64>() == 5.0));
    assert_eq!(right / 15.0, run(&scene.settings).unwrap().accuracies.unwrap().held_out.unwrap());
}

#[test]
fn every_panel_exports_without_an_undefined_number_even_after_an_overflow() {
    let look = Look { dark: false, scale: 1.0, pixel_ratio: 1.0, titled: true };
    for chosen in [
        settings("problem=network&shape=wave&loss=square&stepSize=100&epochs=5"),
        settings("problem=network&loss=square&stepSize=100&epochs=5&layers=32,9"),
        settings("problem=network&layers=&batch=4&at=8&lead=step"),
        table("at=3&lead=step", 1, 4),
        table("loss=square&stepSize=100&epochs=9", 4, 1),
    ] {
        let scene = at_rest(chosen);
        for panel in scene.panels() {
            let figure = scene.figure(panel.id, 1.5);
            let text = svg(&figure, [900.0, 600.0], look, "", &|_, _| String::new())
                + &csv(&figure, "")
                + &figure.summary();
            assert!(
                !text.contains("NaN") && !text.contains("undefined"),
                "{}: {}",
                panel.name,
                scene.settings.to_link()
            );
        }
    }
}

#[test]
fn drawn_points_are_added_erased_and_carried_by_the_link() {
    let mut scene = at_rest(settings("problem=network&shape=drawn&points=0,0,1"));
    scene.edit(Edit::Set(Setting::Brush(Brush::Gold))).unwrap();
    [[1.004, -0.5], [1.02, -0.5], [1.5, 1.0]]
        .into_iter()
        .for_each(|at| scene.edit(Edit::DrawAt(at)).unwrap());
    scene.edit(Edit::Set(Setting::Brush(Brush::Eraser))).unwrap();
    scene.edit(Edit::DrawAt([0.1, 0.1])).unwrap();
    let opened = Settings::from_link(&scene.settings.to_link()).unwrap();
    assert_eq!(opened.values().points, [1.0, -0.5, -1.0, 1.5, 1.0, -1.0]);
    scene.edit(Edit::DrawAt([1.5, 1.0])).unwrap();
    assert!(scene.edit(Edit::DrawAt([1.0, -0.5])).is_err());
    assert_eq!(scene.replay().unwrap().problem.samples(), 1);
}

#[test]
fn the_page_says_where_the_paper_does_not_apply() {
    for (query, words) in [("activation=relu", "assumptions fail"), ("runs=proximal-point", "local search")] {
        let says = |query: &str| {
            let scene = Scene::new(settings(&format!("problem=network&{query}")), true).unwrap();
            matches!(&scene.control_groups(Wanted::DrawerClosed).in_view[0], Control::Point(text) if text.contains(words))
        };
        assert!(says(query) && !says(&format!("{query}&layers=")), "{query}");
    }
}
