//! Formulas as they are pasted from LaTeX, slides and code.

use crate::core::kernels::Random;
use crate::inputs::formula::Formula;
use std::f64::consts::{E, PI};

pub type Case = (&'static str, fn(f64, f64) -> f64);

fn parsed(text: &str) -> Formula {
    Formula::parse(text).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

pub fn assert_values(cases: &[Case]) {
    for (text, function) in cases {
        for [x, y] in [[0.7, 1.9], [-1.3, 0.4], [2.2, -0.6], [-0.45, -1.7]] {
            let (found, wanted) = (parsed(text).tree.at([x, y]).value, function(x, y));
            assert!((found - wanted).abs() <= 1e-12 * wanted.abs().max(1.0), "{text}: {found}, not {wanted}");
        }
    }
}

const LATEX: &[Case] = &[
    (r"\frac12 x^2 + \left|y\right|", |x, y| 0.5 * x * x + y.abs()),
    (r"\tfrac 1 4x+\dfrac{x}3-\frac1{y}+\frac\pi2", |x, y| x / 4.0 + x / 3.0 - 1.0 / y + PI / 2.0),
    (r"\frac x2 + \frac xy", |x, y| x / 2.0 + x / y),
    (r"\frac{\frac{x}{10}}{12 + \frac1y}", |x, y| x / 10.0 / (12.0 + 1.0 / y)),
    (r"x^2\frac12 + 2\frac{y}{3} + \frac12\frac13", |x, y| x * x / 2.0 + 2.0 * y / 3.0 + 1.0 / 6.0),
    (r"{x + 1 \over y}", |x, y| (x + 1.0) / y),
    (r"\sqrt{x^2+1}y + \sqrt2x", |x, y| (x * x + 1.0).sqrt() * y + 2f64.sqrt() * x),
    (r"\sqrt[3]{x} + \sqrt[4]{y^2} + \sqrt[5]{|y|}", |x, y| x.cbrt() + y.abs().sqrt() + y.abs().powf(0.2)),
    (r"\left|x\left|y\right|x-1\right|", |x, y| (x * y.abs() * x - 1.0).abs()),
    (r"\bigl\lvert 2\lvert x\rvert-3\bigr\rvert+\Big|y\Big|", |x, y| (2.0 * x.abs() - 3.0).abs() + y.abs()),
    (r"\lVert x, y\rVert + \|x\| + \left\Vert y\right\Vert", |x, y| x.hypot(y) + x.abs() + y.abs()),
    (r"\|(x, y)\|_2^2 + \|x, y\|^{3}_{1}", |x, y| x * x + y * y + (x.abs() + y.abs()).powi(3)),
    (r"\left\|\left(x, 2y\right)\right\|_\infty", |x, y| x.abs().max(2.0 * y.abs())),
    (r"(1 - xy)_+ + [y]_{+}^2", |x, y| (1.0 - x * y).max(0.0) + y.max(0.0).powi(2)),
    (r"2\cdot x\times 10^{-3}\div y", |x, y| 0.002 * x / y),
    (r"\max\{0, x\} + \min\left\lbrace x, y, 1\right\rbrace", |x, y| x.max(0.0) + x.min(y).min(1.0)),
    (r"\operatorname{abs}\left(x\right)+\operatorname*{max}(x,y)", |x, y| x.abs() + x.max(y)),
    (r"\mathrm{e}^{x} + e^{-x^2} + {\rm e}^y", |x, y| x.exp() + (-x * x).exp() + y.exp()),
    (r"\sin^2 x + \sin 3\pi x\cos y", |x, y| x.sin().powi(2) + (3.0 * PI * x).sin() * y.cos()),
    (r"\sin\frac{\pi}{2}x + \cos 2\pi\sqrt{y^2}", |x, y| (PI / 2.0 * x).sin() + (2.0 * PI * y).cos()),
    (r"\sin x\,(1 + y) + \log{\left(2 \right)} x", |x, y| x.sin() * (1.0 + y) + 2f64.ln() * x),
    (r"\log_2(1+x^2) + \log_{10}|y|", |x, y| (1.0 + x * x).log2() + y.abs().log10()),
    (r"x\,y\;+\!\quad x\ +~\hspace{1em}1", |x, y| x * y + x + 1.0),
];

const WIKIPEDIA: &[Case] = &[
    (
        r"{\displaystyle f(x,y)=-20\exp \left[-0.2{\sqrt {0.5\left(x^{2}+y^{2}\right)}}\right]-\exp \left[0.5\left(\cos 2\pi x+\cos 2\pi y\right)\right]+e+20}",
        |x, y| {
            let waves = (2.0 * PI * x).cos() + (2.0 * PI * y).cos();
            -20.0 * (-0.2 * (0.5 * (x * x + y * y)).sqrt()).exp() - (0.5 * waves).exp() + E + 20.0
        },
    ),
    (r"{\displaystyle f(x,y)=100{\sqrt {\left|y-0.01x^{2}\right|}}+0.01\left|x+10\right|.\quad }", |x, y| {
        100.0 * (y - 0.01 * x * x).abs().sqrt() + 0.01 * (x + 10.0).abs()
    }),
    (r"f(x,y)=\sin ^{2}3\pi x+\left(x-1\right)^{2}\left(1+\sin ^{2}3\pi y\right)", |x, y| {
        (3.0 * PI * x).sin().powi(2) + (x - 1.0).powi(2) * (1.0 + (3.0 * PI * y).sin().powi(2))
    }),
    (
        r"-\left|\sin x\cos y\exp \left(\left|1-{\frac {\sqrt {x^{2}+y^{2}}}{\pi }}\right|\right)\right|",
        |x, y| -(x.sin() * y.cos() * (1.0 - x.hypot(y) / PI).abs().exp()).abs(),
    ),
    (r"-\left(y+47\right)\sin {\sqrt {\left|{\frac {x}{2}}+\left(y+47\right)\right|}}-x", |x, y| {
        -(y + 47.0) * (x / 2.0 + y + 47.0).abs().sqrt().sin() - x
    }),
];

const NUMBERED: &[Case] = &[
    ("x_1^2+3x_2^2", |x, y| x * x + 3.0 * y * y),
    ("x1^2+3x2^2", |x, y| x * x + 3.0 * y * y),
    ("x₁²+3x₂²", |x, y| x * x + 3.0 * y * y),
    ("x^2_1 + x^{3}_{2} + {x}_{1}{x_2}", |x, y| x * x + y * y * y + x * y),
    (r"x_1x_2^2 + e^x_2 + \sin 2x_1", |x, y| x * y * y + y.exp() + (2.0 * x).sin()),
    ("𝑓(𝑥_1,𝑥_2 )=½𝑥_1^2+sin\u{2061}〖𝜋𝑥_2 〗", |x, y| x * x / 2.0 + (PI * y).sin()),
    ("x_2", |_, y| y),
];

const CODE: &[Case] = &[
    ("f = lambda x, y: np.abs(x)**3 + math.exp(-y)*np.pi", |x, y| x.abs().powi(3) + (-y).exp() * PI),
    ("def f(x): return 100*(x[1] - x[0]**2)**2", |x, y| 100.0 * (y - x * x).powi(2)),
    ("np.maximum(0, x) + np.square(y) + pow(x, 3)", |x, y| x.max(0.0) + y * y + x * x * x),
    ("np.linalg.norm([x[0], 2*x[1]]) + np.log10(x[0]**2)", |x, y| x.hypot(2.0 * y) + (x * x).log10()),
    ("max([x[0], x[1]])", |x, y| x.max(y)),
    ("f = @(x) 100*(x(2) - x(1)^2)^2;", |x, y| 100.0 * (y - x * x).powi(2)),
    ("1.5.*x.^2.*y./3", |x, y| 0.5 * x * x * y),
    ("x1.^2 + x2.^3", |x, y| x * x + y * y * y),
    ("loss = x[1]^2 - x[2]", |x, y| x * x - y),
];

#[test]
fn latex_has_the_values_that_it_shows() {
    assert_values(LATEX);
    assert_values(WIKIPEDIA);
}

#[test]
fn numbered_variables_are_x_and_y() {
    assert_values(NUMBERED);
}

#[test]
fn code_has_the_values_that_it_computes() {
    assert_values(CODE);
}

#[test]
fn a_cube_root_has_a_slope_on_both_sides() {
    for x in [-8.0, 8.0] {
        assert_eq!(parsed(r"\sqrt[3]{x}").tree.at([x, 0.0]).slope, [1.0 / 12.0, 0.0]);
    }
}

#[test]
fn headings_and_surroundings_change_nothing() {
    for text in [
        "$x - y$",
        "$$ f(x, y) = x - y, $$",
        r"\(\displaystyle x - y\).",
        r"\[ f(x_1, x_2) := x_1 - x_2 \,. \]",
        r"f\left(x,y\right)=x-y",
        r"\mathcal{L}(\mathbf{x}) \triangleq x_1 - x_2",
        r"\varphi_{1}(x, y) = x - y",
        r"\begin{align*} f(x, y) &= x \\ &\quad - y \label{eq:f} \end{align*}",
        r"x - y, \qquad (2.1)",
        "return x - y",
    ] {
        assert_eq!(parsed(text).tree, parsed("x - y").tree, "{text}");
    }
}

#[test]
fn plain_notation_keeps_its_reading() {
    for (text, meaning) in [
        ("x[y] + x(2)", "x*y + x*2"),
        ("2.*x[1 - x]", "2*x*(1 - x)"),
        ("exp2x + etanx", "exp(2*x) + e*tan(x)"),
        ("sqrt[3]{x}", "sqrt(3)*x"),
        ("sin 2(x + 1)", "sin(2)*(x + 1)"),
        ("‖(‖x‖y, x‖y‖)‖", "norm(x*norm(y, x)*y)"),
        ("𝑥 = 2E3", "2000"),
    ] {
        assert_eq!(parsed(text).tree, parsed(meaning).tree, "{text}");
    }
}

#[test]
fn refusals_name_their_cause_and_mark_it() {
    // The characters to be marked stand between « and ».
    for (marked, words) in [
        (r"$\frac12 x_1 + x_2 + «x_{3}»$", "two variables"),
        ("x(1) + x(2) + «x(3)»", "two variables"),
        ("f(u, v, w) = u + v + «w»", "two variables"),
        ("«x_i»^2", "no value"),
        ("x«2» + y2", "* or ^"),
        ("np.sin(«x[-1]»)", "from 0"),
        (r"f(x) = \,«\sum»_i x_i", "limits"),
        (r"\sum_{«i»=3}^1 x", "run up"),
        (r"\sum_{i=1}^2 x_i^2 - «x_i»", "put brackets"),
        (r"«\lambda» x", "no value"),
        (r"«\operatorname{sinc}» x", "“sinc”"),
        ("«sin2»(x)", "known function"),
        (r"\|«\mathbf{x}»\|", "entries"),
        (r"\left«\uparrow» x", "not a supported"),
        (r"«\begin»{pmatrix} x \end{pmatrix}", "matrices"),
        (r"«\max_»{x} x^2", "minus sign"),
        ("a = b; b = «a»; a x", "by itself"),
        ("a = 1; «a» = 2; a x", "already"),
        ("f(x) = x; «g(x) = 2x»", "one function"),
        ("b = [1, 2]; «b_3» x", "b_1 to b_2"),
        ("«x {x > 1}{x < 0}»", "no interval"),
        ("x «if» y else 2", "condition"),
        (r"x «\\» y", "line break"),
        (r"«\left|» x", "closing"),
        (r"\max«\{»x, y)", "closing"),
        (r"\frac{x}«»", "two parts"),
        (r"«2\frac12» x", "mixed number"),
        (r"\frac12«3»", "* or ^"),
        (r"\sqrt«[x]»{2}", "degree"),
        (r"\sin«^{-2}» x", "after the argument"),
        (r"\sin^«23»x", "braces"),
        (r"\log«_23»x", "braces"),
        (r"\sin «2\pi»(x + 1)", "where this argument ends"),
        (r"\sin «{\frac {\pi }{2}}»x", "where this argument ends"),
        (r"\sin«{x}»^2", "where this argument ends"),
        (r"«1\mathrm{e}»{-3}x", "power of ten"),
        (r"\|x, y\|«_3»", "subscript"),
        ("f(«2t») = t^2", "only the variables"),
        ("«xy = 1»", "equation"),
        ("«sin(x) = y»", "equation"),
        ("np.«sinc»(x)", "known function"),
        ("@(x) «norm»(x, 1)", "one list"),
        ("@(x, y) «norm»([x y])", "one list"),
        ("«pow»(x, 2, 3)", "two arguments"),
    ] {
        let place = |mark| marked.chars().position(|symbol| symbol == mark).unwrap();
        let error = Formula::parse(&marked.replace(['«', '»'], "")).err().expect(marked);
        assert!(
            error.at == (place('«')..place('»') - 1) && error.message.contains(words),
            "{marked}: {error:?}"
        );
    }
}

/// One of the texts, with a few of its parts replaced by parts of others.
pub fn damaged(texts: &[&str], random: &mut Random) -> String {
    let mut text: Vec<char> = texts[random.index(texts.len())].chars().collect();
    for _ in 0..=random.index(3) {
        let donor = texts[random.index(texts.len())];
        let piece = donor.chars().skip(random.index(donor.chars().count())).take(random.index(8));
        let from = random.index(text.len() + 1);
        let to = text.len().min(from + [0, 1, 4, 500][random.index(4)]);
        text.splice(from..to, piece);
    }
    text.into_iter().collect()
}

#[test]
fn damaged_pastes_give_a_formula_or_a_placed_error() {
    let texts: Vec<&str> = [LATEX, WIKIPEDIA, NUMBERED, CODE].concat().iter().map(|case| case.0).collect();
    let (mut random, mut accepted) = (Random::for_test(6), 0);
    for _ in 0..20_000 {
        let typed = damaged(&texts, &mut random);
        match Formula::parse(&typed) {
            Ok(formula) => {
                accepted += 1;
                assert!(!formula.mathml().contains("<mi></mi>"), "{typed}");
            }
            Err(error) => {
                assert!(error.at.start <= error.at.end && error.at.end <= typed.chars().count(), "{typed}")
            }
        }
    }
    assert!(accepted > 1_000);
}
