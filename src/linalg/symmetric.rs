//! A symmetric matrix that grows by rows, laid out for one job: a product that reads each entry once.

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

/// Entry (i, j) lies at `row_start(i) + column_offset(j)`.
fn row_start(i: usize) -> usize {
    16 * tile_count(i / 4 * 4) + i % 4 * 2
}

fn column_offset(j: usize) -> usize {
    j / 2 * 8 + j % 2
}

impl Symmetric {
    /// Growing to `largest_order` will not allocate.
    pub fn with_room_for(largest_order: usize) -> Self {
        Self { order: 0, tiles: Vec::with_capacity(tile_count(largest_order)) }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// The new entries are zero.
    pub fn grow_to(&mut self, order: usize) {
        self.order = order;
        self.tiles.resize(tile_count(order), [f64x2::ZERO; 8]);
    }

    /// For j ≤ i.
    pub fn entry(&self, i: usize, j: usize) -> f64 {
        let stored = bytemuck::cast_slice::<_, f64>(&self.tiles)[row_start(i) + column_offset(j)];
        if i == j { 2.0 * stored } else { stored }
    }

    /// For j ≤ i.
    #[inline]
    pub fn set(&mut self, i: usize, j: usize, value: f64) {
        let entries: &mut [f64] = bytemuck::cast_slice_mut(&mut self.tiles);
        entries[row_start(i) + column_offset(j)] = if i == j { value / 2.0 } else { value };
    }

    /// Keeps only these rows and columns, which must ascend.
    pub fn keep(&mut self, kept: &[usize]) {
        let entries: &mut [f64] = bytemuck::cast_slice_mut(&mut self.tiles);
        for (i, &old_i) in kept.iter().enumerate().filter(|&(i, &old_i)| i != old_i) {
            let (row, old_row) = (row_start(i), row_start(old_i));
            for (j, &old_j) in kept[..=i].iter().enumerate() {
                entries[row + column_offset(j)] = entries[old_row + column_offset(old_j)];
            }
        }
        for i in kept.len()..kept.len().next_multiple_of(4) {
            (0..=i).for_each(|j| entries[row_start(i) + column_offset(j)] = 0.0);
        }
        self.order = kept.len();
        self.tiles.truncate(tile_count(self.order));
    }

    /// out = (T + Tᵀ)·x. Both vectors are padded with zeros to a multiple of four entries.
    pub fn times(&self, x: &[f64x2], out: &mut [f64x2]) {
        let panels = self.order.div_ceil(4);
        let (x, out) = (&x[..2 * panels], &mut out[..2 * panels]);
        out.fill(f64x2::ZERO);
        // Half a tile at a time: a whole one needs more registers than browsers have.
        let mut strips = self.tiles.as_flattened().as_chunks::<4>().0;
        for panel in 0..panels {
            let own = bytemuck::cast::<_, [f64; 4]>([x[2 * panel], x[2 * panel + 1]]).map(f64x2::splat);
            let mut sums = [f64x2::ZERO; 4];
            let row_of_strips;
            (row_of_strips, strips) = strips.split_at(2 * panel + 2);
            for ((strip, &x), out) in row_of_strips.iter().zip(x).zip(out.iter_mut()) {
                let mut transposed = *out;
                for row in 0..4 {
                    sums[row] += strip[row] * x;
                    transposed += strip[row] * own[row];
                }
                *out = transposed;
            }
            out[2 * panel] += totals(sums[0], sums[1]);
            out[2 * panel + 1] += totals(sums[2], sums[3]);
        }
    }
}

/// The sum of each one's lanes.
#[inline(always)]
fn totals(first: f64x2, second: f64x2) -> f64x2 {
    let ([a, b], [c, d]) = (first.to_array(), second.to_array());
    f64x2::new([a, c]) + f64x2::new([b, d])
}
