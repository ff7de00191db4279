//! Numbers and formulas as people read them.

/// A formula in TeX. The page's build finds each one in the source and typesets it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tex(pub &'static str);

/// 10⁻⁸ for −8.
pub fn power_of_ten(exponent: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |symbol: char| symbol.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    "10".chars().chain(exponent.to_string().chars().map(raise)).collect()
}

/// `value` rounded to this many significant digits.
pub fn round_to(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// Three significant digits, with a power of ten where the plain form would be long.
pub fn brief(value: f64) -> String {
    significant(value, 3)
}

/// A number to this many significant digits, with a power of ten where the plain form would be long.
pub fn significant(value: f64, digits: usize) -> String {
    let size = round_to(value.abs(), digits);
    let digits = if value.is_nan() {
        "undefined".into()
    } else if size.is_infinite() {
        "∞".into()
    } else if size == 0.0 || (1e-3..libm::exp10(digits as f64 + 2.0)).contains(&size) {
        size.to_string()
    } else {
        let scientific = format!("{size:e}");
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
        let power = power_of_ten(exponent.parse().unwrap_or_default());
        if mantissa == "1" { power } else { format!("{mantissa}×{power}") }
    };
    if value < 0.0 { format!("−{digits}") } else { digits }
}

/// The shortest text that reads back as the same number.
pub fn exact(value: f64) -> String {
    if value.is_infinite() {
        if value > 0.0 { "Infinity" } else { "-Infinity" }.into()
    } else if value == 0.0 || (1e-4..1e16).contains(&value.abs()) && value % 1e8 != 0.0 {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// A share in hundredths. It is rounded down, so that 100 means all.
pub fn whole_percent(share: f64) -> u8 {
    (100.0 * share + 1e-9) as u8
}

/// 1,000,000 for a million.
pub fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A user's text, cut short enough to quote in a message.
pub fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text, 40))
}

/// The text cut to this many characters, with an ellipsis if any are lost.
pub fn shortened(text: &str, most: usize) -> String {
    let shown: String = text.chars().take(most).collect();
    if shown.len() < text.len() { shown + "…" } else { shown }
}

/// "a, b and c", with semicolons if an item has a comma.
pub fn listed(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    let separator = if items.iter().any(|item| item.contains(',')) { "; " } else { ", " };
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(separator)),
        _ => items.concat(),
    }
}

/// With a capital first letter.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// Text made safe inside HTML or XML, in an element or a double-quoted attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_print() {
        let shown = [1e-8, -2.346e7, 0.12345, 0.0, 99999.9, f64::INFINITY].map(brief);
        assert_eq!(shown, ["10⁻⁸", "−2.35×10⁷", "0.123", "0", "10⁵", "∞"]);
        assert_eq!(grouped(4_000_012), "4,000,012");
    }

    #[test]
    fn exact_text_reads_back() {
        for value in [0.1 + 0.2, 1e-300, -3e22, 5e-324, 12.0, f64::INFINITY] {
            assert_eq!(exact(value).parse(), Ok(value));
        }
    }
}
