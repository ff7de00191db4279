//! Colours, pens and markers. Each run has one colour and one marker everywhere.

use crate::inputs::data::MOST_CLASSES;
pub type Rgb = (u8, u8, u8);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Faint,
    /// The envelope, and whatever is being measured.
    Accent,
    /// The accent's opposite, for negative cells.
    Counter,
    Run(RunStyle),
    /// A landscape's tint, from its heights at 0 to its lowest ground at 255.
    Depth(u8),
    /// The pale fill of the starts that end at one of up to four places.
    Basin(u8),
    /// One of a classifier's classes.
    Class(u8),
}

/// The colours and markers that runs are told apart by. `www/styles/theme.css` repeats the colours.
#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum RunStyle {
    OrangeTriangle,
    BlueSquare,
    GreenCircle,
    BronzeWedge,
    PinkDiamond,
    IndigoCross,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub dark: bool,
    /// Multiplies every type size and line width.
    pub scale: f64,
    /// Device pixels to a unit of length.
    pub pixel_ratio: f64,
    /// Whether the title is part of the drawing, as it is in an export.
    pub titled: bool,
}

/// On light paper and on dark. The first two differ in lightness too, for colour-blind readers.
const CLASS_COLOURS: [(u32, u32); MOST_CLASSES] = [
    (0xdc9f00, 0xf0c544),
    (0x4a2aa0, 0x9b82f5),
    (0x0f9a8f, 0x45cfc0),
    (0xd9485f, 0xf2778a),
    (0x58a9ea, 0x8cc8f5),
    (0x6b8e13, 0xa5cc4a),
    (0x7d4a21, 0xbb8557),
    (0xe68ad0, 0xf2b3e2),
    (0x7f8896, 0xaab3c0),
    (0x173f73, 0x4677c4),
];

impl Look {
    pub fn type_size(&self) -> f64 {
        15.0 * self.scale
    }

    /// The first three runs' hues follow Okabe and Ito's, shaded for contrast. All six stay apart for colour-blind readers.
    pub fn colour(&self, ink: Ink) -> Rgb {
        let (light, dark) = match ink {
            Ink::Paper => (0xffffff, 0x14171c),
            Ink::Text => (0x1c2128, 0xeceef2),
            Ink::Muted => (0x5a626e, 0xa6aebb),
            Ink::Faint => (0xebedf1, 0x262b33),
            Ink::Accent => (0x8a3f9c, 0xd9a0e8),
            Ink::Counter => (0xb08400, 0xe6c84f),
            Ink::Depth(depth) => return self.tint(f64::from(depth) / 255.0),
            Ink::Class(class) => CLASS_COLOURS[usize::from(class)],
            Ink::Basin(0) => (0xc9ddf3, 0x27405e),
            Ink::Basin(1) => (0xf8e5a8, 0x574a1c),
            Ink::Basin(2) => (0xe3bcd8, 0x5c3350),
            Ink::Basin(_) => (0x9fd4c4, 0x1d5a4c),
            Ink::Run(RunStyle::OrangeTriangle) => (0xc94a00, 0xff9a52),
            Ink::Run(RunStyle::BlueSquare) => (0x0a62c9, 0x5cb2ff),
            Ink::Run(RunStyle::GreenCircle) => (0x00815d, 0x3fd9a4),
            Ink::Run(RunStyle::PinkDiamond) => (0x880066, 0xee44bb),
            Ink::Run(RunStyle::BronzeWedge) => (0x553300, 0xeecc00),
            Ink::Run(RunStyle::IndigoCross) => (0x4422aa, 0x9977ff),
        };
        rgb(if self.dark { dark } else { light })
    }

    /// From the heights to the valleys. It is muted, so that only the runs have strong colours.
    fn tint(&self, depth: f64) -> Rgb {
        let [high, middle, low] =
            if self.dark { [0x4a4f57, 0x2f3c52, 0x0b1428] } else { [0xf7f5ef, 0xd5dfec, 0x788fb5] }.map(rgb);
        if depth < 0.45 {
            blend(high, middle, depth / 0.45)
        } else {
            blend(middle, low, (depth - 0.45) / 0.55)
        }
    }
}

fn rgb(code: u32) -> Rgb {
    let [_, red, green, blue] = code.to_be_bytes();
    (red, green, blue)
}

pub fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let mix = |from: u8, to: u8| {
        (f64::from(from) + share.clamp(0.0, 1.0) * (f64::from(to) - f64::from(from))) as u8
    };
    (mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub ink: Ink,
    pub width: f64,
    pub opacity: f64,
    pub dashed: bool,
}

impl Pen {
    pub const fn new(ink: Ink, width: f64) -> Self {
        Self { ink, width, opacity: 1.0, dashed: false }
    }

    /// Prox-linear's blue is wider, so that both colours show where another run lies on top of it.
    pub fn of(style: RunStyle) -> Self {
        Self::new(Ink::Run(style), if style == RunStyle::BlueSquare { 5.0 } else { 2.5 })
    }

    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub const fn with_width(self, width: f64) -> Self {
        Self { width, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Circle,
    Square,
    Triangle,
    Star,
    /// A hollow circle, which marks a solution and leaves the runs inside it in view.
    Ring,
    Diamond,
    /// A triangle on its point.
    Wedge,
    Cross,
}

impl Shape {
    pub fn of(ink: Ink) -> Self {
        match ink {
            Ink::Run(RunStyle::OrangeTriangle) => Self::Triangle,
            Ink::Run(RunStyle::BlueSquare) => Self::Square,
            Ink::Run(RunStyle::PinkDiamond) => Self::Diamond,
            Ink::Run(RunStyle::BronzeWedge) => Self::Wedge,
            Ink::Run(RunStyle::IndigoCross) => Self::Cross,
            _ => Self::Circle,
        }
    }

    /// The shape as a character, for use in a sentence.
    pub fn symbol(self) -> char {
        match self {
            Self::Circle => '●',
            Self::Square => '■',
            Self::Triangle => '▲',
            Self::Star => '★',
            Self::Ring => '○',
            Self::Diamond => '◆',
            Self::Wedge => '▼',
            Self::Cross => '✕',
        }
    }

    pub fn outline(self, [x, y]: [f64; 2], radius: f64) -> Vec<[f64; 2]> {
        let (corners, turn, reach) = match self {
            Self::Circle | Self::Ring => (if radius < 4.0 { 10 } else { 24 }, 0.0, [1.0; 2]),
            Self::Square => (4, 0.5, [1.35; 2]),
            Self::Triangle => (3, 0.0, [1.35; 2]),
            Self::Star => (10, 0.0, [1.5, 0.65]),
            Self::Diamond => (4, 0.0, [1.45, 1.05]),
            Self::Wedge => (3, 0.5, [1.35; 2]),
            Self::Cross => (8, 1.0, [1.65, 0.6]),
        };
        let corner = |k: usize| {
            let (sine, cosine) = libm::sincos(std::f64::consts::TAU * (k as f64 + turn) / corners as f64);
            [x + radius * reach[k % 2] * sine, y - radius * reach[k % 2] * cosine]
        };
        (0..corners).map(corner).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// How a line of text is written.
#[derive(Clone, Copy)]
pub struct Lettering {
    pub colour: Rgb,
    pub size: f64,
    pub align: Align,
    /// Whether it is turned to be read from below.
    pub is_upright: bool,
    pub is_bold: bool,
}

impl Look {
    /// Centred and level, at the usual size. What has a colour of its own is bold.
    pub fn lettering(&self, ink: Ink) -> Lettering {
        Lettering {
            colour: self.colour(ink),
            size: self.type_size(),
            align: Align::Centre,
            is_upright: false,
            is_bold: matches!(ink, Ink::Run(_) | Ink::Accent),
        }
    }
}

/// An estimate for the page's typeface. Asking the browser would cost a layout.
pub fn text_width(text: &str, size: f64) -> f64 {
    let width = |symbol: char| match symbol {
        ' ' | '.' | ',' | ':' | '(' | ')' | 'i' | 'j' | 'l' | '|' | '’' => 0.25,
        'f' | 'r' | 't' | '-' | '¹' | '²' | '³' | '⁰'..='₉' => 0.35,
        'm' | 'w' | '%' | 'M' | 'W' | '∇' => 0.8,
        _ => 0.53,
    };
    size * text.chars().map(width).sum::<f64>()
}
