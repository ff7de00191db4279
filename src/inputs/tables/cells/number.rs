//! Numbers as locales and spreadsheet formats spell them.

use std::fmt::Write;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }

    fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }
}

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
const CURRENCY_SIGNS: [char; 6] = ['$', '€', '£', '¥', '₹', '₽'];
const GROUP_SEPARATORS: [char; 8] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// A cell that is a number under at least one decimal mark.
#[derive(Clone, Copy)]
pub struct Numeral<'a> {
    negative: bool,
    /// The digits, with their decimal mark and group separators.
    digits: &'a str,
    exponent: i32,
    pub percent: bool,
    pub fits_point: bool,
    pub fits_comma: bool,
    /// For a plain number, its text without the sign, and its one mark.
    plain: Option<(&'a str, Option<u8>)>,
}

impl<'a> Numeral<'a> {
    #[inline(always)]
    pub fn of(cell: &'a str) -> Option<Self> {
        Self::plain(cell).or_else(|| Self::decorated(cell))
    }

    /// Nearly every cell is like -12.5 or 1,25e-3, and takes only this one pass.
    #[inline(always)]
    fn plain(cell: &'a str) -> Option<Self> {
        // `starts_with` calls memcmp in a build that is optimized for size.
        let negative = matches!(cell.as_bytes(), [b'-', ..]);
        let body = &cell[usize::from(negative)..];
        let bytes = body.as_bytes();
        let whole = leading_digits(bytes);
        let mark = bytes.get(whole).copied().filter(|byte| matches!(byte, b'.' | b','));
        let fraction = if mark.is_some() { leading_digits(&bytes[whole + 1..]) } else { 0 };
        if whole == 0 || (mark.is_some() && fraction == 0) {
            return None;
        }
        let (digits, rest) = body.split_at(whole + usize::from(mark.is_some()) + fraction);
        let exponent = if rest.is_empty() { 0 } else { rest.strip_prefix(['e', 'E'])?.parse().ok()? };
        let could_group = fraction == 3 && whole <= 3 && bytes[0] != b'0' && rest.is_empty();
        let (fits_point, fits_comma) = (could_group || mark != Some(b','), could_group || mark != Some(b'.'));
        Some(Self {
            negative,
            digits,
            exponent,
            percent: false,
            fits_point,
            fits_comma,
            plain: Some((body, mark)),
        })
    }

    fn decorated(cell: &'a str) -> Option<Self> {
        let (signs, body) = strip_signs(cell)?;
        let (digits, exponent) = match body.bytes().position(|byte| byte.is_ascii_alphabetic()) {
            None => (body, 0),
            Some(at) if body[at..].starts_with(['e', 'E']) => (&body[..at], body[at + 1..].parse().ok()?),
            // Fortran's exponent always has a sign, which tells it from a label such as 3D1.
            Some(at) if matches!(body.as_bytes()[at..], [b'D' | b'd', b'+' | b'-', ..]) => {
                (&body[..at], body[at + 1..].parse().ok()?)
            }
            Some(_) => return None,
        };
        let [fits_point, fits_comma] = [Mark::Point, Mark::Comma].map(|mark| fits(digits, mark));
        let Signs { negative, percent } = signs;
        (fits_point || fits_comma).then_some(Self {
            negative,
            digits,
            exponent,
            percent,
            fits_point,
            fits_comma,
            plain: None,
        })
    }

    /// Whether the marks give different values, as for 1.234 and 1,234.
    pub fn is_ambiguous(&self) -> bool {
        self.fits_point && self.fits_comma && self.digits.bytes().any(|byte| matches!(byte, b'.' | b','))
    }

    pub fn is_grouped(&self, mark: Mark) -> bool {
        let is_separator = |byte: u8| !byte.is_ascii_digit() && char::from(byte) != mark.symbol();
        match self.plain {
            Some((_, symbol)) => symbol.is_some_and(is_separator),
            None => self.digits.bytes().any(is_separator),
        }
    }

    /// `scratch` saves an allocation for each cell.
    pub fn value(&self, mark: Mark, scratch: &mut String) -> Option<f64> {
        if !(if mark == Mark::Point { self.fits_point } else { self.fits_comma }) {
            return None;
        }
        let size: f64 = match self.plain {
            Some((text, symbol)) if symbol.is_none() || (symbol, mark) == (Some(b'.'), Mark::Point) => {
                text.parse().ok()?
            }
            _ => self.respelled(mark, scratch)?.parse().ok()?,
        };
        Some(if self.negative { -size } else { size })
    }

    /// A percent sign shifts the exponent: dividing by 100 would round twice.
    fn respelled<'s>(&self, mark: Mark, scratch: &'s mut String) -> Option<&'s str> {
        scratch.clear();
        for symbol in self.digits.bytes().map(char::from) {
            if symbol.is_ascii_digit() {
                scratch.push(symbol);
            } else if symbol == mark.symbol() {
                scratch.push('.');
            }
        }
        let exponent = self.exponent.saturating_sub(if self.percent { 2 } else { 0 });
        if exponent != 0 {
            write!(scratch, "e{exponent}").ok()?;
        }
        Some(scratch)
    }
}

#[derive(Default)]
struct Signs {
    negative: bool,
    percent: bool,
}

/// Takes off what may stand around the digits: one sign or accountants' brackets, and one unit.
fn strip_signs(cell: &str) -> Option<(Signs, &str)> {
    let is_decoration = |symbol: char| !symbol.is_ascii_digit() && symbol != '.' && symbol != ',';
    let rest = cell.trim_start_matches(is_decoration);
    let body = rest.trim_end_matches(is_decoration);
    let (before, after) = (&cell[..cell.len() - rest.len()], &rest[body.len()..]);
    let bracketed = before.contains('(') && after.contains(')');
    let (mut found, mut signs, mut units) = (Signs::default(), 0, 0);
    for symbol in before.chars().chain(after.chars()).filter(|symbol| !symbol.is_whitespace()) {
        match symbol {
            '+' if before.contains('+') => signs += 1,
            ')' if bracketed => {}
            '%' if after.contains('%') => (found.percent, units) = (true, units + 1),
            _ if MINUS_SIGNS.contains(&symbol) || (symbol == '(' && bracketed) => {
                (found.negative, signs) = (true, signs + 1);
            }
            _ if CURRENCY_SIGNS.contains(&symbol) => units += 1,
            _ => return None,
        }
        if signs > 1 || units > 1 {
            return None;
        }
    }
    Some((found, body))
}

#[inline(always)]
fn leading_digits(bytes: &[u8]) -> usize {
    let mut count = 0;
    while count < bytes.len() && bytes[count].is_ascii_digit() {
        count += 1;
    }
    count
}

fn all_digits(text: &str) -> bool {
    leading_digits(text.as_bytes()) == text.len()
}

fn fits(digits: &str, mark: Mark) -> bool {
    let (whole, fraction) = match digits.bytes().position(|byte| char::from(byte) == mark.symbol()) {
        // "1." is how NumPy prints a whole number, but "1," is an item of a list.
        Some(at) if mark == Mark::Comma && at + 1 == digits.len() => return false,
        Some(at) => (&digits[..at], &digits[at + 1..]),
        None => (digits, ""),
    };
    whole.len() + fraction.len() > 0 && all_digits(fraction) && (all_digits(whole) || is_well_grouped(whole))
}

/// 1,234,567 with any one separator, or the Indian 12,34,567.
fn is_well_grouped(whole: &str) -> bool {
    let separator = whole.chars().find(|symbol| !symbol.is_ascii_digit());
    let Some(separator) = separator.filter(|symbol| GROUP_SEPARATORS.contains(symbol)) else { return false };
    let mut groups = whole.split(separator);
    let has = |group: &str, fewest: usize| (fewest..=3).contains(&group.len()) && all_digits(group);
    !whole.starts_with('0')
        && groups.next().is_some_and(|first| has(first, 1))
        && groups.next_back().is_some_and(|last| has(last, 3))
        && groups.all(|middle| has(middle, if separator == ',' { 2 } else { 3 }))
}
