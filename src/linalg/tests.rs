use super::*;
use crate::problem::simulate::{Gaussians, Random, simulate};
use crate::testing::assert_close;
use nalgebra::{DMatrix, DVector};
use wide::f64x2;

fn twin(a: &Matrix) -> DMatrix<f64> {
    DMatrix::from_column_slice(a.rows(), a.columns(), a.entries())
}

#[track_caller]
fn assert_same(actual: &[f64], expected: DVector<f64>) {
    assert!(distance(actual, expected.as_slice()) <= 1e-11 * (1.0 + expected.norm()));
}

#[test]
fn products_agree_with_nalgebra_at_every_remainder() {
    let mut random = Random::new(1);
    for (p, n) in (1..11).flat_map(|p| (1..11).map(move |n| (p, n))) {
        let a = random.matrix(p, n);
        let (x, y) = (DVector::from_vec(random.gaussians(n)), DVector::from_vec(random.gaussians(p)));
        let (mut long, mut short) = (vec![0.0; p], vec![0.0; n]);
        a.times(x.as_slice(), &mut long);
        assert_same(&long, twin(&a) * &x);
        a.transpose_times(y.as_slice(), &mut short);
        assert_same(&short, twin(&a).transpose() * &y);
        a.outer_times(y.as_slice(), &mut long);
        assert_same(&long, twin(&a) * twin(&a).transpose() * &y);
        assert_eq!(largest_magnitude(x.as_slice()), x.amax());
    }
}

#[test]
fn a_symmetric_matrix_multiplies_rightly_after_growing_and_shrinking() {
    let mut random = Random::new(2);
    for order in 1..20 {
        let a = random.matrix(5, order);
        let members = Vec::from_iter((0..order).rev());
        let chosen = twin(&a).select_columns(&members);
        let gram = chosen.transpose() * &chosen * 0.5 + DMatrix::from_diagonal_element(order, order, 3.0);
        let mut packed = Symmetric::with_room_for(order);
        for count in [order / 3, order / 3, order] {
            a.extend_gram(&mut packed, &members[..count], 0.5, 3.0);
        }
        let kept: Vec<usize> = (0..order).filter(|_| random.uniform() < 0.7).collect();
        packed.keep(&kept);
        let x = random.gaussians(kept.len());
        let (mut padded, mut out) = (vec![f64x2::ZERO; 10], vec![f64x2::ZERO; 10]);
        bytemuck::cast_slice_mut(&mut padded)[..x.len()].copy_from_slice(&x);
        packed.times(&padded, &mut out);
        assert_same(
            &bytemuck::cast_slice(&out)[..x.len()],
            gram.select_rows(&kept).select_columns(&kept) * DVector::from_vec(x),
        );
    }
}

#[test]
fn a_cholesky_factor_solves_after_a_removal() {
    let mut random = Random::new(3);
    let a = twin(&random.matrix(12, 7));
    let gram = a.transpose() * &a;
    for removed in 0..7 {
        let mut factor = Cholesky::default();
        for j in 0..7 {
            let mut row = gram.column(j).as_slice()[..j].to_vec();
            factor.fit(&mut row);
            let pivot = gram[(j, j)] - dot(&row, &row);
            factor.push(row, pivot);
        }
        factor.remove(removed);
        let mut v = random.gaussians(6);
        let expected = gram.clone().remove_row(removed).remove_column(removed).try_inverse().unwrap()
            * DVector::from_vec(v.clone());
        factor.solve(&mut v);
        assert_same(&v, expected);
    }
}

#[test]
fn a_cholesky_factor_solves_after_it_is_extended_from_any_order() {
    let mut random = Random::new(4);
    let a = twin(&random.matrix(30, 19));
    let gram = a.transpose() * &a;
    let row = |i: usize| gram.column(i).as_slice()[..=i].to_vec();
    for before in 0..=19 {
        let mut factor = Cholesky::of_rows((0..before).map(row).collect()).unwrap();
        assert!(!factor.extend(vec![vec![-1.0; before + 1]]));
        factor.truncate(before);
        assert!(factor.extend((before..19).map(row).collect()));
        let mut v = random.gaussians(19);
        let expected = gram.clone().try_inverse().unwrap() * DVector::from_vec(v.clone());
        factor.solve(&mut v);
        assert_same(&v, expected);
    }
}

#[test]
fn extreme_singular_values_agree_with_the_svd() {
    for (seed, (p, n, delta)) in
        [(1, 1, 0.0), (40, 9, 0.0), (60, 120, 0.0), (60, 120, 1.5), (90, 90, 0.3)].into_iter().enumerate()
    {
        let data = simulate(p, n, delta, seed as u64).unwrap();
        let values = twin(data.dense()).singular_values();
        assert_close(spectrum::largest_squared(data.a()), values.max().powi(2), 1e-11);
        let through_gram = Gaussians::draw(p, n, seed as u64).unwrap().norm_squared(delta);
        assert_eq!(
            through_gram.inspect(|&norm| assert_close(norm, values.max().powi(2), 1e-11)).is_some(),
            p <= n
        );
        assert_close(spectrum::smallest_squared(data.dense()), values.min().powi(2), 1e-7);
        let through_factor = Gaussians::draw(p, n, seed as u64).unwrap().smallest_squared(delta);
        assert_eq!(
            through_factor.inspect(|&least| assert_close(least, values.min().powi(2), 1e-7)).is_some(),
            p <= n
        );
    }
}

#[test]
fn the_norm_is_right_where_the_top_of_the_spectrum_is_crowded() {
    let a =
        Matrix::from_fn(150, 150, |i, j| if i == j { 1.0 - 1e-9 * (i * i * i) as f64 / 4.0 } else { 0.0 });
    assert_close(spectrum::largest_squared(&a.into()), 1.0, 1e-10);
}

#[test]
fn a_sparse_transpose_has_the_entries_of_a_dense_one_across_bands_and_with_repeats() {
    let mut random = Random::new(5);
    for (rows, count) in [(1, 3), (2, 1), (7, 4), (1024, 300), (1025, 300), (2500, 2), (2500, 900)] {
        let (mut a, mut dense) = (Sparse::with_no_columns(rows, 0), DMatrix::zeros(rows, 6));
        for j in 0..6 {
            let places = (0..count * (j % 3)).map(|_| (random.uniform() * rows as f64) as usize);
            let entries = Vec::from_iter(places.zip((1..).map(f64::from)));
            entries.iter().for_each(|&(i, value)| dense[(i, j)] += value);
            a.push_column(entries.into_iter());
        }
        let transposed = a.transposed();
        for i in 0..rows {
            let expected = (0..6).map(|j| (j, dense[(i, j)])).filter(|&(_, value)| value != 0.0);
            assert_eq!(Vec::from_iter(transposed.entries(i)), Vec::from_iter(expected));
        }
    }
}

#[test]
fn a_matrix_is_the_same_from_its_rows_as_from_its_entries() {
    let entry = |i: usize, j: usize| (10 * i + j) as f64;
    for rows in 1..20 {
        let by_rows = Matrix::from_rows(rows, 3, |i, row| {
            row.copy_from_slice(&[0, 1, 2].map(|j| entry(i, j)));
            Ok::<(), ()>(())
        });
        assert_eq!(by_rows.unwrap().entries(), Matrix::from_fn(rows, 3, entry).entries());
    }
}
