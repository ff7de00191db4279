//! The first panel, which shows the runs on a map, on a surface or as a swarm.

use super::basins::{self, Basins};
use super::map::{Paths, solutions};
use super::surface::Surface;
use super::swarm::Swarm;
use crate::inputs::schema::{Key, PathsPicture};
use crate::page::plots::{Camera, Figure, Notice, Remedy, Table};
use crate::page::views::Budget;
use crate::page::views::playground::Replay;
use crate::page::work::SharedJob;
use crate::settings::{Edit, Settings};
use std::rc::Rc;

#[derive(Clone)]
pub struct PathsPanel {
    map: Paths,
    surface: Option<Surface>,
    swarm: Swarm,
    /// Of the swarm on show, with the number of solutions that were known then.
    basins: Option<(usize, Rc<Basins>)>,
}

impl PathsPanel {
    pub fn new(replay: &Replay, settings: &Settings) -> Self {
        Self { map: Paths::new(replay, settings), surface: None, swarm: Swarm::default(), basins: None }
    }

    pub fn keep_height_of(&mut self, before: &Self) {
        self.map.ground.keep_height_of(&before.map.ground);
    }

    /// Only a planar problem has more than a map.
    fn picture(&self, settings: &Settings) -> PathsPicture {
        if self.map.plane().is_some() { settings.values().paths_as } else { PathsPicture::Map }
    }

    pub fn job(&self) -> Option<SharedJob> {
        self.swarm.job()
    }

    /// Returns whether anything changed.
    pub fn advance(
        &mut self,
        replay: &Replay,
        settings: &Settings,
        seconds: f64,
        animates: bool,
        budget: Budget,
    ) -> bool {
        let window = self
            .map
            .plane()
            .map(|home| Camera::chosen(settings.values()).map_or(home, |camera| home.seen_through(camera)));
        match (self.picture(settings), window) {
            (PathsPicture::Surface, Some(window)) => {
                self.surface.take_if(|surface| !surface.shows(window));
                let surface = self.surface.get_or_insert_with(|| Surface::new(replay, window));
                surface.advance(replay, settings.values().melt, budget)
            }
            (PathsPicture::Swarm, Some(window)) => {
                let solutions = solutions(replay, settings);
                let has_changed = self.swarm.advance(replay, settings, window)
                    || self.basins.as_ref().is_some_and(|(known, _)| *known != solutions.len());
                if has_changed {
                    self.basins = self
                        .swarm
                        .shown
                        .as_ref()
                        .map(|runs| (solutions.len(), Rc::new(Basins::new(runs, &solutions))));
                }
                has_changed
            }
            _ => self.map.advance(replay, settings, seconds, animates, budget),
        }
    }

    pub fn figure(&self, replay: &Replay, settings: &Settings, aspect: f64) -> Figure {
        let figure = match (self.picture(settings), &self.surface) {
            (PathsPicture::Surface, Some(surface)) => surface.figure(replay, settings),
            (PathsPicture::Swarm, _) => {
                let swarm =
                    self.swarm.shown.as_deref().zip(self.basins.as_ref().map(|(_, basins)| &**basins));
                basins::figure(swarm, replay, replay.is_playing(settings), aspect)
            }
            _ => return self.map.figure(replay, settings),
        };
        // These two have no camera of their own, and show what the map's is looking at.
        let magnified = Camera::chosen(settings.values()).map(|_| Notice {
            text: "This is only the part that the map was zoomed to.".into(),
            remedy: Some(Remedy {
                label: "Show all",
                edits: vec![Edit::Forget(&[Key::Camera, Key::Follow])],
            }),
        });
        Figure { notice: figure.notice.clone().or(magnified), ..figure }
    }

    /// The numbers behind a picture whose own coordinates mean nothing.
    pub fn numbers(&self, replay: &Replay, settings: &Settings) -> Option<Table> {
        match self.picture(settings) {
            PathsPicture::Map => None,
            PathsPicture::Surface => Some(self.surface.as_ref()?.numbers(replay, settings.values().melt)),
            PathsPicture::Swarm => Some(basins::numbers(self.swarm.shown.as_ref()?, replay)),
        }
    }
}
