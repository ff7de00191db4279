//! The views under random settings, drawn without a browser.

use super::settings;
use crate::kernels::Random;
use crate::plots::{Look, csv, svg};
use crate::problems::KINDS;
use crate::settings::{Accepts, FIELDS, Field};
use crate::views::{Scene, link, saved};

const FORMULAS: [&str; 9] =
    ["|x^2-1|", "-|x|", "log(x)", "sqrt(y)+1/x", "|xy-1|+max(0,x)", "x^x", "exp(x^9)", "0", "a&b=%"];

/// Often an end of the field's range, since that is where plots break.
fn random_text(field: &Field, random: &mut Random) -> String {
    let mut pick = |values: &[f64]| values[random.index(values.len())].to_string();
    match field.accepts {
        Accepts::Whole(least, _) => pick(&[least as f64, 1.0, 2.0, 3.0, 8.0, 100.0]),
        Accepts::Real(least, most) | Accepts::Between(least, most) => {
            pick(&[least, most, 0.01, 0.3, 0.9, 2.0])
        }
        Accepts::Numbers { .. } => format!("{},{}", pick(&[0.0, 1.0, -1e6, 1e40]), pick(&[0.0, 0.5, 3.0])),
        Accepts::Flag => (random.index(2) == 0).to_string(),
        Accepts::Text { .. } => FORMULAS[random.index(FORMULAS.len())].into(),
        Accepts::OneOf(_) | Accepts::Problem => field.choices()[random.index(field.choices().len())].0.into(),
    }
}

fn draw_everything(scene: &mut Scene, random: &mut Random) {
    for _ in 0..3 {
        scene.advance(0.1, &|| false);
    }
    // Small jobs are finished, and large ones are drawn as they look before any result.
    let is_small = scene.playground().is_none()
        && scene.settings.instance().is_ok_and(|it| it.problem.dimension() * it.problem.samples() < 60);
    scene
        .jobs()
        .iter()
        .filter(|job| is_small && job.borrow().tasks.len() < 20)
        .for_each(|job| job.borrow_mut().complete());
    scene.sidebar();
    for panel in scene.panels() {
        let size = [[540.0, 260.0], [330.0, 300.0], [1.0, 1.0]][random.index(3)];
        let figure = scene.figure(&panel.id, size[0] / size[1]);
        let drawn = svg(&figure, size, Look { dark: false, scale: 1.0, pixel_ratio: 1.0, titled: false }, "");
        assert!(
            drawn.ends_with("</svg>\n") && !drawn.contains("2147483647") && !drawn.contains("2147483648"),
            "{}",
            link::write(&scene.settings)
        );
        assert!(csv(&figure, "").lines().count() >= 3 && figure.summary().starts_with(&figure.title));
    }
}

/// Set `PROXLAB_SEED` to take another walk.
#[test]
fn a_random_walk_through_the_settings_always_draws_and_can_be_linked() {
    let mut random = Random::for_test(std::env::var("PROXLAB_SEED").map_or(1, |seed| seed.parse().unwrap()));
    let (mut taken, mut refused) = (0, 0);
    for (kind, view) in
        KINDS.iter().flat_map(|kind| ["playground", "study", "theory"].map(|view| (kind, view)))
    {
        let query =
            format!("view={view}&problem={}&rounds=1&stepCount=3&epochs=4&horizon=100&repeats=2", kind.id);
        let mut scene = Scene::new(settings(&query), true).unwrap();
        for _ in 0..30 {
            let (field, before) = (&FIELDS[random.index(FIELDS.len())], scene.settings.clone());
            if scene.edit(field.key, &random_text(field, &mut random)).is_err() {
                assert_eq!(scene.settings, before);
                refused += 1;
                continue;
            }
            taken += 1;
            draw_everything(&mut scene, &mut random);
            assert_eq!(link::read(&link::write(&scene.settings)), (scene.settings.clone(), Vec::new()));
            if !scene.settings.is_chosen("source") {
                assert_eq!(saved::read(&saved::write(&scene.settings)).unwrap(), scene.settings);
            }
        }
    }
    assert!(taken > 500 && refused > 20, "{taken} taken, {refused} refused");
}

#[test]
fn a_damaged_link_opens_with_a_notice() {
    let mut random = Random::for_test(2);
    let whole =
        "v=1&problem=robust-pca&d=6&rank=2&regularizer=box&lower=-2&x0=1,2&schedule=strongly-convex&at=3";
    for _ in 0..300 {
        let mut bytes = whole.as_bytes().to_vec();
        bytes[random.index(whole.len())] = b"&=%9-,\xff"[random.index(7)];
        let (settings, mut notices) = link::read(&String::from_utf8_lossy(&bytes));
        link::open(settings, true, &mut notices);
        assert!(!notices.is_empty());
    }
}
