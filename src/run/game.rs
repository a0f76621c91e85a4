//! Running a method on a game, or on any monotone operator.

use super::{Driver, Goal, Options, Run, Status, check_start};
use crate::error::{Error, require};
use crate::method::{Code, GameMethod};
use crate::oracle::OperatorOracle;
use crate::problem::Prox;
use crate::problem::game::{Game, Operator, OwnOperator, Variational};
use crate::step::{Step, require_multiple};

/// Settings for [`solve_game`] and [`solve_operator`], which check them.
#[derive(Clone, Debug)]
pub struct GameOptions {
    pub(crate) method: GameMethod,
    pub(crate) code: Option<String>,
    pub(crate) step: Option<f64>,
    pub(crate) scout: Option<f64>,
    pub(crate) iterations: u64,
    pub(crate) tolerance: f64,
    pub(crate) start: Option<Vec<f64>>,
}

impl Default for GameOptions {
    fn default() -> Self {
        let method = GameMethod::default();
        Self {
            method,
            code: None,
            step: None,
            scout: None,
            iterations: 100_000,
            tolerance: 1e-10,
            start: None,
        }
    }
}

impl GameOptions {
    /// The default is extragradient.
    pub fn method(self, method: GameMethod) -> Self {
        Self { method, ..self }
    }

    /// A method of your own, as for [`Options::code`]. Its `x` is z, and its `grad` is G.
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
        Self { iterations, ..self }
    }

    /// On a game's gap relative to the range of its entries, or on an operator's residual relative to the first.
    /// The default is 1e-10. At 0, only an exact fixed point or divergence ends a run early.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// z₀, which is projected on the domain. For a game it is x and then y, and both are uniform by default.
    pub fn start(self, start: &[f64]) -> Self {
        Self { start: Some(start.to_vec()), ..self }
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
    let mut driver = Driver::on_game(game, options)?;
    let (z, gaps) = finish(&mut driver, options.iterations)?;
    let (x, y) = z.split_at(game.rows());
    let status = driver.status.unwrap_or(Status::Limit);
    Ok(GameSolution { x: x.to_vec(), y: y.to_vec(), value: game.values(&z)[1], gaps, status })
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
    let lipschitz = operator.lipschitz();
    require(lipschitz >= 0.0 && lipschitz.is_finite(), "lipschitz", "finite and at least 0", lipschitz)?;
    let start = options.start.as_ref().ok_or(Error::new("start", "is needed, to give the dimension"))?;
    let run = Run::on_operator(OwnOperator(operator, g), start, options)?;
    let mut driver = Driver::new(run, Goal::tolerance(Some(options.tolerance)));
    let (z, residuals) = finish(&mut driver, options.iterations)?;
    Ok(OperatorSolution { z, residuals, status: driver.conclude().1 })
}

/// The last finite iterate, and the error at each.
fn finish(driver: &mut Driver, limit: u64) -> Result<(Vec<f64>, Vec<f64>), Error> {
    let (mut z, mut errors) = (driver.run.x().to_vec(), vec![driver.run.objective]);
    while driver.run.iteration < limit && driver.next().is_some() && driver.run.objective.is_finite() {
        z.copy_from_slice(driver.run.x());
        errors.push(driver.run.objective);
    }
    driver.run.check().map(|()| (z, errors))
}

impl<'a> Run<'a> {
    pub fn on_operator(
        problem: impl Variational + 'a,
        start: &[f64],
        options: &GameOptions,
    ) -> Result<Self, Error> {
        let step = options.step.unwrap_or(options.method.usual_step());
        let scout = options.scout.unwrap_or(step);
        require_multiple("step", step)?;
        Options::default()
            .scout(scout)
            .iterations(options.iterations)
            .tolerance(options.tolerance)
            .check()?;
        check_start(start)?;
        Self::assemble(Box::new(OperatorOracle::new(problem, start.len())), start, |start, oracle| {
            let method = match &options.code {
                Some(code) => Box::new(Code::new(code, start, step, scout, oracle)?),
                None => options.method.start(start, scout),
            };
            Ok((method, Step::Fixed(step).rule(oracle)?))
        })
    }
}

impl Driver<'static> {
    /// Every iterate has its gap, so the first that meets the tolerance is the last.
    pub fn on_game(game: &Game, options: &GameOptions) -> Result<Self, Error> {
        let (problem, start) = (game.variational(), options.start.clone().unwrap_or_else(|| game.uniform()));
        if start.len() != game.rows() + game.columns() {
            let shape = format!("{} rows and {} columns", game.rows(), game.columns());
            return Err(Error::new(
                "start",
                format!("has {} entries, but the game has {shape}", start.len()),
            ));
        }
        let goal = if options.tolerance > 0.0 {
            Goal::target(options.tolerance * game.range())
        } else {
            Goal::tolerance(Some(0.0))
        };
        Ok(Self::new(Run::on_operator(problem, &start, options)?, goal))
    }
}
