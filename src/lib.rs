//! First-order methods for F = f + g, where ∇f is Lipschitz and g is convex: the extended extragradient
//! method of Nguyen, Pauwels, Richard and Suter (JOTA 176, 2018), forward-backward and FISTA, each with a
//! fixed step, backtracking, or the paper's exact line search.
//!
//! [`solve`] runs a method on a [`Problem`] such as the LASSO, [`optimum`] certifies its minimum, and
//! [`minimize`] takes an f and a g of your own. [`iterate`] hands out a run one point at a time. [`solve_game`] takes
//! a matrix game, and [`solve_operator`] any monotone operator. [`worst_case`] finds the problem on which a method does
//! worst. The default feature `tables` adds `read_table`.
//!
//! ```
//! use extragradient::{Options, Problem, Scale, Status, optimum, simulate, solve};
//!
//! let problem = Problem::new(simulate(60, 120, 0.3, 1)?, 0.01)?.with_scale(Scale::Features);
//! let solution = solve(&problem, &Options::default())?;
//! assert_eq!(solution.status, Status::Converged);
//! assert!(solution.objective.last().unwrap() - optimum(&problem)?.objective < 1e-10);
//! # Ok::<(), extragradient::Error>(())
//! ```

// What only the page calls is checked for dead code in the build that has all of its bindings.
#![cfg_attr(
    not(all(target_arch = "wasm32", feature = "wasm-solver", feature = "wasm-reader")),
    allow(dead_code, unused_imports)
)]

mod error;
#[cfg(any(test, all(target_arch = "wasm32", feature = "wasm-solver")))]
mod formula;
mod language;
mod linalg;
mod method;
mod optimum;
mod oracle;
#[cfg(any(test, all(target_arch = "wasm32", feature = "wasm-solver")))]
mod plot;
mod problem;
mod run;
mod step;
#[cfg(any(test, all(target_arch = "wasm32", feature = "wasm-solver")))]
mod study;
#[cfg(feature = "tables")]
mod table;
#[cfg(test)]
mod testing;
mod theory;
#[cfg(all(target_arch = "wasm32", any(test, feature = "bindings")))]
mod wasm;
mod worst;

pub use error::Error;
pub use method::{GameMethod, Method};
pub use optimum::equilibrium::{Equilibrium, equilibrium};
pub use optimum::{Optimum, optimum};
pub use problem::game::{Game, Operator};
pub use problem::simulate::simulate;
pub use problem::{Csr, Data, Loss, Problem, Prox, Scale, Smooth};
pub use run::{GameOptions, GameSolution, OperatorSolution, solve_game, solve_operator};
pub use run::{Iterate, Iterates, Options, Solution, Status, iterate, iterate_functions, minimize, solve};
pub use step::Step;
#[cfg(feature = "tables")]
pub use table::{SparseTable, Table, read_sparse_table, read_table};
pub use theory::{Condition, conditions};
pub use worst::{Sample, WorstCase, WorstCaseOptions, WorstMeasure, worst_case};

/// `build.sh` compiles this library as a program, so that only the code that the bindings reach is optimised.
#[cfg(all(target_arch = "wasm32", feature = "bindings", not(test)))]
#[allow(dead_code)]
fn main() {
    console_error_panic_hook::set_once();
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
