//! q(α) at one iteration, from the solver's own sweep. Steps are in units of 1/L.

use super::replay::Replay;
use super::{Curve, evenly, geometrically};
use crate::error::Error;
use crate::oracle::sweep::Piece;
use crate::oracle::{LineSearch, Oracle, Screened, unit_step};
use crate::problem::Problem;
use crate::run::StepDetail;
use crate::step::{Backtracking, Rule, Step};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, tsify::Tsify)]
pub struct LinePoint {
    pub step: f64,
    /// q(α) − q(0).
    pub change: f64,
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct NamedBreakpoint {
    pub at: LinePoint,
    pub coordinate: usize,
    pub name: Option<String>,
    pub starts_moving: bool,
    /// Zero, or the bound that the coordinate meets or leaves.
    pub level: f64,
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Search {
    pub iteration: u64,
    /// q − q(0), through every breakpoint and finely enough for a linear or a logarithmic axis.
    pub curve: Curve,
    pub breakpoints: Vec<NamedBreakpoint>,
    pub best: LinePoint,
    pub taken: LinePoint,
    /// q at the steps 1/L and 2/L.
    pub fixed: [LinePoint; 2],
    /// The last is accepted. For a run with another rule, those of a backtracking that starts here.
    pub trials: Vec<LinePoint>,
    /// For extragradient: q and its minimum with the gradient read at xₖ in place of the scout.
    pub without_scout: Option<(Curve, LinePoint)>,
}

struct Profile<'a> {
    pieces: &'a [Piece],
    unit: f64,
}

impl Profile<'_> {
    fn at(&self, step: f64) -> LinePoint {
        let alpha = step * self.unit;
        let piece = &self.pieces[self.pieces.partition_point(|piece| piece.start <= alpha).max(1) - 1];
        LinePoint { step, change: piece.after(alpha - piece.start) }
    }

    fn curve(&self, best: f64) -> Curve {
        let reach = best.max(2.0);
        let mut steps: Vec<f64> =
            evenly(0.0, 3.0 * reach, 600).chain(geometrically(1e-3, 1e4 * reach, 900)).collect();
        steps.extend(
            self.pieces.iter().map(|piece| piece.start / self.unit).filter(|&step| step < 1e4 * reach),
        );
        steps.push(best);
        steps.sort_unstable_by(f64::total_cmp);
        steps.into_iter().map(|step| (step, self.at(step).change)).collect()
    }
}

/// `None` if the run takes no step at all.
pub fn inspect(
    replay: &mut Replay,
    iteration: u64,
    backtracking: BacktrackingSettings,
) -> Result<Option<Search>, Error> {
    replay.prepare(iteration, || false)?;
    let Some(last) = replay.overview().iterations.checked_sub(1) else { return Ok(None) };
    let iteration = iteration.min(last);
    let seen = replay.at(iteration)?.step_in_detail(true);
    let (Some(alpha), Some(best)) = (seen.report.alpha, seen.best_step) else {
        return Err(Error::new(
            "run",
            "q is piecewise quadratic only for the squares loss and a method with a step",
        ));
    };
    let (problem, names) = (&replay.instance.problem, &replay.instance.dataset.names);
    let unit = unit_step(problem.lipschitz());
    let profile = Profile { pieces: &seen.pieces, unit };
    let breakpoints = seen.pieces.iter().filter_map(|piece| piece.end).map(|end| NamedBreakpoint {
        at: profile.at(end.alpha / unit),
        coordinate: end.coordinate,
        name: names.get(end.coordinate).cloned(),
        starts_moving: end.starts_moving,
        level: end.level,
    });
    Ok(Some(Search {
        iteration,
        curve: profile.curve(best / unit),
        breakpoints: breakpoints.collect(),
        best: profile.at(best / unit),
        taken: profile.at(alpha / unit),
        fixed: [1.0, 2.0].map(|step| profile.at(step)),
        trials: trials(replay, &seen, backtracking)?.map(|alpha| profile.at(alpha / unit)).collect(),
        without_scout: (seen.base != seen.probe).then(|| without_scout(problem, &seen.base, unit)),
    }))
}

/// For the trials that are shown beside a run with another rule.
#[derive(Clone, Copy, Deserialize, tsify::Tsify)]
pub struct BacktrackingSettings {
    pub guess: f64,
    pub factor: f64,
}

fn trials(
    replay: &Replay,
    seen: &StepDetail,
    settings: BacktrackingSettings,
) -> Result<impl Iterator<Item = f64> + use<>, Error> {
    let BacktrackingSettings { guess, factor } = settings;
    let report = if replay.settings.step == (Step::Backtracking { guess, factor }) {
        seen.report
    } else {
        let mut oracle = Screened::new(&replay.instance.problem);
        let [mut base, mut probe, mut next] = [(); 3].map(|()| oracle.point(&seen.base));
        // FISTA's z may lie outside the box, on which `point` projects.
        base.moved().copy_from_slice(&seen.base);
        probe.moved().copy_from_slice(&seen.probe);
        Backtracking::textbook(guess, factor)?.step(&mut oracle, &base, &probe, &mut next)
    };
    Ok((0..=report.rejected_trials as i32)
        .rev()
        .filter_map(move |back| Some(report.alpha? * factor.powi(back))))
}

fn without_scout(problem: &Problem, x: &[f64], unit: f64) -> (Curve, LinePoint) {
    let (mut oracle, mut pieces) = (Screened::new(problem), Vec::new());
    let point = oracle.point(x);
    let best = oracle.best_step(&point, &point, Some(&mut pieces)).unwrap_or(0.0) / unit;
    let profile = Profile { pieces: &pieces, unit };
    (profile.curve(best), profile.at(best))
}

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Damping {
    pub forward_backward: Curve,
    pub extragradient: Curve,
    /// The largest α·L under which no direction grows; forward-backward's is 2.
    pub largest_stable_step: f64,
}

/// A step multiplies the error along an eigenvector of curvature u·L by 1 − T·u without the scout, and by
/// 1 − T·u(1 − S·u) with it. These are the two factors of T, whose peak sets the largest stable step.
pub fn damping(scout: f64) -> Damping {
    let with_scout = |u: f64| u * (1.0 - scout * u);
    Damping {
        forward_backward: evenly(0.0, 1.0, 1).map(|u| (u, u)).collect(),
        extragradient: evenly(0.0, 1.0, 100).map(|u| (u, with_scout(u))).collect(),
        largest_stable_step: if scout > 1.0 { 0.0 } else { 2.0 / with_scout((0.5 / scout).min(1.0)) },
    }
}
