//! The methods. Each picks a base and a probe, and leaves α to a step rule.

mod code;
mod coordinate_descent;
mod extragradient;
mod fista;
mod forward_backward;
mod optimistic;

use crate::error::Error;
use crate::language::{Ending, Interpreter};
use crate::oracle::{Oracle, Point};
use crate::step::{Rule, Step, StepReport};
use serde::Deserialize;

/// What a run follows: a built-in method, or the user's code.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Algorithm<BuiltIn> {
    BuiltIn(BuiltIn),
    Code(String),
}

/// A method at its start, with its step rule.
type Started = Result<(Box<dyn Iteration>, Box<dyn Rule>), Error>;

pub trait Start {
    /// `scout` is s·L. Without a `step`, the method takes its usual rule.
    fn start(&self, x: &Point, step: Option<Step>, scout: f64, oracle: &mut dyn Oracle) -> Started;
}

impl<BuiltIn: Start> Start for Algorithm<BuiltIn> {
    fn start(&self, x: &Point, step: Option<Step>, scout: f64, oracle: &mut dyn Oracle) -> Started {
        match (self, step.unwrap_or(Step::Fixed(1.0))) {
            (Self::BuiltIn(method), _) => method.start(x, step, scout, oracle),
            (Self::Code(code), fixed @ Step::Fixed(multiple)) => {
                let rule = fixed.rule(oracle)?;
                let interpreter = Interpreter::new(code, x.x(), [multiple, scout], oracle.functions())?;
                Ok((Box::new(code::Code::new(interpreter)), rule))
            }
            _ => Err(Error::new("step", "must be a number with code, which makes its own searches")),
        }
    }
}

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
    /// A worst case is known only for a method that adds and scales its vectors, with factors that are fixed in advance.
    pub(crate) fn why_no_worst_case(self) -> Option<&'static str> {
        match self {
            Self::Extragradient | Self::ForwardBackward | Self::Fista => None,
            Self::FistaRestart => Some(
                "a restart depends on the problem, and a worst case needs steps that are fixed in advance",
            ),
            Self::CoordinateDescent => Some(
                "coordinate descent works entry by entry, and a worst case needs a method that only adds and scales its vectors",
            ),
        }
    }
}

impl Start for Method {
    fn start(&self, x: &Point, step: Option<Step>, scout: f64, oracle: &mut dyn Oracle) -> Started {
        let method: Box<dyn Iteration> = match self {
            Self::Extragradient => Box::new(extragradient::Extragradient::new(x, scout)),
            Self::ForwardBackward => Box::new(forward_backward::ForwardBackward { previous: x.clone() }),
            Self::Fista => Box::new(fista::Fista::new(x, false)),
            Self::FistaRestart => Box::new(fista::Fista::new(x, true)),
            Self::CoordinateDescent => {
                let cause = "coordinate descent needs a Problem, not a general f and g";
                let problem = oracle.whole_problem().ok_or(Error::new("method", cause))?;
                Box::new(coordinate_descent::CoordinateDescent::new(problem))
            }
        };
        let has_momentum = matches!(self, Self::Fista | Self::FistaRestart);
        let rule = match step.filter(|_| *self != Self::CoordinateDescent) {
            Some(step) => step.rule(oracle)?,
            None => Step::default_rule(oracle, has_momentum),
        };
        Ok((method, rule))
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

impl Start for GameMethod {
    fn start(&self, z: &Point, step: Option<Step>, scout: f64, oracle: &mut dyn Oracle) -> Started {
        let method: Box<dyn Iteration> = match self {
            Self::Extragradient => Box::new(extragradient::Extragradient::new(z, scout)),
            Self::ForwardBackward => Box::new(forward_backward::ForwardBackward { previous: z.clone() }),
            Self::Optimistic => Box::new(optimistic::Optimistic::new(z, scout)),
        };
        Ok((method, step.unwrap_or(Step::Fixed(self.usual_step())).rule(oracle)?))
    }
}

impl GameMethod {
    /// α·L, near the best for the game xy: that is 1/√2 for extragradient, and 1/2 for the optimistic method.
    pub(crate) fn usual_step(self) -> f64 {
        match self {
            Self::Extragradient => 0.7,
            Self::ForwardBackward | Self::Optimistic => 0.5,
        }
    }
}

pub trait Iteration {
    /// Moves x to the next iterate.
    fn advance(&mut self, x: &mut Point, oracle: &mut dyn Oracle, rule: &mut dyn Rule) -> StepReport;

    /// A lack of progress is not taken for a stall before this iteration.
    fn earliest_stall(&self) -> u64 {
        0
    }

    /// The multiplications that the method has done itself, without the oracle.
    fn own_effort(&self) -> f64 {
        0.0
    }

    fn ending(&self) -> Option<Ending> {
        None
    }

    /// The mistake that has ended code. The step that met it is no iterate.
    fn mistake(&self) -> Option<&Error> {
        None
    }
}
