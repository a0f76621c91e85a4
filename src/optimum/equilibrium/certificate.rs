//! From a basis to strategies, and the proof that they are right.

use super::simplex::Basis;
use crate::linalg::Matrix;
use nalgebra::{DMatrix, DVector};

/// A probability that doubles make this small is taken for a 0. If it was none, the proof fails.
const NEGLIGIBLE: f64 = 1e-13;
/// A reply that is worse than the best by less than this many roundings counts as equally good.
const ROUNDINGS_OF_A_TIE: f64 = 1e3;

/// The mix of the `played` strategies under which all the `replies` cost the same.
fn balancing(
    played: &[(usize, f64)],
    replies: &[(usize, f64)],
    cost: impl Fn(usize, usize) -> f64,
) -> Option<Vec<(usize, f64)>> {
    let k = played.len();
    let system = DMatrix::from_fn(k + 1, k + 1, |i, j| match (replies.get(i), played.get(j)) {
        (Some(reply), Some(own)) => cost(own.0, reply.0),
        (None, None) => 0.0,
        _ => 1.0,
    });
    let (factors, wanted) = (system.clone().lu(), DVector::from_fn(k + 1, |i, _| f64::from(i == k)));
    let mut mix = DVector::zeros(k + 1);
    // Refining makes each equation hold up to the rounding of its own terms (Skeel, 1980).
    for _ in 0..3 {
        mix += factors.solve(&(&wanted - &system * &mix))?;
    }
    Some(
        played
            .iter()
            .zip(&mix)
            .map(|(own, &share)| (own.0, if share > NEGLIGIBLE { share } else { 0.0 }))
            .collect(),
    )
}

/// Solved for afresh, without the rounding that the pivots have gathered.
pub fn polished(matrix: &Matrix, Basis { x, y }: &Basis) -> Option<Basis> {
    Some(Basis {
        x: balancing(x, y, |i, j| matrix.entry(i, j))?,
        y: balancing(y, x, |j, i| matrix.entry(i, j))?,
    })
}

pub struct Verdict {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub value: f64,
    pub gap: f64,
    /// Whether no reply gains more than the rounding of its own sum, however large other entries are.
    pub is_exact: bool,
    /// Whether the basis is not degenerate, which holds just if both players have one optimal strategy.
    pub is_unique: bool,
}

/// Each reply's cost, and the sum of the sizes of its terms.
fn replies(count: usize, mix: &[f64], cost: impl Fn(usize, usize) -> f64) -> Vec<(f64, f64)> {
    let played = Vec::from_iter(mix.iter().enumerate().filter(|(_, share)| **share != 0.0));
    let terms = |reply: usize| {
        played
            .iter()
            .map(move |&(own, share)| (own, reply, share))
            .map(|(own, reply, share)| share * cost(own, reply))
    };
    (0..count).map(|reply| (terms(reply).sum(), terms(reply).map(f64::abs).sum())).collect()
}

pub fn verdict(matrix: &Matrix, basis: &Basis) -> Verdict {
    let strategy = |count: usize, played: &[(usize, f64)]| {
        let (mut mix, total) = (vec![0.0; count], played.iter().map(|(_, share)| share).sum::<f64>());
        played.iter().for_each(|&(index, share)| mix[index] = share / total);
        mix
    };
    let (x, y) = (strategy(matrix.rows(), &basis.x), strategy(matrix.columns(), &basis.y));
    let of_columns = replies(matrix.columns(), &x, |i, j| matrix.entry(i, j));
    let of_rows = replies(matrix.rows(), &y, |j, i| matrix.entry(i, j));
    // Every reply that is in play costs the value, and the one with the smallest terms tells it best.
    let in_play = of_columns.iter().zip(&y).chain(of_rows.iter().zip(&x)).filter(|(_, share)| **share > 0.0);
    let (value, size) =
        in_play.map(|(reply, _)| *reply).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((f64::NAN, 0.0));
    let rounding =
        |own_size: f64| 4.0 * f64::EPSILON * (1.0 + (basis.x.len() as f64).sqrt()) * (own_size + size);
    let gains = |side: f64, replies: &[(f64, f64)]| {
        Vec::from_iter(replies.iter().map(|&(cost, size)| (side * (cost - value), rounding(size))))
    };
    let [for_y, for_x] = [gains(1.0, &of_columns), gains(-1.0, &of_rows)];
    let best = |gains: &[(f64, f64)]| gains.iter().map(|gain| gain.0).fold(f64::NEG_INFINITY, f64::max);
    let ties =
        for_y.iter().chain(&for_x).filter(|(gain, rounding)| *gain >= -ROUNDINGS_OF_A_TIE * rounding).count();
    let played = x.iter().chain(&y).filter(|share| **share > 0.0).count();
    Verdict {
        value,
        gap: (best(&for_y) + best(&for_x)).max(0.0),
        is_exact: for_y.iter().chain(&for_x).all(|(gain, rounding)| gain <= rounding),
        is_unique: played == 2 * basis.x.len() && ties == played,
        x,
        y,
    }
}
