//! Reading the API's arguments, with errors that name the field.

use super::convert::from_any;
use crate::error::{Error, require};
use crate::linalg::{AnyMatrix, Matrix, Sparse};
use crate::problem::{Csr, Data};
use js_sys::{Array, BigInt, Object, Reflect};
use serde::de::DeserializeOwned;
use std::fmt::Display;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(inline_js = "export function copyNumbers(list, into) {
  const count = into.length;
  for (let i = 0; i < count; i++) {
    const entry = list[i];
    if (typeof entry !== 'number') return i;
    into[i] = entry;
  }
  return -1;
}
export function copyIndices(list, into) {
  const count = into.length;
  for (let i = 0; i < count; i++) {
    let entry = list[i];
    if (typeof entry === 'bigint') entry = Number(entry);
    if (typeof entry !== 'number' || entry >>> 0 !== entry) return i;
    into[i] = entry;
  }
  return -1;
}
export function lengthOf(list) {
  return Array.isArray(list) || ArrayBuffer.isView(list) ? list.length : undefined;
}")]
extern "C" {
    /// Loops in JavaScript that write straight into our memory: one call across the boundary for each entry would take
    /// longer than a solve. Each returns the place of the first entry that it cannot take, or −1.
    #[wasm_bindgen(js_name = copyNumbers)]
    fn copy_numbers(list: &JsValue, into: &mut [f64]) -> i32;
    #[wasm_bindgen(js_name = copyIndices)]
    fn copy_indices(list: &JsValue, into: &mut [u32]) -> i32;
    /// `None` if it is no list.
    #[wasm_bindgen(js_name = lengthOf)]
    fn length_of(list: &JsValue) -> Option<f64>;
}

fn describe(value: &JsValue) -> String {
    match (value.as_string(), value.as_f64()) {
        (Some(text), _) => format!("the text {text:?}"),
        (_, Some(number)) => number.to_string(),
        _ if value.is_undefined() => "missing".into(),
        _ if value.is_null() => "null".into(),
        _ if value.is_bigint() => {
            let digits = BigInt::from(value.clone()).to_string(10).map(String::from);
            format!("the BigInt {}", digits.unwrap_or_default())
        }
        _ if Array::is_array(value) => "an array".into(),
        _ => format!("of type {}", value.js_typeof().as_string().unwrap_or_default()),
    }
}

fn property(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap_or(JsValue::UNDEFINED)
}

fn length(field: &'static str, name: impl Display, list: &JsValue) -> Result<usize, Error> {
    let refusal = || Error::new(field, format!("{name}must be an array, but is {}", describe(list)));
    length_of(list).map(|length| length as usize).ok_or_else(refusal)
}

/// `name` is that of the list, and `outcome` what a copy of it returned.
fn check_copy(
    field: &'static str,
    name: impl Display,
    list: &JsValue,
    outcome: i32,
    kind: &str,
) -> Result<(), Error> {
    if outcome < 0 {
        return Ok(());
    }
    let entry = property(list, &outcome.to_string());
    let kind = if entry.as_f64().is_some() || entry.is_bigint() { kind } else { "a number" };
    Err(Error::new(field, format!("{name}[{outcome}] must be {kind}, but is {}", describe(&entry))))
}

fn numbers(field: &'static str, name: &str, list: &JsValue) -> Result<Vec<f64>, Error> {
    let mut values = vec![0.0; length(field, "", list)?];
    check_copy(field, name, list, copy_numbers(list, &mut values), "a number")?;
    Ok(values)
}

/// SciPy's 64-bit indices arrive as a `BigInt64Array`.
fn whole_numbers(name: &str, list: &JsValue, why_not_huge: &str) -> Result<Vec<u32>, Error> {
    let mut values = vec![0; length("A", "", list)?];
    let outcome = copy_indices(list, &mut values);
    if let Some(huge) = property(list, &outcome.to_string()).as_f64().filter(|&entry| entry > u32::MAX.into())
    {
        return Err(Error::new("A", format!("{name}[{outcome}] is {huge}, but {why_not_huge}")));
    }
    check_copy("A", name, list, outcome, "a whole number from 0")?;
    Ok(values)
}

fn csr(value: JsValue) -> Result<Sparse, Error> {
    const PARTS: [&str; 4] = ["shape", "indptr", "indices", "data"];
    let Fields(fields) = Fields::of("A", value, &PARTS)?;
    let [shape, indptr, indices, data] = PARTS.map(|name| property(&fields, name));
    if length("A", "shape ", &shape)? != 2 {
        return Err(Error::new("A", "shape must be [rows, columns]"));
    }
    let shape = whole_numbers("shape", &shape, "that is past the limit of 2 million rows or columns")
        .map(|sides| [sides[0] as usize, sides[1] as usize])?;
    Csr::check_sizes(
        shape,
        [length("A", "indptr ", &indptr)?, length("A", "indices ", &indices)?, length("A", "data ", &data)?],
    )?;
    let indptr = whole_numbers("indptr", &indptr, "data has fewer entries")?;
    let indices =
        whole_numbers("indices", &indices, &format!("there are {} columns, counted from 0", shape[1]))?;
    Csr::by_columns(shape, indptr, indices, numbers("A", "data", &data)?)
}

/// The options of `solve`, and of `solveGame`.
pub const RUN_OPTIONS: [&str; 7] = ["method", "code", "step", "scout", "iterations", "tolerance", "start"];

/// An object whose fields are all known.
pub struct Fields(JsValue);

impl Fields {
    pub fn of(name: &'static str, value: JsValue, known: &[&str]) -> Result<Self, Error> {
        if !value.is_object() || Array::is_array(&value) {
            return Err(Error::new(
                name,
                format!("must be an object with fields such as {}, but is {}", known[0], describe(&value)),
            ));
        }
        let keys = Object::keys(value.unchecked_ref::<Object>());
        match keys.iter().filter_map(|key| key.as_string()).find(|key| !known.contains(&key.as_str())) {
            Some(key) => {
                Err(Error::new(name, format!("has no field {key:?}; its fields are {}", known.join(", "))))
            }
            None => Ok(Self(value)),
        }
    }

    /// The same for the options, which may be left out.
    pub fn options(value: JsValue, known: &[&str]) -> Result<Self, Error> {
        Self::of("options", if value.is_null_or_undefined() { Object::new().into() } else { value }, known)
    }

    pub fn get(&self, field: &'static str) -> Option<JsValue> {
        Some(property(&self.0, field)).filter(|value| !value.is_null_or_undefined())
    }

    /// `kind` completes "must be …", for a value that `cast` does not take.
    fn cast<T>(&self, field: &'static str, kind: &str, cast: fn(&JsValue) -> Option<T>) -> Result<T, Error> {
        let value = property(&self.0, field);
        cast(&value).ok_or_else(|| Error::new(field, format!("must be {kind}, but is {}", describe(&value))))
    }

    pub fn number(&self, field: &'static str) -> Result<f64, Error> {
        self.cast(field, "a number", JsValue::as_f64)
    }

    pub fn flag(&self, field: &'static str) -> Result<bool, Error> {
        self.cast(field, "true or false", JsValue::as_bool)
    }

    pub fn count(&self, field: &'static str) -> Result<u64, Error> {
        let value = self.number(field)?;
        require(
            value.fract() == 0.0 && (0.0..=9007199254740991.0).contains(&value),
            field,
            "a whole number from 0",
            value,
        )?;
        Ok(value as u64)
    }

    /// Reads a field with `read`, if it is there.
    pub fn maybe<T>(
        &self,
        field: &'static str,
        read: impl Fn(&Self, &'static str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.get(field).map(|_| read(self, field)).transpose()
    }

    /// Text, or one of an enum's names.
    pub fn word<T: DeserializeOwned>(&self, field: &'static str) -> Result<T, Error> {
        from_any(field, self.cast(field, "text", |value| value.is_string().then(|| value.clone()))?)
    }

    pub fn vector(&self, field: &'static str) -> Result<Vec<f64>, Error> {
        let list = property(&self.0, field);
        Data::check_shape(field, length(field, "", &list)?.max(1), 1)?;
        numbers(field, field, &list)
    }

    /// A, as rows or as SciPy's CSR.
    pub fn any_matrix(&self) -> Result<AnyMatrix, Error> {
        let value = property(&self.0, "A");
        if value.is_object() && length_of(&value).is_none() {
            return csr(value).map(AnyMatrix::Sparse);
        }
        self.matrix("A").map(AnyMatrix::Dense)
    }

    /// The number of rows, and the length of the first.
    pub fn shape(&self, field: &'static str) -> Result<(usize, usize), Error> {
        let rows = property(&self.0, field);
        let count = length(field, "", &rows)?;
        Ok((count, if count > 0 { length(field, "row 0 ", &property(&rows, "0"))? } else { 0 }))
    }

    pub fn matrix(&self, field: &'static str) -> Result<Matrix, Error> {
        let (rows, (samples, features)) = (property(&self.0, field), self.shape(field)?);
        Data::check_shape(field, samples, features)?;
        Matrix::from_rows(samples, features, |i, entries| {
            let row = Reflect::get_u32(&rows, i as u32).unwrap_or(JsValue::UNDEFINED);
            Data::check_row_length(field, i, length(field, format_args!("row {i} "), &row)?, features)?;
            check_copy(field, format_args!("{field}[{i}]"), &row, copy_numbers(&row, entries), "a number")
        })
    }
}
