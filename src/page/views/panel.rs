//! The panels that a view is made of.

use super::Control;

/// Says whether this frame has time for more work.
pub type Budget<'a> = &'a dyn Fn() -> bool;

/// Which figure a panel shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PanelId {
    Playground(PlaygroundPanel),
    Study(StudyPanel),
    Theory(TheoryPanel),
    Illustration,
    Cost,
    Refusal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlaygroundPanel {
    Answer,
    Paths,
    Step,
    Progress,
    Envelope,
    Models,
    Function,
    /// One of the problem's exhibits.
    Recovery(usize),
    Network(NetworkPanel),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NetworkPanel {
    /// Each run's decision boundary or fitted curve.
    Fit,
    /// What the last step did to the output.
    Outputs,
    Diagram,
    Confusion,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StudyPanel {
    Curves { case: usize, measure: Measure },
    Heat { run: usize },
}

/// What the study plots against the step size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    FinalGap,
    Epochs,
    Share,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TheoryPanel {
    Stationarity,
    Rate,
    Landscape,
    Descent,
}

/// How the panels are arranged. The style sheet has a rule for each.
#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Layout {
    Square,
    /// The first panel large, and the others in a column beside it.
    Lead,
    /// The first panel across the page or beside the second, over a strip with the controls and the last.
    Wide,
    Row,
    Rows,
    Enlarged,
}

#[derive(Clone, PartialEq)]
pub struct Panel {
    pub id: PanelId,
    /// The panel's name in links and scripts.
    pub name: String,
    /// A word or two, for the tabs on a phone.
    pub tab: String,
    /// Whether it changes with the playhead or with arriving results.
    pub live: bool,
    /// Whether it depends on the runs and their settings.
    pub shows_runs: bool,
    pub controls: Vec<Control>,
}

impl Panel {
    pub fn new(id: PanelId, name: &str, tab: &str) -> Self {
        Self { id, name: name.into(), tab: tab.into(), live: true, shows_runs: true, controls: Vec::new() }
    }

    /// Marks a panel that changes only with the settings, and not with the playhead.
    pub fn still(self) -> Self {
        Self { live: false, ..self }
    }

    /// One that is still, and that no run or step size changes.
    pub fn without_runs(self) -> Self {
        Self { shows_runs: false, ..self.still() }
    }

    pub fn with_control(mut self, control: Option<Control>) -> Self {
        self.controls.extend(control);
        self
    }
}
