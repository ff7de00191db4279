//! The study against single runs and against the reference shares.

use super::*;
use crate::core::analysis::sweep::{TARGET, Trial, sweep};
use crate::core::kernels::log_space;

fn trials(settings: &Settings, method: MethodKind, step_sizes: &[f64]) -> Vec<Trial> {
    let instance = Arc::new(settings.instance().unwrap());
    let spec = RunSpec { method: method.with_defaults().create(), ..settings.run_spec(&instance).unwrap() };
    sweep(&instance, &spec, step_sizes, true)
}

#[test]
fn lanes_give_the_bits_of_single_runs() {
    let step_sizes = log_space(1e-3, 3.0, 19);
    let mut endings = std::collections::HashSet::new();
    for problem in ["phase-retrieval", "blind-deconvolution"] {
        for size in [
            "d=1&m=4",
            "d=6&m=30",
            "d1=7&d2=4&d=7&m=40",
            "d=12&m=50&outliers=0.1&schedule=geometric",
            "d=13&m=45",
        ] {
            let mut settings = settings(&format!("problem={problem}&{size}"));
            let target = settings.instance().unwrap().reference_objective().unwrap() + TARGET;
            for method in PAPER_METHODS {
                for (step_size, trial) in step_sizes.iter().zip(trials(&settings, method, &step_sizes)) {
                    settings.choose_all(&[Setting::Method(method), Setting::StepSize(*step_size)]).unwrap();
                    let outcome = crate::run(&settings).unwrap();
                    let reached = outcome.gaps.iter().position(|gap| *gap <= target).map(|k| k as u64);
                    assert_eq!(
                        trial,
                        Trial { final_gap: outcome.objective, epochs_to_target: reached },
                        "{size}"
                    );
                    endings.insert(outcome.status.id());
                }
            }
        }
    }
    assert_eq!(endings.len(), 3, "the comparison covers finished, converged and diverged runs");
}

/// Set `PROXLAB_FULL_STUDY` to compare all seven sizes at the reference's 200 rounds.
#[test]
fn shares_solved_agree_with_the_reference() {
    let full = std::env::var_os("PROXLAB_FULL_STUDY").is_some();
    let mut worst = 0f64;
    for size in reference("study.json") {
        let [d, m] = ["d", "m"].map(|key| size.get(key).as_number().unwrap());
        let rounds = if full || d == 10.0 { 200 } else { 12 };
        for method in PAPER_METHODS {
            let mut solved = [0.0; 8];
            for round in 0..rounds {
                let settings =
                    settings(&format!("problem={}&d={d}&m={m}&round={round}", size.get("problem").text()));
                for (count, trial) in
                    solved.iter_mut().zip(trials(&settings, method, size.get("stepSizes").numbers()))
                {
                    *count += f64::from(u8::from(trial.epochs_to_target.is_some()));
                }
            }
            let rounds = f64::from(rounds);
            for (count, expected) in solved.iter().zip(size.get("solved").get(method.id).numbers()) {
                let pooled = (count + 200.0 * expected + 1.0) / (rounds + 202.0);
                let errors = (count / rounds - expected).abs()
                    / (pooled * (1.0 - pooled) * (1.0 / rounds + 0.005)).sqrt();
                assert!(errors < 4.0, "({d}, {m}) {method:?}: {count} of {rounds} against {expected}");
                worst = worst.max(errors);
            }
        }
    }
    println!("largest difference: {worst:.2} standard errors");
}
