//! Finding places for labels and the legend, on a grid of what has been drawn. Positions are in CSS pixels.

use super::Frame;
use super::clip::{Spot, between};
use std::f64::consts::FRAC_1_SQRT_2;

/// How far a label may stand from what it names, in ems. Beyond one em, a leader joins them.
const TEXT_DISTANCES: [f64; 7] = [0.55, 1.3, 2.4, 3.8, 6.0, 9.0, 12.0];
const NAME_DISTANCES: [f64; 4] = [0.45, 0.85, 1.6, 2.6];
/// Other curves are this many ems further from a name than its own is, which is more than the grid's error.
const MARGIN: f64 = 0.35;
const SIDES: [(i8, i8); 8] = [(1, 1), (1, 0), (0, 1), (-1, -1), (1, -1), (0, -1), (-1, 0), (-1, 1)];
/// A text's leader through more marks than this is hard to follow. A name's crosses none.
const MOST_CROSSINGS: usize = 4;
/// One longer than this, in ems, could be taken for a curve among others, so it may cross just one.
const LONG_LEADER: f64 = 7.0;

/// Costs, where one em of distance costs 1.
const COST_OF_OTHER_SIDE: f64 = 0.5;
const COST_OF_CROSSING: f64 = 2.5;

/// Shares of the room across and down, corners first. They are few, so that the legend seldom moves in a drag.
const LEGEND_PLACES: [Spot; 9] = [
    [1.0, 0.0],
    [0.0, 1.0],
    [1.0, 1.0],
    [0.0, 0.0],
    [1.0, 0.5],
    [0.5, 1.0],
    [0.5, 0.0],
    [0.0, 0.5],
    [0.5, 0.5],
];

/// What covers a cell of the grid.
#[derive(Clone, Copy, PartialEq)]
pub enum Cell {
    Free,
    /// Without a name, so no name could be taken for its own.
    Dot,
    /// The marks that share a name have one number.
    Curve(u16),
    Several,
    Label,
}

impl Cell {
    fn is_rival_of(self, curve: u16) -> bool {
        matches!(self, Self::Curve(_) | Self::Several) && self != Self::Curve(curve)
    }
}

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub from: Spot,
    pub to: Spot,
}

impl Rectangle {
    fn at(spot: Spot) -> Self {
        Self { from: spot, to: spot }
    }

    fn sized(from: Spot, [width, height]: Spot) -> Self {
        Self { from, to: [from[0] + width, from[1] + height] }
    }

    fn grown(self, by: f64) -> Self {
        Self { from: self.from.map(|edge| edge - by), to: self.to.map(|edge| edge + by) }
    }

    fn distance_to(self, spot: Spot) -> f64 {
        let gap = |axis: usize| (self.from[axis] - spot[axis]).max(spot[axis] - self.to[axis]).max(0.0);
        (gap(0).powi(2) + gap(1).powi(2)).sqrt()
    }
}

/// A point that a label may stand beside.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub spot: Spot,
    /// Of what is drawn there.
    pub radius: f64,
    pub cost: f64,
}

#[derive(Clone, Copy)]
pub struct Placement {
    pub rectangle: Rectangle,
    /// −1, 0 or 1: left of its anchor, level with it, or right of it.
    pub side: i8,
    /// From the anchor to the label, if they are too far apart to do without.
    pub leader: Option<[Spot; 2]>,
}

impl Placement {
    /// Whether the label or its leader may come within `reach` of the rectangle.
    pub fn is_near(&self, other: Rectangle, reach: f64) -> bool {
        let (Rectangle { from, to }, other) = (self.rectangle, other.grown(reach));
        let start = self.leader.map_or(from, |leader| leader[0]);
        (0..2).all(|axis| {
            from[axis].min(start[axis]) < other.to[axis] && to[axis].max(start[axis]) > other.from[axis]
        })
    }
}

#[derive(Clone)]
pub struct Layout {
    frame: Frame,
    em: f64,
    pub cell_size: f64,
    columns: usize,
    cells: Vec<Cell>,
}

impl Layout {
    pub fn new(frame: Frame, em: f64) -> Self {
        let cell_size = (em / 5.0).max(1.0);
        let [columns, rows] = [frame.width, frame.height].map(|length| (length / cell_size) as usize + 1);
        Self { frame, em, cell_size, columns, cells: vec![Cell::Free; columns * rows] }
    }

    pub fn add_line(&mut self, cell: Cell, spots: &[Spot], width: f64) {
        along(spots, self.cell_size).for_each(|spot| self.add_dot(cell, spot, width / 2.0));
    }

    pub fn add_dot(&mut self, cell: Cell, centre: Spot, radius: f64) {
        self.cover(cell, Rectangle::at(centre).grown(radius));
    }

    fn cover(&mut self, new: Cell, rectangle: Rectangle) {
        for index in self.indices(rectangle) {
            self.cells[index] = match self.cells[index] {
                Cell::Free | Cell::Dot => new,
                old if old == new || new == Cell::Dot => old,
                _ => Cell::Several,
            };
        }
    }

    /// Takes the emptiest place. Of those that are equally empty, it is the first.
    pub fn place_legend(&mut self, size: Spot, inset: f64) -> Rectangle {
        let Frame { left, top, width, height, .. } = self.frame;
        let room = [width - size[0] - 2.0 * inset, height - size[1] - 2.0 * inset];
        let places = LEGEND_PLACES.map(|[across, down]| {
            Rectangle::sized([left + inset + across * room[0], top + inset + down * room[1]], size)
        });
        // A dot may be all there is to see of a run, where a curve goes on beyond the legend.
        let loss = |index: usize| match self.cells[index] {
            Cell::Free => 0,
            Cell::Curve(_) => 1,
            _ => 4,
        };
        let emptiest = places.into_iter().min_by_key(|&place| self.indices(place).map(loss).sum::<u32>());
        let place = emptiest.unwrap_or(places[0]);
        self.cover(Cell::Label, place);
        place
    }

    /// Takes a place near a point, on the wanted side if it can; (0, 0) is on the point itself.
    pub fn place_text(&mut self, anchors: &[Anchor], wanted: (i8, i8), size: Spot) -> Option<Placement> {
        let best = self.cheapest(anchors, wanted, &TEXT_DISTANCES, size, |placement, _| {
            placement.leader.map_or(Some(0.0), |leader| self.cost_of_crossings(leader))
        });
        best.inspect(|placement| self.take(placement))
    }

    /// Takes a place where the name cannot be taken for another curve's.
    pub fn place_name(&mut self, anchors: &[Anchor], curve: u16, size: Spot) -> Option<Placement> {
        let margin = MARGIN * self.em;
        let is_alone = |spot: Spot| !self.has_rival(curve, Rectangle::at(spot), margin);
        let is_open = |spot: Spot| is_alone(spot) && self.cell_at(spot) != Cell::Label;
        let anchors: Vec<Anchor> = anchors.iter().copied().filter(|anchor| is_alone(anchor.spot)).collect();
        let best = self.cheapest(&anchors, (1, 1), &NAME_DISTANCES, size, |placement, reach| {
            let is_clear = match placement.leader {
                None => !self.has_rival(curve, placement.rectangle, reach + margin),
                Some(leader) => {
                    !self.has_rival(curve, placement.rectangle, self.em)
                        && along(&leader, self.cell_size).all(is_open)
                }
            };
            is_clear.then_some(0.0)
        });
        best.inspect(|placement| self.take(placement))
    }

    /// `judge` is given a free place and how far it is from its anchor. It adds a cost, or refuses the place.
    fn cheapest(
        &self,
        anchors: &[Anchor],
        wanted: (i8, i8),
        distances: &[f64],
        size: Spot,
        judge: impl Fn(&Placement, f64) -> Option<f64>,
    ) -> Option<Placement> {
        let (mut best, mut to_beat) = (None, f64::INFINITY);
        let centred = (wanted == (0, 0)).then_some((wanted, 0.0));
        let offsets = distances.iter().flat_map(|&distance| SIDES.map(|side| (side, distance)));
        for (side, distance) in centred.into_iter().chain(offsets) {
            let turn = f64::from((side.0 - wanted.0).abs() + (side.1 - wanted.1).abs());
            for anchor in anchors {
                let cost = anchor.cost + distance + COST_OF_OTHER_SIDE * turn;
                if cost >= to_beat {
                    continue;
                }
                let placement = self.beside(anchor, side, distance, size);
                if self.is_free(placement.rectangle)
                    && let Some(extra) = judge(&placement, anchor.radius + distance * self.em)
                    && cost + extra < to_beat
                {
                    (best, to_beat) = (Some(placement), cost + extra);
                }
            }
        }
        best
    }

    fn take(&mut self, placement: &Placement) {
        if let Some(leader) = placement.leader {
            self.add_line(Cell::Several, &leader, 1.0);
        }
        self.cover(Cell::Label, placement.rectangle);
    }

    fn beside(&self, anchor: &Anchor, (across, up): (i8, i8), distance: f64, size: Spot) -> Placement {
        let direction = [f64::from(across), f64::from(-up)];
        let slant = if across != 0 && up != 0 { FRAC_1_SQRT_2 } else { 1.0 };
        let outward = |ems: f64| {
            [0, 1].map(|axis| anchor.spot[axis] + slant * (anchor.radius + ems * self.em) * direction[axis])
        };
        let edge = outward(distance);
        let from = [0, 1].map(|axis| edge[axis] + size[axis] * (direction[axis] - 1.0) / 2.0);
        // A leader that touched its curve would look like a branch of it.
        let leader = (distance > 1.0).then(|| [outward(0.2), edge]);
        Placement { rectangle: Rectangle::sized(from, size), side: across, leader }
    }

    fn is_free(&self, rectangle: Rectangle) -> bool {
        let (Rectangle { from, to }, Frame { left, top, width, height, .. }) = (rectangle, self.frame);
        let is_inside =
            from[0] > left + 2.0 && to[0] < left + width && from[1] > top && to[1] < top + height - 2.0;
        is_inside && self.indices(rectangle).all(|index| self.cells[index] == Cell::Free)
    }

    /// `None` if there are too many.
    fn cost_of_crossings(&self, leader: [Spot; 2]) -> Option<f64> {
        let mut crossed: Vec<Cell> = along(&leader, self.cell_size).map(|spot| self.cell_at(spot)).collect();
        crossed.dedup();
        // The first is what the leader starts on.
        let crossings = crossed.iter().skip(1).filter(|&&cell| cell != Cell::Free).count();
        let is_long = Rectangle::at(leader[0]).distance_to(leader[1]) > LONG_LEADER * self.em;
        let most = if is_long { 1 } else { MOST_CROSSINGS };
        (crossings <= most && !crossed.contains(&Cell::Label)).then_some(COST_OF_CROSSING * crossings as f64)
    }

    fn has_rival(&self, curve: u16, rectangle: Rectangle, within: f64) -> bool {
        let middle = |index: usize| {
            let [x, y] =
                [index % self.columns, index / self.columns].map(|k| (k as f64 + 0.5) * self.cell_size);
            [self.frame.left + x, self.frame.top + y]
        };
        self.indices(rectangle.grown(within)).any(|index| {
            self.cells[index].is_rival_of(curve) && rectangle.distance_to(middle(index)) < within
        })
    }

    fn cell_at(&self, spot: Spot) -> Cell {
        self.indices(Rectangle::at(spot)).next().map_or(Cell::Free, |index| self.cells[index])
    }

    /// Of the cells that a rectangle touches.
    fn indices(&self, Rectangle { from, to }: Rectangle) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let column = |x: f64| (((x - self.frame.left) / self.cell_size) as usize).min(columns - 1);
        let row = |y: f64| (((y - self.frame.top) / self.cell_size) as usize).min(rows - 1);
        let (first, last) = (column(from[0]), column(to[0]));
        (row(from[1])..row(to[1]) + 1).flat_map(move |row| row * columns + first..row * columns + last + 1)
    }
}

/// Points of a line, at most `spacing` apart, with both of its ends.
pub fn along(line: &[Spot], spacing: f64) -> impl Iterator<Item = Spot> {
    let rest = line.windows(2).flat_map(move |pair| {
        let count = (Rectangle::at(pair[0]).distance_to(pair[1]) / spacing).ceil().max(1.0);
        (1..=count as usize).map(move |k| between(pair[0], pair[1], k as f64 / count))
    });
    line.first().copied().into_iter().chain(rest)
}
