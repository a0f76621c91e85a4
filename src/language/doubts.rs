//! What runs without a mistake, but most likely not as its author thinks.

use super::builtins::Builtin;
use super::names::{ALPHA, LAMBDA, LIPSCHITZ, SCOUT, X};
use super::syntax::{Expression, Form, Program, Statement};

fn blocks_of(statement: &Statement) -> Vec<&Vec<Statement>> {
    match statement {
        Statement::If(arms, otherwise) => arms.iter().map(|(_, block)| block).chain([otherwise]).collect(),
        Statement::While(_, _, block) => vec![block],
        _ => Vec::new(),
    }
}

/// These statements, and all those within them.
fn all_of(block: &[Statement]) -> Vec<&Statement> {
    let mut all = Vec::new();
    for statement in block {
        all.extend(blocks_of(statement).into_iter().flat_map(|inner| all_of(inner)));
        all.push(statement);
    }
    all
}

fn has_part(expression: &Expression, is_wanted: &dyn Fn(&Form) -> bool) -> bool {
    is_wanted(&expression.form)
        || expression.form.operands().iter().any(|operand| has_part(operand, is_wanted))
}

fn uses(statements: &[&Statement], is_wanted: &dyn Fn(&Form) -> bool) -> bool {
    statements.iter().any(|statement| match statement {
        Statement::Assign(_, values) => values.iter().any(|value| has_part(value, is_wanted)),
        Statement::Update(_, _, value) | Statement::While(_, value, _) => has_part(value, is_wanted),
        Statement::If(arms, _) => arms.iter().any(|(condition, _)| has_part(condition, is_wanted)),
        Statement::Break | Statement::Continue => false,
    })
}

fn is_variable(form: &Form, wanted: usize) -> bool {
    matches!(*form, Form::Variable(variable) if variable == wanted)
}

fn updates(statements: &[&Statement], variable: usize) -> bool {
    statements
        .iter()
        .any(|statement| matches!(statement, Statement::Update(target, ..) if target.variable == variable))
}

/// Each variable that `=` sets, with what it is set to.
fn assignments<'a>(statements: &[&'a Statement]) -> Vec<(usize, &'a Form)> {
    let pairs = statements.iter().flat_map(|statement| match statement {
        Statement::Assign(lists, values) => {
            lists.iter().flat_map(|targets| targets.iter().zip(values)).collect()
        }
        _ => Vec::new(),
    });
    pairs.map(|(target, value)| (target.variable, &value.form)).collect()
}

fn sets(statements: &[&Statement], variable: usize) -> bool {
    updates(statements, variable) || assignments(statements).iter().any(|&(other, _)| other == variable)
}

/// One sentence for each. Code with a mistake has none.
pub fn doubts(code: &str) -> Vec<String> {
    let Ok(Program { set_up, body, names, .. }) = &Program::parse(code) else { return Vec::new() };
    let (in_loop, mut found) = (all_of(body), Vec::new());
    let all = [all_of(set_up), in_loop.clone()].concat();
    let reads = |variable: usize| uses(&all, &|form| is_variable(form, variable));
    let other_names =
        assignments(&all).into_iter().filter(|&(name, value)| name != X && is_variable(value, X));
    let other_names = Vec::from_iter(other_names.map(|(name, _)| name));

    if !sets(&in_loop, X) && !other_names.iter().any(|&name| updates(&in_loop, name)) {
        found.push("`x` is never assigned in the loop, so the curve is flat. The plot follows `x`: rename your iterate to that.".into());
    }
    if let Some(name) =
        other_names.iter().find(|&&name| reads(name) && updates(&in_loop, X)).map(|&name| &names[name])
    {
        found.push(format!("`{name}` is the same vector as `x`, so `x -= …` or `x += …` changes both. To keep the old one, write `{name} = x.copy()`."));
    }
    let steps_by_lambda = |form: &Form| match form {
        Form::Call(Builtin::Prox, arguments) => has_part(&arguments[1], &|form| is_variable(form, LAMBDA)),
        _ => false,
    };
    if uses(&all, &steps_by_lambda) {
        found.push("`prox` takes the step alone and multiplies it by λ itself, so with `lam` in that step λ counts twice.".into());
    }
    if sets(&all, LAMBDA) {
        found.push(
            "Setting `lam` does not change the problem: `prox`, `g` and the plot keep the slider’s λ.".into(),
        );
    }
    if sets(&all, LIPSCHITZ) && [ALPHA, SCOUT].into_iter().any(|step| reads(step) && !sets(&all, step)) {
        found.push("Setting `L` does not change `alpha` or `s`, which keep the sliders’ steps.".into());
    }
    found
}
