//! The followed step, the camera, the surface, the swarm and the workers' states, each against the run itself.

use super::race::{figure, finished};
use super::*;
use crate::core::kernels::distance;
use crate::core::solver::Run;
use crate::page::plots::{Animation, Camera, Figure, Mark, Steering};
use crate::page::state::Scene;
use crate::page::work::Worker;
use crate::settings::Edit;

fn curve<'a>(figure: &'a Figure, name: &str) -> &'a [[f64; 2]] {
    &figure.series.iter().find(|series| series.name == name).unwrap().points
}

fn run_after(query: &str, steps: u64) -> Run {
    let chosen = settings(query);
    let instance = chosen.instance().unwrap();
    let mut run = Run::new(&instance, chosen.run_spec(&instance).unwrap()).unwrap();
    (0..steps).for_each(|_| assert!(run.step()));
    run
}

#[test]
fn the_followed_step_is_the_runs_own_forward_and_backward_and_lands_at_the_lowest_point() {
    let problems = [
        "d=2&m=8",
        "d=7&m=9&regularizer=l1",
        "problem=robust-pca",
        "problem=formula&formula=|xy-1|+|x-y|",
        "d=1&m=5",
    ];
    for problem in problems {
        for (own, batch) in
            [("subgradient", 1), ("prox-linear/momentum:0.4", 1), ("proximal-point/batch:2", 2), ("adam", 1)]
        {
            let shared = format!("{problem}&noise=0.3&stepSize=0.02&epochs=20");
            let mut scene = finished(settings(&format!("{shared}&runs={own}&panels=models&modelsOf=1&at=0")));
            for steps in [3, 4, 17, 16, 1] {
                scene.edit(Edit::Set(Setting::At(Some(steps * batch)))).unwrap();
                while scene.advance(0.1, &|| true) {}
                let shown = figure(&scene, "models");
                let alone = format!("{shared}&method={}", own.replace('/', "&").replace(':', "="));
                let (before, after) = (run_after(&alone, steps - 1), run_after(&alone, steps));
                let loss = |x: &[f64]| Step::new(&after.instance, after.last_samples(), 1.0).loss(x);
                let [from, to] = curve(&shown, "step") else { panic!() };
                assert_eq!([from[1], to[1]], [loss(&before.x), loss(&after.x)], "{alone}");
                assert!(((to[0] - from[0]).abs() - distance(&before.x, &after.x)).abs() < 1e-14, "{alone}");
                if let Some(dashed) = shown.series.iter().find(|series| series.pen.dashed) {
                    let lowest = dashed.points.iter().min_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
                    assert!(
                        (lowest[0] - to[0]).abs() <= (shown.x.high - shown.x.low) / 100.0,
                        "{alone}, {steps}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_steps_side_by_side_are_the_runs_own_and_share_their_axes_at_the_start() {
    let shown = figure(&finished(settings("lead=step&stepSize=0.3&at=1")), "step");
    for (part, method) in shown.parts.iter().zip(PAPER_METHODS) {
        let [before, after] =
            [0, 1].map(|steps| run_after(&format!("stepSize=0.3&method={}", method.id), steps));
        let [from, to] = curve(part, &format!("{}: step", method.name)) else { panic!() };
        assert_eq!(to[0] - from[0], distance(&before.x, &after.x));
        assert_eq!(to[1], after.instance.problem.loss(after.last_samples()[0], &after.x));
        assert_eq!([&part.x, &part.y], [&shown.parts[0].x, &shown.parts[0].y]);
    }
    assert_eq!(shown.parts.len(), 3);
}

#[test]
fn the_samples_curves_are_where_its_loss_is_zero() {
    let run = run_after("d=2&m=8", 5);
    let paths = figure(&finished(settings("d=2&m=8&at=5")), "paths");
    let lines = paths
        .marks
        .iter()
        .filter_map(|mark| if let Mark::Line(_, points) = mark { Some(points) } else { None });
    let inside: Vec<_> = lines.flatten().filter(|[x, y]| x.abs() < 2.0 && y.abs() < 1.5).collect();
    assert!(
        inside.len() > 40
            && inside.iter().all(|point| run.instance.problem.loss(run.last_samples()[0], *point) < 0.01)
    );
}

#[test]
fn the_camera_follows_the_best_run_through_ten_orders_of_magnitude() {
    for seed in 1..=8 {
        let mut deepest = 1f64;
        for at in (10..300).step_by(10) {
            let paths = figure(&finished(settings(&format!("follow=true&seed={seed}&at={at}"))), "paths");
            let Some(Steering::Camera(camera)) = paths.steering else { panic!() };
            let is_in_view = |[x, y]: [f64; 2]| {
                (paths.x.low..paths.x.high).contains(&x) && (paths.y.low..paths.y.high).contains(&y)
            };
            assert!(
                camera.zoom == 1.0
                    || paths.series.iter().any(|path| is_in_view(path.points[path.points.len() - 1]))
            );
            deepest = deepest.max(camera.zoom);
        }
        assert!(deepest >= 1e10, "{seed}: {deepest}");
    }
}

#[test]
fn zooming_keeps_its_point_still() {
    let zoomed = Camera { centre: [1.0, 2.0], zoom: 2.0 }.zoomed(4.0, [3.0, 0.0]);
    assert_eq!(zoomed, Camera { centre: [2.5, 0.5], zoom: 8.0 });
}

#[test]
fn the_melted_surface_is_the_envelope_that_the_solver_finds() {
    let scene = finished(settings("pathsAs=surface&melt=0.1&at=0"));
    let table = scene.numbers(scene.panels()[0].id).unwrap();
    for row in (0..20_000).step_by(997) {
        let [x, y, height] = [0, 1, 2].map(|column| table.columns[column].values[row]);
        let value =
            |z: &[f64]| scene.replay().unwrap().instance.objective(z) + squared_distance(z, &[x, y]) / 0.2;
        assert!((height - brute_force(&value, [x, y], 1.5)).abs() < 0.01, "{x}, {y}");
    }
}

#[test]
fn a_swarms_first_run_is_an_ordinary_run_from_its_corner() {
    let scene = finished(settings("pathsAs=swarm&epochs=3&stepSize=0.05&at=7"));
    let table = scene.numbers(scene.panels()[0].id).unwrap();
    assert_eq!(table.row_names.len(), 3 * 400);
    for (method, row) in PAPER_METHODS.iter().zip([0, 400, 800]) {
        let point =
            |column: usize| vec![table.columns[column].values[row], table.columns[column + 1].values[row]];
        let query = format!("method={}&stepSize=0.05&x0={},{}", method.id, point(0)[0], point(0)[1]);
        assert_eq!([point(2), point(4)], [run_after(&query, 7).x, run_after(&query, 24).x]);
    }
}

#[test]
fn a_heavy_run_is_the_same_from_the_workers_as_from_the_page() {
    let query = "d=100&m=300&noise=0.1&stepSize=0.001&epochs=1000&runs=prox-linear,subgradient/batch:7";
    let mut helped = Scene::new(settings(query), true).unwrap();
    let mut tasks = 0;
    while helped.replay().unwrap().position() < 40_000 {
        helped.advance(0.05, &|| false);
        tasks += helped.figure_jobs().iter().map(|job| Worker::complete(&mut job.borrow_mut())).count();
    }
    assert!(tasks >= 8);
    for at in [40_123, 39_500, 20_001] {
        helped.edit(Edit::Set(Setting::At(Some(at)))).unwrap();
        while helped.advance(0.1, &|| true) {}
        let mut alone = Scene::new(settings(&format!("{query}&at={at}")), true).unwrap();
        while alone.advance(0.1, &|| true) {}
        assert!(
            ["gap", "paths"]
                .iter()
                .all(|panel| figure(&helped, panel).series == figure(&alone, panel).series),
            "{at}"
        );
    }
}

#[test]
fn an_animation_decodes_to_its_frames() {
    let frames = [[[255, 255, 255, 255], [0, 104, 176, 255]], [[194, 77, 0, 255], [0, 104, 176, 255]]];
    let mut animation = Animation::new([2, 1]);
    frames.iter().for_each(|frame| animation.add(frame.concat(), 8));
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoded: Vec<_> = options
        .read_info(&animation.finish()[..])
        .unwrap()
        .into_iter()
        .map(|frame| frame.unwrap().buffer)
        .collect();
    assert_eq!(decoded[0], frames[0].concat());
    // The second pixel has not changed, and is left clear.
    assert_eq!((&decoded[1][..4], decoded[1][7]), (&frames[1][0][..], 0));
}
