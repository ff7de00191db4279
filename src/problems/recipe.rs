//! How a problem is listed, and what it is built from.

use super::data::{Dataset, MOST_ENTRIES, Part};
use super::{Planted, Problem};
use crate::error::{Result, refuse};
use crate::kernels::{Matrix, Random, Stream, dot};
use crate::text::{Tex, grouped};
use std::rc::Rc;

/// A problem's entry in [`super::KINDS`]. Settings are written as in a link: `d=10&m=30`.
pub struct Kind {
    pub id: &'static str,
    pub name: &'static str,
    pub formula: Tex,
    /// The settings that shape a generated instance.
    pub generated_from: &'static [&'static str],
    /// The settings that apply to a user's data too.
    pub parameters: &'static [&'static str],
    /// Where this problem's defaults differ from the table's.
    pub defaults: &'static str,
    /// Where the step-size study's differ from those.
    pub study_defaults: &'static str,
    /// When only the dimension is given, m defaults to this multiple of it. Zero leaves m alone.
    pub oversampling: usize,
    /// Named settings worth showing.
    pub presets: &'static [(&'static str, &'static str)],
    /// The sizes in the study's grid of figures.
    pub study_sizes: &'static [&'static str],
    /// The user's data. Empty if the problem takes none.
    pub layout: &'static [Part],
    pub build: fn(&Recipe) -> Result<Box<dyn Problem>>,
}

/// Checked settings, by name.
pub trait Parameters {
    fn number(&self, key: &str) -> f64;

    fn text(&self, key: &str) -> String;

    fn count(&self, key: &str) -> usize {
        self.number(key) as usize
    }
}

pub struct Recipe<'a> {
    pub parameters: &'a dyn Parameters,
    pub data: Option<&'a Dataset>,
}

impl Recipe<'_> {
    pub fn number(&self, key: &str) -> f64 {
        self.parameters.number(key)
    }

    pub fn count(&self, key: &str) -> usize {
        self.parameters.count(key)
    }

    pub fn random(&self, stream: Stream) -> Random {
        Random::new(self.number("seed") as u64, self.number("round") as u64, stream)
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
        let (noise, size) = (self.number("noise"), (dot(b, b) / b.len() as f64).sqrt());
        let outliers = (self.number("outliers") * b.len() as f64).round() as usize;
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
    ) -> Result<(Rc<Matrix>, Vec<f64>, Option<Planted>)> {
        if let Some(data) = self.data {
            return Ok((data.parts[0].clone(), data.parts[1].entries().to_vec(), None));
        }
        let (d, m) = (self.count("d"), self.count("m"));
        self.check_size("m", "d × m", d as f64 * m as f64)?;
        let truth = self.random(Stream::Truth).on_sphere(d);
        let a = self.random(Stream::Measurements).normal_matrix(m, d);
        let mut b: Vec<f64> = a.each_row().map(|a| measure(dot(a, &truth))).collect();
        let planted = self.corrupt(truth, &mut b, outlier);
        Ok((Rc::new(a), b, Some(planted)))
    }
}

pub fn mean_size(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).sum::<f64>() / values.len() as f64
}
