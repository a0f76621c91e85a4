//! A symmetric matrix that grows by rows, laid out for one job: a product that reads each entry once.

use super::kernels::total;
use wide::f64x2;

/// Four rows by four columns: the rows' first two columns, then their last two.
type Tile = [f64x2; 8];

/// Holds T, the lower triangle with half the diagonal, so that the matrix is T + Tᵀ.
pub struct Symmetric {
    order: usize,
    tiles: Vec<Tile>,
}

fn tile_count(order: usize) -> usize {
    let panels = order.div_ceil(4);
    panels * (panels + 1) / 2
}

fn position(i: usize, j: usize) -> usize {
    16 * (tile_count(i / 4 * 4) + j / 4) + j % 4 / 2 * 8 + i % 4 * 2 + j % 2
}

impl Symmetric {
    /// Growing to `largest_order` will not allocate.
    pub fn with_room_for(largest_order: usize) -> Self {
        Self { order: 0, tiles: Vec::with_capacity(tile_count(largest_order)) }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// Adds a row, given up to and including its diagonal entry.
    pub fn push(&mut self, row: &[f64]) {
        let i = self.order;
        self.order += 1;
        self.tiles.resize(tile_count(self.order), [f64x2::ZERO; 8]);
        let entries: &mut [f64] = bytemuck::cast_slice_mut(&mut self.tiles);
        for (j, &value) in row[..i].iter().enumerate() {
            entries[position(i, j)] = value;
        }
        entries[position(i, i)] = row[i] / 2.0;
    }

    /// Keeps only these rows and columns, which must ascend.
    pub fn keep(&mut self, kept: &[usize]) {
        let entries: &mut [f64] = bytemuck::cast_slice_mut(&mut self.tiles);
        for (i, &old_i) in kept.iter().enumerate().filter(|&(i, &old_i)| i != old_i) {
            for (j, &old_j) in kept[..=i].iter().enumerate() {
                entries[position(i, j)] = entries[position(old_i, old_j)];
            }
        }
        for i in kept.len()..kept.len().next_multiple_of(4) {
            (0..=i).for_each(|j| entries[position(i, j)] = 0.0);
        }
        self.order = kept.len();
        self.tiles.truncate(tile_count(self.order));
    }

    /// out = (T + Tᵀ)·x. Both vectors are padded with zeros to a multiple of four entries.
    pub fn times(&self, x: &[f64x2], out: &mut [f64x2]) {
        let panels = self.order.div_ceil(4);
        let (x, out) = (&x[..2 * panels], &mut out[..2 * panels]);
        out.fill(f64x2::ZERO);
        let strips = self.tiles.as_flattened().as_chunks::<4>().0;
        for panel in 0..panels {
            let own = bytemuck::cast::<_, [f64; 4]>([x[2 * panel], x[2 * panel + 1]]).map(f64x2::splat);
            let mut sums = [f64x2::ZERO; 4];
            let strips = &strips[2 * tile_count(4 * panel)..][..2 * panel + 2];
            for ((strip, &x), out) in strips.iter().zip(x).zip(out.iter_mut()) {
                let mut transposed = *out;
                for row in 0..4 {
                    sums[row] += strip[row] * x;
                    transposed += strip[row] * own[row];
                }
                *out = transposed;
            }
            out[2 * panel] += f64x2::new([total(sums[0]), total(sums[1])]);
            out[2 * panel + 1] += f64x2::new([total(sums[2]), total(sums[3])]);
        }
    }
}
