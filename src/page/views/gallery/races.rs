//! The cards that belong to no one problem: the first examples, the paper's rivals, and studies of the step size.

use super::Card;
use crate::core::methods::RULE;
use crate::core::methods::{ADAM, METHODS, MethodKind, PROX_LINEAR, SUBGRADIENT, TRUNCATED};
use crate::core::solver;
use crate::inputs::schema::DataShape;
use crate::inputs::schema::Key;
use crate::inputs::schema::Setting::{self, *};
use crate::inputs::schema::{
    FormulaSampling, HeatMapColour, HeatMapRows, LeadingPanel, ProblemId, Race, RaceEntry, ScheduleKind,
    StudyFigures,
};
use crate::problems::Topic;

const FULL_BATCH: &[Setting] = &[Batch(solver::Batch::All)];

fn race(runs: &[(MethodKind, &[Setting])]) -> Setting {
    let entry = |(method, own): &(MethodKind, &[Setting])| {
        let mut entry = RaceEntry::new(*method);
        own.iter().for_each(|setting| entry.set(setting.clone()).expect("a run has these settings"));
        entry
    };
    Runs(Some(Race(runs.iter().map(entry).collect())))
}

pub fn cards() -> Vec<Card> {
    [smooth_bowl(), opening(), own_rule()].into_iter().chain(rivals()).chain(studies()).collect()
}

fn smooth_bowl() -> Card {
    Card {
        topic: Topic::Basics,
        name: "Gradient descent and SGD",
        point: "Gradient descent uses all three terms for each step, and glides in. SGD draws one, and keeps jittering.",
        problem: ProblemId::Formula,
        settings: vec![
            Formula("(x + y - 1)^2 + (x - y)^2/2 + (y + 0.5)^2".into()),
            Sampling(FormulaSampling::Summands),
            Centre(Some(vec![-0.7, 0.2])),
            Window(1.9),
            X0(Some(vec![-2.35, 1.3])),
            race(&[(SUBGRADIENT, &[]), (SUBGRADIENT, FULL_BATCH)]),
            Schedule(ScheduleKind::Constant),
            StepSize(0.06),
            StepRange(Some(vec![0.001, 10.0])),
            Epochs(80),
        ],
    }
}

/// What a bare address opens on.
pub fn opening() -> Card {
    Card {
        topic: Topic::Basics,
        name: "Phase retrieval in the plane",
        point: "Three methods see the same samples. The two with better models converge over a far wider range of step sizes.",
        problem: ProblemId::PhaseRetrieval,
        settings: vec![
            Seed(81),
            X0(Some(vec![1.2, 0.5])),
            StepSize(0.12),
            StepRange(Some(vec![0.001, 100.0])),
            Epochs(20),
            // The run is short to suit the map. Being the page's choice, its length does not follow into the study.
            Suggested(Some(vec![Key::Epochs])),
        ],
    }
}

fn own_rule() -> Card {
    let clipping = [Rule("C = 0.3\nx ← x − α min(1, C / ‖g‖) g".into())];
    Card {
        topic: Topic::Rivals,
        name: "Type your own method",
        point: "Clipping keeps a long step from blowing up, but it does not converge. Edit the rule, and it races at once.",
        problem: ProblemId::PhaseRetrieval,
        settings: [
            opening().settings,
            vec![race(&[(SUBGRADIENT, &[]), (RULE, &clipping), (PROX_LINEAR, &[])]), StepSize(0.6)],
        ]
        .concat(),
    }
}

pub fn flipped_labels() -> Card {
    Card {
        topic: Topic::Networks,
        name: "Flipped labels",
        point: "A tenth of the labels are wrong. A long step fits each drawn point, a wrong one too, so its boundary flickers.",
        problem: ProblemId::Network,
        settings: vec![
            Shape(DataShape::Circle),
            Flipped(0.1),
            race(&[
                (SUBGRADIENT, &[StepSize(0.03)]),
                (PROX_LINEAR, &[StepSize(0.03)]),
                (PROX_LINEAR, &[StepSize(1000.0)]),
            ]),
            Linked(false),
        ],
    }
}

/// On the paper's smallest phase retrieval.
fn rival(name: &'static str, point: &'static str, settings: &[Setting]) -> Card {
    let settings = [&[D(10), M(30), Lead(Some(LeadingPanel::Gap))], settings].concat();
    Card { topic: Topic::Rivals, name, point, problem: ProblemId::PhaseRetrieval, settings }
}

fn rivals() -> [Card; 4] {
    const DECAYING: &[Setting] = &[Schedule(ScheduleKind::Geometric), Decay(0.9)];
    [
        rival(
            "Adam against prox-linear",
            "Adam does not blow up, but at a constant step size it cannot close in on a solution.",
            &[race(&[(PROX_LINEAR, &[]), (ADAM, &[])]), StepSize(0.005)],
        ),
        rival(
            "Momentum: help, then ruin",
            "The same momentum speeds up a step that is too short, and wrecks one that is long.",
            &[
                race(&[
                    (PROX_LINEAR, &[StepSize(10.0)]),
                    (PROX_LINEAR, &[StepSize(10.0), Momentum(0.5)]),
                    (PROX_LINEAR, &[StepSize(0.002)]),
                    (PROX_LINEAR, &[StepSize(0.002), Momentum(0.5)]),
                ]),
                Linked(false),
                Epochs(150),
            ],
        ),
        rival(
            "Minibatches",
            "With noisy data a constant step leaves a floor. A batch averages the noise and lowers it.",
            &[
                Noise(0.2),
                race(&[
                    (PROX_LINEAR, &[]),
                    (PROX_LINEAR, &[Batch(solver::Batch::Of(10))]),
                    (PROX_LINEAR, FULL_BATCH),
                ]),
                StepSize(1.0),
            ],
        ),
        rival(
            "A tuned subgradient method",
            "With the right first step and decay the subgradient method converges too. Prox-linear needs no such tuning.",
            &[
                race(&[(SUBGRADIENT, &[]), (SUBGRADIENT, DECAYING), (PROX_LINEAR, &[])]),
                StepSize(0.02),
                Epochs(300),
            ],
        ),
    ]
}

fn studies() -> [Card; 3] {
    let study = |name, point, settings: &[Setting]| Card {
        topic: Topic::Studies,
        name,
        point,
        problem: ProblemId::PhaseRetrieval,
        settings: [&[StepCount(25)], settings].concat(),
    };
    let every_method =
        Runs(Some(Race(METHODS.iter().take(Race::MOST_RUNS).copied().map(RaceEntry::new).collect())));
    let heat_map = |rows| [Figures(StudyFigures::Heat), HeatRows(rows), HeatColour(HeatMapColour::Gap)];
    let batched = race(&[(PROX_LINEAR, &[]), (TRUNCATED, &[]), (SUBGRADIENT, &[])]);
    [
        study(
            "Every method",
            "On a logarithmic axis, the width of a method’s valley is how little tuning it needs.",
            &[every_method],
        ),
        study(
            "Step size against momentum",
            "Momentum moves the good steps toward shorter ones, and too much of it leaves none.",
            &heat_map(HeatMapRows::Momentum),
        ),
        study(
            "Step size against batch size",
            "On the same samples a larger batch takes fewer steps, so it needs longer ones.",
            &[&heat_map(HeatMapRows::Batch)[..], &[batched]].concat(),
        ),
    ]
}
