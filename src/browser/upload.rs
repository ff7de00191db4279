//! The data dialog: a table's preview, and the user's corrections to how it is read.

use super::app::{self, App};
use super::convert::{Form, from_js};
use super::files::{download_sample, take_file, takes_pictures};
use super::{dom, pool, widgets};
use crate::error::Result;
use crate::problems::{Dataset, KINDS, Kind};
use crate::settings::{Settings, Value, read_dataset};
use crate::text::{escape, grouped};
use crate::work::{Job, SharedJob, Task, table};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;

/// The preview of a wider table shows this many columns from each end.
const EDGE_COLUMNS: usize = 110;

/// The table in the data dialog.
#[derive(Default)]
pub struct Upload {
    name: String,
    bytes: Value,
    /// None until the user corrects a column.
    roles: Option<Vec<Value>>,
    job: Option<SharedJob>,
    reading: Value,
}

pub fn chosen_kind() -> &'static Kind {
    let id = dom::input(&dom::by_id("data-problem")).value();
    KINDS.iter().find(|kind| kind.id == id).unwrap_or(&KINDS[0])
}

impl App {
    pub fn upload_action(&mut self, action: &str, source: &Element) {
        match action {
            "data" => self.open_data_dialog(),
            "pick" => dom::html(&dom::by_id("file")).click(),
            "file" => {
                if let Some(file) = dom::input(source).files().and_then(|files| files.get(0)) {
                    take_file(file);
                }
                dom::input(source).set_value("");
            }
            "typed-table" => self.take_table("typed table", dom::input(source).value().as_bytes()),
            "sample" => download_sample(chosen_kind()),
            "reread" => {
                self.upload.roles = None;
                self.read_table();
            }
            "role" => {
                let roles = self
                    .upload
                    .roles
                    .get_or_insert_with(|| self.upload.reading.get("roles").items().to_vec());
                let column = dom::attribute(source, "data-column")
                    .parse()
                    .ok()
                    .and_then(|column: usize| roles.get_mut(column));
                column.into_iter().for_each(|role| *role = Value::Text(dom::input(source).value()));
                self.read_table();
            }
            "use-data" => {
                let (kind, name) = (chosen_kind(), self.upload.name.clone());
                if let Err(error) = read_dataset(kind, self.upload.reading.get("data"))
                    .and_then(|data| self.use_data(kind, &name, data))
                {
                    dom::tell(&[error.to_string()]);
                }
            }
            _ => {}
        }
    }

    fn open_data_dialog(&mut self) {
        if !dom::by_id("data").has_attribute("open") {
            let kinds = KINDS.iter().filter(|kind| !kind.layout.is_empty()).map(|kind| (kind.id, kind.name));
            dom::by_id("data-problem").set_inner_html(&dom::options(kinds, self.scene.settings.kind().id));
            dom::open_dialog("data");
            self.upload = Upload::default();
            self.read_table();
        }
    }

    pub fn take_table(&mut self, name: &str, bytes: &[u8]) {
        self.open_data_dialog();
        dom::find_all(&dom::by_id("data-choices"), "select")
            .iter()
            .for_each(|choice| dom::input(choice).set_value("null"));
        self.upload = Upload { name: name.into(), bytes: Value::Bytes(bytes.into()), ..Upload::default() };
        self.read_table();
    }

    fn read_table(&mut self) {
        let (kind, has_table) = (chosen_kind(), self.upload.bytes != Value::Null);
        dom::set_text(&dom::by_id("data-layout"), &describe_layout(kind));
        dom::show(&dom::by_id("data-reading"), has_table);
        dom::show(&dom::by_id("data-prices"), kind.layout[0].name == "returns");
        dom::toggle(&dom::by_id("data-use"), "disabled", true);
        if !has_table {
            return;
        }
        let mut request =
            vec![("problem".to_string(), kind.id.into()), ("bytes".into(), self.upload.bytes.clone())];
        for choice in dom::find_all(&dom::by_id("data-choices"), "select") {
            let value = js_sys::JSON::parse(&dom::input(&choice).value())
                .ok()
                .and_then(|value| from_js(&value, Form::Plain).ok());
            request.push((dom::attribute(&choice, "name"), value.unwrap_or_default()));
        }
        request.extend(self.upload.roles.clone().map(|roles| ("roles".into(), Value::List(roles))));
        let job = match table::read_request(&Value::Record(request)) {
            Ok((settings, input)) => Job::shared(vec![Task::new("table", &Rc::new(settings), input)]),
            Err(error) => return self.show_reading(Err(error)),
        };
        dom::set_text(&dom::by_id("data-summary"), "Reading…");
        self.upload.job.replace(job.clone()).inspect(|stale| stale.borrow_mut().cancelled = true);
        spawn_local(async move {
            pool::complete(&job).await;
            app::with(|app| {
                if app.upload.job.take_if(|current| Rc::ptr_eq(current, &job)).is_some() {
                    app.show_reading(job.borrow_mut().take_only_result());
                }
            });
        });
    }

    fn show_reading(&mut self, reading: Result<Value>) {
        let reading =
            reading.unwrap_or_else(|error| Value::record([("error", Value::Text(error.to_string()))]));
        let (names, focused) =
            (reading.get("names").items(), dom::find(&dom::by_id("data-preview"), "select:focus"));
        let size = reading
            .get("rows")
            .as_number()
            .map(|rows| format!(": {} rows, {} columns", grouped(rows as usize), names.len()));
        dom::set_text(
            &dom::by_id("data-summary"),
            &format!("{}{}", self.upload.name, size.unwrap_or_default()),
        );
        dom::by_id("data-preview").set_inner_html(&preview(chosen_kind(), &reading));
        let again = focused.and_then(|select| {
            dom::find(&dom::root(), &format!("[data-column=\"{}\"]", dom::attribute(&select, "data-column")))
        });
        again.inspect(|select| drop(dom::html(select).focus()));
        let notes =
            reading.get("notes").items().iter().map(|note| format!("<li>{}</li>", escape(note.text())));
        dom::by_id("data-notes").set_inner_html(&notes.collect::<String>());
        dom::find(&dom::by_id("data"), ".problem")
            .inspect(|problem| dom::set_text(problem, reading.get("error").text()));
        dom::toggle(&dom::by_id("data-use"), "disabled", *reading.get("data") == Value::Null);
        self.upload.reading = reading;
    }

    pub fn use_data(&mut self, kind: &Kind, name: &str, data: Dataset) -> Result<()> {
        self.adopt(crate::views::with_data(&self.scene.settings, kind, name, data)?)
    }

    /// Replaces the experiment, unless the new one does not work.
    pub fn adopt(&mut self, settings: Settings) -> Result<()> {
        self.scene.change(settings, true)?;
        self.upload = Upload::default();
        dom::close_dialogs();
        widgets::clear_invalid(true);
        self.conclude(Ok(()), false);
        Ok(())
    }
}

fn describe_layout(kind: &Kind) -> String {
    let parts = kind
        .layout
        .iter()
        .map(|part| if part.single { part.name.into() } else { format!("the entries of {}", part.name) });
    match kind.layout[0].name {
        _ if takes_pictures(kind) => "A picture (PNG or JPEG), or a table of its grey levels.".into(),
        "returns" => "A row for each day: an optional date, then each asset’s return or price.".into(),
        "points" => "A row for each data point.".into(),
        _ => format!("A row for each sample: {}.", parts.collect::<Vec<String>>().join(", then ")),
    }
}

fn preview(kind: &Kind, reading: &Value) -> String {
    let (names, roles) = (reading.get("names").items(), reading.get("roles").items());
    let shown: Vec<usize> = (0..names.len())
        .filter(|column| *column < EDGE_COLUMNS || names.len() - column <= EDGE_COLUMNS)
        .collect();
    let brief =
        |cell: Option<&Value>| escape(&cell.map_or("", Value::text).chars().take(24).collect::<String>());
    let heading = |&column: &usize| {
        let choices = kind.layout.iter().map(|part| part.name).chain(["skip"]).map(|name| (name, name));
        format!(
            "<th>{}<select data-change=\"role\" data-column=\"{column}\" aria-label=\"Role of column {}\">{}</select></th>",
            brief(names.get(column)),
            column + 1,
            dom::options(choices, roles[column].text())
        )
    };
    let row = |row: &Value| {
        format!(
            "<tr>{}</tr>",
            shown
                .iter()
                .map(|column| format!("<td>{}</td>", brief(row.items().get(*column))))
                .collect::<String>()
        )
    };
    let rows: String = reading.get("preview").items().iter().map(row).collect();
    if names.is_empty() {
        rows
    } else {
        format!("<table><tr>{}</tr>{rows}</table>", shown.iter().map(heading).collect::<String>())
    }
}
