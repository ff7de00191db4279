//! The language of rules: its spellings, its mistakes and its typesetting. `src/tests/rules.rs` races them.

use super::{OFFERED_RULES, UpdateRule};
use crate::core::kernels::Random;
use crate::core::methods::Step;
use crate::inputs::formula::syntax::notation_tests::damaged;
use crate::inputs::formula::tests::{cases, outermost};
use crate::tests::instance;

fn parsed(text: &str) -> UpdateRule {
    UpdateRule::parse(text).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

const ALPHA: f64 = 0.1;
const START: [f64; 2] = [1.5, -0.5];

fn loss([x, y]: [f64; 2]) -> f64 {
    x * x + 2.0 * y * y
}

fn gradient([x, y]: [f64; 2]) -> [f64; 2] {
    [2.0 * x, 4.0 * y]
}

/// Where five steps on [`loss`] end.
fn end_of(rule: &UpdateRule, start: [f64; 2]) -> [f64; 2] {
    let [x, y] = start;
    let instance = instance(&format!("problem=formula&formula=x^2 + 2y^2&sampling=whole&x0={x},{y}"));
    let (mut method, mut x) = (rule.with_values(&[]).unwrap().create(), start);
    (0..5).for_each(|_| method.step(&Step::new(&instance, &[0], ALPHA), &mut x));
    x
}

/// The same in plain code. `update` gives a coordinate's next value from the step's number, x, the coordinate, and
/// two numbers that it may keep.
fn assert_follows(texts: &[&str], update: fn(i32, [f64; 2], usize, &mut [f64; 2]) -> f64) {
    let (mut x, mut kept) = (START, [[0.0; 2]; 2]);
    (1..=5).for_each(|t| x = [0, 1].map(|k| update(t, x, k, &mut kept[k])));
    for text in texts {
        let found = end_of(&parsed(text), START);
        assert!((0..2).all(|k| (found[k] - x[k]).abs() < 1e-13), "{text}: {found:?}, not {x:?}");
    }
}

const MOMENTUM: &[&str] = &[
    "β = 0.9; m ← βm + g; x ← x − αm",
    "m <- beta*m + g  # the buffer\nx -= alpha * m\nbeta = .9",
    "mu = 0.9; buf *= mu; buf += grad(x); x = x - alpha.*buf; % MATLAB",
    r"\beta = 0.9, \quad m_{t} = \beta m_{t-1} + g_t, \quad x_{t+1} = x_t - \alpha m_t",
    r"\begin{aligned} \beta &:= 0.9 \\ v_{k+1} &\gets \beta v_k + \nabla f(x_k) \\ x_{k+1} &\gets x_k - \alpha_k v_{k+1} \end{aligned}",
    "$m^{k+1} = 0.9 m^k + g^k$\n$x^{(k+1)} = x^{(k)} - α m^{k+1}$",
    "x_{t+1} = x_t − α∇f_i(x_t) + β(x_t − x_{t−1}) where β = 0.9",
    "mₜ = 0.9mₜ₋₁ + gₜ; θₜ = θₜ₋₁ − αmₜ",
    "m[t] = 0.9*m[t-1] + g[t]\nx[t+1] = x[t] \n  - alpha*m[t]",
    r"\Delta x = 0.9\Delta x - \alpha g; x = x + Δx",
    "old = x.copy(); x = x - α g + 0.9 d; d = x - old",
];

const ADAM: &[&str] = &[
    r"\beta_1 = 0.8; \beta_2 = 0.9; \epsilon = 10^{-3}
      t \leftarrow t + 1
      g_t \leftarrow \nabla_\theta f_t(\theta_{t-1})
      m_t \leftarrow \beta_1 \cdot m_{t-1} + (1 - \beta_1) \cdot g_t
      v_t \leftarrow \beta_2 \cdot v_{t-1} + (1 - \beta_2) \cdot g_t^2
      \hat{m}_t \leftarrow m_t / (1 - \beta_1^t)
      \widehat v_t \leftarrow \frac{v_t}{1 - \beta_2^t}
      \theta_t \leftarrow \theta_{t-1} - \alpha \cdot \hat m_t / (\sqrt{\hat{v}_t} + \epsilon)",
    "b1, b2, eps = 0.8, 0.9, 1e-3\nm = b1*m + (1-b1)*g\nv = b2*v + (1-b2)*np.square(g)\nmhat = m/(1 - b1**t)\n\
     v_hat = v/(1 - b2**t)\nx -= alpha*mhat/(np.sqrt(v_hat) + eps)",
    "β₁ = 0.8, β₂ = 0.9, ε = 10⁻³; m ← β₁m + (1 − β₁)g; v ← β₂v + (1 − β₂)g⊙g; m̂ ← m/(1 − β₁ᵗ); v̂ ← v/(1 − β₂ᵗ); \
     x ← x − αm̂/(√v̂ + ε)",
];

const POLYAK: &[&str] = &[
    "x ← x − f/‖g‖² g",
    "x = x - f(x) / ||g||^2 * g",
    r"x \gets x - \frac{f}{g^\top g} g",
    r"x \gets x - \frac{f}{\langle g, g\rangle} g",
    "x -= f / (g @ g) * g",
    "x = x - f / (g'*g) * ∇f",
    "x -= f / g.dot(g) * grad\nreturn x",
    "x -= f * g / np.dot(g, g)",
    "norm = np.linalg.norm(g); step_size = f/norm**2; x -= step_size*g",
    "s = g^2; s = sum(s); x -= f g/s",
    "x -= f g/(2 mean(g^2))",
];

#[test]
fn spellings_take_the_steps_that_plain_code_takes() {
    assert_follows(MOMENTUM, |_, x, k, [m, _]| {
        *m = 0.9 * *m + gradient(x)[k];
        x[k] - ALPHA * *m
    });
    assert_follows(ADAM, |t, x, k, [m, v]| {
        let g = gradient(x)[k];
        (*m, *v) = (0.8 * *m + 0.2 * g, 0.9 * *v + 0.1 * g * g);
        x[k] - ALPHA * *m / (1.0 - 0.8f64.powi(t)) / ((*v / (1.0 - 0.9f64.powi(t))).sqrt() + 1e-3)
    });
    assert_follows(POLYAK, |_, x, k, _| {
        let g = gradient(x);
        x[k] - loss(x) * g[k] / (g[0] * g[0] + g[1] * g[1])
    });
    let clipped = ["x -= α clip(g, -1, 1)", "x -= α where(|g| > 1, sign(g), g)", "x -= α g/max(1, abs(g))"];
    assert_follows(&clipped, |_, x, k, _| x[k] - ALPHA * gradient(x)[k].clamp(-1.0, 1.0));
    assert_follows(
        &["x -= α g ‖g‖_∞/‖g‖₁", "x -= α g max(abs(g))/norm(g, 1)"],
        |_, x, k, _| {
            let [a, b] = gradient(x).map(f64::abs);
            x[k] - ALPHA * gradient(x)[k] * a.max(b) / (a + b)
        },
    );
    assert_follows(&["α ← α/√t if t > 2 else α; g += x - start; x -= α g"], |t, x, k, _| {
        x[k] - ALPHA / if t > 2 { f64::from(t).sqrt() } else { 1.0 } * (gradient(x)[k] + x[k] - START[k])
    });
}

#[test]
fn a_subscript_reads_the_step_that_it_names() {
    let late = ["v_{t+1} = v_t/2 + g_t; x_{t+1} = x_t - α v_t", "u = v; v = v/2 + g; x -= α u"];
    assert_follows(&late, |_, x, k, [v, _]| x[k] - ALPHA * std::mem::replace(v, *v / 2.0 + gradient(x)[k]));
    let optimistic = ["x_{t+1} = x_t - 2α g_t + α g_{t-1}", "x -= α(2g - h); h = g"];
    assert_follows(&optimistic, |_, x, k, [h, _]| {
        x[k] - ALPHA * (2.0 * gradient(x)[k] - std::mem::replace(h, gradient(x)[k]))
    });
    assert_follows(&["x -= α g_{t-2} + 0 g_t", "x -= α b; b = a; a = g"], |_, x, k, kept| {
        x[k] - ALPHA * std::mem::replace(kept, [gradient(x)[k], kept[0]])[1]
    });
    assert_follows(&["v_0 = 3; v += ‖g‖²; x -= α g/√v"], |_, x, k, [v, _]| {
        *v += gradient(x)[0].powi(2) + gradient(x)[1].powi(2);
        x[k] - ALPHA * gradient(x)[k] / (*v + 3.0).sqrt()
    });
}

#[test]
fn zero_over_zero_leaves_x_where_it_is_and_spoils_no_later_step() {
    let dividing = ["d = g/‖g‖; x -= α d", "x -= α/‖g‖ g", "m = 0.9m + g/‖g‖; x -= α m + 1"];
    for text in OFFERED_RULES.iter().map(|offered| offered.text).chain(dividing) {
        assert_eq!(end_of(&parsed(text), [0.0; 2]), [0.0; 2], "{text}");
    }
    assert_eq!(end_of(&parsed("v += g²; x -= g/√v"), [1.0, 0.0]), [0.0; 2]);
    assert_eq!(end_of(&parsed("s += (t - 2)/(t - 2); x += s"), [0.0; 2]), [1.0 + 2.0 + 3.0 + 4.0; 2]);
}

#[test]
fn mistakes_are_marked_where_they_stand() {
    let long = format!("x = x{}", "+sin(g)".repeat(60));
    for (marked, words) in [
        ("m ← β m + g; x ← x − α «k» m", "never set"),
        ("x -= «lr» * g", "step size is called α"),
        ("x -= α «G»", "never set"),
        ("x -= α «velocity»", "velocity is read"),
        ("α ← «α/|g|»; x -= α g", "is a number, and this is a vector"),
        ("x -= α g/«norm(g, g)»", "order of a norm"),
        ("x ← «‖g‖»", "is a vector, and this is a number"),
        ("x -= «grad(α)»", "takes a point"),
        ("m ← g; «y ← x − α m»", "never changes x"),
        ("«x = x»", "never changes x"),
        ("«»", "never changes x"),
        ("«for i in range(3):»\n x -= α g", "no loops"),
        ("«while f > 0: x -= α g»", "no loops"),
        ("x -= «sum(g for i in range(3))»", "no loops"),
        ("«if f > 0: x -= α g»", "right side"),
        ("«x − α g»", "sets a name"),
        ("«alpha» = 0.1; x -= alpha*g", "own slider"),
        ("«t» = 2t; x -= g", "counts the steps"),
        ("x_{t+1} = x_t - α grad(«x_{t+1}»)", "not known yet"),
        ("x -= α «foo»(g)", "not a known function"),
        ("x -= α«(»g", "closing"),
        (&format!("«{long}»"), "too long"),
        (&format!("x -= g{}«1»", " ".repeat(994)), "at most 1000"),
    ] {
        let place = |mark| marked.chars().position(|symbol| symbol == mark).unwrap();
        let error = UpdateRule::parse(&marked.replace(['«', '»'], "")).err().expect(marked);
        assert!(
            error.at == (place('«')..place('»') - 1) && error.message.contains(words),
            "{marked}: {error:?}"
        );
    }
    let offer = UpdateRule::parse("m ← μm + g; x ← x − αm").err().unwrap().offer.unwrap();
    assert_eq!(parsed(&offer.text).offered().unwrap().name, "momentum");
    assert!(parsed("m = 0; m = 0.9m + g; x -= α m").warnings()[0].contains("m₀"));
    assert!(parsed("x -= α g/(g·g)").warnings()[0].contains("dot(g, g)"));
}

#[test]
fn an_offered_rule_is_known_in_any_spelling() {
    for offered in OFFERED_RULES {
        let rule = parsed(offered.text);
        assert!(
            rule.offered().unwrap().name == offered.name && rule.warnings().is_empty(),
            "{}",
            offered.name
        );
        for constant in rule.constants() {
            assert!((constant.slider.from..constant.slider.to).contains(&constant.value), "{constant:?}");
        }
    }
    let name = |text| parsed(text).offered().map(|offered| offered.name);
    assert_eq!(name("v = mu*v + g\nx -= alpha*v\nmu = 0.5"), Some("momentum"));
    assert_eq!(name("v += g**2; x = x - alpha*g/(np.sqrt(v) + 1e-10)"), Some("AdaGrad"));
    assert_eq!(name("β = 0.9; m ← β m − g; x ← x − α m"), None);
}

#[test]
fn each_line_is_typeset_as_it_is_read() {
    let lines = parsed("beta1 = 0.9; m_hat += beta1*g/norm(g); x_{t+1} = x_t - alpha*m_hat").mathml();
    let shown = |line: &String| line.split(['<', '>']).step_by(2).collect::<String>().replace('\u{2062}', "");
    assert_eq!(lines.iter().map(shown).collect::<Vec<_>>(), ["β1=0.9", "m^←m^+β1g‖g‖", "xt+1=xt−αm^"]);
}

#[test]
fn damaged_rules_run_or_give_a_placed_error() {
    let texts = [MOMENTUM, ADAM, POLYAK].concat();
    let instance = instance("d=5&m=15");
    let (mut random, mut accepted) = (Random::for_test(8), 0);
    for _ in 0..cases(20_000) {
        let text = damaged(&texts, &mut random);
        match UpdateRule::parse(&text) {
            Ok(rule) => {
                accepted += 1;
                assert!(rule.mathml().iter().all(|line| !outermost(line).is_empty()), "{text}");
                let (mut method, mut x) = (rule.with_values(&[]).unwrap().create(), instance.start.clone());
                (0..3).for_each(|i| method.step(&Step::new(&instance, &[i], ALPHA), &mut x));
                assert!(!x.iter().any(|entry| entry.is_nan()), "{text}");
            }
            Err(error) => {
                assert!(error.at.start <= error.at.end && error.at.end <= text.chars().count(), "{text}")
            }
        }
    }
    assert!(accepted > cases(500));
}
