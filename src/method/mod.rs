//! The methods. Each picks a base and a probe, and leaves α to a step rule.

mod coordinate_descent;
mod extragradient;
mod fista;
mod forward_backward;

pub use coordinate_descent::CoordinateDescent;
pub use extragradient::Extragradient;
pub use fista::Fista;
pub use forward_backward::ForwardBackward;

use crate::oracle::{Oracle, Point};
use crate::step::{Rule, Taken};

pub trait Iteration {
    fn advance(&mut self, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> Taken;

    fn current(&self) -> &Point;

    /// Whether the last step changed nothing, so that no later one will.
    fn is_at_fixed_point(&self) -> bool;

    /// Multiplications done apart from the oracle's.
    fn own_effort(&self) -> f64 {
        0.0
    }
}
