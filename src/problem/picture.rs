//! Pictures to be restored, as a LASSO. Links store seeds, so the stream of numbers must never change.

use super::Data;
use super::simulate::Random;
use crate::error::{Error, require};
use crate::linalg::imaging::{Damage, gaussian, wavelet};
use crate::linalg::{AnyMatrix, Imaging, axpy};
use serde::Deserialize;

/// A photograph is this many pixels each way, and is averaged down to a smaller side.
pub const PHOTO_SIDE: usize = 256;
/// This gives 150 stars at 128 × 128.
const PIXELS_PER_STAR: usize = 109;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Subject {
    /// With the blur's standard deviation, in pixels.
    Blur(f64),
    /// With the share of the pixels that is missing.
    Holes(f64),
    Stars(f64),
}

pub struct Picture {
    pub data: Data,
    /// The coefficients of the true picture.
    pub truth: Vec<f64>,
    subject: Subject,
    side: usize,
    levels: usize,
}

/// The photograph at a smaller side, with greys from 0 to 1.
fn averaged_down(photo: &[u8], side: usize) -> Vec<f64> {
    let (mut pixels, block) = (vec![0.0; side * side], PHOTO_SIDE / side);
    for (k, &grey) in photo.iter().enumerate() {
        pixels[k / PHOTO_SIDE / block * side + k % PHOTO_SIDE / block] +=
            f64::from(grey) / (255 * block * block) as f64;
    }
    pixels
}

fn stars(random: &mut Random, pixels: usize) -> Vec<f64> {
    let mut sky = vec![0.0; pixels];
    let mut missing = pixels / PIXELS_PER_STAR;
    while missing > 0 {
        let place = (random.uniform() * pixels as f64) as usize;
        missing -= usize::from(sky[place] == 0.0);
        sky[place] = 0.3 + 0.7 * random.uniform();
    }
    sky
}

impl Picture {
    /// The stars need no `photo`.
    pub fn new(subject: Subject, side: usize, seed: u64, photo: &[u8]) -> Result<Self, Error> {
        require(
            side.is_power_of_two() && (16..=PHOTO_SIDE).contains(&side),
            "side",
            "a power of 2 from 16 to 256",
            side as f64,
        )?;
        let (mut random, pixels) = (Random::new(seed), side * side);
        let blur = |width: f64| {
            require((0.0..=10.0).contains(&width), "blur", "between 0 and 10", width)
                .map(|()| Damage::Blur(gaussian(width)))
        };
        let (damage, levels, noise) = match subject {
            Subject::Blur(width) => (blur(width)?, 3, 1e-3),
            Subject::Stars(width) => (blur(width)?, 0, 5e-4),
            Subject::Holes(share) => {
                (Damage::Mask((0..pixels).map(|_| f64::from(random.uniform() >= share)).collect()), 4, 0.0)
            }
        };
        let mut truth = match subject {
            Subject::Stars(_) => stars(&mut random, pixels),
            _ if photo.len() == PHOTO_SIDE * PHOTO_SIDE => averaged_down(photo, side),
            _ => return Err(Error::new("data", "the photograph is not loaded")),
        };
        let (a, mut b) = (AnyMatrix::Imaging(Imaging::new(side, levels, damage)), vec![0.0; pixels]);
        wavelet::analyse(side, levels, &mut truth, &mut b);
        a.times(&truth, &mut b);
        axpy(noise, &random.gaussians(pixels), &mut b);
        // W is orthonormal, and K keeps a constant or the pixels that are seen.
        Ok(Self { data: Data::trusted(a, b).with_norm_squared(1.0), truth, subject, side, levels })
    }

    /// W·x.
    pub fn pixels_of(&self, x: &[f64]) -> Vec<f64> {
        let mut pixels = x.to_vec();
        wavelet::synthesise(self.side, self.levels, &mut pixels, &mut vec![0.0; x.len()]);
        pixels
    }

    /// For the screen. Stars are shown by the square root of their light, or the blurred ones would be all but black.
    pub fn greys(&self, pixels: &[f64]) -> Vec<u8> {
        let is_sky = matches!(self.subject, Subject::Stars(_));
        pixels
            .iter()
            .map(|&light| (255.0 * if is_sky { 1.9 * light.sqrt() } else { light } + 0.5) as u8)
            .collect()
    }
}
