//! A user's tables and functions on the page: each starts clean, none is lost, and their answers read true.

mod answers;
mod tasks;

use super::page::{MAIN, open};
use crate::inputs::schema::{Choice, ProblemId, Setting};
use crate::page::plots::Figure;
use crate::page::state::{Command, Effect, Message, Page};
use crate::page::work::Worker;

/// Lets the workers finish, and returns what the page then does.
fn finish_work(page: &mut Page) -> Vec<Effect> {
    if page.awaited_settings(MAIN).is_some() {
        Worker::complete(&mut page.jobs(MAIN)[0].borrow_mut());
    }
    page.update(Message::WorkerReplied).unwrap()
}

fn load(page: &mut Page, problem: ProblemId, name: &str, table: &str) -> Vec<Effect> {
    let mut read = super::settings(&format!("problem={}", problem.id()));
    read.read_table(table.as_bytes()).unwrap();
    let data = read.data.as_deref().unwrap().clone();
    let effects = page.update(Message::UseData { problem, file_name: name.into(), data }).unwrap();
    [effects, finish_work(page)].concat()
}

fn change(page: &mut Page, setting: Setting) {
    page.update(Message::Command(MAIN, Command::set(setting))).unwrap();
    finish_work(page);
}

fn typed(formula: &'static str) -> Page {
    let mut page = open("problem=formula");
    change(&mut page, Setting::Formula(formula.into()));
    page
}

/// A panel of the main scene, once its runs have ended.
fn final_figure(page: &Page, name: &str) -> Figure {
    let mut scene = crate::page::state::Scene::new(page.main().settings.clone(), false).unwrap();
    scene.figure_jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    while scene.advance(1.0, &|| true) {}
    scene.figure(scene.panels().iter().find(|panel| panel.name == name).unwrap().id, 1.5)
}
