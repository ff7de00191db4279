//! Characters that stand for others, and ways to look along a text.

/// One spelling for the operators that have several.
pub fn plain(symbol: char) -> char {
    match symbol {
        '−' | '–' | '—' => '-',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' | '∕' => '/',
        '∣' => '|',
        '∥' => '‖',
        _ => symbol,
    }
}

/// The ordinary character for one that an equation editor puts on the clipboard.
pub fn upright(symbol: char) -> char {
    let shifted = |from: char, to: u8| char::from(to + (u32::from(symbol) - u32::from(from)) as u8);
    match symbol {
        '𝑎'..='𝑧' => shifted('𝑎', b'a'),
        '𝐴'..='𝑍' => shifted('𝐴', b'A'),
        'ℎ' => 'h',
        'ⅇ' => 'e',
        '𝜋' => 'π',
        '∙' => '*',
        '⁄' => '/',
        '〖' => '{',
        '〗' => '}',
        // A zero-width space, a word joiner, and the invisible signs for application and product.
        '\u{200b}' | '\u{2060}'..='\u{2062}' => ' ',
        _ => symbol,
    }
}

pub fn from_superscript(symbol: char) -> Option<char> {
    translate(symbol, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
}

pub fn from_subscript(symbol: char) -> Option<char> {
    translate(symbol, "₀₁₂₃₄₅₆₇₈₉₊ᵢⱼₖₙ", "0123456789+ijkn")
}

/// The numerator and denominator of ½ and its kin.
pub fn fraction_parts(symbol: char) -> Option<[u8; 2]> {
    let parts = [[1, 2], [1, 3], [2, 3], [1, 4], [3, 4], [1, 5], [1, 6], [1, 8]];
    "½⅓⅔¼¾⅕⅙⅛".chars().position(|fraction| fraction == symbol).map(|position| parts[position])
}

fn translate(symbol: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == symbol).map(|pair| pair.1)
}

/// Where the run of characters that pass the test ends.
pub fn skip(text: &[char], from: usize, test: fn(&char) -> bool) -> usize {
    from + text[from..].iter().take_while(|symbol| test(symbol)).count()
}

pub fn skip_spaces(text: &[char], from: usize) -> usize {
    skip(text, from, |symbol| symbol.is_whitespace())
}

/// Where the word ends, if it stands at `from` in either case.
pub fn after(text: &[char], from: usize, word: &str) -> Option<usize> {
    let end = from + word.chars().count();
    text.get(from..end)?.iter().map(char::to_ascii_lowercase).eq(word.chars()).then_some(end)
}

/// The name of the LaTeX command at `from`, without its backslash, and where it ends.
pub fn command(text: &[char], from: usize) -> Option<(String, usize)> {
    let start = after(text, from, "\\")?;
    let end = skip(text, start, char::is_ascii_alphabetic).max(start + 1).min(text.len());
    Some((text[start..end].iter().collect(), end))
}

/// Where the group ends, if a brace opens one at `from`.
pub fn group_end(text: &[char], from: usize) -> Option<usize> {
    after(text, from, "{")?;
    let mut depth = 0;
    let length = text[from..].iter().position(|symbol| {
        depth += i32::from(*symbol == '{') - i32::from(*symbol == '}');
        depth == 0
    })?;
    Some(from + length + 1)
}

/// The LaTeX argument after `from`, without braces or outer spaces, and where it ends.
pub fn argument(text: &[char], from: usize) -> (String, usize) {
    let start = skip_spaces(text, from);
    if let Some(end) = group_end(text, start) {
        return (text[start + 1..end - 1].iter().collect::<String>().trim().into(), end);
    }
    let end = command(text, start).map_or(text.len().min(start + 1), |(_, end)| end);
    (text[start..end].iter().collect(), end)
}
