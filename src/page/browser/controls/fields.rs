//! The values of the controls' fields, to and from the settings.

use crate::core::error::{Error, Result};
use crate::core::text::{escape, exact, round_to};
use crate::inputs::formula::Formula;
use crate::inputs::schema::{Key, Setting, Value};
use crate::page::browser::dom;
use crate::page::browser::shown::Shown;
use crate::settings::{Edit, Settings};
use web_sys::Element;

pub fn slider_position(is_logarithmic: bool, value: f64) -> f64 {
    if is_logarithmic { libm::log10(value.max(1e-300)) } else { value }
}

pub fn key_of(field: &Element) -> Option<Key> {
    Key::named(&field.get_attribute("data-key")?).ok()
}

/// The run's place in the race, for a field that belongs to one.
fn run_of(field: &Element) -> Option<usize> {
    field.get_attribute("data-run")?.parse().ok()
}

/// What a field asks for with its present value.
pub fn edit_of(field: &Element) -> Result<Edit> {
    let key = Key::named(&dom::attribute(field, "data-key"))?;
    let input = dom::input(field);
    let mut text = match input.type_().as_str() {
        "checkbox" => input.checked().to_string(),
        "range" if field.has_attribute("data-logarithmic") => {
            exact(round_to(libm::exp10(input.value_as_number()), 3))
        }
        _ => input.value(),
    };
    if let Some(name) = field.get_attribute("data-parameter") {
        text = format!("{name}:{text}");
    }
    let setting = Setting::from_text(key, &text)?;
    Ok(match run_of(field) {
        Some(run) => Edit::SetForRun(run, setting),
        None => Edit::Set(setting),
    })
}

/// One input, menu or button that shows a setting.
struct Field {
    element: Element,
    key: Key,
    run: Option<usize>,
    /// The name of the method's parameter that it shows, if it shows one.
    parameter: Option<String>,
    is_logarithmic: bool,
    /// The element's `type`.
    kind: String,
    value: Shown<Value>,
}

/// The fields of one scene.
pub struct Fields {
    root: Element,
    /// All but those that hold refused text. None when they must be looked for again.
    found: Option<Vec<Field>>,
    has_refused_text: bool,
}

impl Fields {
    pub fn under(root: Element) -> Self {
        Self { root, found: None, has_refused_text: false }
    }

    /// For when there are new fields, or the user may have changed one.
    pub fn forget(&mut self) {
        self.found = None;
    }

    pub fn show(&mut self, settings: &Settings) {
        self.show_chosen(settings, |_| true);
    }

    pub fn show_sliders(&mut self, settings: &Settings) {
        self.show_chosen(settings, |field| {
            matches!(&*field.kind, "range" | "output") || field.key == Key::StepSize
        });
    }

    /// Whether there are no new fields, and the user has typed in none.
    pub fn are_known(&self) -> bool {
        self.found.is_some()
    }

    fn show_chosen(&mut self, settings: &Settings, is_chosen: fn(&&mut Field) -> bool) {
        let runs = settings.race_runs().unwrap_or_default();
        for field in self.found.get_or_insert_with(|| find_fields(&self.root)).iter_mut().filter(is_chosen) {
            let run = field.run.and_then(|run| runs.get(run));
            let value = match run.zip(field.parameter.as_ref()) {
                Some((run, name)) => {
                    let found = run.method.parameters().find(|(parameter, _)| parameter.name == name);
                    found.map(|(_, value)| value).into()
                }
                None => run.map_or(settings, |run| &run.settings).values().get(field.key).value(),
            };
            if let Some(value) = field.value.change_to(value).cloned() {
                field.show(&value);
                if field.key == Key::Formula {
                    show_formula(&self.root, &settings.values().formula);
                }
            }
        }
    }

    /// Keeps refused text in its box, to be corrected.
    pub fn mark_refused(&mut self, field: &Element) {
        if dom::input(field).type_() == "text" {
            dom::set_attribute(field, "aria-invalid", "true");
            self.has_refused_text = true;
        }
        self.forget();
    }

    /// Lets refused text give way to the settings again. A formula in the making stays unless `formula_too`.
    pub fn clear_refused(&mut self, formula_too: bool) {
        if !formula_too && !self.has_refused_text {
            return;
        }
        let selector = if formula_too { "[aria-invalid]" } else { "[aria-invalid]:not([data-key=formula])" };
        dom::find_all(&self.root, selector)
            .iter()
            .for_each(|field| dom::toggle(field, "aria-invalid", false));
        dom::find(&self.root, ".formula-error")
            .filter(|_| formula_too)
            .inspect(|error| error.set_inner_html(""));
        self.has_refused_text = false;
        self.forget();
    }

    /// Keeps the text in the formula's box and shows why it was refused.
    pub fn refuse_formula(&mut self, message: &str) {
        let Some(field) = dom::find(&self.root, "[data-key=formula]") else { return };
        self.mark_refused(&field);
        let html = formula_refusal(&dom::input(&field).value(), message);
        dom::find(&self.root, ".formula-error").inspect(|error| error.set_inner_html(&html));
    }
}

fn find_fields(root: &Element) -> Vec<Field> {
    let field = |element: Element| {
        Some(Field {
            key: key_of(&element)?,
            run: run_of(&element),
            parameter: element.get_attribute("data-parameter"),
            is_logarithmic: element.has_attribute("data-logarithmic"),
            kind: dom::input(&element).type_(),
            value: Shown::default(),
            element,
        })
    };
    dom::find_all(root, "[data-key]:not([aria-invalid], .scrub)").into_iter().filter_map(field).collect()
}

impl Field {
    fn show(&self, value: &Value) {
        let input = dom::input(&self.element);
        let text = value.written();
        match self.kind.as_str() {
            "checkbox" => input.set_checked(*value == Value::Flag(true)),
            "submit" => dom::set_attribute(input, "aria-pressed", &(input.value() == text).to_string()),
            "range" => {
                // A logarithmic slider's value is rounded to three digits, and the thumb stays where the hand is.
                let tolerance = if self.is_logarithmic { 0.003 } else { 0.0 };
                dom::set_slider(
                    input,
                    slider_position(self.is_logarithmic, value.as_number().unwrap_or(0.0)),
                    tolerance,
                );
                input.set_attribute("aria-valuetext", &text).ok();
            }
            _ if input.value() != text => input.set_value(&text),
            _ => {}
        }
    }
}

fn show_formula(root: &Element, text: &str) {
    if let Some((shown, formula)) = dom::find(root, ".formula-shown").zip(Formula::parse(text).ok()) {
        shown.set_inner_html(&formula.mathml());
    }
}

/// Names the setting at fault by its label, where the message begins with its key.
pub fn in_the_controls_words(error: &Error) -> String {
    let message = error.to_string();
    let rest = message.strip_prefix(error.field()).filter(|rest| rest.starts_with(' '));
    match Key::named(error.field()).ok().zip(rest) {
        Some((key, rest)) => format!("{}{rest}", key.field().label),
        None => message,
    }
}

/// As HTML, with the place marked if it is a matter of syntax.
fn formula_refusal(text: &str, message: &str) -> String {
    match Formula::parse(text) {
        Ok(_) => escape(message),
        Err(error) => {
            let part = |from: usize, to: usize| escape(&text.chars().take(to).skip(from).collect::<String>());
            let (start, end) = (error.at.start, error.at.end.min(error.at.start + 30));
            let marked =
                Some(part(start, end)).filter(|marked| !marked.is_empty()).unwrap_or("\u{a0}\u{a0}".into());
            format!(
                "<code>{}<mark>{marked}</mark>{}</code>{}",
                part(start.saturating_sub(24), start),
                part(end, end + 12),
                escape(&error.message)
            )
        }
    }
}
