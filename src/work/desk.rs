//! A worker's side of the work: performs a task, and keeps what the next one may need too.

use super::{script, study, table, theory};
use crate::analysis::guarantee::{Calibration, Theorem};
use crate::error::{Result, refuse};
use crate::settings::{Group, Settings, Value};
use crate::solver::Instance;
use std::rc::Rc;

#[derive(Default)]
pub struct Desk {
    instance: Option<(Settings, Rc<Instance>)>,
    theorem: Option<(Settings, Theorem, Calibration)>,
}

impl Desk {
    pub fn perform(&mut self, name: &str, settings: &Settings, input: &Value) -> Result<Value> {
        match name {
            "run" => script::perform_run(settings),
            "envelope" => script::perform_envelope(settings, input),
            "table" => table::perform(settings, input),
            "sweep" => study::perform(self, settings, input.numbers()),
            "calibration" | "rate" | "stationarity" | "descent" | "envelope-rows" => {
                theory::perform(self, name, settings, input.numbers())
            }
            _ => refuse!("task", "there is no task called {name}"),
        }
    }

    pub(super) fn instance(&mut self, settings: &Settings) -> Result<Rc<Instance>> {
        self.instance.take_if(|(made_from, _)| !made_from.agrees_with(settings, Group::INSTANCE));
        if let Some((_, instance)) = &self.instance {
            return Ok(instance.clone());
        }
        Ok(self.instance.insert((settings.clone(), Rc::new(settings.instance()?))).1.clone())
    }

    pub(super) fn calibrated(&mut self, settings: &Settings) -> Result<(Theorem, Calibration)> {
        if let Some((_, theorem, calibration)) =
            self.theorem.as_ref().filter(|(made_from, ..)| made_from == settings)
        {
            return Ok((*theorem, *calibration));
        }
        let instance = self.instance(settings)?;
        let theorem = settings.theorem(&instance);
        let calibration = theorem.calibrate(&instance)?;
        self.theorem = Some((settings.clone(), theorem, calibration));
        Ok((theorem, calibration))
    }
}
