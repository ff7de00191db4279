//! Controls as HTML. A field names its setting in `data-key`, and its run, if it has one, in `data-run`.

use super::fields::ends_and_step;
use crate::core::methods::{Parameter, Slider};
use crate::core::text::{Tex, brief, capitalized, escape, exact};
use crate::inputs::schema::{Accepts, Key};
use crate::page::browser::dom::{self, prose};
use crate::page::plots::RunStyle;
use crate::page::plots::{Axis, Ink, Shape, Table, TableColumn};
use crate::page::views::DataPicture;
use crate::page::views::Language;
use crate::page::views::{Constant, Control, MenuEntry, RunLabel, StepSliders};
use web_sys::Element;

pub fn control(control: &Control, id_prefix: &str) -> String {
    match control {
        Control::Field(key) => field(*key, None, key.field().slider, id_prefix),
        Control::Ranged(key, range) => field(*key, None, Some(*range), id_prefix),
        Control::RunField(run, key) => field(*key, Some(*run), key.field().slider, id_prefix),
        Control::RunParameter(run, Parameter { name, symbol, slider, .. }) => {
            let binding = format!("{} data-parameter=\"{name}\"", binding(Key::Parameters, Some(*run)));
            labelled_slider(symbol, *slider, &format!("{id_prefix}range-{name}-{run}"), &binding, " of-run")
        }
        Control::Options(key, options) => format!(
            "<select data-key=\"{}\" aria-label=\"{}\">{}</select>",
            key.name(),
            key.field().label,
            dom::options(options.iter().cloned(), "")
        ),
        Control::Brief(key, range) => {
            let (id, binding) = (format!("{id_prefix}range-{}", key.name()), binding(*key, None));
            format!(
                "<div class=\"slider brief\"><label for=\"{id}\">{}</label><span class=\"track\">{}</span>\
                 <output {binding} aria-hidden=\"true\"></output></div>",
                key.field().label,
                range_input(*range, &id, &binding)
            )
        }
        Control::Tabs(name, entries, _) => {
            format!(
                "<div class=\"segments tabs\" role=\"group\" aria-label=\"{name}\">{}</div>",
                entry_buttons(entries)
            )
        }
        Control::DataPictures(pictures, _) => {
            let buttons: String = pictures.iter().enumerate().map(data_picture).collect();
            format!("<div class=\"data-pictures\" role=\"group\" aria-label=\"Data\">{buttons}</div>")
        }
        Control::StepSliders(sliders) => step_sliders(sliders, id_prefix),
        Control::RunNames(labels) => {
            let name = |label: &RunLabel| {
                format!("<span class=\"run-name {}\">{}</span>", <&str>::from(label.style), run_name(label))
            };
            format!("<p class=\"run-names\">{}</p>", labels.iter().map(name).collect::<String>())
        }
        Control::Segments(key) => {
            let name = key.name();
            let button =
                |(value, label)| format!("<button data-key=\"{name}\" value=\"{value}\">{label}</button>");
            let buttons: String = key.field().choices().into_iter().map(button).collect();
            format!(
                "<div class=\"segments\" role=\"group\" aria-label=\"{}\">{buttons}</div>",
                key.field().label
            )
        }
        Control::Run(index, label) => format!(
            "<button class=\"run {}\" {} value=\"{}\" aria-label=\"Settings of {}\" title=\"Change, copy or remove\">\
             <span class=\"run-name\">{}</span>\
             <svg viewBox=\"0 0 16 16\" aria-hidden=\"true\"><path d=\"M3 5.5h10L8 11.5z\"/></svg></button>",
            <&str>::from(label.style),
            binding(Key::Editing, None),
            index + 1,
            escape(&label.short_name),
            run_name(label)
        ),
        Control::Buttons(entries) => format!("<div class=\"buttons\">{}</div>", entry_buttons(entries)),
        Control::Menu(name, entries, _) => {
            let entries =
                entries.iter().enumerate().map(|(index, entry)| (index.to_string(), entry.label.clone()));
            format!(
                "<select class=\"menu\" data-menu aria-label=\"{name}\">\
                 <option value=\"\" selected disabled>{name}…</option>{}</select>",
                dom::options(entries, "")
            )
        }
        Control::TypedBox(language, run) => typed_box(*language, *run, id_prefix),
        Control::ConstantSliders(run, constants) => {
            let slider = |(index, (name, symbol)): (usize, &(String, String))| {
                let id = format!(
                    "{id_prefix}range-constant-{index}{}",
                    run.map_or(String::new(), |run| format!("-{run}"))
                );
                let key = if run.is_some() { Key::Rule } else { Key::Formula };
                let binding = format!("{} data-constant=\"{}\"", binding(key, *run), escape(name));
                // The ends follow the value, so they are set with it.
                labelled_slider(symbol, Slider::linear(0.0, 1.0), &id, &binding, "")
            };
            format!(
                "<div class=\"constants\">{}</div>",
                constants.iter().enumerate().map(slider).collect::<String>()
            )
        }
        Control::Summands(summands) => {
            let items: String = summands
                .iter()
                .map(|summand| format!("<li><div class=\"math\">{summand}</div></li>"))
                .collect();
            format!("<ol class=\"summands\" aria-label=\"The summands that are sampled\">{items}</ol>")
        }
        Control::Heading(text) => format!("<h2>{text}</h2>"),
        Control::Math(tex) => format!("<div class=\"math\">{}</div>", typeset(*tex)),
        Control::Note(text) => format!("<p class=\"note\">{}</p>", prose(text)),
        Control::Names(text) => format!("<p class=\"note\">{}</p>", escape(text)),
        Control::Point(text) => format!("<p class=\"point\">{}</p>", prose(text)),
        Control::Source { name, rows, columns } => format!(
            "<p class=\"source\"><span><b>{}</b>, {rows} × {columns}</span> <button data-edits>Remove</button></p>",
            escape(name)
        ),
        Control::Quantities(quantities) => {
            let entry =
                |(name, value): &(String, String)| format!("<div><dt>{name}</dt><dd>{value}</dd></div>");
            format!("<dl class=\"quantities\">{}</dl>", quantities.iter().map(entry).collect::<String>())
        }
        Control::Constants(constants) => {
            let entry = |Constant { symbol, value, meaning }: &Constant| {
                format!(
                    "<div><dt>{symbol}</dt><dd>{value}</dd><dd class=\"note\">{}</dd></div>",
                    prose(meaning)
                )
            };
            format!(
                "<dl class=\"quantities explained\">{}</dl>",
                constants.iter().map(entry).collect::<String>()
            )
        }
        Control::Button(label, action) => {
            let width = if label.len() < 18 { "half" } else { "wide" };
            format!("<button class=\"{width}\" data-action=\"{}\">{label}</button>", <&str>::from(action))
        }
    }
}

/// `run` is the place in the race of the run that it belongs to, if any.
fn field(key: Key, run: Option<usize>, range: Option<Slider>, id_prefix: &str) -> String {
    let field = key.field();
    let label = field.label;
    let binding = binding(key, run);
    let owner = if run.is_some() { " of-run" } else { "" };
    if let Some(range) = range {
        let id =
            format!("{id_prefix}range-{}{}", key.name(), run.map_or(String::new(), |run| format!("-{run}")));
        return labelled_slider(label, range, &id, &binding, owner);
    }
    match field.accepts {
        Accepts::OneOf => {
            let choices = field.choices();
            let width =
                if run.is_none() && choices.iter().all(|(_, label)| label.len() < 15) { " half" } else { "" };
            let options = dom::options(choices.into_iter().map(|(id, label)| (id.into(), label)), "");
            format!(
                "<label class=\"field{width}{owner}\">{label}<select {binding}>{options}</select></label>"
            )
        }
        Accepts::Flag => format!("<label class=\"check\"><input type=\"checkbox\" {binding}>{label}</label>"),
        accepts => {
            // A phone's number pad has no letters and no comma.
            let keyboard = if matches!(accepts, Accepts::WholeOrAll(..) | Accepts::Numbers { .. }) {
                "text"
            } else {
                "decimal"
            };
            format!(
                "<label class=\"field half{owner}\">{label}<input {binding} inputmode=\"{keyboard}\" autocomplete=\"off\"></label>"
            )
        }
    }
}

fn typed_box(language: Language, run: Option<(usize, RunStyle)>, id_prefix: &str) -> String {
    let (key, id) = (language.key(), format!("{id_prefix}{}", language.key().name()));
    let attributes = format!(
        "{} spellcheck=\"false\" autocomplete=\"off\" autocapitalize=\"off\" aria-describedby=\"{id}-error\"",
        binding(key, run.map(|(place, _)| place))
    );
    let field = match language {
        Language::Rule => format!("<textarea rows=\"3\" {attributes}></textarea>"),
        _ => format!("<input {attributes}>"),
    };
    format!(
        "<div class=\"formula-box {}\" data-language=\"{}\"><label><span>{}</span>{field}</label>\
         <div id=\"{id}-error\" class=\"formula-error\" role=\"alert\"></div>\
         <div id=\"{id}-shown\" class=\"formula-shown math\"></div><p class=\"formula-warnings\" role=\"status\"></p></div>",
        run.map_or("", |(_, style)| style.into()),
        <&str>::from(language),
        capitalized(language.into())
    )
}

fn labelled_slider(label: &str, range: Slider, id: &str, binding: &str, class: &str) -> String {
    format!(
        "<div class=\"slider{class}\"><label for=\"{id}\">{}</label><span class=\"track\">{}</span>{}</div>",
        prose(label),
        range_input(range, id, binding),
        typing_box(binding, &escape(&label.replace('_', " ")))
    )
}

fn binding(key: Key, run: Option<usize>) -> String {
    format!("data-key=\"{}\"{}", key.name(), run.map_or(String::new(), |run| format!(" data-run=\"{run}\"")))
}

fn entry_buttons(entries: &[MenuEntry]) -> String {
    let button = |(index, entry): (usize, &MenuEntry)| {
        format!("<button data-edits value=\"{index}\">{}</button>", escape(&entry.label))
    };
    entries.iter().enumerate().map(button).collect()
}

fn data_picture((index, DataPicture { entry, dots }): (usize, &DataPicture)) -> String {
    const PENCIL: &str = "<path class=\"pencil\" d=\"M-14 14l2-8L7-13l6 6L-6 12zM3-9l6 6\"/>";
    // A stroke of no length with round ends is a dot.
    let class = |(points, name): (&Vec<[f64; 2]>, &str)| {
        let dots: String =
            points.iter().map(|[x, y]| format!("M{:.1} {:.1}h0", 10.0 * x, -10.0 * y)).collect();
        format!("<path class=\"{name}\" d=\"{dots}\"/>")
    };
    let picture = match dots.iter().all(Vec::is_empty) {
        true => PENCIL.into(),
        false => dots.iter().zip(["gold", "violet"]).map(class).collect::<String>(),
    };
    format!(
        "<button data-edits value=\"{index}\" aria-label=\"{0}\" title=\"{0}\">\
         <svg viewBox=\"-24 -24 48 48\" aria-hidden=\"true\">{picture}</svg></button>",
        entry.label
    )
}

/// A run's marker and its name.
pub fn run_name(label: &RunLabel) -> String {
    let corners = Shape::of(label.ink()).outline([7.0, 7.5], 5.0);
    let corners: String = corners.iter().map(|[x, y]| format!("{x:.1},{y:.1} ")).collect();
    format!(
        "<svg viewBox=\"0 0 14 14\" aria-hidden=\"true\"><polygon points=\"{corners}\"/></svg>{}",
        escape(&label.short_name)
    )
}

/// The shades, the verdicts and the place of the shared value change too often to be part of this markup.
fn step_sliders(
    StepSliders { runs, ends, symbol, is_shared, legend }: &StepSliders,
    id_prefix: &str,
) -> String {
    let row = |(index, label): &(usize, RunLabel)| {
        let mut words = label.id.split('-');
        let camel_case: String =
            words.next().map(String::from).into_iter().chain(words.map(capitalized)).collect();
        let (id, binding) =
            (format!("{id_prefix}range-{camel_case}Step"), binding(Key::StepSize, Some(*index)));
        let own_box = if *is_shared {
            String::new()
        } else {
            typing_box(&binding, &format!("{} step size", escape(&label.short_name)))
        };
        format!(
            "<div class=\"step {} {}\"><label class=\"run-name\" for=\"{id}\">{}<span class=\"unseen\"> step size</span></label>\
             <span class=\"track\"><span class=\"shade\"></span>{}</span><span class=\"verdict\" id=\"{id}-verdict\"></span>{own_box}</div>",
            label.id,
            <&str>::from(label.style),
            run_name(label),
            range_input(*ends, &id, &format!("{binding} aria-describedby=\"{id}-verdict\""))
        )
    };
    let axis = Axis::log("step size", ends.from, ends.to);
    let tick = |(value, _): (f64, String)| {
        format!("<span style=\"--x:{:.4}\">{}</span>", axis.share(value), brief(value))
    };
    let shared = match is_shared {
        true => format!(
            "<label class=\"shared-step\">{symbol} ={}</label>",
            typing_box(&binding(Key::StepSize, None), "Step size")
        ),
        false => String::new(),
    };
    format!(
        "<div class=\"step-sliders\"{} style=\"--rows:{}\"><div class=\"rows\">{}<span class=\"legend\">{}</span>\
         <span class=\"scale\"><span class=\"ticks\" aria-hidden=\"true\">{}</span><span class=\"thumbs\">{shared}</span></span></div></div>",
        if *is_shared { " data-shared" } else { "" },
        runs.len(),
        runs.iter().map(row).collect::<String>(),
        legend.unwrap_or_default(),
        axis.ticks(7).into_iter().map(tick).collect::<String>()
    )
}

fn range_input(range: Slider, id: &str, binding: &str) -> String {
    let [from, to, step] = ends_and_step(range).map(exact);
    let scale = if range.logarithmic { " data-logarithmic" } else { "" };
    format!("<input type=\"range\" id=\"{id}\" {binding}{scale} min=\"{from}\" max=\"{to}\" step=\"{step}\">")
}

fn typing_box(binding: &str, name: &str) -> String {
    format!(
        "<span class=\"box\"><input class=\"typed\" {binding} aria-label=\"{name}, typed\" autocomplete=\"off\"></span>"
    )
}

pub fn table(table: &Table) -> String {
    let heading = |column: &TableColumn| {
        let class = if let Ink::Run(style) = column.ink { style.into() } else { "" };
        format!("<th scope=\"col\" class=\"{class}\">{}</th>", escape(&column.name))
    };
    let row = |row: usize| {
        let cells: String =
            table.columns.iter().map(|column| format!("<td>{}</td>", column.shown(row))).collect();
        format!("<tr><th scope=\"row\">{}</th>{cells}</tr>", escape(&table.row_names[row]))
    };
    let headings: String = table.columns.iter().map(heading).collect();
    let rows: String = table.rows_on_page().into_iter().map(row).collect();
    format!("<table><thead><tr><td></td>{headings}</tr></thead><tbody>{rows}</tbody></table>")
}

/// The build leaves a typeset copy of every formula in the page.
fn typeset(Tex(source): Tex) -> String {
    let templates = dom::find_all(&dom::by_id("formulas"), "template");
    let found = templates.iter().find(|template| dom::attribute(template, "data-tex") == source);
    found.map_or_else(|| escape(source), Element::inner_html)
}
