//! Pictures as the frames of a GIF, which every slide program plays.

use gif::{Encoder, Frame, Repeat};
use std::borrow::Cow;

/// The palette's entry for a pixel that stays as it was.
const UNCHANGED: u8 = 255;
const BINS: usize = 1 << 15;

pub struct Animation {
    encoder: Encoder<Vec<u8>>,
    size: [u16; 2],
    /// The last frame's pixels.
    shown: Vec<u8>,
}

/// Colours that agree in the top five bits of each channel count as one.
fn bin([red, green, blue, _]: [u8; 4]) -> usize {
    usize::from(red >> 3) << 10 | usize::from(green >> 3) << 5 | usize::from(blue >> 3)
}

impl Animation {
    pub fn new(size: [u16; 2]) -> Self {
        let mut encoder = Encoder::new(Vec::new(), size[0], size[1], &[]).expect("memory takes any bytes");
        encoder.set_repeat(Repeat::Infinite).expect("memory takes any bytes");
        Self { encoder, size, shown: Vec::new() }
    }

    /// `rgba` has four bytes for each pixel. Each frame has its own palette, of its commonest changed colours.
    pub fn add(&mut self, rgba: Vec<u8>, hundredths_of_a_second: u16) {
        let (pixels, _) = rgba.as_chunks::<4>();
        let (shown, _) = self.shown.as_chunks::<4>();
        let changed: Vec<usize> =
            (0..pixels.len()).filter(|&index| shown.get(index) != Some(&pixels[index])).collect();
        let mut sums = vec![[0u32; 4]; BINS];
        for &index in &changed {
            let [red, green, blue, _] = pixels[index];
            let sum = &mut sums[bin(pixels[index])];
            *sum = [sum[0] + u32::from(red), sum[1] + u32::from(green), sum[2] + u32::from(blue), sum[3] + 1];
        }
        let mean = |bin: usize| [0, 1, 2].map(|channel| (sums[bin][channel] / sums[bin][3]) as u8);
        let mut used: Vec<usize> = (0..BINS).filter(|bin| sums[*bin][3] > 0).collect();
        used.sort_by_key(|bin| std::cmp::Reverse(sums[*bin][3]));
        let mut palette: Vec<[u8; 3]> = used.iter().take(UNCHANGED.into()).map(|bin| mean(*bin)).collect();

        let mut entries = vec![0; BINS];
        for &bin in &used {
            let colour = mean(bin);
            let error = |entry: &usize| {
                (0..3).map(|k| u32::from(palette[*entry][k].abs_diff(colour[k]))).sum::<u32>()
            };
            entries[bin] = (0..palette.len()).min_by_key(error).unwrap_or(0) as u8;
        }
        let mut indices = vec![UNCHANGED; pixels.len()];
        changed.iter().for_each(|&index| indices[index] = entries[bin(pixels[index])]);
        palette.resize(256, [0; 3]);
        let frame = Frame {
            delay: hundredths_of_a_second,
            width: self.size[0],
            height: self.size[1],
            transparent: Some(UNCHANGED),
            palette: Some(palette.concat()),
            buffer: Cow::Owned(indices),
            ..Frame::default()
        };
        self.encoder.write_frame(&frame).expect("the frame has the animation's size");
        self.shown = rgba;
    }

    pub fn finish(self) -> Vec<u8> {
        self.encoder.into_inner().expect("memory takes any bytes")
    }
}
