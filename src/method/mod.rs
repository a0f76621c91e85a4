//! The methods. Each picks a base and a probe, and leaves α to a step rule.

mod code;
mod coordinate_descent;
mod extragradient;
mod fista;
mod forward_backward;
mod optimistic;

pub use code::Code;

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
                    oracle.whole_problem().ok_or(refusal)?,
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

/// A method for a game. Each steps to prox(z − αG(probe)).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GameMethod {
    /// The probe is the scout prox(z − sG(z)).
    #[default]
    Extragradient,
    /// Descent-ascent: the probe is z. It need not converge.
    ForwardBackward,
    /// The scout follows G at the last scout, so a step takes one evaluation of G.
    Optimistic,
}

impl GameMethod {
    /// `scout` is s·L.
    pub(crate) fn start(self, z: Point, scout: f64) -> Box<dyn Iteration> {
        match self {
            Self::Extragradient => Box::new(extragradient::Extragradient::new(z, scout)),
            Self::ForwardBackward => Box::new(forward_backward::ForwardBackward::new(z)),
            Self::Optimistic => Box::new(optimistic::Optimistic::new(z, scout)),
        }
    }

    /// α·L, near the best for the game xy: that is 1/√2 for extragradient, and 1/2 for the optimistic method.
    pub(crate) fn usual_step(self) -> f64 {
        match self {
            Self::Extragradient => 0.7,
            Self::ForwardBackward | Self::Optimistic => 0.5,
        }
    }
}

pub trait Iteration {
    fn advance(&mut self, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport;

    /// A lack of progress is not taken for a stall before this iteration.
    fn earliest_stall(&self) -> u64 {
        0
    }

    fn current(&self) -> &Point;

    /// Whether the last step changed nothing, so that no later one will.
    fn is_at_fixed_point(&self) -> bool;

    /// The multiplications that the method has done itself, without the oracle.
    fn own_effort(&self) -> f64 {
        0.0
    }

    /// The mistake that has ended code. The step that met it is no iterate.
    fn mistake(&self) -> Option<&Error> {
        None
    }
}
