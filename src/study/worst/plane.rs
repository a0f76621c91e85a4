//! The worst case at the nodes of a grid over the plane of steps, from a coarse grid to a fine one.

use super::WorstSettings;
use crate::error::Error;
use crate::study::step_plane::PlaneWindow;
use crate::worst::Search;
use serde::Serialize;
use std::collections::HashMap;

/// The cells along each side of the finest grid, and of the coarsest.
const FINEST: usize = 32;
const COARSEST: usize = 4;
/// A shade needs few digits.
const TOLERANCE: f64 = 3e-3;
/// A finer grid is left out if it would take the whole past this many multiplications, which is under a minute.
const MOST_EFFORT: f64 = 1e11;
/// A scout step of 0 is none, so the first column stands here.
const LEAST_SCOUT: f64 = 0.01;

#[derive(Clone, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WorstPlane {
    /// The nodes along a side.
    pub side: usize,
    /// By rows from the smallest step. A node that has not been reached has the value of a coarser grid there.
    /// It is empty until the coarsest is complete.
    pub values: Vec<f64>,
    /// Whether every other node has been computed, at least. Until then a contour is only a rough guess.
    pub is_fine: bool,
    /// The scout step, the step and the value of the least that has been computed.
    pub best: Option<[f64; 3]>,
    /// The share of the nodes that is done.
    pub progress: f64,
}

/// A column and a row of the finest grid.
type Node = [usize; 2];

pub struct PlaneSearch {
    settings: WorstSettings,
    iterations: u64,
    window: PlaneWindow,
    /// Whether the method uses the scout step, and the step. Nodes that differ only in an unused one are solved once.
    uses: [bool; 2],
    /// Those to be solved, in order.
    nodes: Vec<Node>,
    values: HashMap<Node, f64>,
    search: Option<Search>,
}

fn grid(cells: usize) -> impl Iterator<Item = Node> {
    let lines = move || (0..=FINEST).step_by(FINEST / cells);
    lines().flat_map(move |row| lines().map(move |column| [column, row]))
}

impl PlaneSearch {
    pub fn new(
        settings: WorstSettings,
        iterations: u64,
        window: PlaneWindow,
        uses: [bool; 2],
    ) -> Result<Self, Error> {
        let effort = Search::new(&settings.options(iterations), TOLERANCE)?.effort();
        let mut plane = Self {
            settings,
            iterations,
            window,
            uses,
            nodes: Vec::new(),
            values: HashMap::new(),
            search: None,
        };
        let mut cells = COARSEST;
        while cells <= FINEST {
            let finer = Vec::from_iter(grid(cells).filter(|&node| node == plane.solved_for(node)));
            if cells > COARSEST && finer.len() as f64 * effort > MOST_EFFORT {
                break;
            }
            let new = Vec::from_iter(finer.into_iter().filter(|node| !plane.nodes.contains(node)));
            plane.nodes.extend(new);
            cells *= 2;
        }
        Ok(plane)
    }

    fn solved_for(&self, node: Node) -> Node {
        [0, 1].map(|axis| if self.uses[axis] { node[axis] } else { 0 })
    }

    /// The scout step and the step.
    fn steps_at(&self, node: Node) -> [f64; 2] {
        let (PlaneWindow { largest_scout, smallest_step, largest_step }, [across, up]) =
            (self.window, node.map(|index| index as f64 / FINEST as f64));
        [(across * largest_scout).max(LEAST_SCOUT), smallest_step * (largest_step / smallest_step).powf(up)]
    }

    /// Whether it has ended.
    pub fn advance(&mut self) -> bool {
        let Some(&node) = self.nodes.get(self.values.len()) else { return true };
        let [scout, step] = self.steps_at(node);
        let options = WorstSettings { scout, step, ..self.settings.clone() }.options(self.iterations);
        // Steps that are refused, for their overflow or a mistake in code, are shaded as those that nothing bounds.
        let mut search = self.search.take().or_else(|| Search::new(&options, TOLERANCE).ok());
        if search.as_mut().is_none_or(Search::advance) {
            self.values.insert(node, search.map_or(f64::INFINITY, |search| search.upper()));
        } else {
            self.search = search;
        }
        self.values.len() == self.nodes.len()
    }

    /// Its own, or else the geometric mean of its neighbours in the coarser grid. `None` if one of those has none either.
    fn value_at(&self, node: Node, known: &mut HashMap<Node, f64>) -> Option<f64> {
        let node = self.solved_for(node);
        if let Some(&value) = known.get(&node) {
            return Some(value);
        }
        let stride = 1 << (node[0] | node[1] | FINEST).trailing_zeros();
        if stride >= FINEST / COARSEST {
            return None;
        }
        let sides =
            node.map(|index| if index & stride == 0 { [index; 2] } else { [index - stride, index + stride] });
        let mut mean = 1.0;
        for neighbour in sides[0].into_iter().flat_map(|column| sides[1].map(|row| [column, row])) {
            mean *= self.value_at(neighbour, known)?.powf(0.25);
        }
        known.insert(node, mean);
        Some(mean)
    }

    pub fn plane(&self) -> WorstPlane {
        let mut known = self.values.clone();
        let values: Option<Vec<f64>> = grid(FINEST).map(|node| self.value_at(node, &mut known)).collect();
        let solved = self.nodes[..self.values.len()].iter().map(|node| (node, self.values[node]));
        let best = solved.filter(|(_, value)| value.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1));
        WorstPlane {
            side: FINEST + 1,
            values: values.unwrap_or_default(),
            is_fine: grid(FINEST / 2).all(|node| self.values.contains_key(&self.solved_for(node))),
            best: best.map(|(&node, value)| [self.steps_at(node)[0], self.steps_at(node)[1], value]),
            progress: self.values.len() as f64 / self.nodes.len() as f64,
        }
    }
}
