//! The little that finding the cells needs to know about the problem.

#[derive(Clone, Copy)]
pub struct Hints<'a> {
    /// With two or more, `1,5` is two numbers and not one with a decimal comma.
    pub fewest_columns: usize,
    /// Whether a name is one that the problem expects, such as `a1`. It marks a row as the header.
    pub is_expected_name: &'a dyn Fn(&str) -> bool,
}
