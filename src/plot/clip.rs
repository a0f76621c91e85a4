//! Cutting and thinning shapes in the unit square. plotters would clamp points, which falsifies slopes.

pub type Spot = [f64; 2];

pub fn is_inside(spot: Spot) -> bool {
    spot.iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share))
}

pub fn between(from: Spot, to: Spot, share: f64) -> Spot {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// The part of a segment within the square (Liang–Barsky), as shares of its length.
fn visible_part(from: Spot, to: Spot) -> Option<(f64, f64)> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for axis in 0..2 {
        let change = to[axis] - from[axis];
        if change.is_nan() || change == 0.0 && !is_inside([from[axis]; 2]) {
            return None;
        } else if change != 0.0 {
            let (first, second) = (-from[axis] / change, (1.0 - from[axis]) / change);
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
    }
    (enter <= leave).then_some((enter, leave))
}

/// The visible stretches of a line.
pub fn line(spots: &[Spot]) -> Vec<Vec<Spot>> {
    let mut stretches: Vec<Vec<Spot>> = Vec::new();
    let mut is_open = false;
    for pair in spots.windows(2) {
        let Some((enter, leave)) = visible_part(pair[0], pair[1]) else {
            is_open = false;
            continue;
        };
        let end = between(pair[0], pair[1], leave);
        match stretches.last_mut().filter(|_| is_open) {
            Some(stretch) => stretch.push(end),
            None => stretches.push(vec![between(pair[0], pair[1], enter), end]),
        }
        is_open = leave == 1.0;
    }
    stretches
}

/// Where a line that ends outside the square last leaves it, after the point that it comes from. One that was never
/// inside leaves at the nearest point to its start.
pub fn exit(spots: &[Spot]) -> Option<[Spot; 2]> {
    spots.last().filter(|&&end| !is_inside(end))?;
    let last_seen = line(spots).last().and_then(|stretch| stretch.last_chunk().copied());
    Some(last_seen.unwrap_or([spots[0].map(|share| share.clamp(0.0, 1.0)); 2]))
}

/// The visible part of a polygon (Sutherland–Hodgman).
pub fn polygon(mut spots: Vec<Spot>) -> Vec<Spot> {
    for (axis, edge, inward) in [(0, 0.0, 1.0), (0, 1.0, -1.0), (1, 0.0, 1.0), (1, 1.0, -1.0)] {
        let depth = |spot: Spot| inward * (spot[axis] - edge);
        let mut kept = Vec::with_capacity(spots.len());
        for (&from, &to) in spots.iter().zip(spots.iter().cycle().skip(1)) {
            if depth(from) >= 0.0 {
                kept.push(from);
            }
            if depth(from) * depth(to) < 0.0 {
                kept.push(between(from, to, depth(from) / (depth(from) - depth(to))));
            }
        }
        spots = kept;
    }
    spots
}

/// Keeps the ends, the lowest and the highest point of each of `columns` columns, so that ripples survive.
pub fn thinned(spots: &[Spot], columns: f64) -> Vec<Spot> {
    let mut kept = Vec::new();
    for group in spots.chunk_by(|a, b| (a[0] * columns).floor() == (b[0] * columns).floor()) {
        let by_height = |a: &usize, b: &usize| group[*a][1].total_cmp(&group[*b][1]);
        let extremes = [(0..group.len()).min_by(by_height), (0..group.len()).max_by(by_height)];
        let is_kept = |k: &usize| *k == 0 || *k == group.len() - 1 || extremes.contains(&Some(*k));
        kept.extend((0..group.len()).filter(is_kept).map(|k| group[k]));
    }
    kept
}

/// Drops the points that move a line by less than `tolerance` (Douglas–Peucker), since every vertex is slow to stroke.
pub fn simplified(spots: &[Spot], tolerance: f64) -> Vec<Spot> {
    let mut kept: Vec<Spot> = spots.first().into_iter().copied().collect();
    let (mut start, mut ends) = (0, Vec::from_iter(spots.len().checked_sub(1)));
    while let Some(&end) = ends.last() {
        let (from, to) = (spots[start], spots[end]);
        let (run, rise) = (to[0] - from[0], to[1] - from[1]);
        let offset_squared = |[x, y]: Spot| {
            let along = ((x - from[0]) * run + (y - from[1]) * rise) / (run * run + rise * rise + 1e-30);
            let nearest = between(from, to, along.clamp(0.0, 1.0));
            (x - nearest[0]).powi(2) + (y - nearest[1]).powi(2)
        };
        let furthest =
            (start + 1..end).map(|k| (k, offset_squared(spots[k]))).max_by(|a, b| a.1.total_cmp(&b.1));
        match furthest.filter(|&(_, offset)| offset > tolerance * tolerance) {
            Some((k, _)) => ends.push(k),
            None => {
                kept.push(to);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}
