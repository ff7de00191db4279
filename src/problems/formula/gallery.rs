//! Classic functions, smooth and then nonsmooth. Their other settings are suggested like any typed function's.

use crate::inputs::schema::Setting;
use std::borrow::Cow;

const fn formula(text: &'static str) -> Setting {
    Setting::Formula(Cow::Borrowed(text))
}

pub const GALLERY: &[(&str, &[Setting])] = &[
    ("Rosenbrock", &[formula("(1 - x)^2 + 100(y - x^2)^2")]),
    ("Himmelblau", &[formula("(x^2 + y - 11)^2 + (x + y^2 - 7)^2")]),
    ("Beale", &[formula("(1.5 - x + xy)^2 + (2.25 - x + xy^2)^2 + (2.625 - x + xy^3)^2")]),
    ("Six-hump camel", &[formula("4x^2 - 2.1x^4 + x^6/3 + xy - 4y^2 + 4y^4")]),
    ("Rastrigin", &[formula("20 + x^2 + y^2 - 10cos(2πx) - 10cos(2πy)")]),
    ("Two wells", &[formula("|x^2 - 1|")]),
    ("Nonsmooth Rosenbrock", &[formula("|1 - x| + 4|y - x^2|")]),
    ("Hyperbola", &[formula("|xy - 1| + |x - y|/2")]),
    ("Crescent", &[formula("max(x^2 + (y - 1)^2 + y - 1, 1 + y - x^2 - (y - 1)^2)")]),
    ("Lasso", &[formula("(x + 2y - 3)^2/2 + (x - y)^2/8 + |x| + |y|")]),
];
