//! Which figure a scene of the article shows, and what it keeps from one change of settings to the next.

use super::line::Line;
use super::proof::{self, Proof};
use super::{bounce, braking, chord, losses, measures, models, rolling, samples, slopes, subgradients};
use crate::core::error::Result;
use crate::inputs::schema::Illustration::*;
use crate::inputs::schema::{Group, Key, ViewId};
use crate::page::plots::Figure;
use crate::page::views::{Control, Panel, PanelId};
use crate::settings::Settings;
use std::rc::Rc;

type Draw<Subject> = fn(&Subject, &Settings) -> Figure;

#[derive(Clone)]
pub enum ArticleView {
    /// The text itself. Each of its figures is a scene of its own.
    Text,
    /// One that has its own function, and needs no instance.
    Plain(fn(&Settings) -> Figure),
    OnLine(Rc<Line>, Draw<Line>),
    InProof(Rc<Proof>, Draw<Proof>),
}

fn panel() -> Panel {
    Panel::new(PanelId::Illustration, "illustration", "Figure").still()
}

/// With the slider that the figure has in the article, unless the playground has that too.
pub fn panel_in_playground(settings: &Settings) -> Panel {
    let key = match settings.values().illustration {
        Some(Chord | Support) => Some(Key::Curvature),
        Some(Rolling | Slopes) => Some(Key::Lambda),
        _ => None,
    };
    panel().with_control(key.and_then(|key| Some(Control::Brief(key, key.field().slider?))))
}

impl ArticleView {
    pub fn new(settings: &Settings) -> Result<Self> {
        let on_line = |draw| Ok(Self::OnLine(Rc::new(Line::new(settings)?), draw));
        let in_proof = |draw| Ok(Self::InProof(Rc::new(Proof::new(settings)?), draw));
        match settings.values().illustration {
            None | Some(Stationarity | Outcomes | Ranges) => Ok(Self::Text),
            Some(Braking) => Ok(Self::Plain(braking::figure)),
            Some(Losses) => Ok(Self::Plain(losses::figure)),
            Some(Samples) => on_line(samples::figure),
            Some(OneSided) => on_line(models::one_sided),
            Some(Subgradients) => on_line(subgradients::fan),
            Some(Chord) => on_line(chord::figure),
            Some(Support) => on_line(subgradients::support),
            Some(Step) => on_line(models::one),
            Some(Models) => on_line(models::all),
            Some(Bounce) => on_line(bounce::figure),
            Some(Measures) => on_line(measures::figure),
            Some(Rolling) => on_line(rolling::figure),
            Some(Slopes) => on_line(slopes::figure),
            Some(Target) => in_proof(proof::target),
            Some(Projection) => in_proof(proof::projection),
            Some(Spread) => in_proof(proof::spread),
            Some(Angle) => in_proof(proof::angle),
            Some(Descent) => in_proof(proof::descent),
            Some(Telescope) => in_proof(proof::telescope),
        }
    }

    /// The figure that the playground's settings name, as long as their problem suits it.
    pub fn in_playground(settings: &Settings, kept: Option<Self>) -> Option<Self> {
        let is_named = settings.values().view == ViewId::Playground && settings.is_chosen(Key::Illustration);
        let view = is_named.then(|| kept.or_else(|| Self::new(settings).ok()));
        view.flatten().filter(|view| !matches!(view, Self::Text))
    }

    pub fn still_holds(old: &Settings, new: &Settings) -> bool {
        old.values().illustration == new.values().illustration && old.agrees_with(new, Group::INSTANCE)
    }

    pub fn panels(&self) -> Vec<Panel> {
        match self {
            Self::Text => Vec::new(),
            _ => vec![panel()],
        }
    }

    pub fn figure(&self, settings: &Settings) -> Figure {
        match self {
            Self::Text => Figure::default(),
            Self::Plain(draw) => draw(settings),
            Self::OnLine(line, draw) => draw(line, settings),
            Self::InProof(proof, draw) => draw(proof, settings),
        }
    }
}
