use super::doubts;
use crate::problem::simulate::{Random, simulate};
use crate::problem::{Loss, SmoothPart};
use crate::testing::assert_close;
use crate::{Options, Problem, Status, Step, iterate, minimize, solve};

const FOR: &str = "for k in range(iterations):";
const FISTA: &str = "z, t = x, 1
for k in range(iterations):
    new = prox(z - grad(z) / L, 1 / L)
    t_new = (1 + sqrt(1 + 4 * t**2)) / 2
    z = new + (t - 1) / t_new * (new - x)
    x, t = new, t_new";

fn small() -> Problem {
    Problem::new(simulate(4, 3, 0.0, 1).unwrap(), 0.1).unwrap()
}

/// Two passes from (1, 2, 3).
fn run(code: &str) -> Result<crate::Solution, String> {
    let options = Options::default().code(code).iterations(2).start(&[1.0, 2.0, 3.0]);
    solve(&small(), &options).map_err(|error| error.cause)
}

#[test]
fn a_mistake_is_named_by_its_line_and_column() {
    for (body, expected) in [
        ("x = x - gard(x)", "11: `gard` is not known; did you mean `grad`?"),
        ("x = x * alpah", "11: `alpah` is not known; did you mean `alpha`?"),
        ("x = x / l", "11: `l` is not known; did you mean `L`?"),
        ("x = np.norm(x) * x", "7: `norm` is not known; did you mean `linalg.norm`?"),
        ("x = x * lambda", "11: `lambda` is a keyword of Python; the weight of the penalty is `lam`"),
        ("x = x^2", "8: a power is written `**` in Python"),
        ("x = 2x", "7: `2x` is not a number; a product needs a `*`"),
        ("x = L(x)", "7: `L` is no function; a product needs a `*`"),
        ("x = 2 (x)", "9: an operator is missing here, such as `*`"),
        ("x = x - grad", "11: `grad` is a function; call it, as in `grad(…)`"),
        ("x = prox(x)", "7: it is called as `prox(v, step)`"),
        ("x = prox(1, x)", "7: the step of `prox` is one number, and comes second (when k = 0)"),
        ("x = (x + 1", "7: this `(` is never closed"),
        ("x[0] = 1", "4: there are no lists or indices here; work on whole vectors"),
        ("g = grad(x); t = g(x)", "20: line 2 makes `g` a variable, which hides the function; rename it"),
        ("if k = 0: pass", "8: to compare, write `==`"),
        (
            "if x > 0: pass",
            "8: vectors cannot be compared here; use a norm, or `sign` and `maximum` (when k = 0)",
        ),
        ("a, b = x", "3: each name needs one value, but there are 2 on the left and 1 on the right"),
        ("x = x * (1 / (k - 1))", "14: this divides by zero (when k = 1)"),
        ("v = v + x", "7: `v` has no value yet; set it before the loop (when k = 0)"),
        ("x = f(x)", "3: `x` is the iterate, so it has to stay a vector (when k = 0)"),
        (
            "x = max(x, 0)",
            "7: this compares numbers; entry by entry, it is `maximum` or `minimum` (when k = 0)",
        ),
        (
            "x = np.linalg.solve(x, x)",
            "7: `linalg.solve` is not known; there are no matrices here; the data are inside `grad(x)` and `f(x)`",
        ),
        ("x = np.linalg.nrom(x) * x", "7: `linalg.nrom` is not known; did you mean `linalg.norm`?"),
        (
            "x = soft_thresh(x, 1)",
            "7: `soft_thresh` is not known; `prox(v, step)` does the thresholding, by the step times λ, and keeps any bounds",
        ),
        ("x = 'a'", "7: text can only be printed, or stand alone as a docstring"),
        ("print('a)", "9: this quotation mark is never closed"),
        ("grad(x)", "3: this value is not kept; give it a name with `=`"),
        ("while True: pass", "3: this loop has not ended after 100000 rounds (when k = 0)"),
    ] {
        assert_eq!(run(&format!("{FOR}\n  {body}")).unwrap_err(), format!("line 2, column {expected}"));
    }
    for (code, expected) in [
        ("", "line 1, column 1: a method ends with a loop"),
        ("for k in x:\n  pass", "line 1, column 5: the loop is written"),
        ("for k in range(1e3): pass", "line 1, column 16: `range` needs whole numbers"),
        (&format!("{FOR} x = x / iterations"), "line 1, column 37: `iterations` is not known; it belongs"),
        (&format!("{FOR}\nx = x"), "line 2, column 1: an indented line is needed"),
        (&format!("{FOR}\n  pass\n   pass"), "line 3, column 4: this line is indented further"),
        (&format!("{FOR}\n  pass\n\tpass"), "line 3, column 2: this line's indentation matches no line"),
        (&format!("{FOR}\n  pass\nx = x"), "line 3, column 1: nothing can follow the loop"),
        (&format!("break\n{FOR} pass"), "line 1, column 1: this belongs inside a loop"),
    ] {
        assert!(run(code).unwrap_err().starts_with(expected), "{code}: {:?}", run(code).err());
    }
}

#[test]
fn of_two_loops_the_endless_one_is_named() {
    for (outer, inner, line) in [("True", "j < 7", 2), ("k < 1", "True", 4)] {
        let code = format!("{FOR}\n while {outer}:\n  j = 0\n  while {inner}: j += 1");
        assert!(run(&code).unwrap_err().starts_with(&format!("line {line},")), "{code}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    for (formula, limit) in [
        (format!("{}x{}", "(".repeat(1500), ")".repeat(1500)), "limit of 30"),
        (format!("{}x", "-".repeat(3000)), "limit of 30"),
        (format!("x{}", "**1".repeat(1000)), "limit of 30"),
        (format!("x{}", "+x".repeat(1900)), "200 operations"),
        (format!("x{}", " ".repeat(1_000_000)), "4,000 characters"),
    ] {
        assert!(run(&format!("{FOR} x = {formula}")).unwrap_err().contains(limit));
    }
    assert!(run(&format!("{FOR} x = {}x{}{}", "(".repeat(30), ")".repeat(30), "*1".repeat(199))).is_ok());
}

#[test]
fn a_vector_with_two_names_changes_under_both() {
    let last = |lines: &str| run(&format!("old = {lines}\n{FOR}\n  x += 1\n  x = x + (x - old)")).unwrap().x;
    assert_eq!(last("x"), [4.0, 5.0, 6.0]);
    assert_eq!(last("x.copy()"), [7.0, 8.0, 9.0]);
}

#[test]
fn a_nan_or_an_overflow_is_a_diverged_run_and_break_ends_one() {
    for formula in
        ["x / 0", "log(-x)", "x * 10.0**400", "x * (-8)**0.5", "prox(x * inf * 0, 1)", "x / sqrt(k)"]
    {
        let run = run(&format!("{FOR} x = {formula}")).unwrap();
        assert_eq!((run.status, run.x), (Status::Diverged, vec![1.0, 2.0, 3.0]), "{formula}");
    }
    let ended = run(&format!("{FOR}\n x = x / 2\n break")).unwrap();
    assert_eq!((ended.status, ended.x), (Status::Stalled, vec![0.5, 1.0, 1.5]));
}

#[test]
fn a_mean_may_rest_for_long_or_round_past_a_bound_but_x_may_not_leave_it() {
    let problem =
        Problem::new(simulate(40, 30, 0.3, 1).unwrap(), 0.1).unwrap().with_bounds(-0.1, 0.1).unwrap();
    let run = |last: &str| {
        let code = format!("z = x\n{FOR}\n z = prox(z - alpha * grad(z), alpha)\n {last}");
        solve(&problem, &Options::default().code(&code).iterations(1000).tolerance(1e-6))
            .map(|run| run.status)
    };
    assert_eq!(run("x = (k * x + z) / (k + 1)"), Ok(Status::Limit));
    assert_eq!(run("if k % 300 == 299: x = z"), Ok(Status::Converged));
    assert!(run("x = 9 * z").unwrap_err().cause.starts_with("line 2, column 5: x has left the bounds"));
}

#[test]
fn work_is_counted_and_a_late_mistake_ends_the_iterates() {
    let code = format!("t = f(x)\n{FOR}\n d = grad(x)\n t = exact(x, d) + g(x) + 1 / (k - 2)");
    let mut iterates = iterate(&small(), &Options::default().code(&code)).unwrap();
    assert_eq!(Vec::from_iter(iterates.by_ref().map(|point| point.work)), [0, 5, 9]);
    assert!(iterates.error().unwrap().cause.ends_with("(when k = 2)"));
}

#[test]
fn the_products_that_are_saved_change_no_iterate() {
    let mut random = Random::new(1);
    for loss in [Loss::Squares, Loss::Logistic].repeat(40) {
        let problem = random.problem(loss);
        let options =
            Options::default().code(FISTA).start(&random.start(&problem)).iterations(300).tolerance(0.0);
        if problem.lipschitz() == 0.0 {
            continue;
        }
        let plain = minimize(&SmoothPart(problem.clone()), &problem.penalty, &options).unwrap().objective;
        for (saved, expected) in solve(&problem, &options).unwrap().objective.iter().zip(&plain) {
            assert!((saved - expected).abs() <= 1e-9 * expected + 1e-20 * plain[0]);
        }
    }
}

#[test]
fn the_exact_search_in_code_takes_the_steps_of_the_built_in_one() {
    let code =
        format!("{FOR}\n d = grad(prox(x - s * grad(x), s))\n a = exact(x, d)\n x = prox(x - a * d, a)");
    for seed in 0..20 {
        let problem =
            Problem::new(simulate(20, 40, 0.3, seed).unwrap(), 1.0).unwrap().with_bounds(-0.2, 1.0).unwrap();
        let options = Options::default().iterations(8);
        let built_in = solve(&problem, &options.clone().step(Step::Exact)).unwrap().objective;
        assert_close(solve(&problem, &options.code(&code)).unwrap().objective[8], built_in[8], 1e-9);
    }
}

/// `FUZZ_ROUNDS` makes it a longer run.
#[test]
fn no_mutation_of_a_method_panics_or_hangs() {
    let pieces = Vec::from_iter(
        "x|z|t|k|L| |  |\n|\n    |\n        |\t|\r|(|)|,|:|;|.|=|+=|**|//|%|@|-|<|==|0|1e308|.5|1_|é|α|#|\\|\\\n|if |else|elif |while |\
        break|continue| and |not |np.|linalg.norm(|exact(x, |max(|clip(|prox(|.copy()|True|inf|for|pass|\"|'''|print(|iterations"
            .split('|'),
    );
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let (mut random, mut accepted) = (Random::new(2), 0);
    for _ in 0..rounds {
        let mut text = Vec::from_iter(FISTA.chars());
        for _ in 0..random.pick(&[1, 1, 2, 3, 8]) {
            let from = random.between(0.0, text.len() as f64 + 1.0) as usize;
            let to = (from + random.pick(&[0, 0, 1, 3, 12])).min(text.len());
            text.splice(from..to, random.pick(&pieces).chars());
        }
        match run(&String::from_iter(text)) {
            Ok(solution) => accepted += u64::from(solution.objective.iter().all(|value| value.is_finite())),
            Err(cause) => assert!(cause.starts_with("line "), "{cause}"),
        }
    }
    assert!(accepted > rounds / 100);
}

#[test]
fn a_pasted_program_gets_one_message_that_leads_to_a_port() {
    let pasted = include_str!("../../tests/faults/pasted.py");
    let without_def =
        String::from_iter(pasted.lines().skip(2).take(5).map(|line| format!("{}\n", &line[4..])));
    let matlab = "for k = 1:100\n  x = wthresh(x - A'*(A*x - b)/L, 's', lambda/L);\nend";
    let with_lists =
        "errors = []\nfor k in range(100):\n  x = shrink(x - grad(x) / L)\n  errors.append(f(x))";
    for code in [pasted, &without_def, matlab, with_lists] {
        let advice = run(code).unwrap_err();
        assert!(
            ["its loop alone", "The iterate is `x`", "`grad(x)` stands", "`prox(v, step)` for"]
                .iter()
                .all(|words| advice.contains(words)),
            "{advice}"
        );
        let port = advice.trim_end_matches('`').rsplit('`').next().unwrap();
        assert_eq!(solve(&small(), &Options::default().code(port)).unwrap().status, Status::Converged);
    }
}

#[test]
fn docstrings_prints_and_ranges_mean_what_they_do_in_python() {
    let last = |code: &str| {
        let run = solve(&small(), &Options::default().code(code).iterations(50).start(&[0.0; 3])).unwrap();
        (run.x[0], run.objective.len() - 1, run.status)
    };
    let chatty = r#""""Adds up,
for k in range(3): # it's "no" code """
'more'
for it in range(4):
    r"""Each pass."""
    if it % 2 == 0: print(f"{it:3d}) #", x[0] ** 2,
                          'F = %.3e' % f(x), end='\'')
    x = x + it; print()
print("done", (x))"#;
    assert_eq!(last(chatty), (6.0, 4, Status::Limit));
    for (header, sum, passes) in [
        ("for i in range(1, 5):", 10.0, 4),
        ("n = 2\nfor i in range(10, n, -3):", 21.0, 3),
        ("iterations = 3\nfor i in range(iterations + 1):", 6.0, 4),
        ("for i in range(1, iterations + 1):", 1275.0, 50),
        ("for i in range(0):", 0.0, 1),
    ] {
        assert_eq!(last(&format!("{header} x = x + i")), (sum, passes, Status::Limit), "{header}");
    }
    // CPython takes the line after the backslash to be inside the `if`.
    assert_eq!(last("t = 0\nif t > 0:\n  t = 1\n\\\n  t = 2\nfor i in range(1): x = x + t").0, 0.0);
}

#[test]
fn loops_nest_as_deep_as_in_python() {
    let nested = |whiles: usize| {
        let lines = (1..=whiles).map(|depth| format!("{}while False:\n", " ".repeat(depth)));
        run(&format!("{FOR}\n{}{}pass", String::from_iter(lines), " ".repeat(whiles + 1)))
    };
    assert!(nested(19).is_ok());
    assert!(nested(20).unwrap_err().contains("Python's limit of 20"));
}

#[test]
fn a_trap_that_draws_a_wrong_curve_gets_words() {
    for (set_up, line, words) in [
        ("w = x.copy()", "w = prox(w - grad(w) / L, 1 / L)", Some("`x` is never assigned")),
        ("x = w = 0 * x", "w = prox(w - grad(w) / L, 1 / L)", Some("`x` is never assigned")),
        ("lam = 5", "x = prox(x - grad(x) / L, 1 / L)", Some("keep the slider’s λ")),
        ("", "x = prox(x - grad(x) / L, lam / L)", Some("λ counts twice")),
        ("L = 10", "x = prox(x - alpha * grad(x), alpha)", Some("does not change `alpha`")),
        ("old = x", "d = x - old; old = x; x -= grad(x) / L - d / 2", Some("write `old = x.copy()`")),
        ("w = x", "w -= grad(w) / L", None),
        ("L = 2 * L", "x = x - (grad(x) + lam * sign(x)) / L", None),
    ] {
        let found = doubts(&format!("{set_up}\n{FOR} {line}"));
        assert_eq!(found.len(), usize::from(words.is_some()), "{line}: {found:?}");
        assert!(words.is_none_or(|words| found[0].contains(words)), "{found:?}");
    }
    assert!(doubts(FISTA).is_empty());
}
