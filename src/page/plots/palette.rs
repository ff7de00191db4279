//! The colours of a grid's cells.

use super::style::blend;
use super::{Ink, Look, Paint, Rgb, reduction_share};
use crate::problems::Shading;

/// The steps from one end of a ramp to the other.
const STEPS: usize = 254;

/// A paint's colours, worked out once, since a picture has thousands of cells.
pub struct Palette {
    paint: Paint,
    colours: Vec<Rgb>,
    blank: Rgb,
}

impl Palette {
    pub fn new(paint: Paint, look: Look) -> Self {
        let ramp = |from: Rgb, to: Rgb, steps: usize| {
            (0..=steps).map(move |step| blend(from, to, step as f64 / steps as f64))
        };
        let colours = match paint {
            Paint::Share(ink) | Paint::Reduction(ink) | Paint::Count(ink, _) => {
                ramp(look.colour(Ink::Faint), look.colour(ink), STEPS).collect()
            }
            Paint::Classes(inks) => inks.iter().map(|ink| look.colour(*ink)).collect(),
            Paint::Picture(Shading::Grey { .. }) => ramp((0, 0, 0), (255, 255, 255), STEPS).collect(),
            Paint::Picture(Shading::Signed { .. }) => {
                let zero = blend(look.colour(Ink::Faint), look.colour(Ink::Muted), 0.1);
                let negative = ramp(look.colour(Ink::Counter), zero, STEPS / 2);
                negative.chain(ramp(zero, look.colour(Ink::Accent), STEPS / 2).skip(1)).collect()
            }
        };
        Self { paint, colours, blank: look.colour(Ink::Paper) }
    }

    #[inline]
    pub fn colour(&self, value: f64) -> Rgb {
        let share = match self.paint {
            Paint::Reduction(_) if !value.is_nan() => reduction_share(value),
            _ if !value.is_finite() => return self.blank,
            Paint::Classes(_) => return self.colours[value as usize],
            Paint::Share(_) | Paint::Reduction(_) => value,
            Paint::Count(_, most) => 0.45 * (value / most).sqrt(),
            Paint::Picture(Shading::Grey { black, white }) => (value - black) / (white - black),
            Paint::Picture(Shading::Signed { limit }) => 0.5 + 0.5 * value / limit,
        };
        // The cast takes what is below zero to zero.
        self.colours[((share * STEPS as f64 + 0.5) as usize).min(STEPS)]
    }
}
