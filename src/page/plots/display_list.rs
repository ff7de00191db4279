//! Strokes written down as numbers, for `www/painter-worker.js` to paint on another thread.

use super::surface::printable;
use super::{Box2, Lettering, Point, Rgb, Surface};

/// Each is followed by its arguments, in device pixels. A list of points begins with its length.
#[derive(Clone, Copy)]
enum Command {
    /// Colour, opacity, width, the number of lines, and each line's points.
    Lines,
    /// Colour, opacity and points.
    Polygon,
    /// Colour, opacity, radius and points.
    Dots,
    /// Colour, size, alignment, whether it is upright, whether it is bold, x and y. It takes the next line of the texts.
    Text,
    /// Whether it is smoothed, columns, rows, left, top, width and height. It takes the next pixels.
    Image,
    /// Colour, radius and centres.
    Discs,
}

#[derive(Default)]
pub struct DisplayList {
    pub numbers: Vec<f32>,
    /// The strings to draw, one to a line.
    pub texts: String,
    /// Red, green, blue and opacity.
    pub pixels: Vec<[u8; 4]>,
    pixel_ratio: f64,
}

/// A colour as one number. Its 24 bits are exact in single precision.
fn packed((red, green, blue): Rgb) -> f64 {
    u32::from_be_bytes([0, red, green, blue]).into()
}

impl DisplayList {
    pub fn new(pixel_ratio: f64) -> Self {
        Self { pixel_ratio, ..Self::default() }
    }

    fn write(&mut self, command: Command, arguments: &[f64]) {
        self.numbers.push(f32::from(command as u8));
        self.numbers.extend(arguments.iter().map(|argument| *argument as f32));
    }

    fn write_lengths(&mut self, lengths: &[f64]) {
        let ratio = self.pixel_ratio;
        self.numbers.extend(lengths.iter().map(|length| (length * ratio) as f32));
    }

    fn write_points(&mut self, points: &[Point]) {
        self.numbers.push(points.len() as f32);
        self.write_lengths(points.as_flattened());
    }

    fn write_image(&mut self, area: Box2, columns: usize, colours: &[Rgb], is_smooth: bool) {
        self.write(Command::Image, &[is_smooth.into(), columns as f64, (colours.len() / columns) as f64]);
        self.write_lengths(&[area.left, area.top, area.width(), area.height()]);
        self.pixels.extend(colours.iter().map(|&(red, green, blue)| [red, green, blue, 255]));
    }
}

impl Surface for DisplayList {
    fn line(&mut self, points: &[Point], colour: Rgb, opacity: f64, width: f64) {
        self.write(Command::Lines, &[packed(colour), opacity, width * self.pixel_ratio, 1.0]);
        self.write_points(points);
    }

    fn lines(&mut self, lines: &[Vec<Point>], colour: Rgb, opacity: f64, width: f64) {
        self.write(Command::Lines, &[packed(colour), opacity, width * self.pixel_ratio, lines.len() as f64]);
        lines.iter().for_each(|line| self.write_points(line));
    }

    fn polygon(&mut self, points: &[Point], colour: Rgb, opacity: f64) {
        self.write(Command::Polygon, &[packed(colour), opacity]);
        self.write_points(points);
    }

    fn dots(&mut self, points: &[Point], colour: Rgb, opacity: f64, radius: f64) {
        self.write(Command::Dots, &[packed(colour), opacity, radius * self.pixel_ratio]);
        self.write_points(points);
    }

    fn discs(&mut self, centres: &[Point], colour: Rgb, radius: f64) {
        self.write(Command::Discs, &[packed(colour), radius * self.pixel_ratio]);
        self.write_points(centres);
    }

    fn text(
        &mut self,
        at: Point,
        text: &str,
        Lettering { colour, size, align, is_upright, is_bold }: Lettering,
    ) {
        let (size, align) = (size * self.pixel_ratio, f64::from(align as u8));
        self.write(Command::Text, &[packed(colour), size, align, is_upright.into(), is_bold.into()]);
        self.write_lengths(&at);
        self.texts += &printable(text);
        self.texts.push('\n');
    }

    fn cells(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        self.write_image(area, columns, colours, false);
    }

    fn picture(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        self.write_image(area, columns, colours, true);
    }
}
