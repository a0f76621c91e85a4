//! A sparse matrix, stored by columns, plus a term of rank one: A = S + u·cᵀ. That term lets it be centred and stay sparse.

use super::{ColumnSum, axpy, centre, dot};

#[derive(Clone, Debug)]
pub struct Sparse {
    rows: usize,
    /// Where each column begins among the entries, and last their number.
    starts: Vec<u32>,
    /// Ascending within a column.
    indices: Vec<u32>,
    values: Vec<f64>,
    shared: Option<Shared>,
}

/// The term u·cᵀ.
#[derive(Clone, Debug)]
struct Shared {
    column: Vec<f64>,
    length_squared: f64,
    /// For each column j: cⱼ, and ⟨sⱼ, u⟩.
    shares: Vec<[f64; 2]>,
}

/// The rows of a band. Its entries should fit the cache, and so should the ends of all the bands.
const BAND: usize = 1024;

/// Sorts one band's entries by their `rows`, which are to begin at `starts`.
fn sort_band(starts: &[u32], rows: &[u16], indices: &mut [u32], values: &mut [f64]) {
    let mut ends = [0; BAND];
    ends.iter_mut().zip(starts).for_each(|(end, start)| *end = (start - starts[0]) as usize);
    for ((&row, index), value) in rows.iter().zip(indices.to_vec()).zip(values.to_vec()) {
        let end = &mut ends[usize::from(row)];
        (indices[*end], values[*end]) = (index, value);
        *end += 1;
    }
}

impl Sparse {
    pub fn with_no_columns(rows: usize, capacity: usize) -> Self {
        let (indices, values) = (Vec::with_capacity(capacity), Vec::with_capacity(capacity));
        Self { rows, starts: vec![0], indices, values, shared: None }
    }

    /// The caller vouches for the arrays.
    pub fn from_columns(rows: usize, starts: Vec<u32>, indices: Vec<u32>, values: Vec<f64>) -> Self {
        Self { rows, starts, indices, values, shared: None }
    }

    /// The starts, the rows and the values of S.
    pub fn parts(&self) -> (&[u32], &[u32], &[f64]) {
        (&self.starts, &self.indices, &self.values)
    }

    /// Its entries come by ascending row. Zeros are left out.
    pub fn push_column(&mut self, entries: impl Iterator<Item = (usize, f64)>) {
        for (i, value) in entries.filter(|&(_, value)| value != 0.0) {
            self.indices.push(i as u32);
            self.values.push(value);
        }
        self.starts.push(self.indices.len() as u32);
    }

    /// Of S, by a counting sort, so the entries of a column may come in any order. Two at one place are added.
    ///
    /// Writes that go all over memory are several times slower than writes within the cache. So the entries are first
    /// sorted into bands of rows, and then each band is sorted by itself.
    pub fn transposed(&self) -> Self {
        let mut starts = vec![0; self.rows + 1];
        self.indices.iter().for_each(|&i| starts[i as usize + 1] += 1);
        (1..=self.rows).for_each(|i| starts[i] += starts[i - 1]);

        let (mut indices, mut values) = (vec![0; self.nonzeros()], vec![0.0; self.nonzeros()]);
        let mut rows_in_band = vec![0; self.nonzeros()];
        let mut band_ends = Vec::from_iter(starts.iter().step_by(BAND).map(|&start| start as usize));
        for j in 0..self.columns() {
            for (i, value) in self.entries(j) {
                let end = &mut band_ends[i / BAND];
                (indices[*end], values[*end], rows_in_band[*end]) = (j as u32, value, (i % BAND) as u16);
                *end += 1;
            }
        }
        for (starts, end) in starts[..self.rows].chunks(BAND).zip(band_ends) {
            let band = starts[0] as usize..end;
            sort_band(starts, &rows_in_band[band.clone()], &mut indices[band.clone()], &mut values[band]);
        }
        Self::from_columns(self.columns(), starts, indices, values).with_repeats_added()
    }

    fn with_repeats_added(self) -> Self {
        let has_repeat = |j: usize| self.stored(j).0.windows(2).any(|pair| pair[0] == pair[1]);
        if !(0..self.columns()).any(has_repeat) {
            return self;
        }
        let mut added = Self::with_no_columns(self.rows, self.nonzeros());
        for j in 0..self.columns() {
            let entries = Vec::from_iter(self.entries(j));
            let repeats = entries.chunk_by(|a, b| a.0 == b.0);
            added.push_column(repeats.map(|same| (same[0].0, same.iter().map(|(_, value)| value).sum())));
        }
        added
    }

    /// These columns alone.
    pub fn selected(&self, chosen: &[usize]) -> Self {
        let mut selected =
            Self::with_no_columns(self.rows, chosen.iter().map(|&j| self.nonzeros_in(j)).sum());
        for (indices, values) in chosen.iter().map(|&j| self.stored(j)) {
            selected.indices.extend_from_slice(indices);
            selected.values.extend_from_slice(values);
            selected.starts.push(selected.indices.len() as u32);
        }
        selected.shared = self.shared.as_ref().map(|Shared { column, length_squared, shares }| Shared {
            column: column.clone(),
            length_squared: *length_squared,
            shares: chosen.iter().map(|&j| shares[j]).collect(),
        });
        selected
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn nonzeros(&self) -> usize {
        self.values.len()
    }

    pub fn nonzeros_in(&self, j: usize) -> usize {
        self.stored(j).0.len()
    }

    #[inline(always)]
    fn stored(&self, j: usize) -> (&[u32], &[f64]) {
        let range = self.starts[j] as usize..self.starts[j + 1] as usize;
        (&self.indices[range.clone()], &self.values[range])
    }

    /// The rows and values in column j of S.
    #[inline(always)]
    pub fn entries(&self, j: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let (indices, values) = self.stored(j);
        indices.iter().zip(values).map(|(&i, &value)| (i as usize, value))
    }

    /// Column j of S, with its zeros.
    pub fn stored_column(&self, j: usize) -> Vec<f64> {
        let mut column = vec![0.0; self.rows];
        self.entries(j).for_each(|(i, value)| column[i] = value);
        column
    }

    /// The c in S + u·cᵀ.
    pub fn shares(&self) -> Vec<f64> {
        (0..self.columns()).map(|j| self.shared.as_ref().map_or(0.0, |shared| shared.shares[j][0])).collect()
    }

    /// S with each entry replaced by a function of its row, its column and its value.
    pub fn with_entries(&self, entry: impl Fn(usize, usize, f64) -> f64) -> Self {
        let mut changed = Self::with_no_columns(self.rows, self.nonzeros());
        (0..self.columns())
            .for_each(|j| changed.push_column(self.entries(j).map(|(i, value)| (i, entry(i, j, value)))));
        changed
    }

    /// S + u·cᵀ, where cⱼ is a function of j and ⟨sⱼ, u⟩.
    pub fn with_shared(mut self, column: Vec<f64>, share: impl Fn(usize, f64) -> f64) -> Self {
        let shares = (0..self.columns()).map(|j| self.stored_dot(j, &column)).enumerate();
        let shares = shares.map(|(j, overlap)| [share(j, overlap), overlap]).collect();
        self.shared = Some(Shared { length_squared: dot(&column, &column), column, shares });
        self
    }

    /// With its columns centred, and their means. Any u is constant. A column that is over half full is centred
    /// entry by entry, as its mean may be all but its whole size.
    pub fn centred(&self) -> (Self, Vec<f64>) {
        let (mut centred, mut means) = (Self::with_no_columns(self.rows, self.nonzeros()), self.shares());
        let is_filled = |j: usize| 2 * self.nonzeros_in(j) > self.rows;
        for (j, mean) in means.iter_mut().enumerate() {
            if is_filled(j) {
                let mut column = self.stored_column(j);
                *mean += centre(&mut column);
                centred.push_column(column.into_iter().enumerate());
            } else {
                *mean += self.stored(j).1.iter().sum::<f64>() / self.rows as f64;
                centred.push_column(self.entries(j));
            }
        }
        let share = |j: usize, sum: f64| if is_filled(j) { 0.0 } else { -sum / self.rows as f64 };
        (centred.with_shared(vec![1.0; self.rows], share), means)
    }

    /// With a last column whose entries are all the same. Any u is all ones.
    pub fn with_constant_column(mut self, entry: f64) -> Self {
        let shares = [self.shares(), vec![entry]].concat();
        self.push_column(std::iter::empty());
        let ones = vec![1.0; self.rows];
        self.with_shared(ones, |j, _| shares[j])
    }

    /// Without its last column.
    pub fn shortened(mut self) -> Self {
        self.starts.pop();
        self
    }

    #[inline(always)]
    fn stored_dot(&self, j: usize, y: &[f64]) -> f64 {
        let (indices, values) = self.stored(j);
        let ((whole, rest), (factors, last)) = (indices.as_chunks::<4>(), values.as_chunks::<4>());
        // Four sums, so that an addition need not wait for the last.
        let mut sums = [0.0; 4];
        for (rows, factors) in whole.iter().zip(factors) {
            (0..4).for_each(|k| sums[k] += factors[k] * y[rows[k] as usize]);
        }
        rest.iter()
            .zip(last)
            .fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, (&i, value)| sum + value * y[i as usize])
    }

    /// y += factor·sⱼ, four entries to a round of the loop.
    #[inline(always)]
    fn add_stored(&self, j: usize, factor: f64, y: &mut [f64]) {
        let (indices, values) = self.stored(j);
        let ((whole, rest), (entries, last)) = (indices.as_chunks::<4>(), values.as_chunks::<4>());
        for (rows, entries) in whole.iter().zip(entries) {
            (0..4).for_each(|k| y[rows[k] as usize] += factor * entries[k]);
        }
        rest.iter().zip(last).for_each(|(&i, value)| y[i as usize] += factor * value);
    }

    /// ⟨u, y⟩.
    pub(super) fn along(&self, y: &[f64]) -> f64 {
        self.shared.as_ref().map_or(0.0, |shared| dot(&shared.column, y))
    }

    /// ⟨aⱼ, y + pending·u⟩, where along = ⟨u, y⟩.
    #[inline(always)]
    pub(super) fn column_dot(&self, j: usize, y: &[f64], pending: f64, along: f64) -> f64 {
        let Some(shared) = &self.shared else { return self.stored_dot(j, y) };
        let [share, overlap] = shared.shares[j];
        self.stored_dot(j, y) + pending * overlap + share * (along + pending * shared.length_squared)
    }

    #[inline(always)]
    pub(super) fn add_column(&self, j: usize, factor: f64, sum: &mut ColumnSum) {
        self.add_stored(j, factor, &mut sum.values);
        if let Some(shared) = &self.shared {
            let [share, overlap] = shared.shares[j];
            (sum.pending, sum.along) = (sum.pending + factor * share, sum.along + factor * overlap);
        }
    }

    pub(super) fn settle(&self, sum: &mut ColumnSum) {
        let Some(shared) = &self.shared else { return };
        axpy(std::mem::take(&mut sum.pending), &shared.column, &mut sum.values);
        sum.along = self.along(&sum.values);
    }

    pub(super) fn combine(&self, terms: impl Iterator<Item = (usize, f64)>, out: &mut [f64]) {
        out.fill(0.0);
        let mut pending = 0.0;
        for (j, factor) in terms.filter(|&(_, factor)| factor != 0.0) {
            self.add_stored(j, factor, out);
            pending += self.shared.as_ref().map_or(0.0, |shared| factor * shared.shares[j][0]);
        }
        self.shared.iter().for_each(|shared| axpy(pending, &shared.column, out));
    }

    pub(super) fn column_norm(&self, j: usize) -> f64 {
        let Some(Shared { column, length_squared, shares }) = &self.shared else {
            return super::norm(self.stored(j).1);
        };
        let share = shares[j][0];
        let inside: f64 = self.entries(j).map(|(i, value)| (value + share * column[i]).powi(2)).sum();
        let covered: f64 = self.entries(j).map(|(i, _)| column[i] * column[i]).sum();
        let outside =
            if self.nonzeros_in(j) == self.rows { 0.0 } else { (length_squared - covered).max(0.0) };
        (inside + share * share * outside).sqrt()
    }
}
