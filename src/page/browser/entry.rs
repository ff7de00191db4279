//! The functions that the scripts in `www` call.

use super::app::App;
use super::inbox::{self, Input};
use super::panels::overlay::{self, Painter};
use super::print;
use super::script::api::{self, Function};
use super::script::convert::{from_js, to_js};
use super::slides::typeset;
use super::{article, dom, events, failure, listeners, pool};
use crate::core::error::{Error, Result, refuse};
use crate::core::text::quoted;
use crate::inputs::schema::Value;
use crate::page::work::script::Call;
use crate::page::work::{Message, Worker};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static APP: RefCell<Option<App>> = const { RefCell::new(None) };
    static WORKER: RefCell<Worker> = RefCell::new(Worker::new(dom::now));
}

/// Starts the page. Workers run `worker_source` on `module`, `page_source` gives what Share downloads, and
/// `typeset` turns a slide's text into HTML.
#[wasm_bindgen]
pub fn start(
    module: JsValue,
    worker_source: JsValue,
    page_source: js_sys::Function,
    typeset: js_sys::Function,
    painter: Painter,
) {
    failure::record_panics();
    pool::prepare(module, worker_source);
    overlay::prepare(painter);
    typeset::prepare(typeset);
    APP.set(Some(App::start(page_source)));
    listeners::listen();
    inbox::open(|input| _ = with_app(|app| handle(app, input)));
}

fn handle(app: &mut App, input: Input) {
    match input {
        Input::Event(kind, event) => events::handle(app, kind, &event),
        Input::Message(message) => app.send(message),
        Input::Frame(time) => app.frame(time),
        Input::WorkerReplied => app.note_results(),
        Input::ResultsTimerRanOut => app.frames.results_timer_ran_out(&app.page),
        Input::StepIsNear => app.frames.wake(),
        Input::MotionTimerRanOut => app.end_finished_motion(),
        Input::Resized => app.note_resize(),
        Input::PlotsLaidOut => app.measure_plots(),
        Input::ColourSchemeChanged => app.refresh_all(),
        Input::CanvasCleared => app.repaint(),
        Input::Leaving(event) => {
            app.note_reading();
            if !app.store_draft() || app.page.has_unsaved_data() {
                event.prevent_default();
            }
        }
        Input::DraftStored(deck) => app.follow_other_tab(deck),
        Input::Printing => print::prepare(app),
        Input::Printed => article::open_answers(false),
        Input::ReadingPaused => app.note_reading(),
        Input::Visibility(element, is_in_view) => app.note_visibility(&element, is_in_view),
        Input::FileOffered(file) => app.upload.take_file(file, app.page.main().settings.values().problem),
        Input::FileRead(name, content) => app.take_file_content(name, content),
    }
}

/// Whatever the action changed is drawn in the next frame.
fn with_app<T>(action: impl FnOnce(&mut App) -> T) -> Option<T> {
    APP.with_borrow_mut(|app| {
        let app = app.as_mut()?;
        let result = action(app);
        app.request_frame_if_wanted();
        Some(result)
    })
}

/// Calls a function of `window.proxlab`.
#[wasm_bindgen]
pub async fn call(name: String, argument: JsValue) -> std::result::Result<JsValue, JsValue> {
    match answer(&name, &argument).await {
        Ok(answer) => Ok(to_js(&answer)),
        Err(error) => Err(js_sys::Error::new(&error.to_string()).into()),
    }
}

async fn answer(name: &str, argument: &JsValue) -> Result<Value> {
    let Ok(function) = name.parse() else { refuse!("call", "proxlab has no function {}", quoted(name)) };
    let on_page = |action: fn(&mut App, &JsValue) -> Result<Value>| {
        let answer = inbox::between_inputs(|| with_app(|app| action(app, argument))).flatten();
        answer.unwrap_or_else(|| Err(Error::new(name, "the page has stopped; reload it")))
    };
    let plan = match function {
        Function::State => return on_page(api::state),
        Function::Figure => return on_page(api::figure),
        Function::Open => return on_page(api::open),
        Function::Slides => return on_page(api::slides),
        Function::Mount => return on_page(api::mount),
        Function::Unmount => return on_page(api::unmount),
        Function::ReadFormula => return api::read_formula(argument),
        Function::Run => Call::run,
        Function::Suggest => Call::suggest,
        Function::Fit => Call::fit,
        Function::Study => Call::study,
        Function::Envelope => Call::envelope,
        Function::ReadTable => Call::read_table,
    };
    let call = plan(&from_js(argument)?)?;
    pool::complete(call.job()).await;
    call.answer()
}

/// Answers a message in a worker.
#[wasm_bindgen]
pub fn perform(header: Vec<u8>, data: Vec<u8>, task: Vec<u8>) -> Vec<u8> {
    failure::record_panics();
    WORKER.with_borrow_mut(|worker| worker.answer(Message { header, data, task: task.into() }))
}
