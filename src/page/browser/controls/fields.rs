//! The values of the controls' fields, to and from the settings.

use super::typed_box::TypedBox;
use crate::core::error::{Error, Result};
use crate::core::methods::Slider;
use crate::core::text::{exact, round_to};
use crate::inputs::formula::Constant;
use crate::inputs::schema::read_number;
use crate::inputs::schema::{Key, Setting, Value};
use crate::page::browser::dom;
use crate::page::browser::shown::Shown;
use crate::settings::{Edit, Settings};
use web_sys::Element;

fn slider_position(is_logarithmic: bool, value: f64) -> f64 {
    if is_logarithmic { libm::log10(value.max(1e-300)) } else { value }
}

/// A range input's `min`, `max` and `step`.
pub fn ends_and_step(slider: Slider) -> [f64; 3] {
    let [from, to] =
        [slider.from, slider.to].map(|end| round_to(slider_position(slider.logarithmic, end), 3));
    let step = if slider.logarithmic { 0.01 } else { libm::exp10(libm::log10((to - from) / 50.0).floor()) };
    [from, to, round_to(step, 1)]
}

pub fn key_of(field: &Element) -> Option<Key> {
    Key::named(&field.get_attribute("data-key")?).ok()
}

/// The run's place in the race, for a field that belongs to one.
fn run_of(field: &Element) -> Option<usize> {
    field.get_attribute("data-run")?.parse().ok()
}

/// What a field asks for with its present value.
pub fn edit_of(field: &Element, settings: &Settings) -> Result<Edit> {
    let key = Key::named(&dom::attribute(field, "data-key"))?;
    let input = dom::input(field);
    let mut text = match input.type_().as_str() {
        "checkbox" => input.checked().to_string(),
        "range" if field.has_attribute("data-logarithmic") => {
            exact(round_to(libm::exp10(input.value_as_number()), 3))
        }
        _ => input.value(),
    };
    if let Some(name) = field.get_attribute("data-constant") {
        return settings.constant_edit(run_of(field), &name, read_number(&name, &text)?);
    } else if let Some(name) = field.get_attribute("data-parameter") {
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
    /// The name of the constant of a typed text that it shows, if it shows one.
    constant: Option<String>,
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
            if let Some(name) = &field.constant {
                let constants = settings.typed_constants(field.run).unwrap_or_default().1;
                constants
                    .into_iter()
                    .find(|constant| constant.name == *name)
                    .inspect(|constant| field.show_constant(constant));
                continue;
            }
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
                TypedBox::around(&field.element).inspect(|typed| typed.show_reading(value.text(), settings));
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

    /// Lets refused text give way to the settings again. A function or rule in the making stays unless `typed_too`.
    pub fn clear_refused(&mut self, typed_too: bool) {
        if !typed_too && !self.has_refused_text {
            return;
        }
        for field in dom::find_all(&self.root, "[aria-invalid]") {
            match TypedBox::around(&field) {
                Some(typed) if typed_too => typed.clear_refusal(),
                Some(_) => {}
                None => dom::toggle(&field, "aria-invalid", false),
            }
        }
        self.has_refused_text = false;
        self.forget();
    }

    /// Keeps the text in the function's box and shows why it was refused.
    pub fn refuse_formula(&mut self, message: &str, settings: &Settings) {
        let field = dom::find(&self.root, ".formula-box [data-key=formula]");
        field.and_then(|field| TypedBox::around(&field)).inspect(|typed| typed.refuse(message, settings));
        self.forget();
    }
}

fn find_fields(root: &Element) -> Vec<Field> {
    let field = |element: Element| {
        Some(Field {
            key: key_of(&element)?,
            run: run_of(&element),
            parameter: element.get_attribute("data-parameter"),
            constant: element.get_attribute("data-constant"),
            is_logarithmic: element.has_attribute("data-logarithmic"),
            kind: dom::input(&element).type_(),
            value: Shown::default(),
            element,
        })
    };
    dom::find_all(root, "[data-key]:not([aria-invalid], .scrub)").into_iter().filter_map(field).collect()
}

impl Field {
    fn show_constant(&mut self, constant: &Constant) {
        // A slider's ends follow its value, but not from under the hand.
        if self.kind == "range" && !self.element.matches(":focus, :active").unwrap_or(false) {
            let [from, to, step] = ends_and_step(constant.slider);
            for (name, number) in
                [("min", from), ("max", to), ("step", if constant.is_whole { 1.0 } else { step })]
            {
                dom::set_attribute(&self.element, name, &exact(number));
            }
            self.is_logarithmic = constant.slider.logarithmic;
            dom::toggle(&self.element, "data-logarithmic", self.is_logarithmic);
        }
        self.show(&constant.value.into());
    }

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

/// Names the setting at fault by its label, where the message begins with its key.
pub fn in_the_controls_words(error: &Error) -> String {
    let message = error.to_string();
    let rest = message.strip_prefix(error.field()).filter(|rest| rest.starts_with(' '));
    match Key::named(error.field()).ok().zip(rest) {
        Some((key, rest)) => format!("{}{rest}", key.field().label),
        None => message,
    }
}
