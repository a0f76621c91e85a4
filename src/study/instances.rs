//! From settings to a problem and its optimum, reusing whatever a change leaves alone.

use super::Memo;
use super::race::{RaceProblem, Reference};
use super::rate::{Rate, guaranteed_rate};
use super::settings::{Lambda, PictureSettings, ProblemSettings, RunSettings, Simulation, Source};
use crate::error::Error;
use crate::linalg::{AnyMatrix, support_size};
use crate::method::Method;
use crate::optimum::{Optimum, lambda_leaving, optimal_point};
use crate::problem::picture::Picture;
use crate::problem::simulate::Gaussians;
use crate::problem::{Data, Loss, Problem, Units};
use crate::run::{Run, RunSpec};
use crate::theory::Bound;
use serde::Serialize;
use std::rc::Rc;

pub struct Dataset {
    pub data: Data,
    /// Empty for simulated data.
    pub names: Vec<String>,
    pub units: Option<Units>,
    pub signal: Option<Vec<f64>>,
    pub picture: Option<Rc<Picture>>,
}

impl Dataset {
    pub fn of(data: Data) -> Self {
        Self { data, names: Vec::new(), units: None, signal: None, picture: None }
    }
}

/// A problem on a matrix, with its optimum.
pub struct Instance {
    pub dataset: Rc<Dataset>,
    pub problem: Problem,
    /// `None` where f is not convex, or the problem too large for F* to be certified in time.
    pub optimum: Option<Optimum>,
    pub first_objective: f64,
}

#[derive(Serialize, tsify::Tsify)]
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

/// The page does not race on an F* whose relative gap is above this: every curve and status would be wrong.
const LOOSEST_CERTIFICATE: f64 = 1e-6;
/// F itself is known to no better than this share.
const OBJECTIVE_ROUNDING: f64 = 16.0 * f64::EPSILON;

impl RaceProblem for Instance {
    fn run(&self, spec: &RunSpec) -> Result<Run<'static>, Error> {
        Run::on_problem(&self.problem, spec)
    }

    fn reference(&self) -> Option<Reference> {
        let best = self.optimum.as_ref()?;
        let scale = best.scale(self.first_objective);
        let resolution = best.gap.max(OBJECTIVE_ROUNDING * scale);
        Some(Reference { x: best.x.clone(), objective: best.objective, resolution, scale })
    }

    fn rate(&self, method: Method, settings: &RunSettings) -> Bound<(&'static str, Rate)> {
        guaranteed_rate(&self.problem, self.optimum.as_ref().ok_or(self.why_no_optimum())?, method, settings)
    }

    fn picture(&self) -> Option<Rc<Picture>> {
        self.dataset.picture.clone()
    }
}

impl Instance {
    pub fn why_no_optimum(&self) -> &'static str {
        if self.problem.loss.is_convex() { "F* is not certified" } else { "f is not convex" }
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
pub struct Instances {
    table: Option<(Source, Rc<Dataset>)>,
    photo: Option<(String, Vec<u8>)>,
    picture: Memo<PictureSettings, Rc<Dataset>>,
    gaussians: Memo<(usize, usize, u32), Gaussians>,
    simulated: Memo<(Source, bool), Rc<Dataset>>,
    instance: Memo<ProblemSettings, Rc<Instance>>,
}

impl Instances {
    /// Tables come from the reader, which is a module of its own.
    pub fn load_table(
        &mut self,
        source: Source,
        a: AnyMatrix,
        b: Vec<f64>,
        names: Vec<String>,
        units: Units,
    ) -> Result<(), Error> {
        let dataset = Dataset { names, units: Some(units), ..Dataset::of(Data::new(a, b)?) };
        self.table = Some((source, Rc::new(dataset)));
        Ok(())
    }

    pub fn load_photo(&mut self, name: String, greys: Vec<u8>) {
        self.photo = Some((name, greys));
    }

    /// Nothing is warm-started, so that the same settings give the same digits whatever came before.
    pub fn instance(&mut self, settings: &ProblemSettings) -> Result<Rc<Instance>, Error> {
        let (dataset, mut problem) = self.problem(settings)?;
        let instance = self.instance.get(settings.clone(), || {
            problem.penalty.lambda = match settings.lambda {
                Lambda::Given(lambda) => lambda,
                Lambda::Leaving { nonzeros } => lambda_leaving(&problem, nonzeros)?,
                Lambda::OfLambdaMax { share } => share * problem.lambda_max(),
            };
            let first_objective = problem.objective(&problem.origin());
            let is_wanted = problem.loss.is_convex() && dataset.picture.is_none();
            let optimum = match is_wanted.then(|| certified(&problem, first_objective)) {
                // The runs' own duality gaps have to do.
                Some(Err(_)) if !problem.data.is_dense_or_small() => None,
                found => found.transpose()?,
            };
            Ok(Rc::new(Instance { dataset, problem, optimum, first_objective }))
        })?;
        Ok(instance.clone())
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
        if !data.is_dense_or_small() {
            return Err(Error::new("data", "A is too large for its condition number to be found"));
        }
        if let Source::Simulated(simulation) | Source::Sparse(simulation) = settings.source
            && let Some(smallest) = draw(&mut self.gaussians, simulation)?.smallest_squared(simulation.delta)
        {
            return Ok(data.condition_given(smallest));
        }
        Ok(data.condition_given(data.smallest_squared()))
    }

    fn dataset(&mut self, source: &Source, as_labels: bool) -> Result<Rc<Dataset>, Error> {
        if let Source::Picture(settings) = source {
            let photo = self.photo.as_ref().filter(|(name, _)| settings.photo.as_ref() == Some(name));
            let dataset = self.picture.get(settings.clone(), || {
                let greys = photo.map_or(&[][..], |(_, greys)| greys);
                let picture =
                    Rc::new(Picture::new(settings.subject, settings.side, settings.seed.into(), greys)?);
                Ok(Rc::new(Dataset { picture: Some(picture.clone()), ..Dataset::of(picture.data.clone()) }))
            })?;
            return Ok(dataset.clone());
        }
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
            Ok(Rc::new(Dataset { signal, ..Dataset::of(data) }))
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

fn certified(problem: &Problem, first_objective: f64) -> Result<Optimum, Error> {
    let best = optimal_point(problem)?;
    if best.gap <= LOOSEST_CERTIFICATE * best.scale(first_objective) {
        return Ok(best);
    }
    Err(Error::new(
        "λ",
        "A is too ill-conditioned for F* to be certified; raise λ, add a ridge, or standardise the features",
    ))
}
