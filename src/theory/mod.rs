//! The paper's step-size conditions, and what is guaranteed under each, and in games.

mod conditions;
mod games;
mod guarantees;
mod small_prox;
#[cfg(test)]
mod tests;

pub use conditions::{Condition, conditions};
pub use games::GameSteps;
pub use guarantees::{Bound, Steps, fista_bound, forward_backward_bound, strong_convexity};
pub use small_prox::SmallProx;
