//! What a user can give: named settings, typed formulas and tables of data.

pub mod data;
#[allow(dead_code, unused_imports, reason = "the page has no controls yet for rules, constants and offers")]
pub mod formula;
pub mod schema;
pub mod tables;
pub mod whitened;
