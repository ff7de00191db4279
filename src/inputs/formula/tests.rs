//! The language of formulas, and random formulas for any test.

use super::Formula;
use super::syntax::error::SyntaxError;
use crate::core::kernels::Random;

pub const THREE: &str = "|xy - 1| + |x - y|/2 + max(0, x^2 + y^2 - 4)";

pub fn parsed(text: &str) -> Formula {
    Formula::parse(text).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

/// How many random cases to try. `FUZZ=1000` makes it a thousand times as many.
pub fn cases(quick: usize) -> usize {
    quick * std::env::var("FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

pub fn random_formula(random: &mut Random, depth: usize) -> String {
    const SHAPES: &str = "#+#;#-#;#+#;(#)(#);(#)/(#);(#)^2;(#)^(#);-(#);abs(#);|(#)|;‖(#),(#)‖;max(#,#);\
        max(0,#);min(#,#,#);√(#);exp(#);ln(#);sin(#);cos(#);tan(#);tanh(#);sinh(#);cosh(#);\
        asin(#);acos(#);atan(#);asinh(#);acosh(#);atanh(#);sigmoid(#);softplus(#);erf(#);sign(#);log1p(#);expm1(#);relu(#);\
        where(#<#,#,#);{#>#:#,#};sum(k*(#),k,1,2)";
    grown(SHAPES, random, depth)
}

/// One of the shapes, with each # replaced by a smaller formula.
pub fn grown(shapes: &str, random: &mut Random, depth: usize) -> String {
    const LEAVES: [&str; 9] = ["x", "y", "x", "y", "0", "1", "2", "0.3", "π"];
    if depth == 0 || random.index(6) == 0 {
        return LEAVES[random.index(LEAVES.len())].into();
    }
    let shape = shapes.split(';').nth(random.index(shapes.split(';').count())).unwrap();
    shape.chars().map(|c| if c == '#' { grown(shapes, random, depth - 1) } else { c.into() }).collect()
}

#[test]
fn spellings_mean_what_people_mean() {
    for (text, plain) in [
        ("F(X, Y) = ABS(X² − 1)", "|x^2-1|"),
        ("y = x**3 × 2·π", "((x^3)*2)*pi"),
        ("2xy", "(2*x)*y"),
        ("||x|-1|", "abs(abs(x)-1)"),
        ("|x||y|", "abs(x)*abs(y)"),
        ("2|x|", "2*abs(x)"),
        ("|2|x| - 1|", "abs(2*abs(x)-1)"),
        ("||x| - 2|y||", "abs(abs(x)-2*abs(y))"),
        ("|x-1|y + |y|", "abs(x-1)*y+abs(y)"),
        ("‖x, y‖ + ||x, y||", "norm(x,y)+hypot(x,y)"),
        ("-x^2", "-(x^2)"),
        ("2^-x^2", "2^(-(x^2))"),
        ("x⁻¹²y", "(x^(-12))*y"),
        ("1/2x", "(1/2)*x"),
        ("1e-3x + 2e-x", "0.001*x+2*e-x"),
        ("√2x", "sqrt(2)*x"),
        ("sin 2x cos²y", "sin(2*x)*(cos(y)^2)"),
        ("ln|x| + exp[x]e^{y}", "log(abs(x))+exp(x)*(e^y)"),
    ] {
        assert_eq!(parsed(text).tree, parsed(plain).tree, "{text}");
    }
}

#[test]
fn errors_point_at_their_place() {
    let (deep, long) = ("(".repeat(99), "x".repeat(501));
    for (text, at, words) in [
        ("", 0..0, "type a function"),
        ("x² +", 4..4, "missing"),
        ("π + sinc(x)", 4..8, "“sinc”"),
        ("2(x + 1", 1..2, "closing )"),
        ("|x", 0..1, "closing |"),
        ("x)", 1..2, "no partner"),
        ("x2", 1..2, "* or ^"),
        ("|0,5x|", 2..3, "decimals"),
        ("1.2.3", 0..5, "not a number"),
        ("1e999", 0..5, "too large"),
        ("max(x)", 0..3, "two or more"),
        ("sin⁻²x", 3..5, "after the argument"),
        ("x + <b>", 4..5, "missing"),
        (&deep, 33..34, "nests"),
        (&long, 500..501, "500"),
    ] {
        let error = Formula::parse(text).err().expect(text);
        assert!(error.at == at && error.message.contains(words), "{text}: {error:?}");
    }
}

/// The names of the outermost elements, once every tag is seen to close and to have the right arity.
pub fn outermost(markup: &str) -> Vec<&str> {
    let mut open = vec![("", Vec::new())];
    for name in markup.split('<').skip(1).map(|rest| rest.split_once([' ', '>']).unwrap().0) {
        let Some(closed) = name.strip_prefix('/') else {
            open.last_mut().unwrap().1.push(name);
            open.push((name, Vec::new()));
            continue;
        };
        let (name, inside) = open.pop().unwrap();
        assert!(
            name == closed
                && (!["msup", "mfrac", "mroot", "msub", "mover"].contains(&name) || inside.len() == 2),
            "{markup}"
        );
    }
    assert_eq!(open.len(), 1, "{markup}");
    open.remove(0).1
}

#[test]
fn mathml_shows_the_tree() {
    assert_eq!(outermost(&parsed(THREE).mathml()), ["math"; 3]);
    assert!(parsed("cbrt(x)").mathml().contains("<mroot><mi>x</mi><mn>3</mn></mroot>"));
    for (text, shown) in [("((x))-(y-1)", "x−(y−1)"), ("(-x)^2*3", "(−x)2⋅3"), ("1e-7^x", "(1×10−7)x")]
    {
        let markup = parsed(text).mathml();
        assert_eq!(markup.split(['<', '>']).step_by(2).collect::<String>(), shown);
    }
}

/// A random formula with a few random edits, which often make it wrong.
pub fn garbled_formula(random: &mut Random, case: usize) -> String {
    let pieces: Vec<_> =
        "x y x 1 2.5 e E . + - − * ** / ^ ² ⁻ ( ) ( ) | | | ‖ , [ } max sin √ abs π = f < & ; a _ : if else sum { \\ \n ≥ 😀 \t"
            .split(' ')
            .collect();
    let mut text: Vec<char> = random_formula(random, case % 5).chars().collect();
    for _ in 0..random.index(if case.is_multiple_of(7) { 40 } else { 3 }) {
        let (from, repeats) = (random.index(text.len() + 1), if random.index(30) == 0 { 120 } else { 1 });
        let cut = from..text.len().min(from + random.index(2));
        text.splice(cut, pieces[random.index(pieces.len())].repeat(repeats).chars());
    }
    text.into_iter().collect()
}

#[test]
fn any_text_gives_a_formula_or_a_placed_error() {
    let (mut random, mut accepted) = (Random::for_test(1), 0);
    for case in 0..cases(20_000) {
        let text = garbled_formula(&mut random, case);
        match Formula::parse(&text) {
            Ok(formula) => {
                accepted += 1;
                assert!(outermost(&formula.mathml()).iter().all(|name| *name == "math"), "{text}");
            }
            Err(SyntaxError { at, message, .. }) => {
                assert!(at.start <= at.end && at.end <= text.chars().count() && !message.is_empty())
            }
        }
    }
    assert!(accepted > cases(5_000));
}
