//! A deck as the field `deck` of a link.
//!
//! Its first line has the version and the title, and each further line a slide, all as `name=value&name=value`. That
//! text is compressed with zlib, whose checksum shows a link that was cut off, and written in base64 for addresses.

use super::deck::MOST_CHARACTERS;
use super::document::VERSION;
use super::{Deck, Slide};
use crate::core::error::{Error, Result, refuse};
use crate::settings::link::{self, WHOLE_LINK};
use crate::settings::{pairs, saved};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

pub const FIELD: &str = "deck";
/// A character takes up to four bytes, and the rest is room for the fields' names.
const MOST_BYTES: usize = 5 * MOST_CHARACTERS;
const DAMAGED: &str = "the link is damaged or was cut off; ask for it again, or for the slides as a file";
const TOO_LONG: &str = "they are longer than a deck may be";

/// Puts the deck into a link, ahead of the settings so that no cut can take it away unnoticed.
pub fn add_to_link(link: &str, deck: &Deck) -> String {
    let (version, settings) = link.split_at(link.find('&').unwrap_or(link.len()));
    let field = |name: &str, text: &str| {
        format!("{name}={}", text.replace('%', "%25").replace('&', "%26").replace('\n', "%0A"))
    };
    let mut text = format!("version={VERSION}&{}", field("title", &deck.title));
    for slide in &deck.slides {
        let fields: Vec<String> = slide.fields().map(|(name, text)| field(name.name(), text)).collect();
        text += &format!("\n{}", fields.join("&"));
    }
    let packed = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9));
    link::with_safe_end(format!("{version}&{FIELD}={packed}{settings}"))
}

/// The deck that a link's field holds.
pub fn read(packed: &str) -> Result<Deck> {
    let failure = |error: Error| Error::new(WHOLE_LINK, format!("The slides were not opened: {error}."));
    unpacked(packed).and_then(|text| parse(&text)).map_err(failure)
}

fn unpacked(packed: &str) -> Result<String> {
    if packed.len() > 2 * MOST_BYTES {
        refuse!(FIELD, "{TOO_LONG}");
    }
    let base64: Vec<u8> = percent_decode_str(packed).collect();
    let Ok(compressed) = URL_SAFE_NO_PAD.decode(base64) else { refuse!(FIELD, "{DAMAGED}") };
    match decompress_to_vec_zlib_with_limit(&compressed, MOST_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| Error::new(FIELD, DAMAGED)),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => refuse!(FIELD, "{TOO_LONG}"),
        Err(_) => refuse!(FIELD, "{DAMAGED}"),
    }
}

fn parse(text: &str) -> Result<Deck> {
    let decoded = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let mut lines = text.split('\n');
    let head = lines.next().unwrap_or_default();
    let in_head = |wanted| pairs(head).find(|(name, _)| *name == wanted).map_or("", |(_, text)| text);
    saved::check_version(in_head("version").parse().ok(), VERSION)?;
    let read_slide = |line| {
        let mut slide = Slide::default();
        for (name, text) in pairs(line) {
            let Ok(field) = name.parse() else { refuse!(FIELD, "{DAMAGED}") };
            slide.set(field, decoded(text));
        }
        Ok(slide)
    };
    Deck::new(decoded(in_head("title")), lines.map(read_slide).collect::<Result<_>>()?)
}
