//! Each side of each line against its definition, with envelopes found by a plain search of the disc.

use super::step::{Proof, Sides};
use super::sums::run;
use crate::core::kernels::{Random, norm, squared_distance};
use crate::page::plots::Point;
use crate::settings::Settings;

fn proof(seed: u64) -> Proof {
    Proof::new(&Settings::parse(&format!("regularizer=ball&seed={seed}")).unwrap()).unwrap()
}

/// The proximal point and the envelope, on grids that close in on the best node.
fn search(proof: &Proof, x: Point) -> (Point, f64) {
    let value = |y: Point| proof.instance.objective(&y) + proof.theorem.rho * squared_distance(&x, &y);
    let (mut best, mut spacing) = ((x, value(x)), 0.04);
    for _ in 0..14 {
        let (centre, _) = best;
        for (row, column) in (-40..=40).flat_map(|row| (-40..=40).map(move |column| (row, column))) {
            let y = proof
                .projected([centre[0] + spacing * f64::from(row), centre[1] + spacing * f64::from(column)]);
            if value(y) < best.1 {
                best = (y, value(y));
            }
        }
        spacing /= 2.5;
    }
    best
}

#[test]
fn both_sides_of_each_line_match_a_search() {
    let (proof, alpha) = (proof(1), 0.2);
    for x in [[-0.6, 0.7], [-0.85, 0.9], [0.3, -0.2]] {
        let (prox, envelope) = search(&proof, x);
        let slope = |i, j: usize| {
            let moved = |by: f64| [0, 1].map(|k| x[k] + if k == j { by } else { 0.0 });
            (proof.instance.problem.loss(i, &moved(1e-6)) - proof.instance.problem.loss(i, &moved(-1e-6)))
                / 2e-6
        };
        let mean = |of: &dyn Fn(usize) -> f64| (0..8).map(of).sum::<f64>() / 8.0;
        let unprojected = |i| [0, 1].map(|j| x[j] - alpha * slope(i, j));
        let next = |i| unprojected(i).map(|entry| entry * (1.25 / norm(&unprojected(i))).min(1.0));
        let (rho, noise) = (proof.theorem.rho, (alpha * proof.theorem.constants.lipschitz).powi(2));
        let square = squared_distance(&x, &prox);
        let after = mean(&|i| search(&proof, next(i)).1);
        let near = mean(&|i| squared_distance(&next(i), &prox));
        let far = mean(&|i| squared_distance(&unprojected(i), &prox));
        let inner = mean(&|i| (0..2).map(|j| slope(i, j) * (x[j] - prox[j])).sum());
        let step = proof.step(alpha, x);
        for (found, left, right) in [
            (step.target(), after, proof.instance.objective(&prox) + rho * near),
            (step.projection(), near, far),
            (step.spread(), far, square - 2.0 * alpha * inner + noise),
            (step.angle(), rho * square, inner),
            (step.descent(), after - envelope, rho * noise - 2.0 * alpha * rho * rho * square),
        ] {
            assert!(
                (found.left - left).abs() + (found.right - right).abs() < 5e-3,
                "{found:?}: {left}, {right}"
            );
        }
    }
}

#[test]
fn every_line_holds_wherever_x_is_dragged() {
    let mut random = Random::for_test(1);
    for proof in (1..5).map(proof) {
        for _ in 0..40 {
            let x = proof.projected([random.normal(), random.normal()]);
            let alpha = 1e-3 * 1e3f64.powf(random.uniform());
            let step = proof.step(alpha, x);
            for Sides { left, right } in
                [step.target(), step.projection(), step.spread(), step.angle(), step.descent()]
            {
                assert!(left <= right + 1e-5, "{left} exceeds {right} at {x:?} with {alpha}");
            }
        }
    }
}

#[test]
fn the_summed_line_has_the_theorems_right_side() {
    let (proof, x, alpha) = (proof(1), [-0.6, 0.7], 0.02);
    let (values, Sides { left, right }) = run(&proof, alpha, x);
    let error = proof.theorem.rho * (alpha * proof.theorem.constants.lipschitz).powi(2);
    assert!((right - search(&proof, x).1 - (values.len() - 1) as f64 * error).abs() < 1e-4);
    assert!(0.0 < left && left < right);
}
