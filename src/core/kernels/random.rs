//! Seeded draws. Links depend on these exact bits, so the generator is named and the transforms are ours.

use super::{norm, scale};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// Each use has its own stream, so that changing one (the noise, say) leaves the others alone.
#[derive(Clone, Copy)]
pub enum Stream {
    Truth = 0,
    Measurements = 1,
    Corruption = 2,
    Start = 3,
    Samples = 4,
    Output = 5,
}

/// A seeded source of draws that gives the same bits on every machine.
#[derive(Clone)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new(seed: u64, round: u64, stream: Stream) -> Self {
        let mixed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        Self(Xoshiro256PlusPlus::seed_from_u64(mixed ^ (round << 8 | stream as u64)))
    }

    #[cfg(test)]
    pub(crate) fn for_test(seed: u64) -> Self {
        Self::new(seed, 0, Stream::Truth)
    }

    /// Uniform on 0..count, for a count below 2³².
    #[inline(always)]
    pub fn index(&mut self, count: usize) -> usize {
        let (bits, count) = (self.0.next_u64(), count as u64);
        (((bits >> 32) * count + (((bits & 0xffff_ffff) * count) >> 32)) >> 32) as usize
    }

    /// Uniform on [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Two independent standard normals, by Marsaglia's polar method.
    fn normal_pair(&mut self) -> [f64; 2] {
        loop {
            let (u, v) = (2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0);
            let square = u * u + v * v;
            if square > 0.0 && square < 1.0 {
                let stretch = (-2.0 * libm::log(square) / square).sqrt();
                return [u * stretch, v * stretch];
            }
        }
    }

    /// A standard normal.
    pub fn normal(&mut self) -> f64 {
        self.normal_pair()[0]
    }

    /// Independent standard normals.
    pub fn normals(&mut self, count: usize) -> Vec<f64> {
        let mut draws = Vec::with_capacity(count + 1);
        while draws.len() < count {
            draws.extend(self.normal_pair());
        }
        draws.truncate(count);
        draws
    }

    /// Uniform on the unit sphere.
    pub fn on_sphere(&mut self, dimension: usize) -> Vec<f64> {
        let mut point = self.normals(dimension);
        scale(1.0 / norm(&point), &mut point);
        point
    }

    /// On the unit sphere, but for the line, whose two unit points would be the solution and its mirror image.
    pub(crate) fn start(&mut self, dimension: usize) -> Vec<f64> {
        if dimension == 1 { vec![2.8 * self.uniform() - 1.4] } else { self.on_sphere(dimension) }
    }

    /// `count` different numbers from 0..from.
    pub(crate) fn choose(&mut self, count: usize, from: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..from).collect();
        (0..count).for_each(|k| order.swap(k, k + self.index(from - k)));
        order.truncate(count);
        order
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_have_the_right_moments() {
        let mut random = Random::for_test(1);
        let draws = random.normals(100_000);
        let moment = |power| draws.iter().map(|draw| draw.powi(power)).sum::<f64>() / 1e5;
        assert!(moment(1).abs() < 0.02 && (moment(2) - 1.0).abs() < 0.02 && (moment(4) - 3.0).abs() < 0.1);
        let mut counts = [0i32; 7];
        (0..70_000).for_each(|_| counts[random.index(7)] += 1);
        assert!(counts.iter().all(|count| (count - 10_000).abs() < 400), "{counts:?}");
    }
}
