//! From a file's bytes to its text.

use super::formats;
use crate::core::error::{Result, refuse};
use crate::inputs::tables::notes::Notes;
use std::borrow::Cow;
use yore::code_pages::{CP1250, CP1251, CP1252};

pub fn decode<'a>(bytes: &'a [u8], code_page: Option<u16>, notes: &mut Notes) -> Result<Cow<'a, str>> {
    formats::check_bytes(bytes)?;
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => String::from_utf8_lossy(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [1..=255, 0, 1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=255, 0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => match (code_page, str::from_utf8(bytes)) {
            (Some(page), _) => single_bytes(bytes, page)?,
            (None, Ok(text)) => text.into(),
            (None, Err(_)) => {
                let page = likely_code_page(bytes);
                notes.add(format!("Assumed Windows code page {page}. Choose another if names look wrong."));
                single_bytes(bytes, page)?
            }
        },
    };
    formats::check_text(&text)?;
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>> {
    let (pairs, []) = bytes.as_chunks() else {
        refuse!("bytes", "the file is UTF-16 but ends in the middle of a character; save it again");
    };
    let symbols = char::decode_utf16(pairs.iter().copied().map(unit));
    Ok(symbols.map(|symbol| symbol.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn single_bytes(bytes: &[u8], page: u16) -> Result<Cow<'_, str>> {
    Ok(match page {
        1250 => CP1250.decode(bytes),
        1251 => CP1251.decode(bytes),
        1252 => CP1252.decode(bytes),
        _ => refuse!("bytes", "the code page must be 1250, 1251 or 1252; got {page}"),
    })
}

/// Cyrillic words lie wholly outside ASCII, where Latin ones have only their accented letters.
fn likely_code_page(bytes: &[u8]) -> u16 {
    if bytes.windows(4).any(|run| run.iter().all(|&byte| byte >= 0xC0)) { 1251 } else { 1252 }
}
