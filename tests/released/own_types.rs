//! A problem, a penalty and a method from another crate, which implement every method of their traits.

use super::{describe_run, describe_study, digest, envelope_numbers};
use proxlab::*;

/// The mean of |x₀x₁ − bᵢ|, where the user's x is twice the solver's.
struct Products {
    targets: Vec<f64>,
    planted: Planted,
    penalty: Option<NotNegative>,
}

struct NotNegative;

fn products(penalty: Option<NotNegative>) -> Instance {
    let planted = Planted { x: vec![1.0, 2.0], fits_exactly: false };
    Instance::new(Products { targets: vec![2.0, 2.0, 1.5, 7.0], planted, penalty }).with_seed(3, 1)
}

impl Problem for Products {
    fn dimension(&self) -> usize {
        2
    }

    fn samples(&self) -> usize {
        self.targets.len()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        (x[0] * x[1] - self.targets[i]).abs()
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        out.term(Outer::Norm).row(x[0] * x[1] - self.targets[i]).gradient(0, 1.0, &[x[1], x[0]]);
    }

    fn mean_loss(&self, x: &[f64]) -> f64 {
        (0..4).map(|i| self.loss(i, x)).sum::<f64>() / 4.0
    }

    fn own_penalty(&self) -> Option<&dyn Penalty> {
        self.penalty.as_ref().map(|penalty| penalty as &dyn Penalty)
    }

    fn closed_forms(&self) -> &dyn ClosedForms {
        self
    }

    fn constants(&self) -> &dyn Constants {
        self
    }

    fn known_points(&self) -> &dyn KnownPoints {
        self
    }

    fn units(&self) -> &dyn Units {
        self
    }

    fn cost(&self) -> Cost {
        Cost { step: 6, jacobian_entries: 2 }
    }
}

impl Penalty for NotNegative {
    fn value(&self, x: &[f64]) -> f64 {
        if x.iter().all(|x| *x >= 0.0) { 0.0 } else { f64::INFINITY }
    }

    fn prox(&self, _: f64, x: &mut [f64]) {
        x.iter_mut().for_each(|x| *x = x.max(0.0));
    }

    fn weak_convexity(&self) -> f64 {
        0.0
    }

    fn is_indicator(&self) -> bool {
        true
    }

    fn is_zero(&self) -> bool {
        false
    }

    fn make_feasible(&self, x: &mut [f64]) {
        self.prox(0.0, x);
    }
}

impl ClosedForms for Products {
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], _: &mut Workspace) -> bool {
        // No wildcard: programs may match on exactly these.
        match model {
            Model::Tangent if self.penalty.is_none() => {
                let length = alpha * (x[0] * x[1] - self.targets[i]).signum();
                (x[0], x[1]) = (x[0] - length * x[1], x[1] - length * x[0]);
                true
            }
            Model::Tangent | Model::ProxLinear | Model::Exact => false,
        }
    }

    fn regularized_step(&self, _: usize, _: &Regularizer, _: f64, _: &mut [f64], _: &mut Workspace) -> bool {
        false
    }

    fn is_affine(&self, _: usize) -> bool {
        false
    }

    fn is_absolute_value(&self) -> bool {
        true
    }
}

impl Constants for Products {
    fn weak_convexity(&self) -> Option<f64> {
        Some(1.0)
    }

    fn sample_weak_convexity(&self, _: usize) -> Option<f64> {
        Some(1.0)
    }

    fn sample_lipschitz(&self, _: usize, radius: f64) -> Option<f64> {
        Some(radius)
    }

    fn smoothness(&self) -> Option<f64> {
        None
    }

    fn gradient_deviation(&self) -> Option<f64> {
        None
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }

    fn are_estimates(&self) -> bool {
        false
    }
}

impl KnownPoints for Products {
    fn planted(&self) -> Option<&Planted> {
        Some(&self.planted)
    }

    fn distance(&self, x: &[f64]) -> Option<f64> {
        Some((x[0] * x[1] - 2.0).abs())
    }

    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let shift = random.normal() + random.normals(1)[0] + random.on_sphere(2)[0];
        Some(vec![1.0 + random.uniform() + random.index(2) as f64, 3.0 + 0.1 * shift])
    }

    fn spectral_start(&self) -> Option<Vec<f64>> {
        Some(vec![1.5, 1.5])
    }

    fn searches_for_minimum(&self) -> bool {
        true
    }

    fn minimum(&self, r: &Regularizer) -> Option<Minimum> {
        let certainty = match r {
            Regularizer::None => Certainty::Proven(0.0),
            Regularizer::Simplex => Certainty::LooksUnbounded,
            _ => Certainty::BestFound,
        };
        Some(Minimum { value: 1.375, points: vec![self.planted.x.clone()], certainty })
    }

    fn envelope_looks_unbounded(&self, _: &Regularizer, _: f64) -> bool {
        false
    }
}

impl Units for Products {
    fn objective_unit(&self) -> f64 {
        4.0
    }

    fn to_user(&self, x: &mut [f64]) {
        x.iter_mut().for_each(|x| *x *= 2.0);
    }

    fn to_solver(&self, x: &mut [f64]) {
        x.iter_mut().for_each(|x| *x /= 2.0);
    }

    fn rounding_scale(&self) -> Option<f64> {
        Some(2.0)
    }
}

/// A subgradient step that shortens as the losses add up.
#[derive(Clone, Default)]
struct Cautious {
    tangent: Tangent,
    losses: f64,
}

impl Method for Cautious {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        let Step { instance, samples, alpha, centre, .. } = *step;
        let mut linearization = Linearization::default();
        step.linearize(x, &mut linearization);
        self.tangent.update(step, x);
        self.losses += self.tangent.value() + step.loss(x) + linearization.loss() / samples.len() as f64;
        if let Some(centre) = centre {
            x.copy_from_slice(centre);
        }
        x.iter_mut().zip(self.tangent.gradient()).for_each(|(x, g)| *x -= alpha * g / (1.0 + self.losses));
        instance.penalty().prox(alpha, x);
    }

    fn model<'a>(&self, step: &Step<'a>, x: &[f64]) -> Option<ModelFunction<'a>> {
        Subgradient::default().model(step, x)
    }

    fn takes_momentum(&self) -> bool {
        true
    }

    fn check(&self, instance: &Instance) -> Result<(), Error> {
        match instance.problem().dimension() {
            2 => Ok(()),
            _ => Err(Error::new("method", "only in the plane")),
        }
    }

    fn paper_model(&self) -> Option<Model> {
        None
    }
}

fn race(instance: Instance, plan: &Plan) -> Experiment {
    Experiment::new(instance)
        .with_run("subgradient", RunSpec::new(Subgradient::default(), plan.clone()))
        .with_run("prox-linear", RunSpec::new(ProxLinear::default(), plan.clone()))
        .with_run("proximal point", RunSpec::new(ProximalPoint::default(), plan.clone()))
        .with_run("truncated", RunSpec::new(Truncated::default(), plan.clone()))
        .with_run("Adam", RunSpec::new(Adam::default(), plan.clone().with_momentum(0.0)))
        .with_run("cautious", RunSpec::new(Cautious::default(), plan.clone()))
}

fn digest_of_text(text: &str) -> String {
    digest(text.bytes().map(f64::from))
}

#[test]
fn an_outside_problem_and_method_give_the_same_bits() -> Result<(), Error> {
    let plan = Plan::new(0.1).with_length(Length::Epochs(3));
    let cases = [
        (products(None), plan.clone()),
        (products(Some(NotNegative)).with_start(Start::Near)?, plan.clone().with_momentum(0.3)),
        (
            products(None).with_regularizer(Regularizer::L1 { weight: 0.1 })?.with_start(Start::Spectral)?,
            plan.clone().with_batch(Batch::Of(2)).with_schedule(Schedule::Diminishing),
        ),
        (
            products(None).with_start(Start::Given(vec![3.0, -1.0]))?,
            plan.clone().with_batch(Batch::All).with_output(Output::WeightedAverage),
        ),
        (
            products(None).with_regularizer(Regularizer::Ball { radius: 2.0 })?,
            plan.with_length(Length::Samples([3, 0, 2].into())).with_output(Output::Random { eta: 1.0 }),
        ),
    ];
    let mut found = Vec::new();
    for (instance, plan) in cases {
        let outcomes = race(instance, &plan).run()?;
        found.push(digest_of_text(&outcomes.into_iter().map(describe_run).collect::<String>()));
    }
    assert_eq!(
        found,
        ["0db341ad09e1b058", "333b16e6ee5287a8", "d435dc9d366cfd4c", "d35687e11de94fbe", "aa00ed29706ed178"]
    );
    Ok(())
}

#[test]
fn they_can_be_stepped_studied_and_smoothed() -> Result<(), Error> {
    let instance = products(None);
    let mut run = Run::new(&instance, RunSpec::new(Cautious::default(), Plan::new(0.5)))?;
    assert!(run.step() && run.steps_taken() == 1 && run.status().is_none());
    let mut x = vec![1.0, 1.0];
    Cautious::default().step(&Step::new(&instance, &[0, 3], 0.5), &mut x);
    let stepped = digest([run.iterate(), x, vec![run.objective(), instance.objective(&[1.0, 1.0])]].concat());

    let plan = Plan::new(1.0).with_length(Length::Draws(8));
    let experiment = |round| Ok(race(products(None).with_seed(5, round), &plan));
    let studied = describe_study(Study::new(vec![0.01, 0.3], 2).with_threads(2).run(experiment)?);

    let smoothed = digest(instance.envelopes(0.1, &[vec![1.0, 0.5]])?.into_iter().flat_map(envelope_numbers));
    assert_eq!(
        [stepped, digest_of_text(&studied), smoothed],
        ["cd833f2ee7437efe", "adf8db8f0f0f461d", "dad4ca6b6281400b"]
    );

    let in_space = Settings::parse("d=3")?.instance()?;
    let refusal = Run::new(&in_space, RunSpec::new(Cautious::default(), plan)).err();
    assert_eq!(refusal, Some(Error::new("method", "only in the plane")));
    Ok(())
}
