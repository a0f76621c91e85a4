//! Centring and standardising, and the way back to the file's units.

use super::table::{Chosen, Features};
use crate::Error;
use crate::linalg::{Matrix, Sparse, centre};
use crate::problem::Units;
use crate::table::cells::{bad_file, quote};
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Preparation {
    pub centre: bool,
    /// Scales each column to unit Euclidean norm, after centring.
    pub standardise: bool,
    /// Turns the response into −1 for its lower level and +1 for its higher, and does not centre it.
    pub logistic: bool,
}

#[derive(Debug)]
pub struct Prepared {
    /// A sparse one has yet to be centred, which would fill it in.
    pub a: Features,
    pub b: Vec<f64>,
    pub units: Units,
}

impl Chosen {
    pub(crate) fn has_two_levels(&self) -> bool {
        let mut others = self.b.iter().filter(|&&value| value != self.b[0]);
        others.next().is_some_and(|second| others.all(|value| value == second))
    }

    pub(crate) fn prepare(&self, preparation: &Preparation) -> Result<Prepared, Error> {
        let mut b = self.b.clone();
        let mut units = Units { means: Vec::new(), norms: Vec::new(), response_mean: 0.0 };
        if preparation.logistic {
            if !self.has_two_levels() {
                let cause =
                    format!("the logistic loss needs two levels, but {} has more", quote(&self.response));
                return Err(Error::new("response", cause));
            }
            let higher = b.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            b.iter_mut().for_each(|value| *value = if *value == higher { 1.0 } else { -1.0 });
        } else if preparation.centre {
            units.response_mean = centre(&mut b);
        }
        check_range(&b, &self.response)?;

        let a = match &self.a {
            Features::Dense(a) => Features::Dense(preparation.of_dense(a, &self.features, &mut units)?),
            Features::Sparse(a) => Features::Sparse(preparation.of_sparse(a, &self.features, &mut units)?),
        };
        Ok(Prepared { a, b, units })
    }
}

impl Preparation {
    fn of_dense(&self, a: &Matrix, names: &[String], units: &mut Units) -> Result<Matrix, Error> {
        let mut prepared = a.clone();
        for (column, name) in prepared.columns_mut().zip(names) {
            units.means.push(if self.centre { centre(column) } else { 0.0 });
            units.norms.push(if self.standardise { normalise(column) } else { 1.0 });
            check_range(column, name)?;
        }
        Ok(prepared)
    }

    fn of_sparse(&self, a: &Sparse, names: &[String], units: &mut Units) -> Result<Sparse, Error> {
        let mut scaled = Sparse::with_no_columns(a.rows(), a.nonzeros());
        for (j, name) in names.iter().enumerate() {
            let mut values = Vec::from_iter(a.entries(j).map(|(_, value)| value));
            let zeros = (a.rows() - values.len()) as f64;
            let mean =
                if self.centre { values.iter().map(|value| value / a.rows() as f64).sum() } else { 0.0 };
            values.iter_mut().for_each(|value| *value -= mean);
            // All the zeros together add as much to the norm as this.
            values.push(zeros.sqrt() * mean);
            let norm = if self.standardise { normalise(&mut values) } else { 1.0 };
            check_range(&values, name)?;
            scaled.push_column(a.entries(j).map(|(i, value)| (i, value / norm)));
            units.means.push(mean);
            units.norms.push(norm);
        }
        Ok(scaled)
    }
}

/// Divides by the Euclidean norm and returns it.
fn normalise(values: &mut [f64]) -> f64 {
    // Relative to the largest value, no square overflows or vanishes.
    let largest = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let norm = largest * values.iter().map(|value| (value / largest) * (value / largest)).sum::<f64>().sqrt();
    values.iter_mut().for_each(|value| *value /= norm);
    norm
}

/// The solvers square these values.
fn check_range(values: &[f64], name: &str) -> Result<(), Error> {
    if values.iter().map(|value| value * value).sum::<f64>().is_normal() {
        return Ok(());
    }
    Err(bad_file(format!(
        "column {}: its values are too large or too small to square; rescale them",
        quote(name)
    )))
}

#[cfg(test)]
mod tests {
    use super::{Features, Preparation, Prepared};
    use crate::table::{DIABETES, choose};

    impl Prepared {
        fn columns(&self) -> &[f64] {
            let Features::Dense(a) = &self.a else { panic!() };
            a.entries()
        }
    }

    const USUAL: Preparation = Preparation { centre: true, standardise: true, logistic: false };

    fn dot(left: &[f64], right: &[f64]) -> f64 {
        left.iter().zip(right).map(|(left, right)| left * right).sum()
    }

    #[test]
    fn bmi_enters_the_diabetes_path_first() {
        let table = choose(DIABETES, None).unwrap();
        assert_eq!(table.features, ["AGE", "SEX", "BMI", "BP", "S1", "S2", "S3", "S4", "S5", "S6"]);
        let prepared = table.prepare(&USUAL).unwrap();
        assert_eq!((prepared.b.len(), prepared.columns().len()), (442, 4420));
        let correlations: Vec<f64> =
            prepared.columns().chunks(442).map(|column| dot(column, &prepared.b)).collect();
        assert!((correlations[2] - 949.435).abs() < 5e-4);
        assert!(correlations.iter().all(|correlation| correlation.abs() <= correlations[2]));
    }

    #[test]
    fn original_units_give_the_same_residuals() {
        const FILE: &[u8] = b"u,v,y\n1,200,3\n4,100,-1\n2,700,8\n";
        let table = choose(FILE, None).unwrap();
        let x = [0.7, -1.3];
        for (centre, standardise) in [(true, true), (true, false), (false, true), (false, false)] {
            let prepared = table.prepare(&Preparation { centre, standardise, logistic: false }).unwrap();
            let (coefficients, intercept) = prepared.units.original(&x);
            for (row, values) in choose(FILE, None).unwrap().dense().unwrap().rows.iter().enumerate() {
                let residual =
                    dot(&[prepared.columns()[row], prepared.columns()[3 + row]], &x) - prepared.b[row];
                assert!((dot(values, &coefficients) + intercept - table.b[row] - residual).abs() < 1e-10);
            }
        }
    }

    #[test]
    fn a_logistic_response_has_two_levels_and_becomes_signs() {
        let table = choose(b"u,ill\n1,yes\n4,no\n2,yes\n", Some("ill")).unwrap();
        let logistic = Preparation { logistic: true, ..USUAL };
        assert_eq!(table.prepare(&logistic).unwrap().b, [1.0, -1.0, 1.0]);
        assert_eq!(choose(DIABETES, None).unwrap().prepare(&logistic).unwrap_err().field, "response");
    }

    #[test]
    fn extreme_values_are_standardised_or_refused() {
        let table = choose(b"big,small,y\n1e200,1e-200,1\n3e200,4e-200,2\n", None).unwrap();
        for column in table.prepare(&USUAL).unwrap().columns().chunks(2) {
            assert!((dot(column, column) - 1.0).abs() < 1e-15);
        }
        assert!(
            table
                .prepare(&Preparation { standardise: false, ..USUAL })
                .unwrap_err()
                .cause
                .contains("\"big\"")
        );
    }
}
