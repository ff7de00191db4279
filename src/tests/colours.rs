//! The runs' colours as readers with each kind of colour blindness see them.

use crate::page::plots::{Ink, Look, Rgb, RunStyle};
use strum::VariantArray;

type Transform = [[f64; 3]; 3];

/// Normal sight, then full protanopia, deuteranopia and tritanopia after Machado, Oliveira and Fernandes (2009).
const SIGHTS: [Transform; 4] = [
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
    [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
    [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
];
/// To XYZ, as shares of white's.
const TRISTIMULUS: Transform = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]];

fn seen(sight: Transform, (red, green, blue): Rgb) -> [f64; 3] {
    let apply = |rows: Transform, colour: [f64; 3]| {
        rows.map(|row| crate::core::kernels::dot(&row, &colour).clamp(0.0, 1.0))
    };
    let linear = |byte: u8| match f64::from(byte) / 255.0 {
        level @ ..0.04045 => level / 12.92,
        level => libm::pow((level + 0.055) / 1.055, 2.4),
    };
    apply(TRISTIMULUS, apply(sight, [red, green, blue].map(linear)))
}

fn lab(tristimulus: [f64; 3]) -> [f64; 3] {
    let [x, y, z] = tristimulus.map(|t| if t > 0.008856 { libm::cbrt(t) } else { 7.787 * t + 16.0 / 116.0 });
    [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
}

#[test]
fn every_two_runs_differ_in_every_sight_and_each_is_legible_as_text() {
    for dark in [false, true] {
        let look = Look { dark, scale: 1.0, pixel_ratio: 1.0, titled: false };
        let colours: Vec<Rgb> =
            RunStyle::VARIANTS.iter().map(|style| look.colour(Ink::Run(*style))).collect();
        for (index, first) in colours.iter().enumerate() {
            let [ink, paper] =
                [*first, look.colour(Ink::Paper)].map(|colour| seen(SIGHTS[0], colour)[1] + 0.05);
            assert!((ink / paper).max(paper / ink) >= 4.5, "{first:?}");
            for (second, sight) in
                colours[..index].iter().flat_map(|second| SIGHTS.map(|sight| (second, sight)))
            {
                let difference =
                    crate::core::kernels::distance(&lab(seen(sight, *first)), &lab(seen(sight, *second)));
                assert!(difference > 11.0, "{first:?} and {second:?}: {difference}");
            }
        }
    }
}
