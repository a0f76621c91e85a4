//! Centring and standardising, and the way back to the file's units.

use serde::Deserialize;

use super::table::Table;
use crate::Error;
use crate::linalg::centre;
use crate::problem::Units;
use crate::table::cells::refusal::bad_file;
use crate::table::cells::wording::quote;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Preparation {
    pub centre: bool,
    /// Scales each column to unit Euclidean norm, after centring.
    pub standardise: bool,
    /// Turns the response into −1 for its lower level and +1 for its higher, and does not centre it.
    pub logistic: bool,
}

#[derive(Clone, Debug)]
pub struct Prepared {
    /// A, column after column.
    pub columns: Vec<f64>,
    pub b: Vec<f64>,
    pub units: Units,
}

impl Table {
    pub(crate) fn has_two_levels(&self) -> bool {
        let mut others = self.b.iter().filter(|&&value| value != self.b[0]);
        others.next().is_some_and(|second| others.all(|value| value == second))
    }

    pub(crate) fn prepare(&self, preparation: &Preparation) -> Result<Prepared, Error> {
        let (samples, features) = (self.b.len(), self.features.len());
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

        let mut columns = Vec::with_capacity(samples * features);
        for (feature, name) in self.features.iter().enumerate() {
            columns.extend(self.rows.iter().map(|row| row[feature]));
            let column = &mut columns[feature * samples..];
            units.means.push(if preparation.centre { centre(column) } else { 0.0 });
            units.norms.push(if preparation.standardise { normalise(column) } else { 1.0 });
            check_range(column, name)?;
        }
        Ok(Prepared { columns, b, units })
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
    use super::Preparation;
    use crate::table::{DIABETES, read_table};

    const USUAL: Preparation = Preparation { centre: true, standardise: true, logistic: false };

    fn dot(left: &[f64], right: &[f64]) -> f64 {
        left.iter().zip(right).map(|(left, right)| left * right).sum()
    }

    #[test]
    fn bmi_enters_the_diabetes_path_first() {
        let table = read_table(DIABETES, None).unwrap();
        assert_eq!(table.features, ["AGE", "SEX", "BMI", "BP", "S1", "S2", "S3", "S4", "S5", "S6"]);
        let prepared = table.prepare(&USUAL).unwrap();
        assert_eq!((prepared.b.len(), prepared.columns.len()), (442, 4420));
        let correlations: Vec<f64> =
            prepared.columns.chunks(442).map(|column| dot(column, &prepared.b)).collect();
        assert!((correlations[2] - 949.435).abs() < 5e-4);
        assert!(correlations.iter().all(|correlation| correlation.abs() <= correlations[2]));
    }

    #[test]
    fn original_units_give_the_same_residuals() {
        let table = read_table(b"u,v,y\n1,200,3\n4,100,-1\n2,700,8\n", None).unwrap();
        let x = [0.7, -1.3];
        for (centre, standardise) in [(true, true), (true, false), (false, true), (false, false)] {
            let prepared = table.prepare(&Preparation { centre, standardise, logistic: false }).unwrap();
            let (coefficients, intercept) = prepared.units.original(&x);
            for (row, values) in table.rows.iter().enumerate() {
                let residual = dot(&[prepared.columns[row], prepared.columns[3 + row]], &x) - prepared.b[row];
                assert!((dot(values, &coefficients) + intercept - table.b[row] - residual).abs() < 1e-10);
            }
        }
    }

    #[test]
    fn a_logistic_response_has_two_levels_and_becomes_signs() {
        let table = read_table(b"u,ill\n1,yes\n4,no\n2,yes\n", Some("ill")).unwrap();
        let logistic = Preparation { logistic: true, ..USUAL };
        assert_eq!(table.prepare(&logistic).unwrap().b, [1.0, -1.0, 1.0]);
        assert_eq!(read_table(DIABETES, None).unwrap().prepare(&logistic).unwrap_err().field, "response");
    }

    #[test]
    fn extreme_values_are_standardised_or_refused() {
        let table = read_table(b"big,small,y\n1e200,1e-200,1\n3e200,4e-200,2\n", None).unwrap();
        for column in table.prepare(&USUAL).unwrap().columns.chunks(2) {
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
