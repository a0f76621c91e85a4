//! A problem as plain numbers, for a program elsewhere.

use super::instances::Instance;
use crate::linalg::imaging::{Damage, wavelet};
use crate::linalg::{AnyMatrix, Imaging};
use crate::problem::Data;
use serde::Serialize;

/// As the methods see it: with labels ±1, and any intercept worked in.
#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ProblemNumbers {
    samples: usize,
    /// With the intercept, if that is the last coordinate.
    features: usize,
    penalised: usize,
    weight: f64,
    lambda: f64,
    lipschitz: f64,
    optimum: Option<f64>,
    form: MatrixForm,
}

/// How the numbers of A are laid out.
#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum MatrixForm {
    /// By columns.
    Dense,
    /// Where each column starts, each entry's row, each entry's value, and what is added to all of each column.
    Sparse { nonzeros: usize },
    /// The wavelets' eight taps, and then the blur's kernel or the mask.
    Picture { levels: usize, blurs: bool },
}

fn laid_out(data: &Data) -> (MatrixForm, Vec<f64>) {
    match data.a() {
        AnyMatrix::Imaging(Imaging { levels, damage, .. }) => {
            let (Damage::Blur(own) | Damage::Mask(own)) = damage;
            let blurs = matches!(damage, Damage::Blur(_));
            (MatrixForm::Picture { levels: *levels, blurs }, [&wavelet::SMOOTH[..], own].concat())
        }
        AnyMatrix::Sparse(a) if !data.is_dense_or_small() => {
            let (starts, rows, values) = a.parts();
            let places = starts.iter().chain(rows).map(|&index| f64::from(index));
            (
                MatrixForm::Sparse { nonzeros: values.len() },
                places.chain(values.iter().copied()).chain(a.shares()).collect(),
            )
        }
        _ => (MatrixForm::Dense, data.dense().entries().to_vec()),
    }
}

/// The list holds A, b and x₀, one after another.
pub fn numbers(Instance { problem, optimum, .. }: &Instance) -> (ProblemNumbers, Vec<f64>) {
    let (form, a) = laid_out(&problem.data);
    let numbers = ProblemNumbers {
        form,
        samples: problem.data.samples(),
        features: problem.data.features(),
        penalised: problem.features(),
        weight: problem.weight,
        lambda: problem.penalty.lambda,
        lipschitz: problem.lipschitz(),
        optimum: optimum.as_ref().map(|best| best.objective),
    };
    (numbers, [&a[..], problem.data.b(), &problem.origin()].concat())
}
