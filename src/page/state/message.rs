//! What goes into the page's state, and what the browser must then do.

use super::{Command, SlideCommand};
use crate::inputs::data::Dataset;
use crate::inputs::schema::{ProblemId, Setting, ViewId};
use crate::page::slides::Deck;
use crate::settings::Settings;

/// One of the live scenes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SceneId(pub u32);

impl SceneId {
    /// The scene that the address describes. The others are mounted by scripts.
    pub const MAIN: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Back,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    Command(SceneId, Command),
    /// One of a stream of commands, as from a slider. The address waits for the stream to end.
    Gesture(SceneId, Command),
    /// The timer of [`Effect::AwaitRest`] with this number has run out.
    Rested(u64),
    /// A key has begun to repeat, or has been let go.
    KeyHeld(bool),
    /// A button of the mouse or a finger has gone down, or come up.
    PointerHeld(bool),
    Undo,
    Redo,
    /// The gallery's card at this place.
    OpenCard(usize),
    SetDrawerOpen(bool),
    /// The main scene is also in a saved experiment.
    Saved,
    /// A worker has replied, perhaps with the settings that an edit waits for.
    WorkerReplied,
    /// The address has changed to this, as by Back.
    Navigated(String),
    /// A script opens this link.
    OpenLink(SceneId, String),
    OpenView(ViewId),
    Slides(SlideCommand),
    CloseEditor,
    /// Another tab has stored this as the draft.
    DraftChanged(Deck),
    /// Leaves a slide or the article for this figure, with all its controls.
    OpenInFull(Box<Settings>),
    /// The article's reader has paused at the place that these settings describe.
    Reading(Vec<Setting>),
    /// A clicker's buttons: through the slides and their answers, or through the panels one at a time.
    Turn(Direction),
    SetPresenting(bool),
    UseData {
        problem: ProblemId,
        file_name: String,
        data: Dataset,
    },
    /// Returns to the data that a change of problem set aside.
    RestoreData,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// The scene's settings have changed, so its elements and its jobs must follow.
    Refresh(SceneId),
    /// Refused text in the scene's fields gives way to the settings.
    ResetFields(SceneId),
    /// Shows these notices in place of any earlier ones.
    Tell(SceneId, Vec<String>),
    /// A formula that was waiting for its settings is refused after all.
    RefuseFormula(String),
    WriteAddress {
        link: String,
        is_new_entry: bool,
    },
    /// Sends [`Message::Rested`] with this number after a pause.
    AwaitRest(u64),
    /// The browser should keep the draft, if it has changed.
    StoreDraft,
}
