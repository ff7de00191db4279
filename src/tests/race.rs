//! Composing the race.

use super::*;
use crate::core::analysis::statistics::lower_quantile;
use crate::core::methods::ADAM;
use crate::page::plots::Figure;
use crate::page::state::Scene;
use crate::page::work::Worker;
use crate::settings::{Edit, saved};

/// With its runs at their ends and the jobs of its figures done.
pub fn finished(settings: Settings) -> Scene {
    let mut scene = Scene::new(settings, false).unwrap();
    for _ in 0..2 {
        scene.figure_jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
        while scene.advance(0.1, &|| true) {}
    }
    scene
}

pub fn figure(scene: &Scene, name: &str) -> Figure {
    let panels = scene.panels();
    scene.figure(panels.iter().find(|panel| panel.name == name).unwrap_or(&panels[0]).id, 1.5)
}

fn names(settings: &Settings) -> Vec<String> {
    settings.race_runs().unwrap().into_iter().map(|run| run.name).collect()
}

#[test]
fn runs_are_added_copied_changed_and_removed_and_the_link_keeps_them() {
    let mut race = settings("linked=false&subgradientStep=0.001");
    let decaying = Setting::Schedule(crate::inputs::schema::ScheduleKind::Geometric);
    for edit in [
        Edit::AddRun(ADAM),
        Edit::CopyRun(0),
        Edit::SetForRun(1, decaying),
        Edit::RemoveRun(3),
        Edit::CopyRun(2),
    ] {
        race.edit(edit).unwrap();
    }
    assert_eq!(
        names(&race),
        ["subgradient", "subgradient, decaying", "prox-linear", "prox-linear 2", "Adam"]
    );
    assert_eq!(race.race_runs().unwrap()[1].settings.values().step_size, 0.001);
    assert_eq!(crate::settings::link::read_with_notices(&race.to_link()).0, race);
    race.edit(Edit::AddRun(ADAM)).unwrap();
    assert!(race.edit(Edit::AddRun(ADAM)).unwrap_err().to_string().contains("limited to 6"));
    assert_eq!(settings("runs=adam").edit(Edit::RemoveRun(0)).unwrap_err().field(), "runs");
}

#[test]
fn each_curve_is_the_run_that_a_script_would_get_and_twins_are_said_to_coincide() {
    let runs = [
        "prox-linear",
        "truncated",
        "adam",
        "subgradient/momentum:0.5/stepSize:0.001",
        "proximal-point/batch:3",
        "prox-linear/batch:all",
    ];
    let scene = finished(settings(&format!("d=4&m=12&epochs=8&runs={}", runs.join(","))));
    let gap = figure(&scene, "gap");
    for (run, series) in runs.iter().zip(&gap.series) {
        let alone =
            settings(&format!("d=4&m=12&epochs=8&method={}", run.replace('/', "&").replace(':', "=")));
        assert_eq!(
            series.points.iter().map(|point| point[1]).collect::<Vec<_>>(),
            crate::run(&alone).unwrap().gaps,
            "{run}"
        );
        assert_eq!(series.points[8][0], 8.0);
    }
    assert_eq!(gap.status, "The curves of prox-linear and truncated coincide.");
}

#[test]
fn a_parameter_reaches_the_legend_the_curve_the_study_and_what_is_stored() {
    let shared = "d=3&m=9&epochs=6&stepSize=0.05";
    let gaps = crate::run(&settings(&format!("{shared}&method=adam&parameters=beta2:0.9"))).unwrap().gaps;
    let mut scene = finished(settings(&format!("{shared}&runs=adam,adam")));
    let lowered = Setting::from_text(Key::Parameters, "beta2:0.9").unwrap();
    scene.edit(Edit::SetForRun(1, lowered)).unwrap();
    while scene.advance(0.1, &|| true) {}

    let [usual, tuned] = &figure(&scene, "gap").series[..2] else { panic!() };
    assert_eq!([&*usual.name, &*tuned.name], ["Adam", "Adam, β₂ = 0.9"]);
    assert_eq!(tuned.points.iter().map(|point| point[1]).collect::<Vec<_>>(), gaps);
    assert_ne!(usual.points, tuned.points);

    let race = &scene.settings;
    assert!(race.to_link().contains("runs=adam,adam/beta2:0.9"), "{}", race.to_link());
    assert_eq!(&saved::read(&saved::write(race)).unwrap(), race);
    let mut one_cell = race.clone();
    one_cell.choose_all(&[Setting::StepSizes(Some(vec![0.05])), Setting::Rounds(1)]).unwrap();
    let (_, studied) = crate::study(&one_cell, 1).unwrap();
    assert_eq!(studied[1].trials[0][0].final_gap, gaps[6]);
}

#[test]
fn no_bound_is_drawn_for_a_method_outside_the_paper() {
    let has_bound = |method: &str| {
        let query = format!("view=theory&guarantee=model-based&horizon=100&repeats=2&method={method}");
        let scene = finished(settings(&query));
        let figures = scene.panels().into_iter().map(|panel| scene.figure(panel.id, 1.5));
        figures.flat_map(|figure| figure.series).any(|series| series.name.contains("bound"))
    };
    assert_eq!(["prox-linear", "truncated", "adam"].map(has_bound), [true, false, false]);
}

#[test]
fn a_step_too_slow_to_animate_is_refused() {
    let refusal = Scene::new(settings("d=200&m=600&batch=all"), true).err().unwrap();
    assert!(refusal.to_string().contains("proximal point too slow to animate"), "{refusal}");
}

#[test]
fn on_a_smooth_problem_the_page_says_sgd_and_gradient_descent() {
    let titles = |query: &str| {
        let race = settings(&format!("runs=subgradient,subgradient/batch:all&{query}")).race_runs().unwrap();
        race.into_iter().map(|run| run.title).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(titles("problem=smooth-regression"), "SGD; gradient descent");
    assert_eq!(titles("problem=formula&formula=x^2+y^2"), "SGD; gradient descent");
    assert_eq!(
        titles("problem=formula&formula=x^2+y^2&sampling=whole"),
        "gradient descent; gradient descent 2"
    );
    assert_eq!(titles("problem=formula&formula=|x|+y^2"), "subgradient; subgradient, full batch");
    assert_eq!(names(&settings("problem=smooth-regression"))[0], "subgradient");
}

#[test]
fn a_heat_maps_cells_are_the_medians_of_single_runs() {
    let shared = "d=3&m=8&epochs=5&runs=subgradient";
    let grid = "view=study&figures=heat&heatColour=gap&rounds=3&minStep=0.01&maxStep=0.02&stepCount=2";
    for (rows, count, top) in [("batch", 4, "batch=8"), ("momentum", 10, "momentum=0.9")] {
        let values =
            &figure(&finished(settings(&format!("{shared}&{grid}&heatRows={rows}"))), "").grids[0].values;
        let share = |round| {
            let outcome = crate::run(&settings(&format!(
                "{shared}&method=subgradient&{top}&stepSize=0.02&round={round}"
            )))
            .unwrap();
            outcome.objective / outcome.gaps[0]
        };
        assert_eq!(values.rows(), count);
        assert!((values.row(0)[1] / lower_quantile(&[0, 1, 2].map(share), 0.5) - 1.0).abs() < 1e-9, "{rows}");
    }
}
