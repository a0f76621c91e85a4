//! The names of a method: which are variables, which are functions, and what a misspelt one may have meant.

use super::Place;
use super::builtins::{self, Builtin};
use crate::error::Error;

/// The interpreter gives them their values in this order.
const GIVEN: &[&str] = &["x", "L", "lam", "alpha", "s", "pi", "inf"];
pub const X: usize = 0;
pub const LIPSCHITZ: usize = 1;
pub const LAMBDA: usize = 2;
pub const ALPHA: usize = 3;
pub const SCOUT: usize = 4;

const KEYWORDS: [&str; 35] = [
    "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def",
    "del", "elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is",
    "lambda", "nonlocal", "not", "or", "pass", "raise", "return", "try", "while", "with", "yield",
];

/// Why a word cannot be a variable, if it cannot.
pub fn why_reserved(word: &str) -> Option<String> {
    Some(match word {
        "lambda" => "`lambda` is a keyword of Python; the weight of the penalty is `lam`".into(),
        "def" | "return" => {
            "a method is written without `def` and `return`: set-up lines, and then the loop".into()
        }
        "for" => "there is one `for`, outside any other block; for an inner loop use `while`".into(),
        "import" | "from" => "nothing needs importing; `import numpy as np` alone is allowed".into(),
        "range" => "`range` belongs in the line of the `for` alone".into(),
        "np" => "`np` is NumPy, as in `np.sqrt(t)`".into(),
        _ if word.starts_with('_') && word != "_" => "a name cannot start with `_` here".into(),
        _ if KEYWORDS.contains(&word) => format!("`{word}` cannot stand here"),
        _ => return None,
    })
}

fn is_for_matrices(name: &str) -> bool {
    let of_linalg = name.strip_prefix("linalg.").is_some_and(|own| strsim::osa_distance(own, "norm") > 1);
    let others = [
        "solve",
        "inv",
        "pinv",
        "lstsq",
        "svd",
        "eye",
        "identity",
        "diag",
        "outer",
        "matmul",
        "transpose",
        "trace",
    ];
    of_linalg || others.contains(&name)
}

/// "`gard` is not known; did you mean `grad`?"
pub fn unknown<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let meant = match name {
        "gradient" | "grad_f" | "df" => Some("grad"),
        "norm" => Some("linalg.norm"),
        "zeros" => Some("zeros_like"),
        "λ" | "lmbda" | "lambda_" | "lambd" => Some("lam"),
        "α" => Some("alpha"),
        "ln" => Some("log"),
        "atan" => Some("arctan"),
        "inner" | "vdot" => Some("dot"),
        _ => None,
    };
    let advice = match name {
        "x0" | "x_0" => "to keep the start, set it to `x.copy()` before the loop",
        "len" | "n" | "size" | "shape" => "the length of x is `sum(zeros_like(x) + 1)`",
        "iterations" => "it belongs in the line of the `for` alone, as a run has no set end",
        "A" | "b" => "the data are inside `grad` and `f`",
        _ if is_for_matrices(name) => "there are no matrices here; the data are inside `grad(x)` and `f(x)`",
        _ if ["thresh", "shrink", "soft", "prox_", "proj"]
            .iter()
            .any(|part| name.to_lowercase().contains(part)) =>
        {
            "`prox(v, step)` does the thresholding, by the step times λ, and keeps any bounds"
        }
        "ones_like" | "ones" => "write `zeros_like(x) + 1`",
        "where" => "use `sign`, `maximum` and `minimum`",
        "power" | "pow" => "write `a**b`",
        "float" => "write `1.0 * a`",
        "e" => "write `exp(1)`",
        "sort" | "argsort" | "argmax" | "argmin" => "there are no indices or orders here",
        _ => "",
    };
    if !advice.is_empty() {
        return format!("`{name}` is not known; {advice}");
    }
    let slips = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    let nearest =
        known.min_by_key(|other| slips(other)).filter(|other| 3 * slips(other) <= name.chars().count());
    match meant.or(nearest) {
        Some(meant) => format!("`{name}` is not known; did you mean `{meant}`?"),
        None => format!("`{name}` is not known"),
    }
}

struct Variable {
    name: String,
    first_read: Option<Place>,
    first_assigned: Option<Place>,
}

pub struct Names {
    variables: Vec<Variable>,
    /// The first word of each call, which a variable would hide.
    calls: Vec<(String, Place)>,
}

impl Names {
    pub fn new() -> Self {
        let variables =
            GIVEN.iter().map(|&name| Variable { name: name.into(), first_read: None, first_assigned: None });
        Self { variables: variables.collect(), calls: Vec::new() }
    }

    fn index(&mut self, name: &str, place: Place) -> Result<usize, Error> {
        if let Some(reason) = why_reserved(name) {
            return Err(place.mistake(reason));
        }
        Ok(self.variables.iter().position(|variable| variable.name == name).unwrap_or_else(|| {
            self.variables.push(Variable { name: name.into(), first_read: None, first_assigned: None });
            self.variables.len() - 1
        }))
    }

    pub fn read(&mut self, name: &str, place: Place) -> Result<usize, Error> {
        let index = self.index(name, place)?;
        self.variables[index].first_read.get_or_insert(place);
        Ok(index)
    }

    pub fn assign(&mut self, name: &str, place: Place) -> Result<usize, Error> {
        let index = self.index(name, place)?;
        self.variables[index].first_assigned.get_or_insert(place);
        Ok(index)
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable.name == name && variable.first_assigned.is_some())
    }

    /// `path` is dotted, as in `np.linalg.norm`.
    pub fn call(&mut self, path: &str, place: Place) -> Result<Builtin, Error> {
        self.calls.push((path.split('.').next().unwrap_or(path).into(), place));
        builtins::named(path).ok_or_else(|| {
            let is_variable = self.variables.iter().any(|variable| variable.name == path);
            place.mistake(match why_reserved(path) {
                Some(reason) => reason,
                None if is_variable => format!("`{path}` is no function; a product needs a `*`"),
                None if path == "print" => "`print` has no value; give it a line of its own".into(),
                None => unknown(path.trim_start_matches("np."), builtins::names(path.starts_with("np."))),
            })
        })
    }

    /// All the variables' names, unless one is never set or hides a function that is called.
    pub fn finish(self) -> Result<Vec<String>, Error> {
        let is_set =
            |variable: &&Variable| variable.first_assigned.is_some() || GIVEN.contains(&&*variable.name);
        let unset = self.variables.iter().filter(|variable| !is_set(variable)).filter_map(|variable| {
            let (name, known) =
                (&variable.name, self.variables.iter().filter(is_set).map(|other| &*other.name));
            let words = match builtins::named(name) {
                Some(_) => format!("`{name}` is a function; call it, as in `{name}(…)`"),
                None if name.chars().all(|letter| GIVEN.iter().any(|given| given.chars().eq([letter]))) => {
                    format!("`{name}` is not known; a product needs a `*`")
                }
                None => unknown(name, known),
            };
            Some((variable.first_read?, words))
        });
        let hidden = self.calls.iter().filter_map(|(name, place)| {
            let line = self.variables.iter().find(|variable| variable.name == *name)?.first_assigned?.line;
            Some((
                *place,
                format!("line {line} makes `{name}` a variable, which hides the function; rename it"),
            ))
        });
        match unset.chain(hidden).min() {
            Some((place, words)) => Err(place.mistake(words)),
            None => Ok(self.variables.into_iter().map(|variable| variable.name).collect()),
        }
    }
}
