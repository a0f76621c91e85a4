//! Code that was written for elsewhere. Its first mistake would be one of many, so it gets one message on how to port it.

use super::Place;
use crate::error::Error;

/// Marks of a program's own frame, at the start of a line. One is enough.
const FRAMES: [&str; 5] = ["def ", "class ", "function ", "async def ", "@"];
/// Marks of the problem's own data. One is enough, too.
const MATRICES: [&str; 10] =
    [".T@", ".T.dot(", ".T,", "'*", "A@", "A.dot(", "dot(A,", "A*x", ".shape", "matmul("];
/// Marks of what else such a program has, by kind. It takes two kinds.
const LESSER: [&[&str]; 6] = [
    &["[", ".append("],
    &["thresh", "shrink"],
    &[
        "importscipy",
        "importmatplotlib",
        "importtime",
        "importtorch",
        "fromnumpy",
        "fromscipy",
        "fromsklearn",
        "plt.",
    ],
    &["return"],
    &["zeros(", "random.", "len("],
    &["A,b", "X,y"],
];

const ADVICE: &str = "this is a whole program, and a method here is its loop alone, after any set-up lines. \
    The iterate is `x`, and holds the start. `grad(x)` stands for all that uses the matrix, and `prox(v, step)` for the \
    thresholding, with λ built in. Leave out `def`, `return`, the data and any lists, as the page keeps the history. \
    ISTA is just `for k in range(iterations): x = prox(x - grad(x) / L, 1 / L)`";

/// None for code that merely has a mistake.
pub fn advice_on_whole(code: &str) -> Option<Error> {
    let lines = Vec::from_iter(code.lines().map(|line| line.split('#').next().unwrap_or_default().trim()));
    let dense = Vec::from_iter(lines.iter().map(|line| line.replace([' ', '\t'], "")));
    let line_with =
        |marks: &[&str]| dense.iter().position(|line| marks.iter().any(|mark| line.contains(mark)));
    let frame = lines.iter().position(|line| FRAMES.iter().any(|mark| line.starts_with(mark)));
    let lesser = Vec::from_iter(LESSER.into_iter().filter_map(line_with));
    let line =
        frame.or(line_with(&MATRICES)).or(lesser.iter().copied().min().filter(|_| lesser.len() > 1))?;
    Some(Place { line: line + 1, column: 1 }.mistake(ADVICE))
}
