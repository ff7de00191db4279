//! The box for a typed function, model or rule: how its text was read, or where it went wrong.

use crate::core::text::{escape, listed};
use crate::inputs::formula::{Offer, SyntaxError};
use crate::page::browser::dom;
use crate::page::views::Language;
use crate::settings::Settings;
use web_sys::Element;

pub struct TypedBox {
    language: Language,
    element: Element,
    pub field: Element,
}

impl TypedBox {
    /// The box that holds this element.
    pub fn around(inner: &Element) -> Option<Self> {
        let element = dom::closest(inner, ".formula-box")?;
        let language = dom::attribute(&element, "data-language").parse().ok()?;
        Some(Self { language, field: dom::find(&element, "[data-key]")?, element })
    }

    fn fill(&self, selector: &str, html: &str) {
        dom::find(&self.element, selector).inspect(|part| part.set_inner_html(html));
    }

    pub fn show_reading(&self, text: &str, settings: &Settings) {
        let Ok(typeset) = self.language.read(text, settings) else { return };
        self.fill(
            ".formula-shown",
            &typeset.lines.iter().map(|line| format!("<div>{line}</div>")).collect::<String>(),
        );
        self.fill(".formula-warnings", &escape(&typeset.warnings.join(" ")));
    }

    /// Keeps the text and shows why it was refused, with the place marked if it is a matter of syntax.
    pub fn refuse(&self, message: &str, settings: &Settings) {
        let text = dom::input(&self.field).value();
        let html = self
            .language
            .read(&text, settings)
            .map_or_else(|error| marked(&text, &error), |_| escape(message));
        dom::set_attribute(&self.field, "aria-invalid", "true");
        self.fill(".formula-error", &html);
    }

    pub fn clear_refusal(&self) {
        dom::toggle(&self.field, "aria-invalid", false);
        self.fill(".formula-error", "");
    }
}

/// The line of the text around the mistake, then the message and any way to mend it.
fn marked(text: &str, SyntaxError { message, at, offer }: &SyntaxError) -> String {
    let part = |from: usize, to: usize| escape(&text.chars().take(to).skip(from).collect::<String>());
    let (start, end) = (at.start, at.end.min(at.start + 30));
    let (before, after) = (part(start.saturating_sub(24), start), part(end, end + 12));
    let mistake = Some(part(start, end)).filter(|mistake| !mistake.trim().is_empty());
    let button = |Offer { names, text }: &Offer| {
        format!(
            " <button data-offer value=\"{}\">Add a slider for {}</button>",
            escape(text),
            escape(&listed(names))
        )
    };
    format!(
        "<code>{}<mark>{}</mark>{}</code>{}{}",
        before.rsplit('\n').next().unwrap_or_default(),
        mistake.unwrap_or("\u{a0}\u{a0}".into()),
        after.split('\n').next().unwrap_or_default(),
        escape(message),
        offer.as_ref().map(button).unwrap_or_default()
    )
}
