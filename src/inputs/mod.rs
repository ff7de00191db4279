//! What a user can give: named settings, typed formulas and tables of data.

pub mod data;
pub mod formula;
pub mod schema;
pub mod tables;
pub mod whitened;
