use super::*;
use crate::linalg::{AnyMatrix, ColumnSum, distance, norm};
use crate::problem::simulate::Random;
use crate::testing::assert_close;

fn operators(random: &mut Random) -> Vec<AnyMatrix> {
    let mut all = Vec::new();
    for (side, levels) in [(8, 0), (8, 3), (16, 1), (32, 4), (64, 2)] {
        let mask = (0..side * side).map(|_| random.pick(&[0.0, 1.0])).collect();
        let damages = [Damage::Blur(gaussian(0.7)), Damage::Blur(gaussian(4.0)), Damage::Mask(mask)];
        all.extend(damages.map(|damage| AnyMatrix::Imaging(Imaging::new(side, levels, damage))));
    }
    all
}

#[test]
fn each_operator_has_its_adjoint_and_its_columns() {
    let mut random = Random::new(1);
    for a in operators(&mut random) {
        let n = a.shape().0;
        let (x, y, [mut ax, mut aty]) =
            (random.gaussians(n), random.gaussians(n), [(); 2].map(|()| vec![0.0; n]));
        a.times(&x, &mut ax);
        a.transpose_times(&y, &mut aty);
        assert!((dot(&ax, &y) - dot(&x, &aty)).abs() < 1e-13 * n as f64);
        let (mut sum, lengths) = (ColumnSum::zeros(n), a.column_norms());
        (0..n).for_each(|j| a.add_column(j, x[j], &mut sum));
        assert!(distance(&sum.values, &ax) < 1e-13 * norm(&x));
        sum.values = y;
        for j in 0..n {
            assert!((a.column_dot(j, &sum) - aty[j]).abs() < 1e-13);
            assert_close(lengths[j], norm(&a.column(j)), 1e-13);
        }
    }
}

#[test]
fn the_wavelets_reconstruct_exactly_and_have_four_vanishing_moments() {
    let mut random = Random::new(2);
    for (side, levels) in [(2, 1), (16, 4), (128, 3), (256, 4)] {
        let picture = random.gaussians(side * side);
        let (mut values, mut spare) = (picture.clone(), picture.clone());
        wavelet::analyse(side, levels, &mut values, &mut spare);
        assert_close(norm(&values), norm(&picture), 1e-14);
        wavelet::synthesise(side, levels, &mut values, &mut spare);
        assert!(distance(&values, &picture) < 2e-15 * norm(&picture));
    }
    let [_, detail] = wavelet::atoms(1);
    for power in 0..4 {
        assert!(
            detail.iter().zip(0..).map(|(weight, t)| weight * f64::from(t).powi(power)).sum::<f64>().abs()
                < 1e-13
        );
    }
}

#[test]
fn a_point_is_blurred_into_a_gaussian_that_wraps_round() {
    let column = AnyMatrix::Imaging(Imaging::new(32, 0, Damage::Blur(gaussian(1.5)))).column(0);
    for (pixel, squared) in [(0, 0.0), (1, 1.0), (31, 1.0), (31 * 32 + 2, 5.0)] {
        assert_close(column[pixel], (-squared / 4.5_f64).exp() / (4.5 * std::f64::consts::PI), 1e-4);
    }
}

#[test]
fn the_shifted_solve_undoes_the_products() {
    let mut random = Random::new(3);
    for a in operators(&mut random) {
        let AnyMatrix::Imaging(imaging) = &a else { unreachable!() };
        let x = random.gaussians(imaging.pixels());
        let (mut image, mut back) = (x.clone(), x.clone());
        a.times(&x, &mut image);
        a.transpose_times(&image, &mut back);
        axpy(0.01, &x, &mut back);
        imaging.solve_shifted(0.01, &mut back);
        assert!(distance(&back, &x) < 1e-12 * norm(&x));
    }
}
