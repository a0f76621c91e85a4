//! From settings to a problem and its optimum, reusing whatever a change leaves alone.

use super::Memo;
use super::settings::{ProblemSettings, Racer, Simulation, Source};
use crate::error::Error;
use crate::linalg::{Matrix, support_size};
use crate::optimum::{Optimum, optimum, optimum_from};
use crate::problem::simulate::Gaussians;
use crate::problem::{Data, Loss, Problem};
use crate::run::Run;
use crate::table::{DIABETES, Preparation, Sheet, Table, Units};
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
    pub settings: ProblemSettings,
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
            features: problem.data.features(),
            lipschitz: problem.lipschitz(),
            lambda_max: problem.lambda_max(),
            first_objective: self.first_objective,
            optimum: best.map(|best| best.objective),
            accuracy_scale: best.map(|best| best.scale(self.first_objective)),
            support: best.map(|best| support_size(&best.x)),
        }
    }
}

#[derive(Default)]
pub struct Lab {
    pub sheet: Option<Sheet>,
    gaussians: Memo<(usize, usize, u32), Gaussians>,
    dataset: Memo<(Source, bool), Rc<Dataset>>,
    stage: Memo<ProblemSettings, Rc<Stage>>,
}

fn open(sheet: &Option<Sheet>) -> Result<&Sheet, Error> {
    sheet.as_ref().ok_or(Error::new("data", "no file is open"))
}

impl Lab {
    pub fn sheet(&self) -> Result<&Sheet, Error> {
        open(&self.sheet)
    }

    pub fn stage(&mut self, settings: &ProblemSettings) -> Result<Rc<Stage>, Error> {
        let (dataset, problem) = self.problem(settings)?;
        let stage = self.stage.get(settings.clone(), |previous| {
            let warm = previous.as_ref().filter(|previous| previous.settings.is_near(settings));
            let first_objective = problem.objective(&problem.origin());
            let start = warm.and_then(|previous| previous.optimum.as_ref());
            let optimum =
                problem.loss.is_convex().then(|| certified(&problem, start, first_objective)).transpose()?;
            Ok(Rc::new(Stage { settings: settings.clone(), dataset, problem, optimum, first_objective }))
        })?;
        Ok(stage.clone())
    }

    pub fn problem(&mut self, settings: &ProblemSettings) -> Result<(Rc<Dataset>, Problem), Error> {
        let dataset = self.dataset(&settings.source, settings.loss == Loss::Logistic)?;
        let problem = Problem::new(dataset.data.clone(), settings.lambda)?
            .with_scale(settings.scale)
            .with_loss(settings.loss)?
            .with_ridge(settings.ridge)?
            .with_bounds(
                settings.lower.unwrap_or(f64::NEG_INFINITY),
                settings.upper.unwrap_or(f64::INFINITY),
            )?;
        Ok((dataset, problem))
    }

    fn dataset(&mut self, source: &Source, as_labels: bool) -> Result<Rc<Dataset>, Error> {
        let dataset = self.dataset.get((source.clone(), as_labels), |stale| {
            drop(stale);
            let dataset = match source {
                Source::Simulated(simulation) | Source::Sparse(simulation) => {
                    let Simulation { samples, features, seed, delta } = *simulation;
                    let drawn = self.gaussians.get((samples, features, seed), |_| {
                        Gaussians::draw(samples, features, seed.into())
                    })?;
                    let signal = matches!(source, Source::Sparse(_)).then(|| drawn.signal.clone());
                    let data = if signal.is_some() {
                        drawn.sparse_recovery(delta)
                    } else {
                        drawn.paper_instance(delta)
                    };
                    let data = if as_labels { with_signs_as_labels(&data) } else { data };
                    let data = drawn.norm_squared(delta).into_iter().fold(data, Data::with_norm_squared);
                    Dataset { data, names: Vec::new(), units: None, signal }
                }
                Source::Diabetes(preparation) => {
                    from_table(Sheet::parse(DIABETES)?.table(&Default::default())?, preparation)?
                }
                Source::File { choice, preparation, .. } => {
                    from_table(open(&self.sheet)?.table(choice)?, preparation)?
                }
            };
            Ok(Rc::new(dataset))
        })?;
        Ok(dataset.clone())
    }
}

/// Against an F* that is only roughly known, every curve and status would be wrong.
fn certified(problem: &Problem, nearby: Option<&Optimum>, first_objective: f64) -> Result<Optimum, Error> {
    let is_sharp = |best: &Optimum, share: f64| best.gap <= share * best.scale(first_objective);
    let warm =
        nearby.and_then(|nearby| optimum_from(problem, &nearby.x).ok()).filter(|best| is_sharp(best, 1e-12));
    let best = warm.map_or_else(|| optimum(problem), Ok)?;
    if is_sharp(&best, 1e-6) {
        return Ok(best);
    }
    Err(Error::new(
        "λ",
        "A is too ill-conditioned for F* to be certified; raise λ, add a ridge, or standardise the features",
    ))
}

impl ProblemSettings {
    /// Whether one's optimum is a good start for the other. Without λ or a ridge minimisers need not be
    /// unique, and the one shown must not depend on what came before.
    fn is_near(&self, other: &Self) -> bool {
        let same_data = match (&self.source, &other.source) {
            (Source::Simulated(a), Source::Simulated(b)) | (Source::Sparse(a), Source::Sparse(b)) => {
                Simulation { delta: b.delta, ..*a } == *b && (a.delta - b.delta).abs() < 0.25
            }
            (a, b) => a == b,
        };
        same_data
            && (self.loss, self.scale) == (other.loss, other.scale)
            && (0.2..5.0).contains(&(other.lambda / self.lambda))
    }
}

fn with_signs_as_labels(data: &Data) -> Data {
    Data::trusted(data.a().clone(), data.b().iter().map(|value| value.signum()).collect())
}

fn from_table(table: Table, preparation: &Preparation) -> Result<Dataset, Error> {
    let prepared = table.prepare(preparation)?;
    let data = Data::new(Matrix::from_columns(prepared.samples, prepared.columns), prepared.b)?;
    Ok(Dataset { data, names: table.features, units: Some(prepared.units), signal: None })
}
