//! Everything that happens to the page, in order. What arrives while an earlier input is being handled, as when
//! one of our own DOM calls fires an event, waits its turn.

use super::dom;
use crate::core::kernels::Matrix;
use crate::inputs::schema::ProblemId;
use crate::page::slides::Deck;
use crate::page::state::Message;
use crate::settings::Settings;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, File};

pub enum Input {
    Event(EventKind, Event),
    Message(Message),
    /// An animation frame, with its time.
    Frame(f64),
    WorkerReplied,
    ResultsTimerRanOut,
    /// A scene in slow playback is about to take a step.
    StepIsNear,
    /// A timer asks whether the plots that a worker paints still move.
    MotionTimerRanOut,
    /// The window's size, or the device's pixel ratio, has changed.
    Resized,
    /// A plot is new or has changed its size.
    PlotsLaidOut,
    ColourSchemeChanged,
    /// A canvas has lost what was drawn on it.
    CanvasCleared,
    /// The page is about to be reloaded or left.
    Leaving(Event),
    /// Another tab has stored this as the draft.
    DraftStored(Deck),
    /// The page is about to be printed.
    Printing,
    Printed,
    /// The article's reader has stopped scrolling.
    ReadingPaused,
    /// A mounted scene's element has come into view, or left it.
    Visibility(Element, bool),
    FileOffered(File),
    FileRead(String, FileContent),
}

pub enum FileContent {
    Table(Arc<[u8]>),
    Picture(ProblemId, Matrix),
    Experiment(Box<Settings>),
    Deck(Deck),
}

/// The document's events that the page listens to.
#[derive(Clone, Copy, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum EventKind {
    Click,
    Input,
    Change,
    KeyDown,
    KeyUp,
    PointerDown,
    PointerMove,
    PointerUp,
    PointerCancel,
    FocusOut,
    FullscreenChange,
    DragOver,
    Drop,
    Paste,
    VisibilityChange,
    Scroll,
    /// Heard only on a plot that can be steered.
    Wheel,
}

thread_local! {
    static QUEUE: RefCell<VecDeque<Input>> = RefCell::default();
    /// Absent while an input is being handled.
    static HANDLER: Cell<Option<fn(Input)>> = const { Cell::new(None) };
}

/// Hands what has arrived so far, and all that follows, to `handler`.
pub fn open(handler: fn(Input)) {
    while let Some(input) = QUEUE.with_borrow_mut(VecDeque::pop_front) {
        handler(input);
    }
    HANDLER.set(Some(handler));
}

pub fn post(input: Input) {
    QUEUE.with_borrow_mut(|queue| queue.push_back(input));
    if let Some(handler) = HANDLER.take() {
        open(handler);
    }
}

pub fn post_after(milliseconds: i32, input: Input) {
    dom::after(milliseconds, Box::new(|| post(input)));
}

/// Posts an input later, unless it is restarted first.
#[derive(Default)]
pub struct Timer(Option<(i32, Closure<dyn FnMut()>)>);

impl Timer {
    pub fn restart(&mut self, milliseconds: i32, input: Input) {
        let window = dom::window();
        self.0.take().inspect(|(handle, _)| window.clear_timeout_with_handle(*handle));
        let callback = Closure::once(move || post(input));
        let handle = window.set_timeout_with_callback_and_timeout_and_arguments_0(
            callback.as_ref().unchecked_ref(),
            milliseconds,
        );
        self.0 = handle.ok().zip(Some(callback));
    }
}

/// Drops all input from now on.
pub fn close() {
    HANDLER.set(Some(drop));
}

/// Holds back all input during `action`. None if an input is being handled, which outside a handler means that
/// one has crashed.
pub fn between_inputs<T>(action: impl FnOnce() -> T) -> Option<T> {
    let handler = HANDLER.take()?;
    let result = action();
    open(handler);
    Some(result)
}
