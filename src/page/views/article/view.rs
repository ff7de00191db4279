//! Which figure a scene of the article shows, and what it keeps from one change of settings to the next.

use super::line::Line;
use super::proof::{self, Proof};
use super::{bounce, chord, losses, measures, models, rolling, slopes, subgradients};
use crate::core::error::Result;
use crate::inputs::schema::Group;
use crate::inputs::schema::Illustration::{self, *};
use crate::page::plots::Figure;
use crate::page::views::{Panel, PanelId};
use crate::settings::Settings;
use std::rc::Rc;

type Draw<Subject> = fn(&Subject, &Settings) -> Figure;

#[derive(Clone)]
pub enum ArticleView {
    /// The text itself. Each of its figures is a scene of its own.
    Text,
    Losses,
    OnLine(Rc<Line>, Draw<Line>),
    InProof(Rc<Proof>, Draw<Proof>),
}

impl ArticleView {
    pub fn new(settings: &Settings) -> Result<Self> {
        let on_line = |draw| Ok(Self::OnLine(Rc::new(Line::new(settings)?), draw));
        let in_proof = |draw| Ok(Self::InProof(Rc::new(Proof::new(settings)?), draw));
        match settings.values().illustration {
            None | Some(Stationarity | Outcomes | Ranges) => Ok(Self::Text),
            Some(Illustration::Losses) => Ok(Self::Losses),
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

    pub fn still_holds(old: &Settings, new: &Settings) -> bool {
        old.values().illustration == new.values().illustration && old.agrees_with(new, Group::INSTANCE)
    }

    pub fn panels(&self) -> Vec<Panel> {
        match self {
            Self::Text => Vec::new(),
            _ => vec![Panel::new(PanelId::Illustration, "illustration", "Figure").still()],
        }
    }

    pub fn figure(&self, settings: &Settings) -> Figure {
        match self {
            Self::Text => Figure::default(),
            Self::Losses => losses::figure(settings),
            Self::OnLine(line, draw) => draw(line, settings),
            Self::InProof(proof, draw) => draw(proof, settings),
        }
    }
}
