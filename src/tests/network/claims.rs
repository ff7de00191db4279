use crate::core::solver::Run;
use crate::inputs::schema::Setting;
use crate::page::views::gallery;
use crate::settings::Settings;
use crate::tests::settings;

/// For each run of a card, the number of seeds from 1 to 5 at which it passes the test.
fn seeds_that_pass(card: &str, change: &[Setting], test: impl Fn(Run) -> bool) -> Vec<usize> {
    let card = gallery::cards().iter().find(|other| other.name == card).unwrap();
    let mut chosen = card.applied_to(&Settings::default()).unwrap();
    chosen.choose_all(change).unwrap();
    let mut counts = vec![0; chosen.race().0.len()];
    for seed in 1..=5 {
        chosen.choose(Setting::Seed(seed)).unwrap();
        let experiment = chosen.experiment().unwrap();
        for (count, (_, spec)) in counts.iter_mut().zip(experiment.runs) {
            *count += usize::from(test(Run::new(&experiment.instance, spec).unwrap()));
        }
    }
    counts
}

fn fits(run: Run) -> bool {
    run.finish().accuracies.unwrap().training >= 0.95
}

fn mostly(counts: Vec<usize>) -> Vec<bool> {
    counts.into_iter().map(|count| count >= 3).collect()
}

#[test]
fn only_prox_linear_fits_at_long_steps_and_all_three_do_when_tuned() {
    for shape in ["circle", "xor", "moons"] {
        let shape = Setting::Shape(settings(&format!("shape={shape}")).values().shape);
        for (step_size, expected) in
            [(0.01, [true; 3]), (3.0, [false, false, true]), (1000.0, [false, false, true])]
        {
            let change = [shape.clone(), Setting::StepSize(step_size)];
            assert_eq!(mostly(seeds_that_pass("A neural network", &change, fits)), expected, "{change:?}");
        }
    }
    for card in ["Tuned, all three fit", "The spiral", "Draw your own points"] {
        assert_eq!(mostly(seeds_that_pass(card, &[], fits)), [true; 3], "{card}");
    }
}

#[test]
fn with_flipped_labels_a_long_step_flickers_and_a_short_one_does_not() {
    let flickers = |mut run: Run| {
        let mut poor = 0;
        while run.step() {
            if run.steps_taken() > 4000 && run.steps_taken().is_multiple_of(50) {
                poor += usize::from(run.instance.problem.accuracies(&run.x).unwrap().held_out.unwrap() < 0.8);
            }
        }
        poor > 8
    };
    assert_eq!(mostly(seeds_that_pass("Flipped labels", &[], flickers)), [false, false, true]);
}

#[test]
fn the_study_counts_a_round_as_solved_once_its_points_are_right() {
    let (_, runs) = crate::study(&settings("problem=network&stepSizes=1000&rounds=3&epochs=20"), 1).unwrap();
    let solved = |run: &crate::StudiedRun| {
        run.trials[0].iter().filter(|trial| trial.epochs_to_target.is_some()).count()
    };
    assert_eq!(runs.iter().map(solved).collect::<Vec<_>>(), [0, 0, 3]);
}

#[test]
fn on_the_curve_sgd_overflows_and_prox_linear_fits() {
    let passing = |test: fn(f64) -> bool| {
        mostly(seeds_that_pass("A network fits a curve", &[], |run| test(run.finish().objective)))
    };
    assert_eq!(passing(|loss| loss > 1e3), [true, false, false]);
    assert_eq!(passing(|loss| loss < 0.05), [false, false, true]);
}
