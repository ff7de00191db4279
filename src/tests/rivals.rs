//! Adam, the truncated model, momentum and minibatches, against plain loops and brute force.

use super::steps::REGULARIZERS;
use super::*;
use crate::core::analysis::statistics::lower_quantile;
use crate::core::kernels::distance;
use crate::core::methods::TRUNCATED;

const M: usize = 6;
const TUNED_ADAM: &str = "adam&parameters=beta1:0.5,beta2:0.8,epsilon:0.1";

/// Phase retrieval in three dimensions, on rows that the test can read.
struct Rows {
    a: Vec<Vec<f64>>,
    b: Vec<f64>,
}

impl Rows {
    fn new(random: &mut Random) -> Self {
        Self {
            a: (0..M).map(|_| random.normals(3)).collect(),
            b: random.normals(M).iter().map(|b| b * b).collect(),
        }
    }

    /// The mean loss and the mean subgradient.
    fn tangent(&self, batch: &[usize], x: &[f64]) -> (f64, Vec<f64>) {
        let (mut loss, mut slope) = (0.0, vec![0.0; 3]);
        for &i in batch {
            let product: f64 = (0..3).map(|k| self.a[i][k] * x[k]).sum();
            let residual = product * product - self.b[i];
            loss += residual.abs() / batch.len() as f64;
            (0..3).for_each(|k| {
                slope[k] += residual.signum() * 2.0 * product * self.a[i][k] / batch.len() as f64
            });
        }
        (loss, slope)
    }

    fn solver_answer(&self, query: &str, x0: &[f64]) -> Vec<f64> {
        let a = Value::list(self.a.iter().map(|row| Value::Numbers(row.clone())).collect());
        let data = Value::record([("a", a), ("b", Value::Numbers(self.b.clone()))]);
        let mut settings = settings(&format!("{query}&x0={},{},{}", x0[0], x0[1], x0[2]));
        settings.data = Some(Arc::new(read_dataset(ProblemId::PhaseRetrieval, &data).unwrap()));
        crate::run(&settings).unwrap().x
    }

    fn plain_answer(
        &self,
        method: &str,
        alpha: f64,
        beta: f64,
        batches: &[&[usize]],
        x0: &[f64],
    ) -> Vec<f64> {
        let (mut x, mut before) = (x0.to_vec(), x0.to_vec());
        let (mut mean, mut square) = ([0.0; 3], [0.0; 3]);
        for (batch, t) in batches.iter().zip(1..) {
            let (loss, g) = self.tangent(batch, &x);
            let z: Vec<f64> = (0..3).map(|k| x[k] + beta * (x[k] - before[k])).collect();
            let at_centre = loss + (0..3).map(|k| g[k] * (z[k] - x[k])).sum::<f64>();
            let polyak = at_centre / dot(&g, &g);
            let next = (0..3).map(|k| match method {
                "subgradient" => z[k] - alpha * g[k],
                "truncated" => z[k] - polyak.clamp(0.0, alpha) * g[k],
                "prox-linear" => z[k] - polyak.clamp(-alpha, alpha) * g[k],
                _ => {
                    let [beta1, beta2, epsilon] =
                        if method == TUNED_ADAM { [0.5, 0.8, 0.1] } else { [0.9, 0.999, 1e-8] };
                    mean[k] = beta1 * mean[k] + (1.0 - beta1) * g[k];
                    square[k] = beta2 * square[k] + (1.0 - beta2) * g[k] * g[k];
                    let corrected =
                        |moment: f64, factor: f64| moment / (1.0 - libm::pow(factor, f64::from(t)));
                    x[k] - alpha * corrected(mean[k], beta1) / (corrected(square[k], beta2).sqrt() + epsilon)
                }
            });
            let next = next.collect();
            before = std::mem::replace(&mut x, next);
        }
        x
    }
}

#[test]
fn runs_follow_plain_loops_of_the_published_rules() {
    let mut random = Random::for_test(1);
    let cases = [
        ("adam", 0.0, "1"),
        ("adam", 0.0, "4"),
        (TUNED_ADAM, 0.0, "1"),
        ("adam", 0.0, "all"),
        ("subgradient", 0.5, "1"),
        ("subgradient", 0.3, "4"),
        ("subgradient", 0.0, "all"),
        ("truncated", 0.0, "1"),
        ("truncated", 0.4, "1"),
        ("truncated", 0.0, "4"),
        ("truncated", 0.4, "all"),
        ("prox-linear", 0.6, "1"),
    ];
    for (method, beta, batch) in cases.repeat(5) {
        let (rows, x0) = (Rows::new(&mut random), random.normals(3));
        let alpha = if method == "subgradient" { 0.01 } else { 0.3 };
        // Never twice running: a step can land on a kink, where the subgradient is a matter of rounding.
        let samples: Vec<usize> = (0..12).map(|k| k % 3 + 3 * random.index(2)).collect();
        let every: Vec<usize> = (0..M).collect();
        let (batches, length): (Vec<&[usize]>, _) = match batch.parse() {
            Ok(size) => (
                samples.chunks(size).collect(),
                format!("samples={}", samples.iter().map(usize::to_string).collect::<Vec<_>>().join(",")),
            ),
            Err(_) => (vec![&every; 5], "epochs=5".into()),
        };
        let query = format!("method={method}&stepSize={alpha}&momentum={beta}&batch={batch}&{length}");
        let error = distance(
            &rows.solver_answer(&query, &x0),
            &rows.plain_answer(method, alpha, beta, &batches, &x0),
        );
        assert!(error < 1e-10, "{query}: {error}");
    }
}

/// By how much one step with a batch and momentum misses the least value that a search finds.
fn batch_excess(
    instance: &Instance,
    method: MethodKind,
    size: usize,
    alpha: f64,
    random: &mut Random,
) -> f64 {
    let samples: Vec<usize> = (0..size).map(|_| random.index(instance.problem.samples())).collect();
    let x = random_point(instance, random);
    let mut centre = x.clone();
    axpy(0.3 * random.index(2) as f64, &random.normals(x.len()), &mut centre);
    let mut y = x.clone();
    let step = Step { centre: (centre != x).then_some(&centre), ..Step::new(instance, &samples, alpha) };
    method.with_defaults().create().step(&step, &mut y);

    let is_truncated = method == TRUNCATED;
    let models: Vec<_> = samples
        .iter()
        .map(|i| model(instance, if is_truncated { SUBGRADIENT } else { method }, *i, &x))
        .collect();
    let value = |y: &[f64]| {
        let mean = models.iter().map(|model| model(y)).sum::<f64>() / size as f64;
        (if is_truncated { mean.max(0.0) } else { mean })
            + instance.penalty().value(y)
            + squared_distance(y, &centre) / (2.0 * alpha)
    };
    let projected = |y: &[f64]| value(&feasible(instance, y));
    let least = match *x {
        [first, second] => brute_force(&projected, [first, second], 5.0),
        _ => search(&projected, y.clone(), random).min(search(&projected, x.clone(), random)),
    };
    value(&y) - least
}

#[test]
fn no_search_improves_on_a_convex_step_with_a_batch_or_momentum() {
    let mut random = Random::for_test(2);
    for problem in ["d=2", "d=5", "problem=least-absolute-deviations&d=2", "problem=blind-deconvolution&d=1"]
    {
        for regularizer in REGULARIZERS {
            let query = format!("{problem}&m=12&noise=0.5&regularizer={regularizer}");
            let instance = instance(&query);
            for method in modelled_methods(&instance) {
                for (size, alpha) in [(1, 0.4), (3, 0.02), (3, 1.2), (12, 0.02), (12, 1.2)] {
                    if (0..12).all(|i| is_convex(&instance, method, i, alpha)) {
                        let excess = batch_excess(&instance, method, size, alpha, &mut random);
                        assert!(excess < 1e-7, "{query}, {method:?}, batch {size}, {alpha}: {excess}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_long_proximal_step_on_a_batch_is_mostly_global() {
    let mut random = Random::for_test(3);
    let instance = instance("d=2&m=12&noise=0.5");
    let missed =
        (0..100).filter(|_| batch_excess(&instance, PROXIMAL_POINT, 4, 2.0, &mut random) > 1e-7).count();
    assert!(missed <= 10, "{missed}");
}

#[test]
fn medians_at_the_papers_smallest_size_are_an_independent_programs() {
    // A numba program's medians over 21 rounds of its own, at α = 0.01, 0.1 and 1. Zero is rounding level.
    let expected = [
        ("method=adam", [0.1, 0.9, 7.0]),
        ("momentum=0.3", [0.0; 3]),
        ("momentum=0.6", [0.08, 0.9, 3.0]),
        ("method=truncated", [0.0; 3]),
    ];
    for (query, medians) in expected {
        for (alpha, theirs) in [0.01, 0.1, 1.0].into_iter().zip(medians) {
            let gap = |seed| {
                crate::run(&settings(&format!("d=10&m=30&{query}&stepSize={alpha}&seed={seed}")))
                    .unwrap()
                    .objective
            };
            let ours = lower_quantile(&(1..=21).map(gap).collect::<Vec<_>>(), 0.5);
            assert!(ours > theirs / 3.0 && ours < 3.0 * theirs + 1e-12, "{query}, {alpha}: {ours}");
        }
    }
}

#[test]
fn combinations_without_a_meaning_are_refused_by_name() {
    for (query, field) in [
        ("method=adam&momentum=0.5", "momentum"),
        ("method=truncated&problem=formula&formula=x^3", "method"),
        ("method=adam&parameters=beta3:0.5", "parameters"),
        ("method=adam&parameters=beta2:1", "parameters"),
        ("method=subgradient&parameters=beta1:0.5", "parameters"),
        ("batch=2&samples=0,1,2", "batch"),
        ("method=adam&schedule=horizon&optimalGamma=true", "optimalGamma"),
    ] {
        assert_eq!(crate::run(&settings(query)).unwrap_err().field(), field, "{query}");
    }
}
