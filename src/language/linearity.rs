//! What a method may do with vectors that are symbols: add them, scale them, and call `grad` and `prox`.

use super::arithmetic::{Fault, Operator, Value};
use super::builtins::Builtin;

const NEEDS_NUMBERS: &str = "a worst case needs steps that are fixed in advance, and";
const NEEDS_LINEARITY: &str = "a worst case needs a method that only adds and scales its vectors, and";

pub const NO_LAMBDA: &str = "a worst case has no `lam`: its g is not λ‖x‖₁, and a method may only add and scale vectors, and call `grad` and `prox`";

fn refused(need: &str, deed: &str) -> Result<(), Fault> {
    Err(Fault::Refused(format!("{need} {deed}")))
}

pub fn check_operator(operator: Operator, left: &Value, right: &Value) -> Result<(), Fault> {
    use {Operator::*, Value::*};
    match (operator, left, right) {
        (_, Number(_), Number(_)) | (_, Truth(_), _) | (_, _, Truth(_)) => Ok(()),
        (Add | Subtract, Vector(_), Vector(_)) => Ok(()),
        (Multiply, Number(_), _) | (Multiply | Divide, _, Number(_)) => Ok(()),
        // A momentum often starts as the number 0.
        (Add | Subtract, Number(number), _) | (Add | Subtract, _, Number(number)) if number.value == 0.0 => {
            Ok(())
        }
        (Add | Subtract, ..) => refused(NEEDS_LINEARITY, "this adds a number to each entry"),
        (Dot, ..) => refused(NEEDS_NUMBERS, "this inner product depends on the problem"),
        _ => refused(NEEDS_LINEARITY, "this works entry by entry"),
    }
}

pub fn check_call(builtin: Builtin, arguments: &[Value]) -> Result<(), Fault> {
    use Builtin::*;
    if !arguments.iter().any(|argument| matches!(argument, Value::Vector(_))) {
        return Ok(());
    }
    match builtin {
        Gradient | Prox | Copy | ZerosLike => Ok(()),
        Smooth | Nonsmooth => refused(NEEDS_NUMBERS, "this value depends on the problem"),
        Exact => refused(NEEDS_NUMBERS, "the step from `exact` depends on the problem"),
        Dot => refused(NEEDS_NUMBERS, "this inner product depends on the problem"),
        Norm | Sum | OfVector(_) | OfAny(_) => refused(NEEDS_NUMBERS, "this number depends on the problem"),
        Each(_) | Pairwise(_) | Clip => refused(NEEDS_LINEARITY, "this works entry by entry"),
    }
}
