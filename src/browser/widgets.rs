//! Controls as HTML, and their values to and from the settings.

use super::dom::{self, prose};
use crate::error::Error;
use crate::formula::Formula;
use crate::plots::Shape;
use crate::settings::{Accepts, FIELDS, Field, METHOD_STEPS, Settings, Slider, Value, field};
use crate::text::{Tex, escape, exact, round_to};
use crate::views::Control;
use web_sys::Element;

/// A container's controls. One whose markup has not changed keeps its element, and so its focus and drag.
pub struct ControlList {
    container: Element,
    shown: Vec<(String, Element)>,
}

impl ControlList {
    pub fn new(container: Element) -> Self {
        Self { container, shown: Vec::new() }
    }

    pub fn render(&mut self, controls: &[Control], settings: &Settings) {
        let wanted: Vec<String> = controls.iter().map(|control| markup(control, settings)).collect();
        self.shown
            .extract_if(.., |(html, _)| !wanted.contains(html))
            .for_each(|(_, element)| element.remove());
        for (index, html) in wanted.into_iter().enumerate() {
            if self.shown.get(index).is_none_or(|(shown, _)| *shown != html) {
                let later = self.shown.iter().skip(index).position(|(shown, _)| *shown == html);
                let element =
                    later.map_or_else(|| dom::parse(&html), |offset| self.shown.remove(index + offset).1);
                self.container
                    .insert_before(&element, self.shown.get(index).map(|(_, next)| next.as_ref()))
                    .ok();
                self.shown.insert(index, (html, element));
            }
        }
    }
}

fn markup(control: &Control, settings: &Settings) -> String {
    match control {
        Control::Setting(key) => setting(field(key)),
        Control::Segments(key) => {
            let button = |(value, label): (&str, &str)| {
                format!("<button data-key=\"{key}\" value=\"{value}\">{label}</button>")
            };
            let buttons: String = field(key).choices().into_iter().map(button).collect();
            format!(
                "<div class=\"segments\" role=\"group\" aria-label=\"{}\">{buttons}</div>",
                field(key).label
            )
        }
        Control::Step(method) => {
            let corners = Shape::of(crate::plots::Ink::Method(*method)).outline([7.0, 7.5], 5.0);
            let corners: String = corners.iter().map(|[x, y]| format!("{x:.1},{y:.1} ")).collect();
            let marker = format!(
                "<svg viewBox=\"0 0 14 14\" aria-hidden=\"true\"><polygon points=\"{corners}\"/></svg>"
            );
            slider(field(METHOD_STEPS[*method as usize]), method.id(), &marker, " step size")
        }
        Control::Menu(name, entries) => {
            let options =
                dom::options(entries.iter().map(|(label, edits)| (edits.as_str(), label.as_str())), "");
            format!(
                "<select class=\"menu\" data-menu aria-label=\"{name}\"><option value=\"\" selected disabled>{name}…</option>{options}</select>"
            )
        }
        Control::FormulaBox => format!(
            "<div class=\"formula-box\"><label>{}<input data-key=\"formula\" spellcheck=\"false\" autocomplete=\"off\" \
             autocapitalize=\"off\" aria-describedby=\"formula-error\"></label><div id=\"formula-error\" role=\"alert\"></div>\
             <div id=\"formula-shown\" class=\"math\"></div></div>",
            field("formula").label
        ),
        Control::Heading(text) => format!("<h2>{text}</h2>"),
        Control::Math(tex) => format!("<div class=\"math\">{}</div>", typeset(*tex)),
        Control::Note(text) => format!("<p class=\"note\">{}</p>", prose(text)),
        Control::Source(name) => {
            let (rows, columns) = settings.data.as_ref().map_or((0, 0), |data| {
                (data.parts[0].rows(), data.parts.iter().map(|part| part.columns()).sum())
            });
            format!(
                "<p class=\"source\"><span><b>{}</b>, {rows} × {columns}</span> <button data-edits=\"source=\">Remove</button></p>",
                escape(name)
            )
        }
        Control::Quantities(quantities) => {
            let entries: String = quantities
                .iter()
                .map(|(name, value)| format!("<div><dt>{name}</dt><dd>{value}</dd></div>"))
                .collect();
            format!("<dl class=\"quantities\">{entries}</dl>")
        }
        Control::Button { label, action } => {
            format!("<button class=\"wide\" data-action=\"{action}\">{label}</button>")
        }
    }
}

fn setting(field: &Field) -> String {
    let Field { key, label, .. } = field;
    match field.accepts {
        _ if field.slider.is_some() => slider(field, "", "", ""),
        Accepts::OneOf(_) | Accepts::Problem => {
            let choices = field.choices();
            let class =
                if choices.iter().all(|(_, label)| label.len() < 15) { "field half" } else { "field" };
            format!(
                "<label class=\"{class}\">{label}<select data-key=\"{key}\">{}</select></label>",
                dom::options(choices, "")
            )
        }
        Accepts::Flag => {
            format!("<label class=\"check\"><input type=\"checkbox\" data-key=\"{key}\">{label}</label>")
        }
        _ => format!(
            "<label class=\"field half\">{label}<input data-key=\"{key}\" inputmode=\"decimal\" autocomplete=\"off\"></label>"
        ),
    }
}

fn slider(field: &Field, class: &str, marker: &str, suffix: &str) -> String {
    let Some(slider) = field.slider else { return String::new() };
    let [from, to] = [slider.from, slider.to].map(|end| round_to(position(slider, end), 3));
    let (key, step) = (
        field.key,
        if slider.logarithmic { 0.01 } else { libm::exp10(libm::log10((to - from) / 50.0).floor()) },
    );
    let name = format!("{}{suffix}", field.label.replace('_', " "));
    format!(
        "<div class=\"slider {class}\"><label for=\"range-{key}\">{marker}{}<span class=\"unseen\">{suffix}</span></label>\
         <input type=\"range\" id=\"range-{key}\" data-key=\"{key}\" min=\"{from:.2}\" max=\"{to:.2}\" step=\"{}\">\
         <input class=\"typed\" data-key=\"{key}\" aria-label=\"{name}, typed\" autocomplete=\"off\"></div>",
        prose(field.label),
        round_to(step, 1),
    )
}

fn position(slider: Slider, value: f64) -> f64 {
    if slider.logarithmic { libm::log10(value.max(1e-300)) } else { value }
}

/// The build leaves a typeset copy of every formula in the page.
fn typeset(Tex(source): Tex) -> String {
    let templates = dom::find_all(&dom::by_id("formulas"), "template");
    templates
        .iter()
        .find(|template| dom::attribute(template, "data-tex") == source)
        .map_or_else(|| escape(source), Element::inner_html)
}

/// A control's value as the text of its setting.
pub fn value_of(element: &Element) -> String {
    let input = dom::input(element);
    match (input.type_().as_str(), field(&dom::attribute(element, "data-key")).slider) {
        ("checkbox", _) => input.checked().to_string(),
        ("range", Some(slider)) if slider.logarithmic => {
            exact(round_to(libm::exp10(input.value_as_number()), 3))
        }
        _ => input.value(),
    }
}

/// Shows the settings in every control, but for one that holds refused text.
pub fn show_values(settings: &Settings) {
    for element in dom::find_all(&dom::root(), "[data-key]:not([aria-invalid], #scrub)") {
        let (field, input) = (field(&dom::attribute(&element, "data-key")), dom::input(&element));
        let is_linked = METHOD_STEPS.contains(&field.key) && settings.flag("linked");
        let value = settings.get(if is_linked { "stepSize" } else { field.key });
        match (input.type_().as_str(), field.slider) {
            ("checkbox", _) => input.set_checked(*value == Value::Flag(true)),
            ("submit", _) => {
                dom::set_attribute(&element, "aria-pressed", &(input.value() == value.text()).to_string())
            }
            ("range", Some(slider)) => {
                input.set_value(&position(slider, value.as_number().unwrap_or(slider.from)).to_string());
                dom::set_attribute(&element, "aria-valuetext", &value.written());
            }
            _ if input.value() != value.written() => input.set_value(&value.written()),
            _ => {}
        }
    }
    if let Some((shown, formula)) =
        dom::find(&dom::root(), "#formula-shown").zip(Formula::parse(settings.text("formula")).ok())
    {
        shown.set_inner_html(&formula.mathml());
    }
}

/// Lets refused text give way to the settings again. A formula in the making stays unless `formula_too`.
pub fn clear_invalid(formula_too: bool) {
    let selector = if formula_too { "[aria-invalid]" } else { "[aria-invalid]:not([data-key=formula])" };
    dom::find_all(&dom::root(), selector)
        .iter()
        .for_each(|element| dom::toggle(element, "aria-invalid", false));
    dom::find(&dom::root(), "#formula-error")
        .filter(|_| formula_too)
        .inspect(|error| error.set_inner_html(""));
}

/// Names the setting at fault by its label, where the message begins with its key.
pub fn in_the_controls_words(error: Error) -> Error {
    let (message, at_fault) = (error.to_string(), FIELDS.iter().find(|field| field.key == error.field()));
    match at_fault.and_then(|field| Some((field.label, message.strip_prefix(field.key)?.strip_prefix(' ')?)))
    {
        Some((label, rest)) => Error::new(error.field(), format!("{label} {rest}")),
        None => error,
    }
}

/// Shows why a formula was refused, marking the place if it is a matter of syntax.
pub fn show_formula_error(text: &str, message: &str) {
    let html = match Formula::parse(text) {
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
    };
    dom::find(&dom::root(), "#formula-error").inspect(|error| error.set_inner_html(&html));
}
