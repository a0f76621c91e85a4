//! What a figure shows. Sizes are in CSS pixels, and coordinates in the data's own units.

use serde::Deserialize;
use serde::de::{Deserializer, SeqAccess, Visitor};

#[derive(Deserialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Figure {
    pub width: f64,
    pub height: f64,
    pub look: Look,
    pub x: AxisSpec,
    pub y: AxisSpec,
    /// Makes the plotting area a square.
    #[serde(default)]
    pub square: bool,
    /// Widens one of the ranges until a unit is as long on both axes.
    #[serde(default)]
    pub equal_units: bool,
    pub marks: Vec<Mark>,
    /// For export; on the page, the title and the axes' labels are HTML.
    pub annotation: Option<Annotation>,
}

#[derive(Clone, Deserialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Look {
    pub font: String,
    pub font_size: f64,
    /// Multiplies the size of every mark.
    pub weight: f64,
    pub ground: Colour,
    pub ink: Colour,
    pub muted: Colour,
    pub grid: Colour,
}

#[derive(Deserialize, tsify::Tsify)]
pub struct AxisSpec {
    pub label: String,
    pub from: f64,
    pub to: f64,
    #[serde(default)]
    pub log: bool,
    /// In place of the automatic ticks.
    pub ticks: Option<Vec<(f64, String)>>,
}

#[derive(Deserialize, tsify::Tsify)]
pub struct Annotation {
    pub title: String,
    pub caption: String,
    /// Marks without points: their `text` is the label.
    pub legend: Vec<Mark>,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    /// Through the points. NaN breaks it.
    #[default]
    Line,
    /// A line along which x ascends, thinned to the pixels. NaN is skipped.
    Series,
    /// From the first point to the second.
    Arrow,
    Area,
    Dots,
    Rings,
    Text,
    /// Draws nothing, but keeps labels `size` away from its points.
    Clearance,
    /// A grid of `columns` columns over the rectangle between two points; `shades` index `palette`.
    Cells,
}

#[derive(Clone, Default, Deserialize, tsify::Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct Mark {
    pub shape: Shape,
    pub x: Numbers,
    pub y: Numbers,
    pub colour: Colour,
    pub opacity: Option<f64>,
    /// A line's width, a dot's radius, or text's size relative to the font's.
    pub size: Option<f64>,
    pub dash: Vec<f64>,
    pub text: String,
    /// Which way text stands off its point if there is room: −1, 0 or 1 along x and along y.
    pub side: (i8, i8),
    /// Written beside the mark, or else in a legend. Marks of one name and colour are named once.
    pub name: String,
    pub text_colour: Colour,
    /// Gives a line an arrowhead where it last leaves the plotting area. It is named even if it is all outside.
    pub diverges: bool,
    /// Labels may cover it, unless it has a name.
    pub is_background: bool,
    pub columns: usize,
    pub shades: Numbers,
    pub palette: Vec<Colour>,
}

#[cfg(feature = "bindings")]
#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const TYPES_READ_BY_HAND: &str = "export type Colour = string;\nexport type Numbers = Uint8Array;";

/// Read from `#rrggbb`.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct Colour(pub [u8; 3]);

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6);
        let packed = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let [_, red, green, blue] =
            packed.ok_or(format!("{text:?} is not a colour like #0072b2"))?.to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}

/// Read from a list, or from the bytes of a Float64Array, which cross into wasm in one copy.
#[derive(Clone, Default)]
pub struct Numbers(pub Vec<f64>);

impl<'de> Deserialize<'de> for Numbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_byte_buf(Self::default())
    }
}

impl<'de> Visitor<'de> for Numbers {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("numbers")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Self, E> {
        Ok(Self(bytes.as_chunks().0.iter().map(|&chunk| f64::from_le_bytes(chunk)).collect()))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(number) = list.next_element()? {
            self.0.push(number);
        }
        Ok(self)
    }
}
