//! The tuned oracle of a [`Problem`].
//!
//! It evaluates f in full only at an occasional *anchor*. In between, a gradient is exact on the working set
//! and keeps the anchor's entries elsewhere, which hold those coordinates at zero just as the true ones do.
//! A quadratic f is expanded about the anchor, so its value does not suffer the Gram matrix's cancellation.

use super::direct::{Direct, Functions};
use super::hessian::Hessian;
use super::point::Known;
use super::sweep::{Piece, Ray, Sweep};
use super::working_set::WorkingSet;
use super::{Gap, LineSearch, Measure, Oracle, Point};
use crate::linalg::{distance, dot, kernels, support_size};
use crate::optimum::duality_gap;
use crate::problem::{Evaluation, Loss, Problem, Prox};

/// An expansion of f whose terms are this many times its sum has lost too many digits.
const MOST_CANCELLATION: f64 = 1e3;
/// Under this share of F at the origin, all of f is rounding.
const NEGLIGIBLE: f64 = 1e-28;
/// The rounding in taking the ridge's part out of the expansion again.
const RIDGE_ROUNDING: f64 = 1e-14;
/// The anchor moves after this many steps plus this share of all so far, which keeps its cost a small part of the run's.
const FIRST_ANCHOR_STEPS: f64 = 32.0;
const ANCHOR_SHARE: f64 = 0.125;

pub struct Screened {
    problem: Problem,
    lipschitz: f64,
    anchor: Evaluation,
    /// Counts the anchors, from 1. What a point knows from an earlier epoch is out of date.
    epoch: u64,
    set: WorkingSet,
    /// The anchor's gradient on the members, in their order.
    anchor_gradient: Vec<f64>,
    hessian: Hessian,
    sweep: Sweep,
    direct: Direct,
    slopes: Vec<f64>,
    /// Room for the projection of a base that lies outside the box.
    projection: Option<Point>,
    steps: f64,
    steps_at_anchor: f64,
    at_origin: f64,
    effort: f64,
}

impl Screened {
    pub fn new(problem: &Problem) -> Self {
        let (p, n) = (problem.data.samples(), problem.data.features());
        Self {
            problem: problem.clone(),
            lipschitz: problem.lipschitz(),
            anchor: Evaluation::blank(&problem.data),
            epoch: 1,
            set: WorkingSet::empty(n),
            anchor_gradient: Vec::with_capacity(n),
            hessian: Hessian::new(problem),
            sweep: Sweep::new(problem),
            direct: Direct::new(problem),
            slopes: vec![0.0; p],
            projection: Some(Point::new(vec![0.0; n], 0)),
            steps: 0.0,
            steps_at_anchor: 0.0,
            at_origin: problem.objective(&problem.origin()),
            effort: 0.0,
        }
    }

    fn is_quadratic(&self) -> bool {
        self.problem.loss == Loss::Squares
    }

    fn charge_product(&mut self) {
        self.effort += self.hessian.cost(self.set.members.len()) + 8.0 * self.anchor.x.len() as f64;
    }

    /// Moves the anchor to `point`, with a working set that covers `also` too.
    fn anchor_at(&mut self, point: &Point, also: &Point) {
        let steps = (self.steps - self.steps_at_anchor).max(1.0);
        self.steps_at_anchor = self.steps;
        self.slopes.copy_from_slice(&self.anchor.slopes);
        self.problem.evaluate_into(point.x(), &mut self.anchor);
        let speed = distance(&self.slopes, &self.anchor.slopes) / steps;
        self.set.choose(&self.problem, &self.anchor, also.x(), speed, &mut self.hessian);
        self.effort += self.hessian.invest(&self.set.members, steps);
        let columns = point.x().len() + support_size(point.x());
        self.effort += self.problem.data.a().cost(columns) + 50.0 * columns as f64;
        self.epoch += 1;
        self.anchor_gradient.clear();
        self.anchor_gradient.extend(self.set.members.iter().map(|&j| self.anchor.gradient[j]));

        let mut known = point.known.borrow_mut();
        known.gradient.copy_from_slice(&self.anchor.gradient);
        (known.epoch, known.value, known.travel) = (self.epoch, self.anchor.value, 0.0);
        known.filled_in = self.epoch;
        if !self.is_quadratic() {
            self.fill_margins(point.x(), &mut known);
        }
    }

    fn covers(&self, point: &Point) -> bool {
        let known = point.known.borrow();
        known.epoch == self.epoch || known.covered_in == self.epoch || self.set.covers(point.x())
    }

    /// Finds f and its gradient on the working set. If the anchor must move for that, `also` stays covered.
    fn evaluate(&mut self, point: &Point, also: &Point) {
        if point.known.borrow().epoch == self.epoch {
            return;
        }
        if self.epoch == 1 || !self.covers(point) || !self.expand(point) {
            self.anchor_at(point, also);
        }
    }

    /// Evaluates a covered point. False if it is so far from the anchor that f has lost digits.
    fn expand(&mut self, point: &Point) -> bool {
        let (x, known) = (point.x(), &mut *point.known.borrow_mut());
        let (anchor, members) = (&self.anchor, &self.set.members);
        if std::mem::replace(&mut known.filled_in, self.epoch) != self.epoch {
            known.gradient.copy_from_slice(&anchor.gradient);
        }
        let accurate = if self.is_quadratic() {
            let origin = &anchor.x[..x.len()];
            let [offset, change] = self.hessian.times(members, |j| x[j] - origin[j]);
            if self.problem.data.a().can_skip_columns() {
                for ((&j, start), change) in members.iter().zip(&self.anchor_gradient).zip(change) {
                    known.gradient[j] = start + change;
                }
            } else {
                kernels::update_each(
                    &mut known.gradient,
                    [&anchor.gradient, change],
                    |_, [start, change]| start + change,
                );
            }
            let [terms] = kernels::dot_table([&self.anchor_gradient, change, offset], [offset]);
            self.integrate(terms, known)
        } else {
            self.fill_margins(x, known);
            self.problem.fill_slopes(&known.margins, &mut self.slopes);
            self.problem.data.a().dots(
                members.len(),
                |k| members[k],
                &self.slopes,
                |k, value| {
                    known.gradient[members[k]] = value + self.problem.ridge_on(members[k]) * x[members[k]];
                },
            );
            known.travel = distance(&self.slopes, &anchor.slopes);
            true
        };
        known.epoch = self.epoch;
        self.charge_product();
        accurate
    }

    /// With d = x − anchor: ⟨∇f(anchor), d⟩, ⟨Hd, d⟩ and ‖d‖², from the gradients at both ends of d.
    fn expansion_terms(&self, x: &[f64], gradient: &[f64]) -> [f64; 3] {
        if !self.problem.data.a().can_skip_columns() {
            let Evaluation { x: origin, gradient: start, .. } = &self.anchor;
            let linear = kernels::sum_over([start, x, origin], |[start, x, origin]| start * (x - origin));
            let quadratic = kernels::dot_of_differences(gradient, start, x, origin);
            return [linear, quadratic, kernels::dot_of_differences(x, origin, x, origin)];
        }
        let [mut linear, mut quadratic, mut length_squared] = [0.0; 3];
        // Equal lengths leave one bounds check for each member.
        let (origin, gradient) = (&self.anchor.x[..x.len()], &gradient[..x.len()]);
        for (&j, start) in self.set.members.iter().zip(&self.anchor_gradient) {
            let offset = x[j] - origin[j];
            linear += start * offset;
            quadratic += (gradient[j] - start) * offset;
            length_squared += offset * offset;
        }
        [linear, quadratic, length_squared]
    }

    /// A quadratic f and the travel, from those terms.
    fn integrate(&self, [linear, quadratic, length_squared]: [f64; 3], known: &mut Known) -> bool {
        let anchor = &self.anchor;
        known.value = kernels::greater(anchor.value + linear + quadratic / 2.0, 0.0);
        let Problem { weight, ridge, .. } = self.problem;
        let misfit = (quadratic - ridge * length_squared).abs() + RIDGE_ROUNDING * ridge * length_squared;
        known.travel = (weight * misfit).sqrt();
        let largest_term = anchor.value + self.lipschitz * length_squared;
        largest_term <= MOST_CANCELLATION * known.value + NEGLIGIBLE * self.at_origin
    }

    fn fill_margins(&self, x: &[f64], known: &mut Known) {
        if !known.has_margins {
            self.problem.data.a().times(x, &mut known.margins);
            (known.value, known.has_margins) = (self.problem.smooth_value(x, &known.margins), true);
        }
    }

    /// Makes the gradient at `probe` good for a prox step from `base`.
    fn differentiate(&mut self, base: &Point, probe: &Point) {
        // A new anchor now and then lets the working set shrink, and the Gram matrix catch up with it.
        if self.steps - self.steps_at_anchor > FIRST_ANCHOR_STEPS + ANCHOR_SHARE * self.steps {
            return self.anchor_at(probe, base);
        }
        self.evaluate(probe, base);
        if !self.covers(base) || probe.known.borrow().travel > self.set.radius {
            self.anchor_at(probe, base);
        }
    }

    /// Evaluates a point that is known to be covered, and leaves the anchor where it is.
    fn evaluate_in_place(&mut self, point: &Point) {
        if point.known.borrow().epoch != self.epoch {
            self.expand(point);
        }
    }
}

impl Oracle for Screened {
    fn lipschitz(&self) -> f64 {
        self.lipschitz
    }

    fn point(&self, x: &[f64]) -> Point {
        let margin_count = if self.is_quadratic() { 0 } else { self.slopes.len() };
        Point::new(self.problem.penalty.projected(x), margin_count)
    }

    fn prox_step(&mut self, base: &Point, probe: &Point, alpha: f64, next: &mut Point) {
        self.differentiate(base, probe);
        self.steps += 1.0;
        self.problem.penalty.descend(base.x(), &probe.known.borrow().gradient, alpha, next.moved());
        next.known.get_mut().covered_in = self.epoch;
    }

    /// Margins are linear in x, and so is the gradient of a quadratic: neither needs a product.
    fn extrapolate(&mut self, x: &Point, previous: &Point, weight: f64, out: &mut Point) {
        self.objective(x);
        kernels::extrapolate(x.x(), previous.x(), weight, out.moved());
        let (near, far, known) = (x.known.borrow(), previous.known.borrow(), &mut *out.known.borrow_mut());
        if near.has_margins && far.has_margins {
            kernels::extrapolate(&near.margins, &far.margins, weight, &mut known.margins);
            (known.value, known.has_margins) = (self.problem.smooth_value(out.x(), &known.margins), true);
        } else if self.is_quadratic() && near.epoch == self.epoch && far.epoch == self.epoch {
            kernels::extrapolate(&near.gradient, &far.gradient, weight, &mut known.gradient);
            known.filled_in = self.epoch;
            let terms = self.expansion_terms(out.x(), &known.gradient);
            known.epoch = if self.integrate(terms, known) { self.epoch } else { 0 };
        }
    }

    fn functions(&mut self) -> &mut dyn Functions {
        &mut self.direct
    }

    fn whole_problem(&self) -> Option<&Problem> {
        Some(&self.problem)
    }
}

impl LineSearch for Screened {
    fn is_below_model(&mut self, probe: &Point, next: &Point, curvature: f64) -> bool {
        if curvature >= self.lipschitz {
            return true;
        }
        self.evaluate(next, probe);
        self.evaluate_in_place(probe);
        if !self.is_quadratic() {
            return next.is_below_model_at(probe, curvature);
        }
        let allowed = curvature * distance(next.x(), probe.x()).powi(2);
        next.secant(probe) <= allowed || {
            // The difference of two gradients may be rounding, so a product of its own confirms a rejection.
            let [step, bend] = self.hessian.times(&self.set.members, |j| next.x()[j] - probe.x()[j]);
            let actual = dot(step, bend);
            self.charge_product();
            actual <= allowed
        }
    }

    fn best_step(&mut self, base: &Point, probe: &Point, pieces: Option<&mut Vec<Piece>>) -> Option<f64> {
        if !self.is_quadratic() {
            return None;
        }
        self.differentiate(base, probe);
        let mut projection = self.projection.take()?;
        let start = if self.problem.penalty.contains(base.x()) {
            base
        } else {
            self.problem.penalty.descend(base.x(), base.x(), 0.0, projection.moved());
            &projection
        };
        self.evaluate_in_place(start);
        let alpha = {
            let (at_probe, at_start) = (probe.known.borrow(), start.known.borrow());
            let ray = Ray {
                base: base.x(),
                probe_gradient: &at_probe.gradient,
                start_gradient: &at_start.gradient,
            };
            self.sweep.minimise(&self.problem, &self.set.members, &mut self.hessian, &ray, pieces)
        };
        self.projection = Some(projection);
        self.charge_product();
        Some(alpha)
    }

    fn has_exact_search(&self) -> bool {
        self.is_quadratic()
    }
}

impl Measure for Screened {
    fn objective(&mut self, point: &Point) -> f64 {
        if let Some(objective) = point.objective.get() {
            return objective;
        }
        if self.is_quadratic() {
            self.evaluate(point, point);
        } else {
            self.fill_margins(point.x(), &mut point.known.borrow_mut());
        }
        let objective = point.known.borrow().value + self.problem.penalty.value(point.x());
        point.set_objective(objective);
        objective
    }

    fn gap(&mut self, point: &Point) -> Option<Gap> {
        self.problem.loss.is_convex().then(|| {
            let scale = self.objective(point);
            self.differentiate(point, point);
            let known = point.known.borrow();
            Gap {
                size: duality_gap(&self.problem, point.x(), known.value, &known.gradient, &known.margins),
                scale,
            }
        })
    }

    fn usual_objective(&self) -> f64 {
        self.at_origin
    }

    fn effort(&self) -> f64 {
        self.effort
    }
}
