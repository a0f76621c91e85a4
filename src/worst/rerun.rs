//! The real method, on the functions that were found.

use super::functions::{WorstNonsmooth, WorstSmooth};
use super::program::Solution;
use super::scheme::Scheme;
use super::{WorstCaseOptions, WorstMeasure};
use crate::error::Error;
use crate::linalg::{axpy, dot};
use crate::problem::{Prox, Smooth};
use crate::run::{Run, RunSpec};
use nalgebra::DVector;
use std::cell::RefCell;

/// A function at one point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The point.
    pub x: Vec<f64>,
    /// The function's value there.
    pub value: f64,
    /// For g, a subgradient.
    pub gradient: Vec<f64>,
}

impl Sample {
    fn new(x: &[f64], (value, gradient): (f64, DVector<f64>)) -> Self {
        Self { x: x.to_vec(), value, gradient: gradient.data.into() }
    }
}

/// A function that keeps the samples that a run takes of it. The first is at x*.
struct Sampled<'f, Function> {
    function: &'f Function,
    samples: RefCell<Vec<Sample>>,
}

impl<'f, Function> Sampled<'f, Function> {
    fn new(function: &'f Function, dimensions: usize) -> Self {
        let at_minimiser = Sample::new(&vec![0.0; dimensions], (0.0, DVector::zeros(dimensions)));
        Self { function, samples: RefCell::new(vec![at_minimiser]) }
    }

    /// A repeated one moves to the end.
    fn keep(&self, sample: Sample) {
        let mut samples = self.samples.borrow_mut();
        if let Some(index) = samples[1..].iter().position(|other| *other == sample) {
            samples.remove(index + 1);
        }
        samples.push(sample);
    }
}

impl Smooth for Sampled<'_, WorstSmooth> {
    fn value(&self, x: &[f64]) -> f64 {
        self.function.at(&DVector::from_column_slice(x), &mut None).0
    }

    fn gradient(&self, x: &[f64], gradient: &mut [f64]) {
        let sample = Sample::new(x, self.function.at(&DVector::from_column_slice(x), &mut None));
        gradient.copy_from_slice(&sample.gradient);
        self.keep(sample);
    }

    fn lipschitz(&self) -> f64 {
        1.0
    }
}

/// `None` is g = 0.
impl Prox for Option<Sampled<'_, WorstNonsmooth>> {
    fn value(&self, x: &[f64]) -> f64 {
        self.as_ref().map_or(0.0, |g| g.function.at(&DVector::from_column_slice(x)).0)
    }

    fn prox(&self, x: &mut [f64], step: f64) {
        let Some(g) = self.as_ref().filter(|_| step > 0.0) else { return };
        let slope = g.function.slope_of_prox(&DVector::from_column_slice(x), step);
        axpy(-step, slope.as_slice(), x);
        g.keep(Sample::new(x, (self.value(x), slope)));
    }
}

pub struct Rerun {
    pub smooth: WorstSmooth,
    pub nonsmooth: WorstNonsmooth,
    /// x₀, x₁, …
    pub path: Vec<Vec<f64>>,
    /// Where a gradient was taken, with the iteration in which that first happened, from 0.
    pub probes: Vec<(usize, Vec<f64>)>,
    /// At the last iterate.
    pub measure: f64,
    pub f: Vec<Sample>,
    pub g: Vec<Sample>,
}

impl Rerun {
    pub(super) fn new(
        options: &WorstCaseOptions,
        scheme: &Scheme,
        solution: &Solution,
    ) -> Result<Self, Error> {
        let (smooth, nonsmooth) = (WorstSmooth::new(scheme, solution), WorstNonsmooth::new(scheme, solution));
        let start = Vec::from_iter(solution.vectors.column(0).iter().copied());
        let f = Sampled::new(&smooth, start.len());
        let g = options.is_composite.then(|| Sampled::new(&nonsmooth, start.len()));
        let mut run =
            Run::on_functions(&f, &g, 0.0, &RunSpec { start: Some(start), ..options.checked_spec()? })?;
        let (mut path, mut probes) = (vec![run.x().to_vec()], Vec::new());
        while run.iteration < options.iterations && run.ending().is_none() {
            run.step();
            for Sample { x, .. } in &f.samples.borrow()[1..] {
                if probes.iter().all(|(_, known)| known != x) {
                    probes.push((path.len() - 1, x.clone()));
                }
            }
            path.push(run.x().to_vec());
        }

        let (last, excess) = (run.x().to_vec(), run.objective);
        drop(run);
        let mut gradient = vec![0.0; last.len()];
        f.gradient(&last, &mut gradient);
        let measure = match options.measure {
            WorstMeasure::Excess => excess,
            WorstMeasure::Distance => dot(&last, &last),
            WorstMeasure::Gradient => dot(&gradient, &gradient),
        };
        let mut g = g.unwrap_or_else(|| Sampled::new(&nonsmooth, last.len())).samples.into_inner();
        if options.is_composite && g[1..].last().is_none_or(|sample| sample.x != last) {
            g.push(Sample::new(&last, nonsmooth.at(&DVector::from_column_slice(&last))));
        }
        let f = f.samples.into_inner();
        Ok(Self { smooth, nonsmooth, path, probes, measure, f, g })
    }
}
