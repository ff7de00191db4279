//! The shade on the step-size sliders, against runs made one at a time.

use super::race::figure;
use super::*;
use crate::core::kernels::Matrix;
use crate::inputs::schema::Choice;
use crate::page::plots::{Look, svg};
use crate::page::state::Scene;
use crate::page::views::Ending;
use crate::page::work::Worker;
use crate::settings::Edit;
use std::rc::Rc;

fn shaded(settings: Settings) -> Scene {
    let mut scene = Scene::new(settings, false).unwrap();
    scene.jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    while scene.advance(0.1, &|| true) {}
    scene
}

fn slide_to(scene: &mut Scene, step_size: f64) {
    scene.edit(Edit::Set(Setting::StepSize(step_size))).unwrap();
    while scene.advance(0.1, &|| true) {}
}

#[test]
fn the_shade_at_a_step_size_is_that_of_the_run_at_that_step_size() {
    for query in [
        "x0=1.2,0.5&epochs=20",
        "d=5&m=20&epochs=30&runs=adam/beta2:0.9,truncated/batch:4,prox-linear/momentum:0.3",
        "problem=blind-deconvolution&d=3&m=15&epochs=40&schedule=geometric&round=3",
    ] {
        let scene = shaded(settings(query));
        // Full ink is a fall by twelve decades, which the best run here exceeds.
        for (track, mut run) in scene.tracks().iter().zip(scene.settings.race_runs().unwrap()) {
            assert_eq!(track.shades.len(), 97);
            run.settings.forget(&[Key::Runs]);
            for shade in track.shades.iter() {
                run.settings.choose(Setting::StepSize(shade.step_size)).unwrap();
                let outcome = crate::run(&run.settings).unwrap();
                let decades = -(outcome.objective / outcome.gaps[0]).log10();
                let ink = (decades / 12.0).clamp(0.0, 1.0).powf(0.75);
                assert!((shade.ink - ink).abs() < 1e-9, "{query}, {}: {shade:?} and {ink}", run.name);
                assert_eq!(shade.ending == Some(Ending::Converges), decades >= 6.0, "{shade:?}");
                assert_eq!(shade.ending == Some(Ending::BlowsUp), decades <= -3.0, "{shade:?}");
            }
        }
    }
}

#[test]
fn on_every_problem_and_a_table_the_verdict_at_the_thumb_is_that_of_the_shade_under_it() {
    let mut table = settings("problem=least-absolute-deviations&epochs=12&trueGap=true");
    table.set_data(3, Matrix::normal(20, 3, &mut Random::for_test(1)).entries()).unwrap();
    let small = |problem: &ProblemId| settings(&format!("problem={}&{SMALL_SIZES}&epochs=4", problem.id()));
    for chosen in ProblemId::VARIANTS.iter().map(small).chain([table]) {
        let mut scene = shaded(chosen);
        let tracks = scene.tracks();
        assert!(tracks.iter().all(|track| track.shades.len() >= 4), "{}", scene.settings.to_link());
        for index in (0..tracks[0].shades.len()).step_by(12) {
            slide_to(&mut scene, tracks[0].shades[index].step_size);
            for (before, now) in tracks.iter().zip(scene.tracks()) {
                assert_eq!(now.verdict, before.shades[index].ending, "{}", scene.settings.to_link());
            }
        }
    }
}

#[test]
fn the_shades_outlast_a_move_of_the_thumb_and_follow_all_else() {
    let mut scene = shaded(settings("epochs=20&runs=adam"));
    let shades = scene.tracks().remove(0).shades;
    slide_to(&mut scene, 0.37);
    assert!(!scene.is_computing() && Rc::ptr_eq(&shades, &scene.tracks()[0].shades));
    let beta = Setting::from_text(Key::Parameters, "beta1:0.2").unwrap();
    for edit in [
        Edit::SetForRun(0, beta),
        Edit::Set(Setting::X0(Some(vec![1.0, 1.0]))),
        Edit::Set(Setting::Epochs(9)),
    ] {
        let before = scene.tracks().remove(0).shades;
        scene.edit(edit).unwrap();
        assert_eq!(scene.tracks()[0].shades, before, "the old shades stay until new ones come");
        scene.jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
        assert_ne!(scene.tracks()[0].shades, before);
        assert_eq!(scene.tracks()[0].shades, shaded(scene.settings.clone()).tracks()[0].shades);
    }
}

#[test]
fn a_costly_race_gets_fewer_step_sizes() {
    let tasks =
        |query| Scene::new(settings(query), true).unwrap().jobs().pop().unwrap().borrow().task_count();
    assert_eq!(tasks("d=300&m=900&epochs=1000"), 3 * 4);
    assert_eq!(tasks("d=1000&m=5000&epochs=2000"), 0);
}

#[test]
fn a_gap_that_is_huge_but_finite_is_a_failure_and_stays_on_the_map() {
    let scene = shaded(settings("stepSize=1"));
    let last = figure(&scene, "gap").series[0].points.last().unwrap()[1];
    assert!(last.is_finite() && last > 1e100, "{last}");
    assert_eq!(scene.tracks()[0].verdict, Some(Ending::BlowsUp));
    let look = Look { dark: false, scale: 1.0, pixel_ratio: 1.0, titled: false };
    let map = svg(&figure(&scene, "paths"), [800.0, 500.0], look, "", &|_, _| String::new());
    assert!(map.contains("subgradient blows up"));
}
