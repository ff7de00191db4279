//! The data dialog: the table being read, and the user's corrections to how it is read.

use super::{files, preview};
use crate::core::error::Result;
use crate::inputs::schema::{Choice, ProblemId, Value};
use crate::inputs::tables::{self, Choices, Reading};
use crate::page::browser::script::convert::from_js;
use crate::page::browser::{dom, pool};
use crate::page::state::Message;
use crate::page::work::Pending;
use crate::page::work::table::{self, TableTask};
use std::sync::Arc;
use strum::VariantArray;
use web_sys::{Element, File};

/// The table in the data dialog.
#[derive(Default)]
pub struct Upload {
    name: String,
    bytes: Option<Arc<[u8]>>,
    /// None until the user corrects a column.
    roles: Option<Vec<Option<usize>>>,
    /// The column that the user has chosen for b.
    response: Option<usize>,
    /// Whether the page chose the problem, which it may then correct on seeing the table.
    may_change_problem: bool,
    /// The reading that a worker has yet to finish.
    pending: Option<Pending<Reading>>,
    reading: Option<Reading>,
}

pub fn chosen_problem() -> ProblemId {
    let id = dom::input(&dom::by_id("data-problem")).value();
    ProblemId::VARIANTS.iter().copied().find(|problem| problem.id() == id).unwrap_or(ProblemId::VARIANTS[0])
}

fn is_open() -> bool {
    dom::by_id("data").has_attribute("open")
}

impl Upload {
    /// Opens it on the page's problem, unless it is open already.
    pub fn open_dialog(&mut self, problem: ProblemId) {
        if is_open() {
            return;
        }
        let problems = ProblemId::VARIANTS.iter().filter(|problem| !problem.kind().layout.is_empty());
        let choices = problems.map(|problem| (problem.id().into(), problem.label().into()));
        dom::by_id("data-problem").set_inner_html(&dom::options(choices, problem.id()));
        dom::open_dialog("data");
        *self = Self { may_change_problem: true, ..Self::default() };
        self.read_table();
    }

    pub fn take_file(&self, file: File, problem: ProblemId) {
        files::read(file, if is_open() { chosen_problem() } else { problem });
    }

    pub fn take_table(&mut self, name: &str, bytes: Arc<[u8]>, problem: ProblemId) {
        let may_change_problem = !is_open() || self.may_change_problem;
        self.open_dialog(problem);
        dom::show(&dom::by_id("data-offer"), false);
        for choice in dom::find_all(&dom::by_id("data-choices"), "select") {
            dom::input(&choice).set_value("null");
        }
        *self = Self { name: name.into(), bytes: Some(bytes), may_change_problem, ..Self::default() };
        self.read_table();
    }

    /// After a change of problem or of how cells are read, which the old roles may not fit.
    pub fn reread(&mut self) {
        (self.roles, self.response, self.may_change_problem) = (None, None, false);
        dom::show(&dom::by_id("data-offer"), false);
        self.read_table();
    }

    /// After a choice that leaves the columns as they are.
    pub fn reinterpret(&mut self) {
        self.read_table();
    }

    pub fn change_response(&mut self, menu: &Element) {
        self.response = dom::input(menu).value().parse().ok();
        self.read_table();
    }

    /// `menu` is the one above a column.
    pub fn change_role(&mut self, menu: &Element) {
        let Some(reading) = &self.reading else { return };
        // The reading's roles already hold the chosen response.
        if self.response.take().is_some() {
            self.roles = None;
        }
        let roles = self.roles.get_or_insert_with(|| reading.roles.clone());
        let column = dom::attribute(menu, "data-column").parse().ok();
        if let Some(role) = column.and_then(|column: usize| roles.get_mut(column)) {
            *role =
                chosen_problem().kind().layout.iter().position(|part| part.name == dom::input(menu).value());
        }
        self.read_table();
    }

    /// The message that uses the table, once it has been read.
    pub fn message(&self) -> Option<Message> {
        let data = self.reading.as_ref()?.dataset.clone().ok()?;
        Some(Message::UseData { problem: chosen_problem(), file_name: self.name.clone(), data })
    }

    fn read_table(&mut self) {
        let problem = chosen_problem();
        dom::set_text(&dom::by_id("data-layout"), &preview::describe_layout(problem.kind()));
        dom::show(&dom::by_id("data-reading"), self.bytes.is_some());
        for field in dom::find_all(&dom::by_id("data-choices"), ".of-returns") {
            dom::show(&field, tables::takes_returns(problem.kind().layout));
        }
        dom::toggle(&dom::by_id("data-use"), "disabled", true);
        let Some(bytes) = self.bytes.clone() else { return };
        let task = self.choices(problem).map(|choices| TableTask { choices, bytes });
        match task.and_then(|task| table::start_reading(problem, &task)) {
            Ok(pending) => {
                dom::set_text(&dom::by_id("data-summary"), "Reading…");
                pool::submit(std::slice::from_ref(&pending.job));
                self.pending = Some(pending);
            }
            Err(error) => self.show_reading(Err(error)),
        }
    }

    /// Each menu is named like a field of `readTable`, and its values are JSON.
    fn choices(&self, problem: ProblemId) -> Result<Choices> {
        let field = |menu: &Element| {
            let value =
                js_sys::JSON::parse(&dom::input(menu).value()).ok().and_then(|value| from_js(&value).ok());
            (dom::attribute(menu, "name"), value.unwrap_or_default())
        };
        let request =
            Value::Record(dom::find_all(&dom::by_id("data-choices"), "select").iter().map(field).collect());
        Ok(Choices {
            roles: self.roles.clone(),
            response: self.response,
            ..table::read_choices(problem, &request)?
        })
    }

    pub fn note_results(&mut self) {
        if let Some(pending) = self.pending.take_if(|pending| !pending.is_running()) {
            self.show_reading(pending.take());
        }
    }

    fn show_reading(&mut self, reading: Result<Reading>) {
        let is_dated = reading.as_ref().is_ok_and(|reading| reading.is_dated_series);
        // Regression on dated columns is a fair thing to want, and only the problem that the page opens on is a guess.
        if std::mem::take(&mut self.may_change_problem)
            && is_dated
            && chosen_problem() == ProblemId::PhaseRetrieval
        {
            dom::input(&dom::by_id("data-problem")).set_value(ProblemId::Cvar.id());
            dom::show(&dom::by_id("data-offer"), true);
            return self.read_table();
        }
        preview::show(&self.name, chosen_problem().kind().layout, &reading);
        self.reading = reading.ok();
    }
}
