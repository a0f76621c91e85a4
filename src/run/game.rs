//! Running a method on a game, or on any monotone operator.

use super::driver::LOOSEST_TOLERANCE;
use super::solve::History;
use super::{Budget, Driver, Goal, Run, RunSpec, Status};
use crate::error::{Error, require_size};
use crate::language::Ending;
use crate::method::{Algorithm, GameMethod};
use crate::problem::Prox;
use crate::problem::game::{Game, Operator, OwnOperator};
use crate::step::Step;

/// Settings for [`solve_game`] and [`solve_operator`], which check them.
#[derive(Clone, Debug, Default)]
pub struct GameOptions {
    pub(crate) method: GameMethod,
    pub(crate) code: Option<String>,
    pub(crate) step: Option<f64>,
    pub(crate) scout: Option<f64>,
    pub(crate) iterations: Option<u64>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) start: Option<Vec<f64>>,
}

impl GameOptions {
    /// The default is extragradient.
    pub fn method(self, method: GameMethod) -> Self {
        Self { method, ..self }
    }

    /// A method of your own, as for [`Options::code`](crate::Options::code). Its `x` is z, and its `grad` is G.
    pub fn code(self, code: &str) -> Self {
        Self { code: Some(code.into()), ..self }
    }

    /// α·L. The default is 0.7 for extragradient, and otherwise 0.5.
    pub fn step(self, step: f64) -> Self {
        Self { step: Some(step), ..self }
    }

    /// s·L. The default is the step.
    pub fn scout(self, scout: f64) -> Self {
        Self { scout: Some(scout), ..self }
    }

    /// The iteration limit: 100,000 by default, ten million at most.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// On a game's gap relative to the range of its entries, or on an operator's residual relative to the first. A huge
    /// entry that is not played does not count towards that range.
    /// The default is 1e-10. At 0, only an exact fixed point or divergence ends a run early.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// z₀, which is projected on the domain. For a game it is x and then y, and both are uniform by default.
    pub fn start(self, start: &[f64]) -> Self {
        Self { start: Some(start.to_vec()), ..self }
    }

    pub(crate) fn spec(&self) -> RunSpec<GameMethod> {
        let step = self.step.unwrap_or(self.method.usual_step());
        RunSpec {
            method: self.code.clone().map_or(Algorithm::BuiltIn(self.method), Algorithm::Code),
            step: Some(Step::Fixed(step)),
            scout: self.scout.unwrap_or(step),
            start: self.start.clone(),
            tolerance: Some(self.tolerance.unwrap_or(1e-10)),
            budget: Budget::Iterations(self.iterations.unwrap_or(100_000)),
            is_in_frame: false,
        }
    }
}

/// What a run found on a game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GameSolution {
    /// The last mixed strategy over the rows.
    pub x: Vec<f64>,
    /// The last over the columns.
    pub y: Vec<f64>,
    /// xᵀMy, which is within the last gap of the value of the game.
    pub value: f64,
    /// maxⱼ (Mᵀx)ⱼ − minᵢ (My)ᵢ at each iterate, from the start on.
    pub gaps: Vec<f64>,
    /// How the run ended.
    pub status: Status,
}

/// What a run found on an operator. A run that overflows ends at its last finite iterate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OperatorSolution {
    /// The last iterate.
    pub z: Vec<f64>,
    /// L‖z − prox_{g/L}(z − G(z)/L)‖ at each iterate, from the start on.
    pub residuals: Vec<f64>,
    /// How the run ended.
    pub status: Status,
}

/// Looks for optimal mixed strategies. L is the norm of the matrix without its row and column means.
///
/// ```
/// use extragradient::{Game, GameOptions, Status, solve_game};
///
/// let found = solve_game(&Game::from_rows(&[[3.0, -1.0], [-2.0, 1.0]])?, &GameOptions::default())?;
/// assert_eq!(found.status, Status::Converged);
/// assert!((found.value - 1.0 / 7.0).abs() < 1e-9 && (found.x[0] - 3.0 / 7.0).abs() < 1e-9);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn solve_game(game: &Game, options: &GameOptions) -> Result<GameSolution, Error> {
    let mut history = History::default();
    let mut driver = Driver::on_game(game, &options.spec())?;
    let status = match driver.finish(&mut history)? {
        Status::Stalled if driver.run.ending() == Some(Ending::EndOfRange) => Status::Limit,
        status => status,
    };
    let ((x, y), value) = (history.x.split_at(game.rows()), game.values(&history.x)[1]);
    Ok(GameSolution { x: x.to_vec(), y: y.to_vec(), value, gaps: history.objective, status })
}

/// Looks for a z with 0 ∈ G(z) + ∂g(z). [`GameOptions::start`] is required.
///
/// ```
/// use extragradient::{GameOptions, Operator, Prox, solve_operator};
///
/// /// Of Φ = (x − 1)(y − 2).
/// struct Saddle;
/// impl Operator for Saddle {
///     fn apply(&self, z: &[f64], image: &mut [f64]) {
///         image.copy_from_slice(&[z[1] - 2.0, 1.0 - z[0]]);
///     }
///     fn lipschitz(&self) -> f64 {
///         1.0
///     }
/// }
///
/// struct Unconstrained;
/// impl Prox for Unconstrained {
///     fn value(&self, _: &[f64]) -> f64 {
///         0.0
///     }
///     fn prox(&self, _: &mut [f64], _: f64) {}
/// }
///
/// let z = solve_operator(&Saddle, &Unconstrained, &GameOptions::default().start(&[0.0, 0.0]))?.z;
/// assert!((z[0] - 1.0).abs() < 1e-9 && (z[1] - 2.0).abs() < 1e-9);
/// # Ok::<(), extragradient::Error>(())
/// ```
pub fn solve_operator(
    operator: &impl Operator,
    g: &impl Prox,
    options: &GameOptions,
) -> Result<OperatorSolution, Error> {
    require_size("lipschitz", operator.lipschitz())?;
    let (spec, mut history) = (options.spec(), History::default());
    let run = Run::on_operator(OwnOperator(operator, g), spec.required_start()?, &spec)?;
    let mut driver = Driver::new(run, Goal::tolerance(spec.tolerance));
    driver.finish(&mut history)?;
    Ok(OperatorSolution { z: history.x, residuals: history.objective, status: driver.conclude().1 })
}

impl Driver<'static> {
    /// Every iterate has its gap, so the first that meets the tolerance is the last.
    pub fn on_game(game: &Game, spec: &RunSpec<GameMethod>) -> Result<Self, Error> {
        let start = spec.start.clone().unwrap_or_else(|| game.uniform());
        if start.len() != game.rows() + game.columns() {
            let shape = format!("{} rows and {} columns", game.rows(), game.columns());
            let cause = format!("has {} entries, but the game has {shape}", start.len());
            return Err(Error::new("start", cause));
        }
        let goal = match spec.tolerance {
            Some(tolerance) if tolerance > 0.0 => Goal::target(tolerance * game.range),
            tolerance => Goal::tolerance(tolerance),
        };
        let tolerance = spec.tolerance.filter(|&tolerance| tolerance > 0.0).unwrap_or(LOOSEST_TOLERANCE);
        let (run, game) = (Run::on_operator(game.clone(), &start, spec)?, game.clone());
        let is_near = move |run: &Run| run.objective <= tolerance * game.scale_at(run.x());
        Ok(Self::confirmed_by(Some(Box::new(is_near)), run, goal))
    }
}
