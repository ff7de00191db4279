//! What a worker keeps from one task, because the next may need it too.

use crate::core::analysis::theorem::{Calibration, Theorem};
use crate::core::error::Result;
use crate::core::oracle::Instance;
use crate::inputs::schema::Group;
use crate::settings::{IllustratedInstance, Settings};
use std::sync::Arc;

pub struct Cache {
    /// Gives the time in milliseconds.
    pub clock: fn() -> f64,
    instance: Option<(Settings, Arc<Instance>)>,
    illustrated: Option<(Settings, IllustratedInstance)>,
    theorem: Option<(Settings, Theorem, Calibration)>,
}

impl Cache {
    pub fn new(clock: fn() -> f64) -> Self {
        Self { clock, instance: None, illustrated: None, theorem: None }
    }

    pub fn instance(&mut self, settings: &Settings) -> Result<Arc<Instance>> {
        // The old one goes first, so that two large instances are never held at once.
        self.instance.take_if(|(made_from, _)| {
            !made_from.agrees_with(settings, Group::INSTANCE)
                || made_from.values().true_gap != settings.values().true_gap
        });
        if let Some((_, instance)) = &self.instance {
            return Ok(instance.clone());
        }
        self.illustrated = None;
        let instance = Arc::new(settings.measured_instance()?);
        self.instance = Some((settings.clone(), instance.clone()));
        Ok(instance)
    }

    pub fn illustrated(&mut self, settings: &Settings) -> Result<IllustratedInstance> {
        self.illustrated.take_if(|(made_from, _)| !made_from.agrees_with(settings, Group::INSTANCE));
        if let Some((_, kept)) = &self.illustrated {
            return Ok(kept.clone());
        }
        self.instance = None;
        let (instance, problem) = settings.illustrated_instance()?;
        Ok(self.illustrated.insert((settings.clone(), (Arc::new(instance), problem))).1.clone())
    }

    pub fn calibrated(&mut self, settings: &Settings) -> Result<(Theorem, Calibration)> {
        if let Some((made_from, theorem, calibration)) = &self.theorem
            && made_from == settings
        {
            return Ok((theorem.clone(), *calibration));
        }
        let instance = self.instance(settings)?;
        let theorem = settings.theorem(&instance)?;
        let calibration = theorem.calibrate(&instance)?;
        self.theorem = Some((settings.clone(), theorem.clone(), calibration));
        Ok((theorem, calibration))
    }
}
