//! A formula's tree as MathML. Nothing of the user's text gets into it but the numbers' values.

use super::operations::{Binary, Binding, Notation, Unary};
use super::term::{Form, Term};

const THIN_SPACE: &str = r#"<mspace width="0.17em"></mspace>"#;

/// Between terms of a sum a line may break, and likewise between factors in brackets.
pub fn pieces(term: &Term) -> Vec<String> {
    match &term.form {
        Form::Binary(Binary { notation: Notation::Infix(symbol, Binding::Sum), .. }, pair) => {
            let sign = format!(r#"<mo form="infix" lspace="0.22em" rspace="0.22em">{symbol}</mo>"#);
            [pieces(&pair[0]), vec![sign + &right_operand(&pair[1], Binding::Sum)]].concat()
        }
        Form::Binary(Binary { notation: Notation::Infix("·", _), .. }, pair)
            if binding(&pair[1]) < Binding::Product =>
        {
            vec![left_operand(&pair[0], Binding::Product), bracketed(&pair[1])]
        }
        _ => vec![left_operand(term, Binding::Sum)],
    }
}

fn binding(term: &Term) -> Binding {
    match &term.form {
        &Form::Number(value) if is_long(value) => Binding::Product,
        Form::Unary(Unary { notation, .. }, _) | Form::Binary(Binary { notation, .. }, _) => match notation {
            Notation::Infix(_, binding) | Notation::Prefix(_, binding) => *binding,
            Notation::Between(..) => Binding::Atom,
            _ => Binding::Power,
        },
        Form::Compare(..) => Binding::Comparison,
        Form::Choice(_) => Binding::Choice,
        _ => Binding::Atom,
    }
}

fn is_long(value: f64) -> bool {
    value != 0.0 && value.is_finite() && !(1e-5..1e9).contains(&value)
}

fn number(value: f64) -> String {
    match format!("{value:e}").replace('-', "−").split_once('e').filter(|_| is_long(value)) {
        Some((lead, power)) => format!("<mn>{lead}</mn><mo>·</mo><msup><mn>10</mn><mn>{power}</mn></msup>"),
        None => format!("<mn>{value}</mn>"),
    }
}

/// Brackets grow only round a fraction, as they would otherwise grow round every square.
fn between(open: &str, inner: &str, close: &str) -> String {
    let stretchy = inner.contains("<mfrac>");
    let fence = |symbol: &str, form: &str| {
        format!(r#"<mo form="{form}" stretchy="{stretchy}" lspace="0" rspace="0">{symbol}</mo>"#)
    };
    format!("<mrow>{}{inner}{}</mrow>", fence(open, "prefix"), fence(close, "postfix"))
}

fn bracketed(term: &Term) -> String {
    between("(", &markup(term), ")")
}

fn is_negated(term: &Term) -> bool {
    matches!(term.form, Form::Unary(Unary { notation: Notation::Prefix("−", _), .. }, _))
}

/// (−a)·b is written −ab, which has the same value.
fn left_operand(term: &Term, least: Binding) -> String {
    if binding(term) >= least || least == Binding::Product && is_negated(term) {
        markup(term)
    } else {
        bracketed(term)
    }
}

fn right_operand(term: &Term, outer: Binding) -> String {
    if binding(term) > outer && !is_negated(leading(term)) { markup(term) } else { bracketed(term) }
}

/// The part that is written first, on the line.
fn leading(term: &Term) -> &Term {
    match &term.form {
        Form::Binary(Binary { notation: Notation::Infix(..), .. }, pair)
            if binding(&pair[0]) >= binding(term) || is_negated(&pair[0]) =>
        {
            leading(&pair[0])
        }
        _ => term,
    }
}

fn word(text: &str) -> String {
    format!("<mtext>\u{a0}{text}\u{a0}</mtext>")
}

fn product([left, right]: [String; 2]) -> String {
    let opening = right.replace("<mrow>", "").replace("<msup>", "");
    // A number after another factor needs a sign, and 2½ would be read as a sum.
    let needs_sign = opening.starts_with("<mn>") || opening.starts_with("<mfrac>");
    let is_function = opening.starts_with("<mi mathvariant") || opening.starts_with("<msub>");
    let joint = if needs_sign {
        "<mo>·</mo>"
    } else if is_function {
        THIN_SPACE
    } else {
        ""
    };
    format!("{left}{joint}{right}")
}

fn written(notation: Notation, operands: &[Term]) -> String {
    let (first, last) = (&operands[0], &operands[operands.len() - 1]);
    let name = |name: &str| format!(r#"<mi mathvariant="normal">{name}</mi>"#);
    match notation {
        Notation::Call("log") => format!("<msub>{}{}</msub>{}", name("log"), markup(last), bracketed(first)),
        Notation::Call(called) => {
            name(called) + &between("(", &Vec::from_iter(operands.iter().map(markup)).join("<mo>,</mo>"), ")")
        }
        Notation::Between(open, close) => between(open, &markup(first), close),
        Notation::Prefix(symbol, _) => {
            format!(r#"<mo form="prefix">{symbol}</mo>{}"#, right_operand(first, Binding::Sum))
        }
        Notation::Infix(symbol, outer) => {
            let [left, right] = [left_operand(first, outer), right_operand(last, outer)];
            match symbol {
                "·" => product([left, right]),
                "+" | "−" => format!("{left}<mo>{symbol}</mo>{right}"),
                _ if is_negated(first) => format!("{}{}{right}", bracketed(first), word(symbol)),
                _ => format!("{left}{}{right}", word(symbol)),
            }
        }
        Notation::Fraction => format!("<mfrac>{}{}</mfrac>", markup(first), markup(last)),
        Notation::Power => format!("<msup>{}{}</msup>", left_operand(first, Binding::Atom), markup(last)),
        Notation::Root if operands.len() == 1 => format!("<msqrt>{}</msqrt>", markup(first)),
        Notation::Root => format!("<mroot>{}{}</mroot>", markup(first), markup(last)),
    }
}

fn markup(term: &Term) -> String {
    let inner = match &term.form {
        &Form::Number(value) => number(value),
        Form::Constant(symbol @ ("π" | "e"), _) => format!("<mi>{symbol}</mi>"),
        Form::Constant(symbol, _) => format!("<mn>{symbol}</mn>"),
        &Form::Variable(index) => format!("<mi>{}</mi>", ["x", "y"][index]),
        Form::Unary(Unary { notation, .. }, _) | Form::Binary(Binary { notation, .. }, _) => {
            written(*notation, term.operands())
        }
        Form::Compare(comparisons, operands) => {
            let signs =
                comparisons.iter().map(|(_, sign, _)| format!("<mo>{sign}</mo>")).chain([String::new()]);
            operands
                .iter()
                .zip(signs)
                .map(|(operand, sign)| left_operand(operand, Binding::Sum) + &sign)
                .collect()
        }
        Form::Choice(three) => {
            let [first, condition, second] = three.each_ref().map(|part| left_operand(part, Binding::Or));
            [first, word("if"), condition, word("else"), second].concat()
        }
    };
    format!("<mrow>{inner}</mrow>")
}
