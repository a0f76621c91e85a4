//! Finding each label a place where no line crosses it and nothing covers it.

use super::Frame;
use super::clip::Spot;
use std::f64::consts::FRAC_1_SQRT_2;

/// How far a label may stand from its point, in ems. From the second on, a thin line joins them.
const DISTANCES: [f64; 7] = [0.55, 1.3, 2.4, 3.8, 6.0, 9.0, 12.0];
const SIDES: [(i8, i8); 8] = [(1, 1), (1, 0), (0, 1), (-1, -1), (1, -1), (0, -1), (-1, 0), (-1, 1)];
/// A name is tried at this many places along its curve, and is wanted at this share of its length.
const PLACES_ON_CURVE: usize = 28;
const WANTED_SHARE: f64 = 0.72;
/// A leader through more marks than this is hard to follow.
const MOST_CROSSINGS: usize = 4;
/// One longer than this, in ems, could be taken for a curve among others, so it may cross just one.
const LONG_LEADER: f64 = 7.0;

/// Costs, where one em of distance costs 1.
const COST_OF_WHOLE_CURVE: f64 = 3.0;
const COST_OF_OTHER_SIDE: f64 = 0.5;
const COST_OF_CROSSING: f64 = 2.5;

/// Which mark covers a cell.
#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Free,
    Mark(u16),
    Several,
    Label,
}

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub from: Spot,
    pub to: Spot,
}

impl Rectangle {
    fn around([x, y]: Spot, reach: f64) -> Self {
        Self { from: [x, y], to: [x, y] }.grown(reach)
    }

    fn grown(self, by: f64) -> Self {
        Self { from: self.from.map(|edge| edge - by), to: self.to.map(|edge| edge + by) }
    }
}

/// What a label names. Positions are in CSS pixels.
pub enum Subject<'a> {
    /// With the side that is wanted, where (0, 0) is on the point itself.
    Point(Spot, (i8, i8)),
    /// Where a line leaves the plot. Several may leave there, so their names only stand near it.
    Exit(Spot),
    /// The visible stretches of each curve that was added under this index.
    Curves(u16, Vec<&'a [Vec<Spot>]>),
}

#[derive(Clone, Copy)]
pub struct Placement {
    pub rectangle: Rectangle,
    /// −1, 0 or 1: left of its point, level with it, or right of it.
    pub side: i8,
    /// From the point to the label, if they are too far apart to do without.
    pub leader: Option<[Spot; 2]>,
}

/// The plotting area as a grid, and what has been drawn on it.
pub struct Layout {
    frame: Frame,
    em: f64,
    cell: f64,
    columns: usize,
    cells: Vec<Cell>,
}

impl Layout {
    pub fn new(frame: Frame, em: f64) -> Self {
        let cell = (em / 5.0).max(1.0);
        let [columns, rows] = [frame.width, frame.height].map(|length| (length / cell) as usize + 1);
        Self { frame, em, cell, columns, cells: vec![Cell::Free; columns * rows] }
    }

    pub fn add_line(&mut self, mark: u16, spots: &[Spot], width: f64) {
        for pair in spots.windows(2) {
            along(pair[0], pair[1], self.cell).for_each(|spot| self.add_dot(mark, spot, width / 2.0));
        }
    }

    pub fn add_dot(&mut self, mark: u16, centre: Spot, radius: f64) {
        for index in self.indices(Rectangle::around(centre, radius)) {
            let is_own = [Cell::Free, Cell::Mark(mark)].contains(&self.cells[index]);
            self.cells[index] = if is_own { Cell::Mark(mark) } else { Cell::Several };
        }
    }

    /// Takes the best free place for a label of this size. `None` if there is no room.
    pub fn place(&mut self, subject: Subject, size: Spot) -> Option<Placement> {
        let (points, wanted, owner) = match subject {
            Subject::Point(spot, side) => (vec![(spot, 0.0)], side, None),
            Subject::Exit(exit) => (self.points_near(exit), (1, 0), None),
            Subject::Curves(mark, ref curves) => {
                (curves.iter().flat_map(|curve| self.points_on(mark, curve)).collect(), (1, 1), Some(mark))
            }
        };
        let distances = if let Subject::Exit(_) = subject { &DISTANCES[..1] } else { &DISTANCES };
        let mut best: Option<(f64, Placement)> = None;
        let centred = (wanted == (0, 0)).then_some((wanted, 0.0));
        let offsets = distances.iter().flat_map(|&distance| SIDES.map(|side| (side, distance)));
        for (side, distance) in centred.into_iter().chain(offsets) {
            let turn = f64::from((side.0 - wanted.0).abs() + (side.1 - wanted.1).abs());
            for &(point, cost) in &points {
                let cost = cost + distance + COST_OF_OTHER_SIDE * turn;
                let to_beat = best.map_or(f64::INFINITY, |(cost, _)| cost);
                if cost >= to_beat {
                    continue;
                }
                let placement = self.beside(point, side, distance, size);
                if let Some(extra) = self.cost_of(&placement, owner).filter(|extra| cost + extra < to_beat) {
                    best = Some((cost + extra, placement));
                }
            }
        }
        let (_, placement) = best?;
        if let Some(leader) = placement.leader {
            self.add_line(u16::MAX, &leader, 1.0);
        }
        self.indices(placement.rectangle).for_each(|index| self.cells[index] = Cell::Label);
        Some(placement)
    }

    /// On a grid, each with the cost of standing there. Sideways is cheaper, as it keeps a name near the edge.
    fn points_near(&self, [x, y]: Spot) -> Vec<(Spot, f64)> {
        let offsets =
            (-8..=20).flat_map(|row| (1..=20).map(move |column| [f64::from(column), 0.3 * f64::from(row)]));
        offsets
            .map(|[across, down]| {
                ([x + across * self.em, y + down * self.em], 0.2 * across + 0.4 * down.abs())
            })
            .collect()
    }

    /// Evenly along the curve, each with the cost of naming it there.
    fn points_on(&self, mark: u16, stretches: &[Vec<Spot>]) -> Vec<(Spot, f64)> {
        let pairs = stretches.iter().flat_map(|stretch| stretch.windows(2));
        let spots: Vec<Spot> = pairs.flat_map(|pair| along(pair[0], pair[1], self.cell)).collect();
        let priced = |place: usize| {
            let share = place as f64 / PLACES_ON_CURVE as f64;
            let spot = *spots.get(((spots.len() as f64 - 1.0) * share) as usize)?;
            Some((spot, COST_OF_WHOLE_CURVE * (share - WANTED_SHARE).abs()))
        };
        let (shared, own): (Vec<_>, Vec<_>) = (1..=PLACES_ON_CURVE)
            .filter_map(priced)
            .partition(|&(spot, _)| self.holds_other(Rectangle::around(spot, 0.15 * self.em), mark));
        // A leader into a bundle could mean any of its curves, which will do only if they never part.
        if own.is_empty() { shared } else { own }
    }

    fn beside(&self, point: Spot, (across, up): (i8, i8), distance: f64, size: Spot) -> Placement {
        let direction = [f64::from(across), f64::from(-up)];
        let reach = distance * self.em * if across != 0 && up != 0 { FRAC_1_SQRT_2 } else { 1.0 };
        let edge = [0, 1].map(|axis| point[axis] + reach * direction[axis]);
        let from = [0, 1].map(|axis| edge[axis] + size[axis] * (direction[axis] - 1.0) / 2.0);
        Placement {
            rectangle: Rectangle { from, to: [from[0] + size[0], from[1] + size[1]] },
            side: across,
            leader: (distance > DISTANCES[0]).then_some([point, edge]),
        }
    }

    /// `None` if the place will not do.
    fn cost_of(&self, placement: &Placement, owner: Option<u16>) -> Option<f64> {
        let (Rectangle { from, to }, frame) = (placement.rectangle, self.frame);
        let is_inside = from[0] > frame.left + 2.0
            && to[0] < frame.left + frame.width
            && from[1] > frame.top
            && to[1] < frame.top + frame.height - 2.0;
        if !is_inside || self.indices(placement.rectangle).any(|index| self.cells[index] != Cell::Free) {
            return None;
        }
        let Some([point, edge]) = placement.leader else {
            // A name that lies as near to another curve could be taken for that one's.
            let surroundings = placement.rectangle.grown(DISTANCES[0] * self.em);
            return owner.is_none_or(|mark| !self.holds_other(surroundings, mark)).then_some(0.0);
        };
        let mut crossed: Vec<Cell> = along(point, edge, self.cell)
            .flat_map(|spot| self.indices(Rectangle::around(spot, 0.0)))
            .map(|index| self.cells[index])
            .collect();
        crossed.dedup();
        // The first is what the leader starts on.
        let crossings = crossed.iter().skip(1).filter(|&&cell| cell != Cell::Free).count();
        let is_long = (edge[0] - point[0]).hypot(edge[1] - point[1]) > LONG_LEADER * self.em;
        (crossings <= if is_long { 1 } else { MOST_CROSSINGS } && !crossed.contains(&Cell::Label))
            .then_some(COST_OF_CROSSING * crossings as f64)
    }

    fn holds_other(&self, rectangle: Rectangle, mark: u16) -> bool {
        self.indices(rectangle).any(|index| ![Cell::Free, Cell::Mark(mark)].contains(&self.cells[index]))
    }

    /// Of the cells that a rectangle touches.
    fn indices(&self, Rectangle { from, to }: Rectangle) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let column = |x: f64| (((x - self.frame.left) / self.cell) as usize).min(columns - 1);
        let row = |y: f64| (((y - self.frame.top) / self.cell) as usize).min(rows - 1);
        let (first, last) = (column(from[0]), column(to[0]));
        (row(from[1])..row(to[1]) + 1).flat_map(move |row| row * columns + first..row * columns + last + 1)
    }
}

/// Points of a segment, at most `spacing` apart, after its start and up to its end.
fn along(from: Spot, to: Spot, spacing: f64) -> impl Iterator<Item = Spot> {
    let count = ((to[0] - from[0]).hypot(to[1] - from[1]) / spacing).ceil().max(1.0);
    (1..=count as usize)
        .map(move |k| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * k as f64 / count))
}
