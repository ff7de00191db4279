//! The reader's place in the article, in terms that mean the same on a screen of any size.

use crate::page::browser::dom;
use web_sys::Element;

/// A place is at this many pixels from the top of the window.
const READING_LINE: f64 = 24.0;

#[derive(PartialEq)]
pub struct Place {
    /// A heading or a figure.
    pub section: String,
    /// The share of the way from there to the next.
    pub past: f64,
}

/// Each heading and figure, with its distance below the reading line and its distance to the next.
fn sections(reader: &Element) -> Vec<(Element, f64, f64)> {
    let all = dom::find_all(reader, "[data-section]");
    let mut tops: Vec<f64> = all.iter().map(|element| element.get_bounding_client_rect().top()).collect();
    tops.push(reader.get_bounding_client_rect().bottom());
    all.into_iter()
        .zip(tops.windows(2))
        .map(|(element, pair)| (element, pair[0] - READING_LINE, pair[1] - pair[0]))
        .collect()
}

impl Place {
    /// None above the first section.
    pub fn of_window(reader: &Element) -> Option<Self> {
        // Scrolling stops on whole pixels, which may be just short of a section.
        let (element, below, length) = sections(reader).into_iter().rfind(|(_, below, _)| *below < 1.5)?;
        let past = if below > -1.5 { 0.0 } else { (-below / length * 1e4).round().min(1e4) / 1e4 };
        Some(Self { section: dom::attribute(&element, "data-section"), past })
    }

    pub fn scroll_to(&self, reader: &Element) {
        let is_named =
            |(element, ..): &(Element, f64, f64)| dom::attribute(element, "data-section") == self.section;
        let Some((element, below, length)) = sections(reader).into_iter().find(is_named) else { return };
        dom::window().scroll_by_with_x_and_y(0.0, below + self.past * length);
        if self.past == 0.0 {
            dom::html(&element).focus().ok();
        }
    }
}
