//! What the data dialog shows of a table that has been read.

use crate::core::error::Result;
use crate::core::text::{capitalized, escape, grouped, shortened, significant};
use crate::inputs::data::{Dataset, Part, has_predictors, takes_classes};
use crate::inputs::schema::{Choice, ProblemId};
use crate::inputs::tables::{Reading, counted, takes_returns};
use crate::page::browser::dom;
use crate::page::browser::panels::canvas::Canvas;
use crate::page::plots::{Frame, Look};
use crate::page::views::data_plot;
use crate::problems::Kind;

/// The preview of a wider table shows this many columns from each end.
const EDGE_COLUMNS: usize = 110;
const MOST_OTHER_PROBLEMS: usize = 3;
const SKIP: &str = "skip";

/// What depends on the problem alone. The table cannot be used until [`show`] has its reading.
pub fn show_problem(problem: ProblemId, has_table: bool) {
    let (dialog, layout) = (dom::by_id("data"), problem.kind().layout);
    dom::set_text(&dom::by_id("data-layout"), &describe_layout(problem.kind()));
    dom::toggle(&dialog, "data-has-table", has_table);
    dom::show(&dom::by_id("data-reading"), has_table);
    let conditions = [
        (".of-returns", takes_returns(layout)),
        (".of-predictors", has_predictors(layout)),
        (".of-classes", takes_classes(layout)),
    ];
    for (selector, holds) in conditions {
        dom::find_all(&dialog, selector).iter().for_each(|field| dom::show(field, holds));
    }
    dom::toggle(&dom::by_id("data-use"), "disabled", true);
}

/// Takes down what was shown of the last table.
pub fn clear() {
    for id in ["data-summary", "data-preview", "data-notes", "data-others", "data-fault"] {
        dom::by_id(id).set_inner_html("");
    }
    dom::by_id("data-sheet").set_inner_html("<option value=\"null\"></option>");
    for id in ["data-sheet-field", "data-categories-field", "data-plot"] {
        dom::show(&dom::by_id(id), false);
    }
    dom::toggle(&dom::by_id("data-corrections"), "open", false);
}

pub fn show(file_name: &str, problem: ProblemId, reading: &Result<Reading>) {
    let fault = reading.as_ref().and_then(|reading| reading.dataset.as_ref()).err().map(ToString::to_string);
    let reading = reading.as_ref().ok();
    let size = reading.map(size).unwrap_or_default();
    dom::set_text(&dom::by_id("data-summary"), &format!("{file_name}{size}"));
    replace_keeping_focus("data-preview", reading.map(|reading| first_rows(problem.kind().layout, reading)));
    replace_keeping_focus("data-others", reading.map(|reading| other_problems(problem, &reading.suits)));
    dom::show(&dom::by_id("data-categories-field"), reading.is_some_and(|reading| reading.has_categories));
    // After a sheet that holds no table, the menu stays as it is.
    if let Some(reading) = reading.filter(|reading| reading.sheets.len() > 1) {
        let sheets = reading.sheets.iter().enumerate().map(|(index, name)| (index.to_string(), name.clone()));
        dom::by_id("data-sheet").set_inner_html(&dom::options(sheets, &reading.sheet.to_string()));
        dom::show(&dom::by_id("data-sheet-field"), true);
    }
    let notes =
        reading.iter().flat_map(|reading| &reading.notes).map(|note| format!("<li>{}</li>", escape(note)));
    dom::by_id("data-notes").set_inner_html(&notes.collect::<String>());
    dom::toggle(&dom::by_id("data-use"), "disabled", fault.is_some());
    if fault.as_ref().is_some_and(|fault| fault.contains("choose")) {
        dom::toggle(&dom::by_id("data-corrections"), "open", true);
    }
    dom::set_text(&dom::by_id("data-fault"), &capitalized(&fault.unwrap_or_default()));
}

pub fn plot(problem: ProblemId, data: Option<&Dataset>, dark: bool) {
    let canvas = dom::by_id("data-plot");
    dom::show(&canvas, data.is_some());
    let size = [canvas.client_width(), canvas.client_height()].map(f64::from);
    let Some(data) = data.filter(|_| size[0] > 0.0) else { return };
    let figure = data_plot(problem.kind().layout, data);
    dom::set_attribute(&canvas, "aria-label", &figure.summary());
    let look = Look { dark, scale: 1.0, pixel_ratio: dom::window().device_pixel_ratio(), titled: false };
    Canvas::new(canvas).draw(&figure, &Frame::new(&figure, size, look));
}

/// The focus stays on the container's control at the same place.
fn replace_keeping_focus(id: &str, html: Option<String>) {
    let container = dom::by_id(id);
    let controls = || dom::find_all(&container, "select, button");
    let focused =
        controls().iter().position(|control| dom::document().active_element().as_ref() == Some(control));
    container.set_inner_html(&html.unwrap_or_default());
    if let Some(control) = focused.and_then(|place| controls().into_iter().nth(place)) {
        dom::html(&control).focus().ok();
    }
}

fn size(reading: &Reading) -> String {
    let size = format!(": {}, {}", counted(reading.rows, "row"), counted(reading.names.len(), "column"));
    match reading.rows_left_out {
        0 => size,
        1 => format!("{size}. 1 row has a gap and is left out."),
        count => format!("{size}. {} rows have gaps and are left out.", grouped(count)),
    }
}

fn other_problems(current: ProblemId, suits: &[ProblemId]) -> String {
    let button = |problem: &ProblemId| {
        format!(
            "<button data-action=\"table-problem\" value=\"{}\">{}</button>",
            problem.id(),
            problem.label()
        )
    };
    let buttons: String =
        suits.iter().filter(|&&problem| problem != current).take(MOST_OTHER_PROBLEMS).map(button).collect();
    if buttons.is_empty() { buttons } else { format!("<span class=\"note\">or</span>{buttons}") }
}

fn describe_layout(kind: &Kind) -> String {
    if let Some(hint) = kind.table_hint {
        return hint.into();
    } else if kind.picture_input.is_some() {
        return "A picture (PNG or JPEG), or a table of its grey levels.".into();
    } else if has_predictors(kind.layout) {
        return "A row for each sample: the predictors, then the response.".into();
    }
    let describe = |part: &Part| {
        if part.is_single() { part.name.into() } else { format!("the entries of {}", part.name) }
    };
    format!(
        "A row for each sample: {}.",
        kind.layout.iter().map(describe).collect::<Vec<String>>().join(", then ")
    )
}

fn role_label(layout: &[Part], part: &Part) -> String {
    match layout {
        _ if has_predictors(layout) && part.is_single() => "Response".into(),
        _ if has_predictors(layout) => "Predictor".into(),
        _ if takes_returns(layout) => "Asset".into(),
        [_] => "Use".into(),
        _ if part.is_single() => part.name.into(),
        _ => format!("In {}", part.name),
    }
}

/// A cell as HTML that is short enough for several columns to be seen.
fn brief(cell: &str) -> String {
    const LONGEST_NUMBER: usize = 12;
    match cell.parse::<f64>() {
        Ok(number) if cell.len() > LONGEST_NUMBER && number.is_finite() => significant(number, 7),
        _ => escape(&shortened(cell, 18)),
    }
}

fn first_rows(layout: &[Part], reading: &Reading) -> String {
    let width = reading.names.len();
    let is_shown = |&column: &usize| {
        column < EDGE_COLUMNS || width - column <= EDGE_COLUMNS || reading.response == Some(column)
    };
    let shown: Vec<usize> = (0..width).filter(is_shown).collect();
    let class = |column: usize| match reading.roles[column] {
        None => " class=\"skipped\"",
        Some(_) if reading.response == Some(column) => " class=\"response\"",
        Some(_) => "",
    };
    let heading = |&column: &usize| {
        let roles = layout.iter().map(|part| (part.name.into(), role_label(layout, part)));
        let chosen = reading.roles[column].map_or(SKIP, |part| layout[part].name);
        format!(
            "<th{}><select data-change=\"role\" data-column=\"{column}\" aria-label=\"Role of column {}\">{}</select>{}</th>",
            class(column),
            column + 1,
            dom::options(roles.chain([(SKIP.into(), "Skip".into())]), chosen),
            brief(&reading.names[column])
        )
    };
    let row = |row: &Vec<String>| {
        let cell = |&column: &usize| format!("<td{}>{}</td>", class(column), brief(&row[column]));
        format!("<tr>{}</tr>", shown.iter().map(cell).collect::<String>())
    };
    let rows: String = reading.preview.iter().map(row).collect();
    format!("<table><tr>{}</tr>{rows}</table>", shown.iter().map(heading).collect::<String>())
}
