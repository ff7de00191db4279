//! A typed model of a table, such as `counts ~ a exp(-t/tau) + c`.

mod columns;
mod tape;
#[cfg(test)]
mod tests;
mod typed_model;

pub use typed_model::TypedModel;
