//! The characters, names and LaTeX commands that a formula may hold.

use super::operations::*;
use std::f64::consts::{E, PI};

#[derive(Clone, Copy)]
pub enum Function {
    OfOne(Unary),
    OfTwo(Binary),
    /// Of two operands or more, from left to right.
    OfSeveral(Binary),
    /// Of one operand, with this number as the second.
    With(Binary, f64),
    Clip,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Number(f64),
    Constant(&'static str, f64),
    Variable(usize),
    /// x₁ or x[0], before it is known where the count starts.
    Indexed(u32),
    Function(Function),
    /// An operator, a keyword, or one of `\frac` and `\sqrt`.
    Symbol(&'static str),
    /// Each bracket goes by the character that opens it.
    Open(char),
    Close(char),
    End,
}

use Meaning::{Close, Open, Symbol};

/// One character for one, so that columns stay the same.
pub fn plain_form(character: char) -> char {
    // The italic letters that typeset mathematics is copied as.
    let from = |first: char, plain: u8| char::from(plain + (u32::from(character) - u32::from(first)) as u8);
    match character {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '∣' => '|',
        'ℯ' | 'ⅇ' => 'e',
        'ℎ' => 'h',
        '𝜋' => 'π',
        '𝑎'..='𝑧' => from('𝑎', b'a'),
        '𝐴'..='𝑍' => from('𝐴', b'A'),
        '！'..='～' => from('！', b'!'),
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => ' ',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// The longer come first.
pub const SIGNS: [(&str, Meaning); 41] = [
    ("**", Symbol("^")),
    (".^", Symbol("^")),
    (".*", Symbol("*")),
    ("./", Symbol("/")),
    ("//", Symbol("//")),
    ("<=", Symbol("<=")),
    (">=", Symbol(">=")),
    ("==", Symbol("==")),
    ("!=", Symbol("!=")),
    ("≤", Symbol("<=")),
    ("≥", Symbol(">=")),
    ("≠", Symbol("!=")),
    ("<", Symbol("<")),
    (">", Symbol(">")),
    ("+", Symbol("+")),
    ("-", Symbol("-")),
    ("*", Symbol("*")),
    ("/", Symbol("/")),
    ("%", Symbol("%")),
    ("^", Symbol("^")),
    ("_", Symbol("_")),
    (",", Symbol(",")),
    ("|", Symbol("|")),
    ("√", Symbol("√")),
    ("∛", Meaning::Function(Function::With(ROOT, 3.0))),
    ("½", Meaning::Constant("½", 0.5)),
    ("⅓", Meaning::Constant("⅓", 1.0 / 3.0)),
    ("⅔", Meaning::Constant("⅔", 2.0 / 3.0)),
    ("¼", Meaning::Constant("¼", 0.25)),
    ("¾", Meaning::Constant("¾", 0.75)),
    ("π", Meaning::Constant("π", PI)),
    ("(", Open('(')),
    (")", Close('(')),
    ("[", Open('[')),
    ("]", Close('[')),
    ("{", Open('{')),
    ("}", Close('{')),
    ("⌊", Open('⌊')),
    ("⌋", Close('⌊')),
    ("⌈", Open('⌈')),
    ("⌉", Close('⌈')),
];

/// These count only as whole words.
pub fn keyword(word: &str) -> Option<Meaning> {
    let symbol = ["if", "else", "and", "or", "not"].into_iter().find(|&known| known == word).map(Symbol);
    symbol.or(match word {
        "True" | "False" => Some(Meaning::Number(f64::from(word == "True"))),
        "inf" => Some(Meaning::Constant("∞", f64::INFINITY)),
        _ => None,
    })
}

/// All the names but the variables', in lower case.
pub fn names() -> impl Iterator<Item = (&'static str, Meaning)> {
    let of_one = FUNCTIONS
        .into_iter()
        .flat_map(|(names, function)| names.iter().map(move |&name| (name, Function::OfOne(function))));
    let others = [
        ("max", Function::OfSeveral(MAX)),
        ("min", Function::OfSeveral(MIN)),
        ("maximum", Function::OfTwo(MAXIMUM)),
        ("minimum", Function::OfTwo(MINIMUM)),
        ("hypot", Function::OfSeveral(HYPOT)),
        ("pow", Function::OfTwo(POWER)),
        ("power", Function::OfTwo(POWER)),
        ("mod", Function::OfTwo(REMAINDER)),
        ("atan2", Function::OfTwo(ANGLE)),
        ("arctan2", Function::OfTwo(ANGLE)),
        ("square", Function::With(WHOLE_POWER, 2.0)),
        ("cbrt", Function::With(ROOT, 3.0)),
        ("clip", Function::Clip),
    ];
    let functions = of_one.chain(others).map(|(name, function)| (name, Meaning::Function(function)));
    functions.chain([("pi", Meaning::Constant("π", PI)), ("e", Meaning::Constant("e", E))])
}

/// What may stand before a name, with a dot.
pub const LIBRARIES: [&str; 9] = ["np", "numpy", "math", "Math", "torch", "jnp", "tf", "sp", "sympy"];

/// LaTeX's commands that are no function's name.
pub fn command(name: &str) -> Option<Meaning> {
    Some(match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" => Symbol("\\frac"),
        "sqrt" => Symbol("\\sqrt"),
        "cdot" | "times" | "ast" => Symbol("*"),
        "div" => Symbol("/"),
        "bmod" => Symbol("%"),
        "le" | "leq" => Symbol("<="),
        "ge" | "geq" => Symbol(">="),
        "ne" | "neq" => Symbol("!="),
        "lt" => Symbol("<"),
        "gt" => Symbol(">"),
        "vert" | "mid" => Symbol("|"),
        "lvert" => Open('|'),
        "rvert" => Close('|'),
        "{" | "lbrace" => Open('{'),
        "}" | "rbrace" => Close('{'),
        "lfloor" => Open('⌊'),
        "rfloor" => Close('⌊'),
        "lceil" => Open('⌈'),
        "rceil" => Close('⌈'),
        _ => return None,
    })
}

/// Commands that only make space, set a size, or begin or end a formula.
pub fn is_layout(name: &str) -> bool {
    let size = name.to_lowercase();
    let is_size =
        ["big", "bigg"].iter().any(|start| matches!(size.strip_prefix(start), Some("" | "l" | "r")));
    let others = ["left", "right", "quad", "qquad", "displaystyle", "textstyle", "nonumber"];
    is_size
        || others.contains(&name)
        || ["", " ", ",", ";", ":", "!", "\\", "(", ")", "[", "]"].contains(&name)
}

/// Commands whose argument is a name.
pub const NAME_HOLDERS: [&str; 5] = ["operatorname", "mathrm", "text", "mathit", "textrm"];

/// For what is often tried, and cannot be had.
pub fn advice(unknown: &str) -> Option<&'static str> {
    Some(match unknown.trim_start_matches('\\') {
        "sum" | "prod" | "∑" | "Σ" | "∏" => "write out its terms, with x and y",
        "‖" | "|" | "lVert" | "Vert" | "norm" | "linalg" => {
            "write the length of (x, y) as `sqrt(x^2 + y^2)`"
        }
        "where" | "?" | "cases" => "write a choice as `a if x < 0 else b`",
        "lg" => "write `log10` or `log2`",
        "grad" | "prox" | "f" | "g" | "dot" | "@" => "it is for methods, and x and y are numbers here",
        _ => return None,
    })
}
