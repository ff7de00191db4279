//! The gallery's cards: that each opens as itself, and that its point holds for most seeds.

use super::race::{figure, finished};
use super::*;
use crate::core::analysis::statistics::lower_quantile;
use crate::core::kernels::distance;
use crate::core::solver::Outcome;
use crate::inputs::schema::{StepSpacing, ViewId};
use crate::page::state::{Scene, Thumbnail};
use crate::page::views::{Ending, Ending::*, gallery};
use crate::page::work::Worker;
use crate::problems::Topic;
use crate::settings::Edit;

fn picked(name: &str) -> Settings {
    let card = gallery::cards().iter().find(|card| card.name == name).unwrap();
    let settings = card.applied_to(&Settings::default()).unwrap();
    settings.with_suggestions().unwrap()
}

#[test]
fn each_card_is_recognized_after_any_other_and_at_any_step_size() {
    let mut page = settings("seed=7&regularizer=l1&lead=step&momentum=0.3");
    for card in gallery::cards()
        .iter()
        .chain(gallery::cards().iter().rev().filter(|card| card.topic != Topic::Studies))
    {
        if card.topic != Topic::Studies {
            page.edit(Edit::Set(Setting::View(ViewId::Playground))).unwrap();
        }
        page = card.applied_to(&page).unwrap();
        // A typed formula is the user's work, and waits for them.
        let fresh = card.applied_to(&Settings::default()).unwrap();
        assert!(page.differs_only_in(&fresh, &[Key::Formula]), "{}: {}", card.name, page.to_link());
        page.edit(Edit::SetForRun(0, Setting::StepSize(0.0123))).unwrap();
        assert_eq!(gallery::title(&page), card.name);
    }
    assert!(gallery::loaded(&settings("d=3")).is_none());
}

#[test]
fn each_card_has_a_thumbnail_with_something_in_it() {
    for card in gallery::cards() {
        let mut thumbnail = Thumbnail::new(card).unwrap();
        let figure = loop {
            thumbnail.jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
            if let Some(figure) = thumbnail.advance(1.6, &|| true).unwrap() {
                break figure;
            }
        };
        assert!(
            !figure.series.is_empty() || !figure.parts.is_empty() || !figure.grids.is_empty(),
            "{}",
            card.name
        );
    }
}

#[test]
fn each_point_about_how_the_runs_end_holds_for_most_seeds() {
    const SOLVES: &[Ending] = &[Converges];
    const NEARS: &[Ending] = &[Converges, GetsClose];
    const LEVELS_OFF: &[Ending] = &[Stalls, GetsClose];
    const FAILS: &[Ending] = &[Bounces, Stalls, TooSlow, BlowsUp];
    let claims: &[(&str, &[&[Ending]])] = &[
        ("Gradient descent and SGD", &[&[Bounces], SOLVES]),
        ("Phase retrieval in the plane", &[&[Bounces, BlowsUp], SOLVES, SOLVES]),
        ("Type your own method", &[&[BlowsUp], &[Bounces], SOLVES]),
        ("Fit your own model", &[NEARS, NEARS, NEARS]),
        ("Two unknowns and their map", &[NEARS, NEARS, NEARS]),
        ("Gauss–Newton at a long step", &[FAILS, &[Converges, GetsClose, Bounces, Stalls, TooSlow], NEARS]),
        ("Two wells", &[&[Bounces], SOLVES, SOLVES]),
        ("A line and an outlier", &[NEARS, NEARS, NEARS]),
        ("Phase retrieval", &[FAILS, SOLVES, SOLVES]),
        ("Blind deconvolution", &[FAILS, SOLVES, FAILS]),
        ("A picture from intensities", &[FAILS, SOLVES, SOLVES]),
        ("Covariance estimation", &[FAILS, SOLVES, SOLVES]),
        ("Robust PCA", &[FAILS, NEARS, FAILS]),
        ("Dictionary learning", &[NEARS, NEARS, NEARS]),
        ("A portfolio’s worst losses", &[NEARS, NEARS, NEARS]),
        ("Phase retrieval at (50, 150)", &[FAILS, SOLVES, SOLVES]),
        ("Phase retrieval at (100, 300)", &[FAILS, FAILS, SOLVES]),
        ("Phase retrieval with outliers", &[NEARS, NEARS, NEARS]),
        ("Blind deconvolution at (50, 50, 200)", &[FAILS, NEARS, FAILS]),
        ("The same, from near the truth", &[FAILS, NEARS, NEARS]),
        ("The picture with 20% outliers", &[NEARS, NEARS, NEARS]),
        ("Covariance with outliers", &[NEARS, NEARS, NEARS]),
        ("Robust PCA with a constant step", &[FAILS, FAILS, FAILS]),
        ("Regression with outliers", &[NEARS, NEARS, NEARS]),
        ("The portfolio, by averaging", &[LEVELS_OFF, LEVELS_OFF, LEVELS_OFF]),
    ];
    let mut broken = Vec::new();
    for (name, endings) in claims {
        let card = picked(name);
        let verdicts = |seed| {
            let mut seeded = card.clone();
            seeded.choose(Setting::Seed(seed)).unwrap();
            finished(seeded).tracks().into_iter().map(|track| track.verdict.unwrap()).collect::<Vec<_>>()
        };
        let found: Vec<Vec<Ending>> = (1..=5).map(verdicts).collect();
        let holds =
            |run: usize| found.iter().filter(|verdicts| endings[run].contains(&verdicts[run])).count() >= 3;
        broken.extend((!(0..endings.len()).all(holds)).then(|| format!("{name}: {found:?}")));
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn on_the_opening_map_the_winners_paths_cross_it() {
    let map = figure(&finished(picked(gallery::opening().name)), "paths");
    for path in &map.series[1..] {
        let crossed = distance(&path.points[0], &path.points[path.points.len() - 1]);
        assert!(crossed > 0.7 * (map.x.high - map.x.low), "{crossed}");
    }
}

#[test]
fn each_problem_leads_with_its_own_picture_and_the_double_well_stands_only_beside_its_own_race() {
    let shown = |settings: Settings| {
        let (panels, _) = Scene::new(settings, true).unwrap().shown_panels();
        panels.into_iter().map(|panel| panel.name).collect::<Vec<_>>().join(" ")
    };
    for (query, panels) in [
        ("", "paths gap envelope"),
        ("d=10&m=30", "recovery gap paths"),
        ("problem=picture", "recovery gap paths"),
        ("problem=cvar", "recovery gap recovery-2"),
        ("problem=least-absolute-deviations", "paths gap"),
        ("problem=formula&formula=x^2+y^2", "paths gap"),
        ("view=theory&horizon=100", "rate"),
        // What a released link names stays on show.
        ("problem=picture&panels=models", "paths gap envelope models"),
        ("overlay=true", "paths gap envelope models"),
        ("problem=least-absolute-deviations&panels=recovery", "recovery gap paths"),
        ("problem=cvar&panel=envelope", "envelope"),
        ("modelsOf=2", "step gap paths"),
        ("d=10&m=30&follow=true", "paths gap recovery"),
        ("view=theory&horizon=100&panel=descent", "descent"),
    ] {
        assert_eq!(shown(settings(query)), panels, "{query}");
    }
}

#[test]
fn the_study_opens_on_a_logarithmic_axis_and_a_link_keeps_the_papers_grid() {
    let mut page = Settings::default();
    page.edit(Edit::Set(Setting::View(ViewId::Study))).unwrap();
    for problem in ProblemId::VARIANTS {
        assert_eq!(page.values().spacing, StepSpacing::Log);
        page.edit(Edit::Set(Setting::Problem(*problem))).unwrap();
    }
    assert_eq!(settings("view=study").values().spacing, StepSpacing::Linear);
}

#[test]
fn the_study_has_its_own_length_and_the_opening_example_comes_back_whole() {
    let mut page = gallery::opening().applied_to(&Settings::default()).unwrap();
    page.edit(Edit::Set(Setting::View(ViewId::Study))).unwrap();
    assert_eq!(page.values().epochs, 100);
    page.edit(Edit::Set(Setting::View(ViewId::Playground))).unwrap();
    assert_eq!(gallery::title(&page), gallery::opening().name);
    page.choose_all(&[Setting::Epochs(20), Setting::View(ViewId::Study)]).unwrap();
    assert_eq!(page.values().epochs, 20);
}

fn medians(card: &str, change: &[Setting]) -> Vec<f64> {
    medians_of(|outcome| outcome.objective, card, change)
}

/// For each run of a card, over the seeds 1 to 15.
fn medians_of(measure: fn(Outcome) -> f64, card: &str, change: &[Setting]) -> Vec<f64> {
    let mut chosen = picked(card);
    chosen.choose_all(change).unwrap();
    let median = |mut run: Settings| {
        run.forget(&[Key::Runs]);
        let gap = |seed| measure(run.choose(Setting::Seed(seed)).and_then(|()| crate::run(&run)).unwrap());
        lower_quantile(&(1..=15).map(gap).collect::<Vec<_>>(), 0.5)
    };
    chosen.race_runs().unwrap().into_iter().map(|run| median(run.settings)).collect()
}

#[test]
fn each_race_of_rivals_makes_its_point_over_many_seeds() {
    let [prox_linear, adam] = medians("Adam against prox-linear", &[])[..] else { panic!() };
    assert!(prox_linear < 1e-10 && (0.01..1.0).contains(&adam));
    for other_step in [0.001, 0.002, 0.003, 0.03, 0.1] {
        assert!(
            medians("Adam against prox-linear", &[Setting::StepSize(other_step)])[1] > adam / 3.0,
            "{other_step}"
        );
    }
    let [long, long_with_momentum, ..] = medians("Momentum: help, then ruin", &[])[..] else { panic!() };
    let epochs_to_solve =
        |outcome: Outcome| outcome.gaps.iter().take_while(|gap| **gap > 1e-4).count() as f64;
    let [.., short, short_with_momentum] = medians_of(epochs_to_solve, "Momentum: help, then ruin", &[])[..]
    else {
        panic!()
    };
    assert!(long < 1e-10 && long_with_momentum > 0.1, "{long}, {long_with_momentum}");
    assert!(short_with_momentum < 0.75 * short, "{short}, {short_with_momentum}");
    let [single, ten, all] = medians("Minibatches", &[])[..] else { panic!() };
    assert!(all < ten && ten < 0.9 * single, "{single}, {ten}, {all}");
    let [constant, decaying, prox_linear] = medians("A tuned subgradient method", &[])[..] else { panic!() };
    assert!(constant > 0.1 && decaying < 1e-10 && prox_linear < 1e-10);
}
