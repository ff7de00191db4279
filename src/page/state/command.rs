//! What can be asked of one scene.

use super::Scene;
use crate::core::error::Result;
use crate::inputs::schema::Setting;
use crate::settings::{Edit, Settings};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Edit(Edit),
    /// Several edits as one, after which the run starts again.
    Apply(Vec<Edit>),
    /// Several edits as one, which leave the playhead where it is.
    Adjust(Vec<Edit>),
    /// Replaces the experiment.
    Open(Box<Settings>),
    /// Shows the run behind a point of the study.
    OpenRun(Box<Settings>),
    BackToStudy,
    PlayOrPause,
    Step,
    StepBack,
    Reset,
    /// Stops the workers, or if they have stopped, starts them afresh.
    CancelOrRerun,
}

impl Command {
    pub fn set(setting: Setting) -> Self {
        Self::Edit(Edit::Set(setting))
    }

    pub(super) fn edits(&self) -> &[Edit] {
        match self {
            Self::Edit(edit) => std::slice::from_ref(edit),
            Self::Apply(edits) | Self::Adjust(edits) => edits,
            _ => &[],
        }
    }

    /// After an error the scene is unchanged.
    pub(super) fn carry_out(self, scene: &mut Scene) -> Result<()> {
        let pause_at = |scene: &mut Scene, position| scene.edit(Edit::Set(Setting::At(position)));
        let playhead = scene.replay().map(|replay| (replay.position(), replay.length()));
        let step = scene.replay().map_or(1, |replay| replay.step_length());
        match (self, playhead) {
            (Self::Edit(edit), _) => scene.edit(edit),
            (Self::Apply(edits), _) => scene.apply(edits),
            (Self::Adjust(edits), _) => scene.adjust(edits),
            (Self::Open(settings), _) => scene.change(*settings, true),
            (Self::OpenRun(run), _) => scene.open_run(*run),
            (Self::BackToStudy, _) => scene.study.clone().map_or(Ok(()), |study| scene.change(*study, true)),
            (Self::CancelOrRerun, _) if scene.is_computing() => {
                scene.jobs().iter().for_each(|job| job.borrow_mut().cancelled = true);
                Ok(())
            }
            (Self::CancelOrRerun, _) => {
                Scene::new(scene.settings.clone(), scene.animates).map(|new| *scene = new)
            }
            (Self::PlayOrPause | Self::Step | Self::StepBack | Self::Reset, None) => Ok(()),
            (Self::Reset, _) if scene.is_playing() => scene.apply(Vec::new()),
            (Self::Reset, _) => pause_at(scene, Some(0)),
            (Self::Step, Some((position, length))) => {
                pause_at(scene, Some(length.min((position + 1).next_multiple_of(step))))
            }
            (Self::StepBack, Some((position, _))) => {
                pause_at(scene, Some(position.saturating_sub(1) / step * step))
            }
            (Self::PlayOrPause, Some((position, _))) if scene.is_playing() => pause_at(scene, Some(position)),
            (Self::PlayOrPause, Some((position, length))) => {
                if position == length {
                    pause_at(scene, Some(0))?;
                }
                pause_at(scene, None)
            }
        }
    }
}
