//! The source of randomness, and the distributions of failure probabilities.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::GenerateError;

/// A stream of random numbers that depends on its seed alone, and not on the machine.
#[derive(Clone, Debug)]
pub struct Random(Pcg64);

impl Random {
    /// The stream with this seed.
    pub fn new(seed: u64) -> Self {
        Self(Pcg64::seed_from_u64(seed))
    }

    /// A whole number from 0 up to, but not including, `bound`.
    ///
    /// # Panics
    /// If `bound` is 0.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u64) as usize
    }

    /// A number from 0 up to, but not including, 1.
    pub fn fraction(&mut self) -> f64 {
        self.0.random()
    }

    /// Puts the items in a random order.
    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub(super) fn between(&mut self, least: f64, most: f64) -> f64 {
        (least + (most - least) * self.fraction()).min(most)
    }

    /// Box and Muller's method.
    fn normal(&mut self) -> f64 {
        let radius = (-2.0 * libm::log(1.0 - self.fraction())).sqrt();
        radius * libm::cos(std::f64::consts::TAU * self.fraction())
    }
}

/// A distribution of failure probabilities.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probabilities(Shape);

// Logarithms and powers come from `libm`, because those of the standard library differ in the last
// bit between platforms.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Uniform { least: f64, most: f64 },
    LogUniform { least: f64, most: f64 },
    LogNormal { mean: f64, log_variance: f64 },
}

impl Probabilities {
    /// Always the same probability.
    pub fn fixed(probability: f64) -> Result<Self, GenerateError> {
        GenerateError::check_value("probability", probability, 0.0, 1.0)?;
        Self::uniform(probability, probability)
    }

    /// Every probability from `least` to `most` is as likely.
    pub fn uniform(least: f64, most: f64) -> Result<Self, GenerateError> {
        GenerateError::check_value("least probability", least, 0.0, 1.0)?;
        GenerateError::check_value("greatest probability", most, least, 1.0)?;
        Ok(Self(Shape::Uniform { least, most }))
    }

    /// Every order of magnitude from `least` to `most` is as likely.
    pub fn log_uniform(least: f64, most: f64) -> Result<Self, GenerateError> {
        GenerateError::check_value("least probability", least, 1e-300, 1.0)?;
        GenerateError::check_value("greatest probability", most, least, 1.0)?;
        Ok(Self(Shape::LogUniform { least, most }))
    }

    /// A log-normal distribution with this mean and standard deviation, cut off at 1. With a
    /// deviation above the mean, most elements are good and a few are very poor.
    pub fn heavy_tailed(mean: f64, deviation: f64) -> Result<Self, GenerateError> {
        GenerateError::check_value("mean probability", mean, 1e-100, 1.0)?;
        GenerateError::check_value("standard deviation", deviation, 0.0, 1.0)?;
        let spread = deviation / mean;
        Ok(Self(Shape::LogNormal { mean, log_variance: libm::log1p(spread * spread) }))
    }

    /// One probability.
    pub fn draw(self, random: &mut Random) -> f64 {
        match self.0 {
            Shape::Uniform { least, most } => random.between(least, most),
            Shape::LogUniform { least, most } => {
                (least * libm::pow(most / least, random.fraction())).min(most)
            }
            Shape::LogNormal { mean, log_variance } => {
                let exponent = log_variance.sqrt() * random.normal() - log_variance / 2.0;
                (mean * libm::exp(exponent)).min(1.0)
            }
        }
    }

    /// `count` independent probabilities.
    pub fn sample(self, count: usize, random: &mut Random) -> Vec<f64> {
        (0..count).map(|_| self.draw(random)).collect()
    }
}
