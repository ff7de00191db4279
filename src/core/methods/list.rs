//! The methods that the page, its links and its scripts know by name.

use super::{Adam, Method, ProxLinear, ProximalPoint, Subgradient, Truncated};

/// In the order of the page's menus. A method's place also gives it its colour and marker.
pub static METHODS: &[MethodKind] = &[SUBGRADIENT, PROX_LINEAR, PROXIMAL_POINT, TRUNCATED, ADAM];

pub const SUBGRADIENT: MethodKind = MethodKind::of::<Subgradient>("subgradient", "subgradient");
pub const PROX_LINEAR: MethodKind = MethodKind::of::<ProxLinear>("prox-linear", "prox-linear");
pub const PROXIMAL_POINT: MethodKind = MethodKind::of::<ProximalPoint>("proximal-point", "proximal point");
pub const TRUNCATED: MethodKind = MethodKind::of::<Truncated>("truncated", "truncated");
pub const ADAM: MethodKind = MethodKind::of::<Adam>("adam", "Adam");

/// A listed method.
#[derive(Clone, Copy)]
pub struct MethodKind {
    /// As links and scripts write it.
    pub id: &'static str,
    /// As it stands in a sentence.
    pub name: &'static str,
    create: fn() -> Box<dyn Method>,
}

impl MethodKind {
    const fn of<M: Method + Default + 'static>(id: &'static str, name: &'static str) -> Self {
        Self { id, name, create: || Box::new(M::default()) }
    }

    /// The method before its first step.
    pub fn create(self) -> Box<dyn Method> {
        (self.create)()
    }
}

impl PartialEq for MethodKind {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl std::fmt::Debug for MethodKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}
