//! The methods. Each picks a base and a probe, and leaves α to a step rule.

mod coordinate_descent;
mod extragradient;
mod fista;
mod forward_backward;

use crate::error::Error;
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, StepReport};
use serde::Deserialize;

/// A first-order method. All but the last step to prox_{αg}(base − α∇f(probe)).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The base is xₖ, and the probe is the scout prox_{sg}(xₖ − s∇f(xₖ)).
    #[default]
    Extragradient,
    /// Base and probe are xₖ.
    ForwardBackward,
    /// Base and probe are xₖ plus momentum.
    Fista,
    /// FISTA that drops its momentum whenever that points uphill.
    FistaRestart,
    /// One cyclic pass over the coordinates for each iteration. It ignores the step rule.
    CoordinateDescent,
}

impl Method {
    /// `scout` is s·L.
    pub(crate) fn start(
        self,
        x: Point,
        scout: f64,
        oracle: &dyn Oracle,
    ) -> Result<Box<dyn Iteration>, Error> {
        Ok(match self {
            Self::Extragradient => Box::new(extragradient::Extragradient::new(x, scout)),
            Self::ForwardBackward => Box::new(forward_backward::ForwardBackward::new(x)),
            Self::Fista => Box::new(fista::Fista::new(x, false)),
            Self::FistaRestart => Box::new(fista::Fista::new(x, true)),
            Self::CoordinateDescent => {
                let refusal =
                    Error::new("method", "coordinate descent needs a Problem, not a general f and g");
                Box::new(coordinate_descent::CoordinateDescent::new(
                    x,
                    oracle.dense_problem().ok_or(refusal)?,
                ))
            }
        })
    }

    pub(crate) fn has_step(self) -> bool {
        match self {
            Self::Extragradient | Self::ForwardBackward | Self::Fista | Self::FistaRestart => true,
            Self::CoordinateDescent => false,
        }
    }

    pub(crate) fn has_momentum(self) -> bool {
        match self {
            Self::Fista | Self::FistaRestart => true,
            Self::Extragradient | Self::ForwardBackward | Self::CoordinateDescent => false,
        }
    }
}

pub trait Iteration {
    fn advance(&mut self, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport;

    fn current(&self) -> &Point;

    /// Whether the last step changed nothing, so that no later one will.
    fn is_at_fixed_point(&self) -> bool;

    /// Multiplications done apart from the oracle's.
    fn own_effort(&self) -> f64 {
        0.0
    }
}
