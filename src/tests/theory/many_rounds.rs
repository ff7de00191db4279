//! The scheme of many rounds, against its steps written out in one variable and against a closed-form envelope.

use super::*;
use crate::core::analysis::many_rounds::many_rounds;
use crate::core::analysis::statistics::fitted_slope;
use crate::core::kernels::Stream;

/// The mean of |x − b| over these b, on [−2, 2], from x = 2.
fn median_problem(readings: &[f64], seed: u64) -> (Instance, Theorem) {
    let mut settings = settings(&format!(
        "view=theory&guarantee=multi-round&problem=least-absolute-deviations&regularizer=box&lower=-2&upper=2&x0=2&seed={seed}"
    ));
    settings.set_data(2, &readings.iter().flat_map(|b| [1.0, *b]).collect::<Vec<_>>()).unwrap();
    let instance = settings.instance().unwrap();
    let theorem = settings.theorem(&instance).unwrap();
    assert!(
        theorem.has_many_rounds() && theorem.bound(&theorem.calibrate(&instance).unwrap(), 10.0).is_none()
    );
    (instance, theorem)
}

#[test]
fn it_takes_the_steps_of_its_description() {
    let readings = [-1.0, 0.3, 0.4, 1.7];
    let (instance, theorem) = median_problem(&readings, 1);
    // With ρ = L = 1 and D = 4, a budget of 400 steps aims at ε = 0.05, in 8 rounds of 50.
    let (mu, mut random) = (0.05 / 8.0, instance.seed.random(Stream::Samples));
    let weight = |i: usize| mu * 2f64.powi(i as i32);
    let mut centres = vec![2.0];
    for round in 0..8 {
        let mut iterates: Vec<f64> = vec![centres[round]];
        for t in 0..50 {
            let x = iterates[t];
            let pull: f64 = (0..=round).map(|i| weight(i) * (x - centres[i])).sum();
            let alpha = 2.0 / ((0..=round).map(weight).sum::<f64>() * (t + 1) as f64);
            iterates.push((x - alpha * ((x - readings[random.index(4)]).signum() + pull)).clamp(-2.0, 2.0));
        }
        centres.push((0..50).map(|t| (t + 1) as f64 * iterates[t]).sum::<f64>() / 1275.0);
    }
    let lambda = 2.0 - mu;
    let share = |i: usize| if i == 8 { lambda / 2.0 } else { weight(i) };
    let mean = (1..=8).map(|i| share(i) * centres[i]).sum::<f64>() / (1..=8).map(share).sum::<f64>();
    let expected = (mu * 2.0 + lambda * mean) / (mu + lambda);
    assert!((many_rounds(&instance, &theorem, 400)[0] - expected).abs() < 1e-12, "{expected}");
}

#[test]
fn the_envelopes_gradient_falls_like_the_root_of_the_steps() {
    // For b uniform on [−1, 1] the mean is (1 + x²)/2, and its envelope with λ = ½ has the gradient 2x/3.
    let readings: Vec<f64> = (0..2001).map(|i| f64::from(i) / 1000.0 - 1.0).collect();
    let problems: Vec<_> = (0..40).map(|seed| median_problem(&readings, seed)).collect();
    let size = |steps: u64| {
        let gradient = |(instance, theorem): &(Instance, Theorem)| {
            (2.0 / 3.0 * many_rounds(instance, theorem, steps)[0]).abs()
        };
        [steps as f64, problems.iter().map(gradient).sum::<f64>() / 40.0]
    };
    let slope = fitted_slope(&[300, 3000, 30_000].map(size)).unwrap();
    assert!((-0.6..-0.4).contains(&slope), "{slope}");
}
