//! Variables, constants, cases, sums, domains and warnings.

use crate::core::kernels::Random;
use crate::inputs::formula::Formula;
use crate::inputs::formula::syntax::notation_tests::{Case, assert_values, damaged};
use crate::inputs::formula::tests::{cases, outermost, parsed};

fn huber(x: f64, _: f64) -> f64 {
    if x.abs() <= 1.0 { x * x / 2.0 } else { x.abs() - 0.5 }
}

fn three_squares(x: f64, _: f64) -> f64 {
    (x - 1.0).powi(2) + (x - 2.0).powi(2) + (x - 3.0).powi(2)
}

const FUNCTIONS: &[Case] = &[
    ("relu(x) + ReLU(y) + softplus(x) + sigmoid(y)", |x, y| {
        x.max(0.0) + y.max(0.0) + (1.0 + x.exp()).ln() + 1.0 / (1.0 + (-y).exp())
    }),
    (r"\sinh x\cosh y + \operatorname{sgn}(x) + sech(y)", |x, y| {
        x.sinh() * y.cosh() + x.signum() + 1.0 / y.cosh()
    }),
    ("asin(x/3) + arccos(y/2) + np.arctan(x) + asinh(y)", |x, y| {
        (x / 3.0).asin() + (y / 2.0).acos() + x.atan() + y.asinh()
    }),
    ("acosh(2 + x^2) + arctanh(y/2) + sec x cot y", |x, y| {
        (2.0 + x * x).acosh() + (y / 2.0).atanh() + 1.0 / x.cos() / y.tan()
    }),
    ("log10(x^2) + 2log2(y^2) + log1p(x^2) + expm1(y)", |x, y| {
        (x * x).log10() + 2.0 * (y * y).log2() + (x * x).ln_1p() + y.exp_m1()
    }),
    (r"b = 5; \log_b |x| + \log_{1.5}(y^2) + \log_e 2", |x, y| {
        x.abs().log(5.0) + (y * y).log(1.5) + 2f64.ln()
    }),
    ("Log[2, x^2] + Sqrt[Abs[y]] + E^x + ArcTan[y] Pi", |x, y| {
        (x * x).log2() + y.abs().sqrt() + x.exp() + y.atan() * std::f64::consts::PI
    }),
    ("np.clip(x, -1, 1) + np.logaddexp(0, y) + xexp2(y)", |x, y| {
        x.clamp(-1.0, 1.0) + y.exp().ln_1p() + x * y.exp2()
    }),
    (r"\lfloor x\rfloor + ⌈y⌉ + round(x) + heaviside(y)", |x, y| {
        x.floor() + y.ceil() + x.round() + f64::from(y > 0.0)
    }),
    (r"\sqrt[5]{x} + nthroot(y, 3)", |x, y| x.signum() * x.abs().powf(0.2) + y.cbrt()),
    (r"\tan^{-1} x + torch.nn.functional.relu(y)", |x, y| x.atan() + y.max(0.0)),
    ("a = 2; b = 3; asin(bx) + bcos(y)", |x, y| 2.0 * (3.0 * x).sin() + 3.0 * y.cos()),
    ("（x ‐ 1）＾2 ﹣ y  # a comment", |x, y| (x - 1.0).powi(2) - y),
];

const PIECES: &[Case] = &[
    (
        r"f(x) = \begin{cases} \frac12 x^2, & \text{if } |x| \leq 1, \\ |x| - \frac12, & \text{otherwise.} \end{cases}",
        huber,
    ),
    (
        r"\begin{cases} x^2/2 & \text{for $-1 \le x \le 1$} \\ x - 0.5 & x > 1 \\ -x - 0.5 & x < -1 \\ \end{cases}",
        huber,
    ),
    (
        r"\left\{\begin{array}{ll} x^2/2 & \mbox{if } |x| < 1 \\ |x| - 1/2 & \mbox{else} \end{array}\right.",
        huber,
    ),
    (
        r"{\displaystyle L_{\delta }(a)={\begin{cases}{\frac {1}{2}}{a^{2}}&{\text{for }}|a|\leq \delta ,\\[4pt]\delta \cdot \left(|a|-{\frac {1}{2}}\delta \right),&{\text{otherwise.}}\end{cases}}}; \delta = 1",
        huber,
    ),
    (r"\left\{\left|x\right|\le1:\frac{x^{2}}{2},\left|x\right|-0.5\right\}", huber),
    ("{x < -1: -x - 0.5, x > 1: x - 0.5, x^2/2}", huber),
    ("{x^2/2, |x| ≤ 1; |x| - 1/2, otherwise}", huber),
    ("x^2/2 if |x| <= 1, |x| - 1/2 otherwise", huber),
    ("lambda r: 0.5*r**2 if abs(r) <= 1 else abs(r) - 0.5", huber),
    ("-x - .5 if x < -1 else x - .5 if x > 1 else x*x/2", huber),
    ("np.where((x > -1) & (x < 1), x**2/2, np.abs(x) - 0.5)", huber),
    ("x < -1 or x > 1 ? |x| - 0.5 : x^2/2", huber),
    ("x < -1 || x > 1 ? fabs(x) - 0.5 : x*x/2", huber),
    ("np.where((x < -1) | (x > 1), abs(x) - 0.5, x**2/2)", huber),
    ("f(x) = x^2/2 for |x| < 1; |x| - 1/2 for |x| ≥ 1", huber),
    ("if |x| < 1 then x^2/2 else |x| - 1/2", huber),
    ("@(x) (abs(x) <= 1).*x.^2/2 + (abs(x) > 1).*(abs(x) - 0.5)", huber),
    ("piecewise(x < -1, -x - 1/2, x > 1, x - 1/2, x^2/2)", huber),
    ("Piecewise[{{x^2/2, Abs[x] < 1}}, Abs[x] - 1/2]", huber),
    ("Piecewise((x**2/2, Abs(x) < 1), (Abs(x) - 1/2, True))", huber),
    ("f[x_] := If[-1 < x && x < 1, x^2/2, Abs[x] - 1/2]", huber),
    ("y + 2{x > 0: x, 0}", |x, y| y + 2.0 * x.max(0.0)),
];

const SUMS: &[Case] = &[
    (r"\sum_{i=1}^3 (x - i)^2", three_squares),
    (r"n = 3; \sum\limits^{n}_{k=1} (x - k)^2", three_squares),
    ("sum((x - i)**2 for i in range(1, 4))", three_squares),
    ("np.sum([(x - b)**2 for b in [1, 2, 3]])", three_squares),
    ("b = [1, 2, 3]; sum((x - b[i])**2 for i in range(3))", three_squares),
    ("data = [1, 2, 3]; sum((x - b)**2 for b in data)", three_squares),
    ("Sum[(x - i)^2, {i, 3}]", three_squares),
    ("symsum((x - k)^2, k, 1, 3)", three_squares),
    ("∑_(j=0)^2 (x - j - 1)²", three_squares),
    ("sum([(x - 1)^2, (x - 2)^2, (x - 3)^2])", three_squares),
    (r"b = [1, 4]; \frac12\sum_{i=1}^2 |x - b_i| + y", |x, y| ((x - 1.0).abs() + (x - 4.0).abs()) / 2.0 + y),
    (
        r"f(\mathbf{x}) = \sum_{i=1}^{n-1} \left[100(x_{i+1} - x_i^2)^2 + (1 - x_i)^2\right], \quad n = 2",
        |x, y| 100.0 * (y - x * x).powi(2) + (1.0 - x).powi(2),
    ),
    (r"\sum_{i=1}^2 ix^2_i - \prod_{i=1}^2 \cos x_i", |x, y| x * x + 2.0 * y * y - x.cos() * y.cos()),
    (r"\sum_{i=1}^2\sum_{j=1}^i x_j", |x, y| 2.0 * x + y),
];

#[test]
fn named_functions_cases_and_sums_have_their_values() {
    [FUNCTIONS, PIECES, SUMS].into_iter().for_each(assert_values);
}

#[test]
fn each_term_of_a_sum_is_a_summand() {
    assert_eq!(parsed(r"x + \frac13\sum_{i=1}^3 (x - i)^2").tree.terms().len(), 4);
}

#[test]
fn variables_have_their_names_and_order() {
    // Each text is (first − 1)² + 2·second, or without the second.
    for (text, names) in [
        ("(w - 1)^2", "w"),
        ("f(y) = (y - 1)^2", "y"),
        ("x = 1; (y - x)^2", "y"),
        ("2v + (u - 1)^2", "u v"),
        ("2b + (w - 1)^2", "w b"),
        ("(x - 1)^2 + 2z", "x z"),
        ("g(y, x) = (y - 1)^2 + 2x", "y x"),
        ("f(x) = (x - 1)^2 + 2y", "x y"),
        ("J(θ₀, θ₁) = (theta0 - 1)^2 + 2θ_1", "θ₀ θ₁"),
        (r"J(\boldsymbol\theta) = (\theta_1 - 1)^2 + 2\theta_2", "θ₁ θ₂"),
        ("cost(slope, bias) = (slope - 1)^2 + 2bias", "slope bias"),
        ("(w1 - 1)^2 + 2w2", "w₁ w₂"),
        ("(x(1) - 1)^2 + 2*x(2)", "x₁ x₂"),
        ("lambda p: (p[0] - 1)**2 + 2*p[1]", "p₀ p₁"),
        ("def loss(a, b):\n    return (a - 1)**2 + 2*b", "a b"),
        ("@(s, t) (s - 1).^2 + 2*t", "s t"),
        ("(b, a) => (b - 1)**2 + 2*a", "b a"),
        (r"f\colon t \mapsto (t - 1)^2", "t"),
        (r"\min_{\beta \in \mathbb{R}^2} (\beta_1 - 1)^2 + 2\beta_2", "β₁ β₂"),
        (r"\underset{w}{\operatorname{argmin}}\; (w - 1)^2", "w"),
        (r"\arg\min_{u,v} f(u, v) := (u - 1)^2 + 2v", "u v"),
        (r"\text{minimize}\quad (x - 1)^2", "x"),
        ("min (x - 1)^2", "x"),
        (r"f: \mathbb{R} \to \mathbb{R}, t \mapsto (t - 1)^2", "t"),
        ("(x[[1]] - 1)^2 + 2x[[2]]", "x₁ x₂"),
        ("import numpy as np\ndef f(q, p):\n    r = q - 1\n    k = 2\n    return r**2 + k*p", "q p"),
        ("f(x; c) = (x - c)^2 where c = 1", "x"),
        ("r = x - 1\ny = r^2", "x"),
        ("y = (x - x_0)^2, x_0 = 1", "x"),
        ("a = 1, b = 2, (x - a)^2 + by", "x y"),
    ] {
        let formula = parsed(text);
        assert_eq!(formula.variables().join(" "), names, "{text}");
        assert_eq!(formula.tree.at([4.0, 5.0]).value, if names.contains(' ') { 19.0 } else { 9.0 }, "{text}");
    }
}

#[test]
fn a_slider_rewrites_its_constant_and_nothing_else() {
    let text = "β₁ = pi/2 # the well\nb = [3, -40]; c = 2β₁; (x - β₁)^2 + c y + b_2";
    let constants = parsed(text).constants;
    assert_eq!(constants.iter().map(|constant| &constant.name).collect::<Vec<_>>(), ["β₁", "b_1", "b_2"]);
    assert!(
        constants.iter().all(|constant| (constant.slider.from..constant.slider.to).contains(&constant.value))
    );
    let moved = constants[0].rewritten(text, -1.5);
    assert_eq!(moved, text.replace("pi/2", "-1.5"));
    assert_eq!(parsed(&moved).tree.at([1.0, 2.0]).value, 6.25 - 6.0 - 40.0);
    assert!(Formula::differ_only_in_constants(text, &constants[2].rewritten(text, 1e-7)));
    assert!(!Formula::differ_only_in_constants(text, &text.replace("^2", "^4")));
    assert!(!Formula::differ_only_in_constants("a = 1; a x +", "a = 2; a x +"));

    let sum = r"n = 3; \sum_{i=1}^n |x - i|";
    assert_eq!(parsed(sum).constants[0].rewritten(sum, 4.4), sum.replace('3', "4"));
}

#[test]
fn an_unknown_letter_is_offered_a_value() {
    for (text, names, value) in [
        ("ax^2 + bx + c", "a b c", 13.0),
        (r"$\lambda |x|$", "λ", 3.0),
        ("L(w) = (w - w_0)^2", "w₀", 4.0),
        ("rate x", "rate", 3.0),
        ("x - x_max", "x_max", 2.0),
        (r"\sum_{i=1}^n ix", "n", 9.0),
    ] {
        let offer = Formula::parse(text).err().and_then(|error| error.offer).expect(text);
        assert_eq!(offer.names.join(" "), names);
        assert_eq!(parsed(&offer.text).tree.at([3.0, 0.0]).value, value, "{}", offer.text);
    }
}

#[test]
fn a_domain_is_a_box_where_it_can_be() {
    for (text, bounds) in [
        ("x + 1 {x ≥ 0}", [0.0, 1e9]),
        (r"x + 1\left\{-1<x<2\right\}", [-1.0, 2.0]),
        ("x + 1, x ∈ [-1, 2]", [-1.0, 2.0]),
        (r"\min_{x \ge 0.5} x + 1", [0.5, 1e9]),
        (r"\min_x x + 1 \quad \text{s.t.} \quad |x| \le 3", [-3.0, 3.0]),
        ("minimize x + 1 subject to 2x <= 3, x >= 0", [0.0, 1.5]),
        ("a = 2; x + 1; x < a", [-1e9, 2.0]),
        ("x + y {x ≥ 0}{y ≥ 0}", [0.0, 1e9]),
        ("x + y for x, y ≥ 0", [0.0, 1e9]),
        (r"x_1 + x_2, x \in [0, 1]^2", [0.0, 1.0]),
    ] {
        let formula = parsed(text);
        assert_eq!((formula.bounds, formula.tree.at([7.0, 1.0]).value), (Some(bounds), 8.0), "{text}");
    }
    assert_eq!(parsed("x log x {x > 0}").bounds, Some([1e-9, 1e9]));
    for text in ["x + y {x ≥ 0}", "x + y {x + y > 0}", "x + y {x > 0 or y > 5}"] {
        let formula = parsed(text);
        assert!(formula.bounds.is_none() && formula.warnings[0].contains("box"), "{text}");
        assert!(
            formula.tree.at([2.0, 1.0]).value == 3.0 && formula.tree.at([-2.0, 1.0]).value.is_nan(),
            "{text}"
        );
    }
}

#[test]
fn a_warning_shows_the_other_reading() {
    for (text, other) in [
        ("x^(1/3)", "cbrt(x)"),
        ("x^{2/5}", "nthroot(x, 5)^(2)"),
        ("e^2x", "e^(2x)"),
        ("e^-2x", "e^(-2x)"),
        ("x^1/2", "x^(1/2)"),
        ("1/2x", "1/(2x)"),
        ("max(1,5 - x, 0)", "1.5"),
        ("√2x", "round brackets"),
        ("sin x/2", "round brackets"),
        ("sin⁻¹x", "1/sin"),
        ("log(2, x)", "first argument"),
        ("x(2)^2", "x_2"),
        ("x[1]**2", "x[0]"),
        ("x^2 + t", "t = 1;"),
        ("a = 2; asin(x)", "arcsin"),
    ] {
        let warnings = parsed(text).warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(other), "{text}: {warnings:?}");
    }
    for text in [
        "x^2y",
        "x^2/2",
        "|x|^(1/3)",
        "x^(1/2)",
        "e^(2x)",
        "max(0,1-x)",
        "max(1, 5 - x, 0)",
        "log(x, 2)",
        "x(1 - x)",
    ] {
        assert_eq!(parsed(text).warnings, [""; 0], "{text}");
    }
}

#[test]
fn damaged_texts_give_a_function_or_a_placed_error() {
    let texts: Vec<&str> = [FUNCTIONS, PIECES, SUMS].concat().iter().map(|case| case.0).collect();
    let (mut random, mut accepted) = (Random::for_test(7), 0);
    for _ in 0..cases(20_000) {
        let text = damaged(&texts, &mut random);
        match Formula::parse(&text) {
            Ok(formula) => {
                accepted += 1;
                assert!(outermost(&formula.mathml()).iter().all(|name| *name == "math"), "{text}");
                assert!(formula.mathml_of(&formula.tree).starts_with("<math>"), "{text}");
                for constant in &formula.constants {
                    let same = constant.rewritten(&text, constant.value);
                    assert_eq!(parsed(&same).constants.len(), formula.constants.len(), "{text}");
                }
            }
            Err(error) => {
                assert!(error.at.start <= error.at.end && error.at.end <= text.chars().count(), "{text}")
            }
        }
    }
    assert!(accepted > cases(1_000));
}

#[test]
fn no_short_text_is_written_out_to_a_huge_tree() {
    let doubling: String = (1..30).map(|k| format!("a_{k}=a_{0}a_{0};", k - 1)).collect();
    for text in [
        format!("a_0=x;{doubling}a_29"),
        format!("{}x", r"\sum_{i=1}^{99}".repeat(20)),
        format!("{}x{}", "heaviside(".repeat(14), ")".repeat(14)),
    ] {
        assert!(
            Formula::parse(&text).err().is_some_and(|error| error.message.contains("written out")),
            "{text}"
        );
    }
}
