//! The data dialog: the table being read, and the user's corrections to how it is read.

use super::{files, preview};
use crate::core::error::Result;
use crate::inputs::schema::{Choice, ProblemId, Value};
use crate::inputs::tables::{Choices, Reading};
use crate::page::browser::script::convert::from_js;
use crate::page::browser::{dom, pool};
use crate::page::state::Message;
use crate::page::work::Pending;
use crate::page::work::table::{self, TableTask};
use crate::settings::Settings;
use std::sync::Arc;
use strum::VariantArray;
use web_sys::{Element, File};

const TYPED: &str = "typed table";

/// The table in the data dialog.
#[derive(Default)]
pub struct Upload {
    name: String,
    bytes: Option<Arc<[u8]>>,
    /// The problem that the table is being read for.
    problem: Option<ProblemId>,
    /// None until the user corrects a column.
    roles: Option<Vec<Option<usize>>>,
    /// The column that the user has chosen for b.
    response: Option<usize>,
    /// The problem that the page was on, until the user chooses one. The table's own problem may replace it.
    page_problem: Option<ProblemId>,
    /// Whether the user has worked on this table under its problem, which then stays.
    is_corrected: bool,
    /// Whether the table is being read again for the problem that it suits. That reading is final.
    has_moved: bool,
    /// The reading that a worker has yet to finish.
    pending: Option<Pending<Reading>>,
    reading: Option<Reading>,
}

pub fn chosen_problem() -> ProblemId {
    problem_named(&dom::input(&dom::by_id("data-problem")).value())
}

fn problem_named(id: &str) -> ProblemId {
    ProblemId::VARIANTS.iter().copied().find(|problem| problem.id() == id).unwrap_or(ProblemId::VARIANTS[0])
}

fn set_problem(id: &str) {
    dom::input(&dom::by_id("data-problem")).set_value(id);
}

fn is_open() -> bool {
    dom::by_id("data").has_attribute("open")
}

/// The menus that correct the reading. Each is named like a field of `readTable`, and its values are JSON.
fn menus() -> Vec<Element> {
    dom::find_all(&dom::by_id("data-reading"), "select[name]")
}

fn open_on(problem: ProblemId) {
    let problems = ProblemId::VARIANTS.iter().filter(|problem| !problem.kind().layout.is_empty());
    let choices = problems.map(|problem| (problem.id().into(), problem.label().into()));
    dom::by_id("data-problem").set_inner_html(&dom::options(choices, problem.id()));
    dom::open_dialog("data");
}

/// The page's problem if the table suits it, since the user may have gone there for it. Phase retrieval is only
/// where the page opens.
fn problem_for(suits: &[ProblemId], page_problem: ProblemId) -> ProblemId {
    let stays = page_problem != ProblemId::PhaseRetrieval && suits.contains(&page_problem);
    suits.first().copied().filter(|_| !stays).unwrap_or(page_problem)
}

impl Upload {
    /// Opens it on the page's problem, and on the table that is in use if that was the last one read.
    pub fn open_dialog(&mut self, settings: &Settings) {
        open_on(settings.values().problem);
        self.page_problem = Some(chosen_problem());
        if settings.data.is_some()
            && self.bytes.is_some()
            && settings.values().source.as_deref().is_some_and(|source| source.starts_with(&self.name))
        {
            self.is_corrected = true;
            self.read_table();
        } else {
            dom::input(&dom::by_id("paste")).set_value("");
            self.start("", None);
        }
    }

    pub fn take_file(&self, file: File, problem: ProblemId) {
        files::read(file, if is_open() { chosen_problem() } else { problem });
    }

    pub fn take_table(&mut self, name: &str, bytes: Arc<[u8]>, problem: ProblemId) {
        if !is_open() {
            open_on(problem);
            self.page_problem = Some(chosen_problem());
        }
        dom::input(&dom::by_id("paste")).set_value("");
        self.start(name, Some(bytes));
    }

    /// Corrections outlast further typing, but those of columns only while their number stays the same.
    pub fn take_typed(&mut self, text: &str) {
        let bytes = (!text.trim().is_empty()).then(|| text.as_bytes().into());
        if self.name != TYPED || bytes.is_none() {
            return self.start(TYPED, bytes);
        }
        self.bytes = bytes;
        self.read_table();
    }

    fn start(&mut self, name: &str, bytes: Option<Arc<[u8]>>) {
        files::cancel();
        preview::clear();
        menus().iter().for_each(|menu| dom::input(menu).set_value("null"));
        *self = Self { name: name.into(), bytes, page_problem: self.page_problem, ..Self::default() };
        self.read_table();
    }

    pub fn choose_problem(&mut self, id: &str) {
        set_problem(id);
        self.page_problem = None;
        self.read_table();
    }

    /// After a change in how cells are read, which the old roles may not fit.
    pub fn reread(&mut self) {
        (self.roles, self.response) = (None, None);
        self.read_table();
    }

    /// After a choice that leaves the columns as they are.
    pub fn reinterpret(&mut self) {
        self.read_table();
    }

    pub fn change_categories(&mut self) {
        self.response = self.reading.as_ref().and_then(|reading| reading.response);
        (self.roles, self.is_corrected) = (None, true);
        self.read_table();
    }

    /// `menu` is the one above a column. A new response changes places with the old one.
    pub fn change_role(&mut self, menu: &Element) {
        let (Some(reading), Ok(column)) =
            (&self.reading, dom::attribute(menu, "data-column").parse::<usize>())
        else {
            return;
        };
        let layout = chosen_problem().kind().layout;
        let part = layout.iter().position(|part| part.name == dom::input(menu).value());
        // The reading's roles already hold the chosen response.
        let mut roles =
            self.roles.take().filter(|_| self.response.is_none()).unwrap_or_else(|| reading.roles.clone());
        self.response = part.filter(|&part| layout[part].is_single()).map(|_| column);
        if let Some(role) = roles.get_mut(column).filter(|_| self.response.is_none()) {
            *role = part;
        }
        (self.roles, self.is_corrected) = (Some(roles), true);
        self.read_table();
    }

    /// The message that uses the table, once it has been read.
    pub fn message(&self) -> Option<Message> {
        let data = self.reading.as_ref()?.dataset.clone().ok()?;
        Some(Message::UseData { problem: chosen_problem(), file_name: self.name.clone(), data })
    }

    fn read_table(&mut self) {
        let problem = chosen_problem();
        self.has_moved = false;
        // Another problem with as many parts takes the columns as they were corrected.
        let parts = |problem: ProblemId| problem.kind().layout.len();
        if self.problem.replace(problem).is_some_and(|before| parts(before) != parts(problem)) {
            (self.roles, self.response) = (None, None);
        }
        preview::show_problem(problem, self.bytes.is_some());
        let Some(bytes) = self.bytes.clone() else { return };
        let task = self.choices(problem).map(|choices| TableTask { choices, bytes });
        match task.and_then(|task| table::start_reading(problem, &task)) {
            Ok(pending) => {
                if self.name != TYPED {
                    dom::set_text(&dom::by_id("data-summary"), "Reading…");
                }
                pool::submit(std::slice::from_ref(&pending.job));
                self.pending = Some(pending);
            }
            Err(error) => {
                self.pending = None;
                self.show_reading(Err(error));
            }
        }
    }

    fn choices(&self, problem: ProblemId) -> Result<Choices> {
        let field = |menu: &Element| {
            let value =
                js_sys::JSON::parse(&dom::input(menu).value()).ok().and_then(|value| from_js(&value).ok());
            (dom::attribute(menu, "name"), value.unwrap_or_default())
        };
        let request = Value::Record(menus().iter().map(field).collect());
        Ok(Choices {
            roles: self.roles.clone(),
            response: self.response,
            ..table::read_choices(problem, &request)?
        })
    }

    pub fn note_results(&mut self, is_dark: bool) {
        let Some(pending) = self.pending.take_if(|pending| !pending.is_running()) else { return };
        let reading = pending.take();
        if let Ok(reading) = &reading {
            let suited = self
                .page_problem
                .filter(|_| !self.is_corrected)
                .map(|page_problem| problem_for(&reading.suits, page_problem));
            if let Some(problem) = suited.filter(|&problem| problem != chosen_problem())
                && !self.has_moved
            {
                set_problem(problem.id());
                self.read_table();
                self.has_moved = true;
                return;
            } else if self.roles.as_ref().is_some_and(|roles| roles.len() != reading.roles.len()) {
                return self.reread();
            }
        }
        self.show_reading(reading);
        preview::plot(
            chosen_problem(),
            self.reading.as_ref().and_then(|reading| reading.dataset.as_ref().ok()),
            is_dark,
        );
    }

    fn show_reading(&mut self, reading: Result<Reading>) {
        preview::show(&self.name, chosen_problem(), &reading);
        self.reading = reading.ok();
    }
}
