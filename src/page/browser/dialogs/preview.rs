//! What the data dialog shows of a table that has been read.

use crate::core::error::Result;
use crate::core::text::{escape, grouped};
use crate::inputs::data::Part;
use crate::inputs::tables::Reading;
use crate::page::browser::dom;
use crate::problems::Kind;

/// The preview of a wider table shows this many columns from each end.
const EDGE_COLUMNS: usize = 110;
const SKIP: &str = "skip";

pub fn show(file_name: &str, layout: &[Part], reading: &Result<Reading>) {
    let fault = reading.as_ref().and_then(|reading| reading.dataset.as_ref()).err().map(ToString::to_string);
    let reading = reading.as_ref().ok();
    dom::set_text(
        &dom::by_id("data-summary"),
        &format!("{file_name}{}", reading.map(size).unwrap_or_default()),
    );

    let container = dom::by_id("data-preview");
    let focused = dom::find(&container, "select:focus").map(|menu| dom::attribute(&menu, "data-column"));
    container.set_inner_html(&reading.map(|reading| first_rows(layout, reading)).unwrap_or_default());
    if let Some(menu) =
        focused.and_then(|column| dom::find(&container, &format!("[data-column=\"{column}\"]")))
    {
        dom::html(&menu).focus().ok();
    }

    let with_response = reading.filter(|_| layout.iter().any(|part| part.single));
    dom::show(&dom::by_id("data-response-field"), with_response.is_some());
    dom::by_id("data-response").set_inner_html(&with_response.map(response_options).unwrap_or_default());

    let notes =
        reading.iter().flat_map(|reading| &reading.notes).map(|note| format!("<li>{}</li>", escape(note)));
    dom::by_id("data-notes").set_inner_html(&notes.collect::<String>());
    dom::toggle(&dom::by_id("data-use"), "disabled", fault.is_some());
    dom::find(&dom::by_id("data"), ".problem")
        .inspect(|problem| dom::set_text(problem, &fault.unwrap_or_default()));
}

fn size(reading: &Reading) -> String {
    let size = format!(": {} rows, {} columns", grouped(reading.rows), reading.names.len());
    match reading.rows_left_out {
        0 => size,
        1 => format!("{size}. 1 row has a gap and is left out."),
        count => format!("{size}. {} rows have gaps and are left out.", grouped(count)),
    }
}

fn shown_columns(reading: &Reading) -> Vec<usize> {
    let width = reading.names.len();
    let is_shown = |column: &usize| {
        *column < EDGE_COLUMNS || width - column <= EDGE_COLUMNS || reading.response == Some(*column)
    };
    (0..width).filter(is_shown).collect()
}

fn response_options(reading: &Reading) -> String {
    let none = reading.response.is_none().then(|| (String::new(), "Choose a column".into()));
    let columns = shown_columns(reading)
        .into_iter()
        .map(|column| (column.to_string(), reading.names[column].chars().take(40).collect()));
    dom::options(
        none.into_iter().chain(columns),
        &reading.response.map(|column| column.to_string()).unwrap_or_default(),
    )
}

pub fn describe_layout(kind: &Kind) -> String {
    if let Some(hint) = kind.table_hint {
        return hint.into();
    } else if kind.picture_input.is_some() {
        return "A picture (PNG or JPEG), or a table of its grey levels.".into();
    }
    let describe =
        |part: &Part| if part.single { part.name.into() } else { format!("the entries of {}", part.name) };
    format!(
        "A row for each sample: {}.",
        kind.layout.iter().map(describe).collect::<Vec<String>>().join(", then ")
    )
}

fn first_rows(layout: &[Part], reading: &Reading) -> String {
    let shown = shown_columns(reading);
    let brief =
        |cell: Option<&String>| escape(&cell.map_or(String::new(), |cell| cell.chars().take(24).collect()));
    let heading = |&column: &usize| {
        let roles = layout.iter().map(|part| part.name).chain([SKIP]).map(|name| (name.into(), name.into()));
        format!(
            "<th>{}<select data-change=\"role\" data-column=\"{column}\" aria-label=\"Role of column {}\">{}</select></th>",
            brief(reading.names.get(column)),
            column + 1,
            dom::options(roles, reading.roles[column].map_or(SKIP, |part| layout[part].name))
        )
    };
    let row = |row: &Vec<String>| {
        let cells: String =
            shown.iter().map(|column| format!("<td>{}</td>", brief(row.get(*column)))).collect();
        format!("<tr>{cells}</tr>")
    };
    let rows: String = reading.preview.iter().map(row).collect();
    format!("<table><tr>{}</tr>{rows}</table>", shown.iter().map(heading).collect::<String>())
}
