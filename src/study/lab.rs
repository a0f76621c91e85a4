//! From settings to a problem and its optimum, reusing whatever a change leaves alone.

use super::Memo;
use super::settings::{Lambda, ProblemSettings, Racer, Simulation, Source};
use crate::error::Error;
use crate::linalg::{Matrix, support_size};
use crate::optimum::{Optimum, lambda_leaving, optimal_point};
use crate::problem::simulate::Gaussians;
use crate::problem::{Data, Loss, Problem};
use crate::run::Run;
use crate::table::{Prepared, Units};
use serde::Serialize;
use std::rc::Rc;

pub struct Dataset {
    pub data: Data,
    /// Empty for simulated data.
    pub names: Vec<String>,
    pub units: Option<Units>,
    pub signal: Option<Vec<f64>>,
}

/// A problem, ready to be raced on.
pub struct Stage {
    pub dataset: Rc<Dataset>,
    pub problem: Problem,
    /// `None` where f is not convex.
    pub optimum: Option<Optimum>,
    pub first_objective: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Facts {
    samples: usize,
    features: usize,
    lipschitz: f64,
    lambda: f64,
    lambda_max: f64,
    first_objective: f64,
    optimum: Option<f64>,
    /// What the tolerance is relative to.
    accuracy_scale: Option<f64>,
    support: Option<usize>,
}

impl Stage {
    /// Below this, F − F* is not certified.
    pub fn resolution(&self, best: &Optimum) -> f64 {
        best.gap.max(16.0 * f64::EPSILON * best.scale(self.first_objective))
    }

    /// The F − F* at which a run has converged.
    fn accuracy(&self, best: &Optimum, tolerance: f64) -> f64 {
        (tolerance * best.scale(self.first_objective)).max(self.resolution(best))
    }

    pub fn start(&self, racer: &Racer) -> Result<Run<'static>, Error> {
        let mut run = Run::on_problem(&self.problem, &racer.options())?;
        run.target = self.optimum.as_ref().map(|best| best.objective + self.accuracy(best, racer.tolerance));
        Ok(run.begun())
    }

    pub fn facts(&self) -> Facts {
        let (problem, best) = (&self.problem, self.optimum.as_ref());
        Facts {
            samples: problem.data.samples(),
            features: problem.features(),
            lipschitz: problem.lipschitz(),
            lambda: problem.penalty.lambda,
            lambda_max: problem.lambda_max(),
            first_objective: self.first_objective,
            optimum: best.map(|best| best.objective),
            accuracy_scale: best.map(|best| best.scale(self.first_objective)),
            support: best.map(|best| support_size(problem.penalty.coefficients(&best.x))),
        }
    }
}

#[derive(Default)]
pub struct Lab {
    table: Option<(Source, Rc<Dataset>)>,
    gaussians: Memo<(usize, usize, u32), Gaussians>,
    simulated: Memo<(Source, bool), Rc<Dataset>>,
    stage: Memo<ProblemSettings, Rc<Stage>>,
}

impl Lab {
    /// Tables come from the reader, which is a module of its own.
    pub fn load_table(&mut self, source: Source, table: Prepared, names: Vec<String>) -> Result<(), Error> {
        let data = Data::new(Matrix::from_columns(table.b.len(), table.columns), table.b)?;
        self.table = Some((source, Rc::new(Dataset { data, names, units: Some(table.units), signal: None })));
        Ok(())
    }

    /// Nothing is warm-started, so that the same settings give the same digits whatever came before.
    pub fn stage(&mut self, settings: &ProblemSettings) -> Result<Rc<Stage>, Error> {
        let (dataset, mut problem) = self.problem(settings)?;
        let stage = self.stage.get(settings.clone(), || {
            problem.penalty.lambda = match settings.lambda {
                Lambda::Given(lambda) => lambda,
                Lambda::Leaving { nonzeros } => lambda_leaving(&problem, nonzeros)?,
                Lambda::OfLambdaMax { share } => share * problem.lambda_max(),
            };
            let first_objective = problem.objective(&problem.origin());
            let optimum =
                problem.loss.is_convex().then(|| certified(&problem, first_objective)).transpose()?;
            Ok(Rc::new(Stage { dataset, problem, optimum, first_objective }))
        })?;
        Ok(stage.clone())
    }

    /// A λ that has yet to be found is left at 0.
    pub fn problem(&mut self, settings: &ProblemSettings) -> Result<(Rc<Dataset>, Problem), Error> {
        let dataset = self.dataset(&settings.source, settings.loss == Loss::Logistic)?;
        let lambda = if let Lambda::Given(lambda) = settings.lambda { lambda } else { 0.0 };
        let problem = Problem::new(dataset.data.clone(), lambda)?
            .with_scale(settings.scale)
            .with_loss(settings.loss)?
            // A centred table comes with b centred too, which for squares is all that an intercept takes.
            .with_intercept(settings.intercept && settings.loss != Loss::Squares)
            .with_ridge(settings.ridge)?
            .with_bounds(
                settings.lower.unwrap_or(f64::NEG_INFINITY),
                settings.upper.unwrap_or(f64::INFINITY),
            )?;
        Ok((dataset, problem))
    }

    /// cond(A); `None` above 1e7.
    pub fn condition(&mut self, settings: &ProblemSettings) -> Result<Option<f64>, Error> {
        let data = self.problem(settings)?.0.data.clone();
        if let Source::Simulated(simulation) | Source::Sparse(simulation) = settings.source
            && let Some(smallest) = draw(&mut self.gaussians, simulation)?.smallest_squared(simulation.delta)
        {
            return Ok(data.condition_given(smallest));
        }
        Ok(data.condition_given(data.smallest_squared()))
    }

    fn dataset(&mut self, source: &Source, as_labels: bool) -> Result<Rc<Dataset>, Error> {
        let (Source::Simulated(simulation) | Source::Sparse(simulation)) = *source else {
            let loaded = self.table.as_ref().filter(|(loaded, _)| loaded == source);
            return loaded
                .map(|(_, table)| table.clone())
                .ok_or(Error::new("data", "the table is not loaded"));
        };
        let dataset = self.simulated.get((source.clone(), as_labels), || {
            let (drawn, delta) = (draw(&mut self.gaussians, simulation)?, simulation.delta);
            let signal = matches!(source, Source::Sparse(_)).then(|| drawn.signal.clone());
            let data =
                if signal.is_some() { drawn.sparse_recovery(delta) } else { drawn.paper_instance(delta) };
            let data = if as_labels { data.with_signs_as_labels() } else { data };
            let data = drawn.norm_squared(delta).into_iter().fold(data, Data::with_norm_squared);
            Ok(Rc::new(Dataset { data, names: Vec::new(), units: None, signal }))
        })?;
        Ok(dataset.clone())
    }
}

fn draw(
    memo: &mut Memo<(usize, usize, u32), Gaussians>,
    simulation: Simulation,
) -> Result<&Gaussians, Error> {
    let Simulation { samples, features, seed, .. } = simulation;
    Ok(memo.get((samples, features, seed), || Gaussians::draw(samples, features, seed.into()))?)
}

/// Against an F* that is only roughly known, every curve and status would be wrong.
fn certified(problem: &Problem, first_objective: f64) -> Result<Optimum, Error> {
    let best = optimal_point(problem)?;
    if best.gap <= 1e-6 * best.scale(first_objective) {
        return Ok(best);
    }
    Err(Error::new(
        "λ",
        "A is too ill-conditioned for F* to be certified; raise λ, add a ridge, or standardise the features",
    ))
}
