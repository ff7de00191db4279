//! Paints a [`Relief`] without a GPU.
//!
//! Each column of pixels walks the ground from front to back and paints only what rises above all before it, so
//! there is no mesh to sort.

use super::relief::{HEIGHT, PLINTH};
use crate::page::plots::style::blend;
use crate::page::plots::{Axis, Box2, Frame, Ink, Look, Relief, Rgb};

const BANDS: f32 = 12.0;
const TINTS: usize = 384;
/// The pixels of one picture on the page and in an export.
const MOST_PIXELS: [f64; 2] = [260e3, 3e6];

impl Relief {
    /// The picture's box in the frame, its number of columns, and its pixels.
    pub fn render(&self, frame: &Frame) -> (Box2, usize, Vec<Rgb>) {
        let [x, y] = self.axes();
        let ([left, top], [right, bottom]) = (frame.place([x.low, y.high]), frame.place([x.high, y.low]));
        let area = Box2 { left, top, right, bottom };
        let most = MOST_PIXELS[usize::from(frame.look.titled)];
        let density = (1.4 * frame.look.pixel_ratio).min((most / (area.width() * area.height())).sqrt());
        let [columns, rows] =
            [area.width(), area.height()].map(|length| ((length * density) as usize).max(1));
        let mut pixels = vec![frame.look.colour(Ink::Paper); columns * rows];
        let tints = tints(frame.look);
        for column in 0..columns {
            let across = x.value((column as f64 + 0.5) / columns as f64);
            if across.abs() < 1.0 {
                self.paint_column(
                    across as f32,
                    &y,
                    frame.look,
                    &tints,
                    &mut pixels[column..],
                    [columns, rows],
                );
            }
        }
        (area, columns, pixels)
    }

    /// `pixels` begins with the column's top one.
    fn paint_column(
        &self,
        across: f32,
        y: &Axis,
        look: Look,
        tints: &[[f32; 3]],
        pixels: &mut [Rgb],
        [columns, rows]: [usize; 2],
    ) {
        let (sine, cosine) = (self.azimuth.0 as f32, self.azimuth.1 as f32);
        let unit = rows as f64 / (y.high - y.low);
        let [level, depth_rise, height_rise] =
            [-y.low, self.elevation.0, HEIGHT * self.elevation.1].map(|length| (length * unit) as f32);
        let reach = (1.0 - across * across).sqrt();
        // Rows count from the bottom here.
        let pixel = |row: usize| (rows - 1 - row.min(rows - 1)) * columns;
        let mut row = (level - reach * depth_rise - (PLINTH / HEIGHT) as f32 * height_rise) as usize;
        let wall = blend(look.colour(Ink::Faint), look.colour(Ink::Muted), f64::from(0.22 + 0.16 * across));

        let steps = (reach * (depth_rise + 0.5 * height_rise)).max(reach * self.terrain.side as f32 * 0.7)
            as usize
            + 1;
        let (mut last_top, mut last_height, mut last_light) = (0.0, 0.0, 0.0);
        for step in 0..=steps {
            let depth = reach * (2.0 * step as f32 / steps as f32 - 1.0);
            let [height, slope_u, slope_v] =
                self.terrain.sample(across * cosine + depth * sine, depth * cosine - across * sine);
            let top = level + depth * depth_rise + height * height_rise;
            // The light comes from above, and from the viewer's left.
            let rightward = HEIGHT as f32 * (slope_u * cosine - slope_v * sine);
            let away = HEIGHT as f32 * (slope_u * sine + slope_v * cosine);
            let facing =
                (0.6 * rightward + 0.25 * away + 0.76) / (1.0 + rightward * rightward + away * away).sqrt();
            let light = 0.7 + 0.35 * facing;
            let to_share = 1.0 / (top - last_top);
            while (row as f32) < top - 0.5 {
                let share = (row as f32 + 0.5 - last_top) * to_share;
                let [red, green, blue] = tints
                    [(((last_height + share * (height - last_height)) * TINTS as f32) as usize).min(TINTS)];
                let light = last_light + share * (light - last_light);
                pixels[pixel(row)] = if step == 0 { wall } else { shaded([red, green, blue], light) };
                row += 1;
            }
            (last_top, last_height, last_light) = (top, height, light);
        }
    }
}

/// Shadows keep more of their blue, which stops them from looking dirty.
#[inline(always)]
fn shaded([red, green, blue]: [f32; 3], light: f32) -> Rgb {
    ((red * (1.15 * light - 0.15)) as u8, (green * light) as u8, (blue * (0.75 * light + 0.25)) as u8)
}

/// The map's tints in bands from the lowest ground to the highest, with a soft line between bands.
fn tints(look: Look) -> Vec<[f32; 3]> {
    let tint = |index: usize| {
        let level = BANDS * index as f32 / TINTS as f32;
        let depth = 255.0 * (1.0 - level.floor() / BANDS);
        let edge =
            (1.0 - 7.0 * (level - level.round()).abs()).max(0.0) * f32::from(index > 8 && index < TINTS);
        let ground =
            blend(look.colour(Ink::Depth(depth as u8)), look.colour(Ink::Muted), f64::from(0.14 * edge));
        // On dark paper the map's tints leave no room for shading.
        let gain = if look.dark { 1.7 } else { 1.0 };
        [ground.0, ground.1, ground.2].map(|channel| gain * f32::from(channel))
    };
    (0..=TINTS).map(tint).collect()
}
