//! The views under random settings, drawn without a browser.

use super::settings;
use crate::core::kernels::Random;
use crate::core::methods::METHODS;
use crate::inputs::schema::{Accepts, Choice, Key, ProblemId, Setting, ViewId};
use crate::page::plots::{Look, Steering};
use crate::page::plots::{csv, svg};
use crate::page::state::Scene;
use crate::page::state::opening::nearest_scene;
use crate::page::views::Wanted;
use crate::page::work::Worker;
use crate::settings::link::read_with_notices;
use crate::settings::{Edit, saved};
use strum::VariantArray;

const FORMULAS: [&str; 9] =
    ["|x^2-1|", "-|x|", "log(x)", "sqrt(y)+1/x", "|xy-1|+max(0,x)", "x^x", "exp(x^9)", "0", "a&b=%"];

/// Often an end of the field's range, since that is where plots break.
fn random_text(key: Key, random: &mut Random) -> String {
    let field = key.field();
    if key == Key::Runs {
        let methods: Vec<&str> =
            (0..=random.index(7)).map(|_| METHODS[random.index(METHODS.len())].id).collect();
        return methods.join(",");
    }
    let mut pick = |values: &[f64]| values[random.index(values.len())].to_string();
    match field.accepts {
        Accepts::Whole(least, _) | Accepts::WholeOrAll(least, _) => {
            pick(&[least as f64, 1.0, 2.0, 3.0, 8.0, 100.0])
        }
        Accepts::Real(least, most) | Accepts::Between(least, most) => {
            pick(&[least, most, 0.01, 0.3, 0.9, 2.0])
        }
        Accepts::Numbers { .. } => format!("{},{}", pick(&[0.0, 1.0, -1e6, 1e40]), pick(&[0.0, 0.5, 3.0])),
        Accepts::NamedNumbers => format!("beta2:{}", pick(&[0.0, 0.9, 2.0])),
        Accepts::Flag => (random.index(2) == 0).to_string(),
        Accepts::Text { .. } => FORMULAS[random.index(FORMULAS.len())].into(),
        Accepts::OneOf => field.choices()[random.index(field.choices().len())].0.into(),
    }
}

fn draw_everything(scene: &mut Scene, random: &mut Random) {
    for _ in 0..3 {
        scene.advance(0.1, &|| false);
    }
    // Small jobs are finished, and large ones are drawn as they look before any result.
    let is_small = scene.replay().is_none()
        && scene.settings.instance().is_ok_and(|it| it.problem.dimension() * it.problem.samples() < 60);
    scene
        .jobs()
        .iter()
        .filter(|job| is_small && job.borrow().task_count() < 20)
        .for_each(|job| Worker::complete(&mut job.borrow_mut()));
    assert!(
        !scene.control_groups(Wanted::DrawerOpen).drawer.is_empty()
            || scene.settings.values().view == ViewId::Article
    );
    // Before results come there is nothing to draw, nor is there a step before the first or after the last.
    let is_computing = scene.figure_jobs().iter().any(|job| job.borrow().is_running());
    let have_all_blown_up =
        scene.replay().is_some_and(|replay| replay.traces.iter().all(|trace| trace.has_blown_up()));
    for panel in scene.panels() {
        let may_be_empty = is_computing || have_all_blown_up || panel.name == "step";
        let size = [[540.0, 260.0], [330.0, 300.0], [1.0, 1.0]][random.index(3)];
        let figure = scene.figure(panel.id, size[0] / size[1]);
        let drawn = svg(
            &figure,
            size,
            Look { dark: false, scale: 1.0, pixel_ratio: 1.0, titled: false },
            "",
            &|_, _| String::new(),
        );
        assert!(drawn.ends_with("</svg>\n"));
        let overflowed =
            drawn.lines().find(|line| line.contains("2147483647") || line.contains("2147483648"));
        assert_eq!(overflowed, None, "{} in {}", figure.title, scene.settings.to_link());
        // Under two comments and a header, the export has a row for each point, cell and row of a table that is drawn.
        let points: usize = figure.named_series().map(|series| series.points.len()).sum();
        let cells: usize = figure.named_grids().map(|grid| grid.values.entries().len()).sum();
        let rows = figure.table.as_ref().map_or(points + cells, |table| table.row_names.len());
        assert_eq!(csv(&figure, "").lines().count(), 3 + rows);
        // A surface takes more than these few frames, and its trails have no names.
        let is_swarm = figure.title == "A swarm of starts";
        let is_surface = figure.caption == "Computing its surface…"
            || matches!(figure.steering, Some(Steering::Turntable(_)));
        assert!(
            rows > 0
                || !figure.backdrop.is_empty()
                || is_surface
                || is_swarm
                || figure.notice.is_some()
                || may_be_empty,
            "{} in {}",
            figure.title,
            scene.settings.to_link()
        );
        assert!(!figure.title.is_empty() && !figure.summary().contains("NaN"));
    }
}

#[test]
fn a_run_of_no_steps_with_a_batch_larger_than_its_data_is_drawn() {
    let query = "problem=formula&sampling=whole&panels=models&batch=3&epochs=0";
    draw_everything(&mut Scene::new(settings(query), true).unwrap(), &mut Random::for_test(1));
}

#[test]
fn the_theory_of_a_function_with_no_envelope_is_drawn() {
    let query = "view=theory&problem=formula&formula=-x^4-y^4&horizon=100&repeats=2";
    draw_everything(&mut Scene::new(settings(query), true).unwrap(), &mut Random::for_test(1));
}

/// Set `PROXLAB_SEED` to take another walk.
#[test]
fn a_random_walk_through_the_settings_always_draws_and_can_be_linked() {
    let mut random = Random::for_test(std::env::var("PROXLAB_SEED").map_or(1, |seed| seed.parse().unwrap()));
    let (mut taken, mut refused) = (0, 0);
    for (problem, view) in ProblemId::VARIANTS
        .iter()
        .flat_map(|problem| ["playground", "study", "theory"].map(|view| (problem, view)))
    {
        let query = format!(
            "view={view}&problem={}&rounds=1&stepCount=3&epochs=4&horizon=100&repeats=2",
            problem.id()
        );
        let mut scene = Scene::new(settings(&query), true).unwrap();
        for _ in 0..30 {
            let key = Key::VARIANTS[random.index(Key::VARIANTS.len())];
            let before = scene.settings.clone();
            let setting = Setting::from_text(key, &random_text(key, &mut random));
            if setting.and_then(|setting| scene.edit(Edit::Set(setting))).is_err() {
                assert_eq!(scene.settings, before);
                refused += 1;
                continue;
            }
            taken += 1;
            draw_everything(&mut scene, &mut random);
            assert_eq!(read_with_notices(&scene.settings.to_link()), (scene.settings.clone(), Vec::new()));
            if !scene.settings.is_chosen(Key::Source) {
                assert_eq!(saved::read(&saved::write(&scene.settings)).unwrap(), scene.settings);
            }
        }
    }
    assert!(taken > 500 && refused > 20, "{taken} taken, {refused} refused");
}

#[test]
fn a_damaged_link_opens_with_a_notice_exactly_when_something_was_lost() {
    let whole = "v=1&problem=robust-pca&d=6&rank=2&regularizer=box&lower=-2&schedule=geometric&at=3";
    let open = |text: &str| {
        let (settings, mut notices) = read_with_notices(text);
        (nearest_scene(settings, true, &mut notices).settings.to_link(), notices)
    };
    assert_eq!(open(whole), (whole.into(), Vec::new()));
    let mut random = Random::for_test(2);
    let (mut noticed, mut silent) = (0, 0);
    for _ in 0..300 {
        let mut bytes = whole.as_bytes().to_vec();
        bytes[random.index(whole.len())] = b"&=%9-,\xff"[random.index(7)];
        let damaged = String::from_utf8_lossy(&bytes);
        let (opened, notices) = open(&damaged);
        // A changed digit or a decimal comma is another valid link. An empty field says nothing, and so loses nothing.
        let mut fields = damaged
            .split('&')
            .filter(|field| field.split_once('=').is_some_and(|(_, value)| !value.is_empty()));
        let is_whole = fields
            .all(|field| opened.split('&').any(|kept| kept == field.replace("=,", "=0.").replace(',', ".")));
        assert!(is_whole || !notices.is_empty(), "{damaged} opened silently as {opened}");
        assert!(opened.split('&').count() >= 5, "one fault took more than its fields: {damaged} as {opened}");
        if notices.is_empty() { silent += 1 } else { noticed += 1 }
    }
    assert!(noticed > 250 && silent > 0, "{noticed} and {silent}");
}
