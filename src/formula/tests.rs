use super::Formula;
use crate::problem::simulate::{Random, simulate};
use crate::testing::assert_close;
use crate::{Options, Problem, solve};
use std::f64::consts::{E, PI};

fn value(text: &str, at: [f64; 2]) -> f64 {
    Formula::parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).at(at).value
}

fn refusal(text: &str) -> String {
    Formula::parse(text).err().unwrap_or_else(|| panic!("{text} is accepted")).cause
}

const PYTHON: [&str; 27] = [
    "(A + B)",
    "(A - B)",
    "A * B",
    "A / (2 + sin(B))",
    "-A",
    "(A)^2",
    "(A)**3",
    "(1 + abs(A))^tanh(B)",
    "cos(A)",
    "sqrt(1 + (A)^2)",
    "tan(sin(A))",
    "arctan(A)",
    "sinh(cos(A))",
    "cosh(sin(A))",
    "log2(1 + square(A))",
    "log10(3 + sin(A))",
    "log1p(abs(A))",
    "log(2 + cos(A))",
    "exp(tanh(A))",
    "max(A, B, 0.1)",
    "minimum(A, B)",
    "clip(A, -1, B)",
    "(A if x < y else B)",
    "((A) % (2 + cos(B)))",
    "((A) // 1.7)",
    "sign(A) * B",
    "(1 if x > 0.1 and not y > 1 or 0 < x < y else 2) * A",
];
const OTHERS: [&str; 17] = [
    "arcsin(sin(A)/2)",
    "acos(cos(A)/2)",
    "cot(2 + sin(A)/2)",
    "sec(sin(A))",
    "csc(2 + cos(A)/2)",
    "sech(A)",
    "asinh(A)",
    "acosh(3 + sin(A))",
    "atanh(sin(A)/2)",
    "erf(A)",
    "sigmoid(A)",
    "hypot(A, B)",
    "atan2(A, 2 + sin(B))",
    "cbrt(cos(A) - 2)",
    "log(2 + sin(A), 3 + cos(B))",
    r"\sqrt[2 + sin(B)]{2 + cos(A)}",
    "(x > 0.1) * floor(A)",
];

fn random_formula(random: &mut Random, depth: usize, forms: &[&str]) -> String {
    if depth == 0 {
        return random.pick(&["x", "y", "x", "y", "2", "0.3", "pi", "e"]).into();
    }
    let form = random.pick(forms);
    form.replace('A', &random_formula(random, depth - 1, forms))
        .replace('B', &random_formula(random, depth - 1, forms))
}

#[test]
fn derivatives_agree_with_finite_differences() {
    let (mut random, mut compared) = (Random::new(3), 0);
    for _ in 0..3000 {
        let text = random_formula(&mut random, 3, &[&PYTHON[..], &OTHERS].concat());
        let (formula, at) = (Formula::parse(&text).unwrap(), [(); 2].map(|()| random.between(-2.0, 2.0)));
        let found = formula.at(at);
        for j in 0..2 {
            let slope = |step: f64| {
                let moved = [0, 1].map(|i| at[i] + if i == j { step } else { 0.0 });
                (formula.at(moved).value - found.value) / step
            };
            let (left, right) = (slope(-1e-6), slope(1e-6));
            let size = 1.0 + left.abs() + found.value.abs();
            // Otherwise there is a corner or a jump in between.
            if (left - right).abs() < 1e-4 * size {
                assert!((found.gradient[j] - (left + right) / 2.0).abs() < 1e-4 * size, "{text} at {at:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 5800, "{compared}");
}

/// A method's interpreter is tested against CPython, and shares no parser with a formula.
#[test]
fn python_means_what_it_does_in_a_method() {
    let (mut random, problem) = (Random::new(4), Problem::new(simulate(1, 1, 0.0, 1).unwrap(), 0.0).unwrap());
    let bare = [
        "A + B",
        "A - B",
        "A / B",
        "-A ** 2",
        "A * -B",
        "2 ** -A",
        "A // B",
        "A % B",
        "1_0.e-1 * +A",
        "min(A, B,)",
    ];
    let mut compared = 0;
    for _ in 0..2000 {
        let text = random_formula(&mut random, 3, &[&PYTHON[..], &bare].concat());
        let [x, y] = [(); 2].map(|()| random.between(-2.0, 2.0));
        let words = text.split_inclusive(|letter: char| !letter.is_alphabetic());
        let python: String =
            words.map(|word| word.strip_prefix('x').map_or(word.into(), |rest| format!("u{rest}"))).collect();
        let code = format!(
            "u, y, e = {x}, {y}, exp(1)\nfor k in range(iterations): x = x + ({})",
            python.replace('^', "**")
        );
        let run = solve(&problem, &Options::default().code(&code).iterations(1).tolerance(0.0));
        if let Some(run) = run.ok().filter(|run| run.objective.len() == 2) {
            assert!((value(&text, [x, y]) - run.x[0]).abs() <= 1e-9 * (1.0 + run.x[0].abs()), "{text}");
            compared += 1;
        }
    }
    assert!(compared > 1700, "{compared}");
}

#[test]
fn a_formula_has_the_usual_precedence() {
    for (text, expected) in [
        ("-x^2", -9.0),
        ("2^x^2", 512.0),
        ("x^-1 * 3", 1.0),
        (" x − y\n- 1", 0.0),
        ("x/y/2", 0.75),
        ("x^1/2", 1.5),
        ("1/2*x", 1.5),
        ("2e+1 + 2e-1", 20.2),
        ("sin(x)^2 + cos(x)^2 # one", 1.0),
        ("min(x, np.inf) * True \\", 3.0),
    ] {
        assert_close(value(text, [3.0, 2.0]), expected, 1e-15);
    }
}

#[test]
fn mathematics_is_read_as_it_is_meant() {
    let (x, y): (f64, f64) = (0.7, -1.3);
    let notation = include_str!("../../tests/faults/maths-notation.txt").lines().zip([
        2.0 * x * x + 3.0 * y * y,
        x * x + x * y + y * y,
        (x + 1.0) * (y - 1.0),
        x * x + y * y,
        (2.0 * PI * x).cos() + y * y,
        (1.0 + x * x + y * y).ln(),
        x.abs() + y.abs(),
        x * x + y * y,
        x * x + y * y,
        x * x / 2.0 + y.sin(),
        (1.0 + (x + y).powi(2)) * (3.0 + x * x),
        x * x + y * y,
        x * x + y * y,
        E * y * y + x * x,
        (x / 3.0).asin() + y * y,
    ]);
    let rosenbrock = (1.0 - x).powi(2) + 100.0 * (y - x * x).powi(2);
    let ackley = -20.0 * (-0.2 * (0.5 * (x * x + y * y)).sqrt()).exp()
        - (0.5 * ((2.0 * PI * x).cos() + (2.0 * PI * y).cos())).exp()
        + E
        + 20.0;
    let spellings = [
        "(1−x)²+100(y−x²)²",
        "(1−𝑥)²+100·(𝑦−𝑥²)²\u{a0}",
        "100*(x(2) - x(1)^2)^2 + (1 - x(1))^2;",
        "return (1 - x[0])**2 + 100*(x[1] - x[0]**2)**2",
        "100 * (x[2] - x[1]^2)^2 + (1 - x[1])^2",
        "f(x1, x2) = (1 - x1)^2 + 100(x2 - x1^2)^2",
        "(1 - x₁)² + 100(x₂ - x₁²)²",
        r"$$f(x_1,x_2)=(1-x_{1})^2+100(x_2-x_1^2)^2.$$",
        r"\left(1-x\right)^{2}+100\left(y-x^{2}\right)^{2}",
        r"{\displaystyle f(x,y)=(1-x)^{2}+100\,\bigl(y-x^{2}\bigr)^{2}}",
        r"\[ \begin{aligned} z &= (1-x)^2 \\ &+ 100 \cdot (y-x^2)^2 \end{aligned} \]",
        "Z = (1 - X)**2 + 100 * (Y - X**2)**2",
        "f = lambda u, v: np.square(1 - u) + 100 * np.power(v - u**2, 2)",
        "def f(x, y):\n    return (1 - x)**2 + 100 * math.pow(y - x*x, 2)",
        "f = @(x,y) (1-x).^2 + 100.*(y-x.^2).^2",
        "(x, y) => (1 - x) ** 2 + 100 * Math.pow(y - x * x, 2)",
        r"L(\theta, w) := (1-\theta)^2 + 100(w - \theta^2)^2",
    ];
    let others = [
        (
            r"f(x,y)=-20\exp \left[-0.2{\sqrt {0.5\left(x^{2}+y^{2}\right)}}\right]-\exp \left[0.5\left(\cos 2\pi x+\cos 2\pi y\right)\right]+e+20",
            ackley,
        ),
        ("-20e^(-0.2√(½(x²+y²))) - Exp[0.5(Cos[2 Pi x] + cos 2πy)] + Math.E + 20", ackley),
        ("x^2y + 2e^x + xe^-y + 3ex", x * x * y + 2.0 * x.exp() + x * (-y).exp() + 3.0 * E * x),
        ("sin x cos y + sinx + xsin(y)", x.sin() * y.cos() + x.sin() + x * y.sin()),
        (r"\sin^2 x + \cos^{2}(y) + sin²x", 2.0 * x.sin().powi(2) + y.cos().powi(2)),
        (r"\tan^{-1}(y) + sin x^2 + sin xy", y.atan() + (x * x).sin() + (x * y).sin()),
        (r"\frac12x + \dfrac{x}{y}y + \frac xy + \frac{1}{2}y", 1.5 * x + x / y + y / 2.0),
        (r"\sqrt[3]{y} + \sqrt x + ∛(y) + √x", 2.0 * (y.cbrt() + x.sqrt())),
        (
            r"\log_2 x + \log_{10}(x) + log(x, 3) + Log[3, x] + log₂(x)",
            2.0 * (x.log2() + x.log(3.0)) + x.log10(),
        ),
        ("||y| - 2| + 2|y| + |x||y| + sin|y|", 0.7 + 2.6 + 0.91 + 1.3_f64.sin()),
        (r"\left|x-2\left|y\right|+1\right| + \lvert y\rvert + \operatorname{abs}(y)", 0.9 + 2.6),
        (r"\max\{x, y, 0\} + \lfloor y \rfloor + ⌈x⌉ + \mathrm{e}^{x}", x - 1.0 + x.exp()),
        ("eˣ⁺ʸ + y⁻² + 1e-3x", (x + y).exp() + y.powi(-2) + 1e-3 * x),
        ("2x if y ≤ 0 else 3y", 2.0 * x),
    ];
    assert_eq!(notation.clone().count(), 15);
    for (text, expected) in notation.chain(spellings.map(|text| (text, rosenbrock))).chain(others) {
        assert!((value(text, [x, y]) - expected).abs() < 1e-12, "{text}");
    }
}

#[test]
fn what_has_two_readings_is_refused_with_both() {
    for (text, first, second) in [
        ("1/2x", "(1/2)x", "1/(2x)"),
        ("y + x/2y^2", "(x/2)y^2", "x/(2y^2)"),
        ("1/2 (x + y)", "(1/2)(x + y)", "1/(2(x + y))"),
        ("e^2x", "(e^2)x", "e^(2x)"),
        ("e^-xy", "(e^-x)y", "e^(-xy)"),
        ("sin x/2", "(sin x)/2", "sin(x/2)"),
        ("cos 2*x", "(cos 2)*x", "cos(2*x)"),
        ("sin x(y + 1)", "(sin x)(y + 1)", "sin(x(y + 1))"),
        ("√2x", "(√2)x", "√(2x)"),
        ("x2 + y2", "x^2", "2x"),
        ("(x + 1)2", "^2", "*2"),
    ] {
        assert!(refusal(text).contains(&format!("`{first}` or `{second}`")), "{text}: {}", refusal(text));
    }
}

#[test]
fn a_mistake_is_named_in_the_words_of_mathematics() {
    for (text, words) in [
        ("sine(x)", "column 1: `sine` is not known; did you mean `sin`?"),
        ("x + ay", "column 5: `ay` is not known; the variables are `x` and `y`"),
        ("x_1 + x_3", "column 7: `x_3` is not known; the variables are"),
        ("x^2 + y^2 = 1", "column 11: this is an equation"),
        ("y = x^2", "column 3: this is an equation"),
        ("a = 2; f = a x", "column 10: no names can be defined here"),
        ("grad(x)", "column 1: `grad` is not known; it is for methods, and x and y are numbers here"),
        (r"\sum_{i=1}^n x_i", "column 1: `\\sum` is not known; write out its terms"),
        (r"\|x\|^2", "column 1: `\\|` is not known; write the length"),
        (r"x^{2 + y", "column 3: this `{` is never closed"),
        ("[x + y)", "column 1: this `[` is never closed"),
        ("x + y)", "column 6: this `)` closes no bracket"),
        ("|x - 2|y| + 1|", "column 9: these bars can be paired in two ways"),
        ("0,5x", "column 2: a comma only parts the arguments of a function; decimals take a point"),
        ("sin(x, y)", "column 1: it is written as in `sin(x)`"),
        ("x +", "column 4: a value is needed here"),
        ("", "column 1: a value is needed here"),
        (&"(".repeat(400), "column 62: brackets are nested past the limit of 60"),
        (&"x+".repeat(300), "is longer than the limit of 500 characters"),
    ] {
        assert!(refusal(text).starts_with(words), "{text}: {}", refusal(text));
    }
}

#[test]
fn it_is_typeset_as_it_was_read() {
    let shown = |text: &str| {
        let markup = Formula::parse(text).unwrap().typeset().join(" ");
        let marked = markup.replace("<msup>", "⟨").replace("</msup>", "⟩");
        let marked = marked.replace("<mfrac>", "⟦").replace("</mfrac>", "⟧");
        String::from_iter(marked.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)))
    };
    for (text, expected) in [
        ("2*x**2 - (y - 1)", "2⟨x2⟩ −(y−1)"),
        ("x^1/2", "⟦⟨x1⟩2⟧"),
        ("(-x)^2 - -x^2", "⟨(−x)2⟩ −(−⟨x2⟩)"),
        ("-(x + y)*2*3^x", "−(x+y)·2·⟨3x⟩"),
        ("x * -y + log(abs(x))", "x (−y) +ln(|x|)"),
        ("(x + 1)(y - 1)", "(x+1) (y−1)"),
        ("(x/y)^2 + 1e-9*x", "⟨(⟦xy⟧)2⟩ +1·⟨10−9⟩x"),
    ] {
        assert_eq!(shown(text), expected);
    }
}

#[test]
fn it_says_which_part_has_no_value_and_where() {
    for (text, words) in [
        ("y + x^(2/3)", Some("`x^(2/3)` has no value where `x` is negative")),
        ("2ln(x + y - 1)", Some("`ln(x + y - 1)` has no value where `x + y - 1` is not positive")),
        ("asin(y)", Some("`asin(y)` has no value where `y` lies beyond ±1")),
        ("1/(x + 1)", Some("`1/(x + 1)` has no value where `(x + 1)` is 0")),
        ("e^(1000y)", Some("`e^(1000y)` grows past the largest number, 1e308")),
        ("sqrt(x) if x > 0 else y", None),
    ] {
        assert_eq!(Formula::parse(text).unwrap().why_no_value([-1.0, 2.0]).as_deref(), words);
    }
}

#[test]
fn no_jumble_of_its_parts_panics() {
    let pieces = Vec::from_iter(
        r"x y 2 .5 e π ² ⁽ ⁾ ˣ ₁ _ ^ | ( ) [ ] { } , . = - / * < √ sin log max f lambda : # $ ; if else not \ \frac \left \right \sqrt \text \begin é İ np."
            .split(' ')
            .chain([" "; 3]),
    );
    let (mut random, mut accepted) = (Random::new(5), 0);
    for _ in 0..100_000 {
        let text = String::from_iter((0..random.pick(&[1, 2, 3, 4, 6, 9])).map(|_| random.pick(&pieces)));
        match Formula::parse(&text) {
            Ok(formula) => {
                formula.why_no_value([-1.0, 0.0]);
                accepted += formula.typeset().len().min(1);
            }
            Err(error) => assert!(error.cause.starts_with("column "), "{text}"),
        }
    }
    assert!(accepted > 3000, "{accepted}");
}
