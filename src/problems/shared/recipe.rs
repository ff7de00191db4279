//! What a problem is built from, and the generators that several share.

use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, Random, Stream, dot};
use crate::core::oracle::{Instance, Planted, Problem, Seed};
use crate::core::text::grouped;
use crate::inputs::data::{Dataset, MOST_ENTRIES};
use crate::inputs::schema::{DataScaling, Values};
use std::sync::Arc;

pub struct Recipe<'a> {
    pub values: &'a Values,
    /// The user's, in place of a generated instance.
    pub data: Option<&'a Dataset>,
}

impl Recipe<'_> {
    pub fn seed(&self) -> Seed {
        Seed { number: self.values.seed, round: self.values.round }
    }

    /// The problem with the recipe's regularizer, start and seed.
    pub fn instance(&self, problem: Arc<dyn Problem>) -> Result<Instance> {
        Instance::build(problem, self.values.regularizer()?, self.values.start(), self.seed())
    }

    /// A generated instance is well scaled as it is.
    pub fn scaling(&self) -> DataScaling {
        if self.data.is_some() { self.values.scaling } else { DataScaling::None }
    }

    pub fn random(&self, stream: Stream) -> Random {
        self.seed().random(stream)
    }

    /// Refuses an instance too large to hold, before anything is allocated. `sizes` names the settings at fault.
    pub fn check_size(&self, field: &str, sizes: &str, entries: f64) -> Result<()> {
        if entries > MOST_ENTRIES as f64 {
            refuse!(
                field,
                "{sizes} is {entries} numbers; an instance holds at most {}",
                grouped(MOST_ENTRIES)
            );
        }
        Ok(())
    }

    /// Adds the `noise` and `outliers` to the measurements b of the solution x. Both scale with the root mean
    /// square of b. An outlier is replaced by `outlier` of a normal draw three times that size.
    pub fn corrupt(&self, x: Vec<f64>, b: &mut [f64], outlier: fn(f64) -> f64) -> Planted {
        let (noise, size) = (self.values.noise, (dot(b, b) / b.len() as f64).sqrt());
        let outliers = (self.values.outliers * b.len() as f64).round() as usize;
        let fits_exactly = noise == 0.0 && outliers == 0;
        if !fits_exactly {
            // Every draw is made in any case, so that a slider adds to the damage and does not reshuffle it.
            let mut random = self.random(Stream::Corruption);
            let (draws, order) = (random.normals(b.len()), random.choose(b.len(), b.len()));
            b.iter_mut().zip(&draws).for_each(|(b, draw)| *b += noise * size * draw);
            order[..outliers].iter().for_each(|&i| b[i] = outlier(3.0 * size * draws[i]));
        }
        Planted { x, fits_exactly }
    }

    /// The user's a and b, or m normal rows aᵢ and bᵢ = `measure`(⟨aᵢ, x̄⟩) for an x̄ on the unit sphere.
    pub fn linear_measurements(
        &self,
        measure: fn(f64) -> f64,
        outlier: fn(f64) -> f64,
    ) -> Result<(Arc<Matrix>, Vec<f64>, Option<Planted>)> {
        if let Some(data) = self.data {
            return Ok((data.parts[0].clone(), data.parts[1].entries().to_vec(), None));
        }
        let (d, m) = (self.values.d, self.values.m);
        self.check_size("m", "d × m", d as f64 * m as f64)?;
        let truth = self.random(Stream::Truth).on_sphere(d);
        let a = Matrix::normal(m, d, &mut self.random(Stream::Measurements));
        let mut b: Vec<f64> = a.each_row().map(|a| measure(dot(a, &truth))).collect();
        let planted = self.corrupt(truth, &mut b, outlier);
        Ok((Arc::new(a), b, Some(planted)))
    }
}

pub fn mean_size(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).sum::<f64>() / values.len() as f64
}
