//! Colours, pens and markers. Each run has one colour and one marker everywhere.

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
}

/// The colours and markers that runs are told apart by. `www/styles/theme.css` repeats the colours.
#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum RunStyle {
    OrangeTriangle,
    BlueSquare,
    GreenCircle,
    PinkDiamond,
    BronzeWedge,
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

impl Look {
    pub fn type_size(&self) -> f64 {
        14.5 * self.scale
    }

    /// The first three runs' hues follow Okabe and Ito's, shaded for contrast. All six stay apart for colour-blind readers.
    pub fn colour(&self, ink: Ink) -> Rgb {
        let (light, dark) = match ink {
            Ink::Paper => (0xffffff, 0x1b1e24),
            Ink::Text => (0x1c2128, 0xe9ebef),
            Ink::Muted => (0x5a626e, 0xa6aebb),
            Ink::Faint => (0xe9ebef, 0x2d323b),
            Ink::Accent => (0x8a3f9c, 0xd9a0e8),
            Ink::Counter => (0xb08400, 0xe6c84f),
            Ink::Depth(depth) => return self.tint(f64::from(depth) / 255.0),
            Ink::Basin(0) => (0xc9ddf3, 0x27405e),
            Ink::Basin(1) => (0xf8e5a8, 0x574a1c),
            Ink::Basin(2) => (0xe3bcd8, 0x5c3350),
            Ink::Basin(_) => (0x9fd4c4, 0x1d5a4c),
            Ink::Run(RunStyle::OrangeTriangle) => (0xc24d00, 0xff9a52),
            Ink::Run(RunStyle::BlueSquare) => (0x0068b0, 0x62b8f5),
            Ink::Run(RunStyle::GreenCircle) => (0x007d5a, 0x45d1a3),
            Ink::Run(RunStyle::PinkDiamond) => (0x880066, 0xee44bb),
            Ink::Run(RunStyle::BronzeWedge) => (0x553300, 0xeecc00),
            Ink::Run(RunStyle::IndigoCross) => (0x4422aa, 0x9977ff),
        };
        rgb(if self.dark { dark } else { light })
    }

    /// From sand on the heights, through pale green, to water in the valleys.
    fn tint(&self, depth: f64) -> Rgb {
        let [high, middle, low] =
            if self.dark { [0x24262b, 0x203438, 0x274a68] } else { [0xfdf8ec, 0xd9ecdf, 0xa3cbec] }.map(rgb);
        if depth < 0.5 { blend(high, middle, 2.0 * depth) } else { blend(middle, low, 2.0 * depth - 1.0) }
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

    /// Prox-linear's blue is wide and pale, so that both colours show where another run coincides with it.
    pub fn of(style: RunStyle) -> Self {
        let pen = Self::new(Ink::Run(style), 2.0);
        if style == RunStyle::BlueSquare { pen.with_width(5.0).faded(0.55) } else { pen }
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
            Self::Diamond => '◆',
            Self::Wedge => '▼',
            Self::Cross => '✕',
        }
    }

    pub fn outline(self, [x, y]: [f64; 2], radius: f64) -> Vec<[f64; 2]> {
        let (corners, turn, reach) = match self {
            Self::Circle => (if radius < 4.0 { 10 } else { 24 }, 0.0, [1.0; 2]),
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
