//! The paper's exact line search, extended to a ridge and a box.
//!
//! u(α) = prox_{αg}(base − αγ) is piecewise linear, so q(α) = F(u(α)) is piecewise quadratic. The sweep sorts
//! the breakpoints and carries q's value, slope and curvature across each at the cost of one column.

use super::hessian::Hessian;
use crate::linalg::kernels::{greater, lesser, sum_over, update_each};
use crate::linalg::{SumPair, dot};
use crate::problem::Problem;
use wide::f64x2;

pub struct Ray<'a> {
    pub base: &'a [f64],
    /// γ.
    pub probe_gradient: &'a [f64],
    /// ∇f(u(0)).
    pub start_gradient: &'a [f64],
}

/// At `alpha`, one coordinate of u starts or stops moving.
#[derive(Clone, Copy, Debug)]
pub struct Breakpoint {
    pub alpha: f64,
    pub coordinate: usize,
    pub starts_moving: bool,
    /// The coordinate's value there: zero or a bound.
    pub level: f64,
    /// The change in that entry of the direction d = u′.
    turn: f64,
    /// ∂ⱼf(u(0)) plus the penalty's slope where the coordinate moves.
    rate: f64,
}

/// q(start + h) − q(0) = value + slope·h + curvature·h²/2, up to the breakpoint that ends the piece.
#[derive(Clone, Copy, Debug, Default)]
pub struct Piece {
    pub start: f64,
    pub value: f64,
    pub slope: f64,
    pub curvature: f64,
    pub end: Option<Breakpoint>,
}

impl Piece {
    pub fn length(&self) -> f64 {
        self.end.map_or(f64::INFINITY, |end| end.alpha - self.start)
    }

    pub fn after(&self, h: f64) -> f64 {
        self.value + h * (self.slope + h * self.curvature / 2.0)
    }

    /// The h at which the piece is lowest, and its value there.
    fn lowest(&self) -> (f64, f64) {
        let h = if self.slope < 0.0 {
            lesser(-self.slope / greater(self.curvature, 0.0), self.length())
        } else {
            0.0
        };
        (h, if h.is_finite() { self.after(h) } else { f64::NEG_INFINITY })
    }

    /// Moves the start to `alpha`, along the same parabola.
    fn advance_to(&mut self, alpha: f64) {
        let h = alpha - self.start;
        (self.start, self.value, self.slope) = (alpha, self.after(h), self.slope + h * self.curvature);
    }
}

/// u(α) − u(0) = α·(d₀ + turns) + offsets: those two vectors, with their images under A.
struct Detour {
    entries: Vec<[f64; 2]>,
    touched: Vec<usize>,
    images: SumPair,
}

impl Detour {
    fn clear(&mut self) {
        self.touched.drain(..).for_each(|j| self.entries[j] = [0.0; 2]);
        self.images.clear();
    }

    /// Returns entry j of the Hessian times each vector, then adds the `amounts` to their entries j.
    fn couple(&mut self, problem: &Problem, j: usize, amounts: [f64; 2]) -> [f64; 2] {
        let (dots, own) = (problem.data.a().dot_and_add(j, amounts, &mut self.images), self.entries[j]);
        self.touched.push(j);
        self.entries[j] = [own[0] + amounts[0], own[1] + amounts[1]];
        [0, 1].map(|k| problem.weight * dots[k] + problem.ridge * own[k])
    }
}

/// The search's buffers, allocated once.
pub struct Sweep {
    breakpoints: Vec<Breakpoint>,
    /// d₀, the direction on the first piece, and H·d₀.
    direction: Vec<f64>,
    bend: Vec<f64>,
    /// For each piece, a value that q − q(0) does not go under from there on.
    floors: Vec<f64>,
    detour: Detour,
    /// The coordinates that move towards zero.
    returning: Vec<u32>,
}

impl Sweep {
    pub fn new(problem: &Problem) -> Self {
        let n = problem.data.features();
        // On a huge problem few coordinates move, and the lists may grow instead.
        let room = 4 * n.min(1 << 14);
        Self {
            breakpoints: Vec::with_capacity(room),
            direction: vec![0.0; n],
            bend: vec![0.0; n],
            floors: Vec::with_capacity(room + 1),
            detour: Detour {
                entries: vec![[0.0; 2]; n],
                touched: Vec::with_capacity(room),
                images: SumPair::zeros(problem.data.a()),
            },
            returning: vec![0; n],
        }
    }

    /// The smallest global minimiser of q. Only `members` may move.
    pub fn minimise(
        &mut self,
        problem: &Problem,
        members: &[usize],
        hessian: &mut Hessian,
        ray: &Ray,
        pieces: Option<&mut Vec<Piece>>,
    ) -> f64 {
        self.breakpoints.clear();
        // On a dense matrix the products take far longer than finding the breakpoints.
        let is_long_lasso =
            !problem.data.a().is_dense() && !problem.penalty.is_bounded() && problem.penalty.lambda > 0.0;
        let (slope, moving) = if is_long_lasso {
            self.find_lasso_breakpoints(problem.penalty.lambda, ray)
        } else {
            self.find_breakpoints(problem, members, ray)
        };
        // Positive doubles order as their bits do.
        self.breakpoints.sort_unstable_by_key(|breakpoint| breakpoint.alpha.to_bits());
        let (mut curvature, mut spread) = (0.0, 0.0);
        let [direction, bend] = hessian.times(members, |j| self.direction[j]);
        let lengths = problem.data.column_norms();
        if problem.data.a().can_skip_columns() {
            for ((&j, &own), &value) in members.iter().zip(direction).zip(bend) {
                self.bend[j] = value;
                curvature += own * value;
                spread += own * own * (problem.weight * lengths[j] * lengths[j] + problem.ridge);
            }
        } else {
            self.bend.copy_from_slice(bend);
            curvature = dot(direction, bend);
            spread = sum_over([direction, lengths], |[own, length]| {
                own * own * (problem.weight * length * length + problem.ridge)
            });
        }
        let first = Piece { slope, curvature, ..Piece::default() };
        self.find_floors(first);
        self.cross_pieces(problem, first, moving, spread.sqrt(), pieces)
    }

    /// Returns q′(0) and the number of coordinates that move from the start.
    fn find_breakpoints(&mut self, problem: &Problem, members: &[usize], ray: &Ray) -> (f64, usize) {
        self.direction.fill(0.0);
        let (mut slope, mut moving) = (0.0, 0);
        for segment in problem.penalty.segments() {
            for &j in members {
                // uⱼ = baseⱼ + α·velocity, for as long as that lies within the segment.
                let (base, velocity) = (ray.base[j], -(ray.probe_gradient[j] + segment.slope));
                let (entry, exit) = (segment.edge_towards(-velocity), segment.edge_towards(velocity));
                if (exit - base) * velocity.signum() <= 0.0 || velocity == 0.0 {
                    continue;
                }
                let rate = ray.start_gradient[j] + segment.slope;
                let mut add = |level: f64, starts_moving: bool, turn: f64| {
                    let alpha = (level - base) / velocity;
                    if alpha.is_finite() {
                        self.breakpoints.push(Breakpoint {
                            alpha,
                            coordinate: j,
                            starts_moving,
                            level,
                            turn,
                            rate,
                        });
                    }
                };
                if (entry - base) * velocity.signum() > 0.0 {
                    add(entry, true, velocity);
                } else {
                    self.direction[j] = velocity;
                    slope += velocity * rate;
                    moving += 1;
                }
                add(exit, false, -velocity);
            }
        }
        (slope, moving)
    }

    /// The same with no bounds, in passes that have no branch to mispredict. A coordinate outside the working set stays at zero.
    fn find_lasso_breakpoints(&mut self, lambda: f64, ray: &Ray) -> (f64, usize) {
        let largest = f64x2::splat(lambda);
        // The penalty's slope where a coordinate moves. At zero it balances the derivative, as far as it can.
        let penalty_slope = |base: f64x2, derivative: f64x2| {
            base.simd_eq(f64x2::ZERO)
                .select((-derivative).fast_max(-largest).fast_min(largest), largest.copysign(base))
        };
        update_each(&mut self.direction, [ray.base, ray.probe_gradient], |_, [base, derivative]| {
            -(derivative + penalty_slope(base, derivative))
        });
        let slope = sum_over(
            [ray.base, ray.probe_gradient, ray.start_gradient, &self.direction],
            |[base, derivative, start, velocity]| velocity * (start + penalty_slope(base, derivative)),
        );
        let moving =
            sum_over([&self.direction], |[velocity]| velocity.simd_ne(f64x2::ZERO) & f64x2::ONE) as usize;
        let mut returning = 0;
        for ((base, velocity), j) in ray.base.iter().zip(&self.direction).zip(0..) {
            self.returning[returning] = j;
            returning += usize::from(base * velocity < 0.0);
        }
        for j in self.returning[..returning].iter().map(|&j| j as usize) {
            let (base, penalty_slope) = (ray.base[j], lambda.copysign(ray.base[j]));
            // It stops at zero, and may go on from there with the opposite slope of the penalty.
            for (starts_moving, penalty_slope) in [(false, penalty_slope), (true, -penalty_slope)] {
                let velocity = -(ray.probe_gradient[j] + penalty_slope);
                if base * velocity < 0.0 && (base / velocity).is_finite() {
                    let (alpha, turn) = (-base / velocity, if starts_moving { velocity } else { -velocity });
                    let rate = ray.start_gradient[j] + penalty_slope;
                    self.breakpoints.push(Breakpoint {
                        alpha,
                        coordinate: j,
                        starts_moving,
                        level: 0.0,
                        turn,
                        rate,
                    });
                }
            }
        }
        (slope, moving)
    }

    /// With δ = u − u(0), Cauchy–Schwarz gives δᵀHδ ≥ ⟨Hd₀, δ⟩²/d₀ᵀHd₀. The minorant of q that follows costs O(1)
    /// for each breakpoint, and usually shows that only the first few pieces can hold the minimum.
    fn find_floors(&mut self, first: Piece) {
        self.floors.clear();
        let weight = if first.curvature > 0.0 { 1.0 / first.curvature } else { 0.0 };
        let mut linear = Piece { slope: first.slope, ..Piece::default() };
        let mut along = Piece { slope: first.curvature, ..Piece::default() };
        for end in self.breakpoints.iter().copied().map(Some).chain([None]) {
            let minorant = Piece {
                start: linear.start,
                value: linear.value + weight * along.value * along.value / 2.0,
                slope: linear.slope + weight * along.slope * along.value,
                curvature: weight * along.slope * along.slope,
                end,
            };
            self.floors.push(minorant.lowest().1);
            let Some(end) = end else { break };
            linear.advance_to(end.alpha);
            along.advance_to(end.alpha);
            linear.slope += end.turn * end.rate;
            along.slope += end.turn * self.bend[end.coordinate];
        }
        for k in (1..self.floors.len()).rev() {
            self.floors[k - 1] = lesser(self.floors[k - 1], self.floors[k]);
        }
    }

    /// `reach` bounds √(dᵀHd) and every term that has gone into it, and so measures the rounding in q.
    fn cross_pieces(
        &mut self,
        problem: &Problem,
        mut piece: Piece,
        mut moving: usize,
        mut reach: f64,
        mut record: Option<&mut Vec<Piece>>,
    ) -> f64 {
        const ROUNDING: f64 = 8.0 * f64::EPSILON;
        let (mut best_alpha, mut best_value) = (0.0, 0.0);
        for k in 0..self.floors.len() {
            piece.end = self.breakpoints.get(k).copied();
            // Far along the ray rounding can fake a minimum, so a piece competes with its worst case.
            let doubt = ROUNDING * reach * reach;
            let worst_case = Piece {
                value: piece.value + doubt * piece.start * piece.start / 2.0,
                slope: piece.slope + doubt * piece.start,
                curvature: piece.curvature.max(0.0) + doubt,
                ..piece
            };
            let (h, value) = worst_case.lowest();
            if value < best_value && h.is_finite() && (k == 0 || self.floors[k] < best_value) {
                (best_alpha, best_value) = (piece.start + h, value);
            }
            if let Some(record) = record.as_deref_mut() {
                record.push(piece);
            }
            let Some(end) = piece.end.filter(|_| record.is_some() || self.floors[k + 1] < best_value) else {
                break;
            };

            if k == 0 {
                self.detour.clear();
            }
            let (j, turn, own) = (end.coordinate, end.turn, problem.coordinate_curvature(end.coordinate));
            let [with_turns, with_offsets] = self.detour.couple(problem, j, [turn, -end.alpha * turn]);
            let with_direction = self.bend[j] + with_turns;
            let with_path = end.alpha * with_direction + with_offsets;
            piece.advance_to(end.alpha);
            piece.slope += turn * (end.rate + with_path);
            piece.curvature += turn * (2.0 * with_direction + turn * own);
            reach += turn.abs() * own.sqrt();
            moving = if end.starts_moving { moving.wrapping_add(1) } else { moving.wrapping_sub(1) };
            if moving == 0 {
                (piece.slope, piece.curvature) = (0.0, 0.0);
            }
        }
        best_alpha
    }
}
