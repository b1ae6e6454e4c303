//! One type for linear, logarithmic and categorical axes.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

#[derive(Clone)]
pub(super) enum Scale {
    Linear,
    Log,
    /// The names of the values 0, 1, 2 and so on.
    Categories(Vec<String>),
}

impl Scale {
    pub(super) fn shows(&self, value: f64) -> bool {
        self.place(value).is_finite()
    }

    fn place(&self, value: f64) -> f64 {
        if matches!(self, Self::Log) { libm::log10(value) } else { value }
    }

    fn value(&self, place: f64) -> f64 {
        if matches!(self, Self::Log) { libm::exp10(place) } else { place }
    }
}

pub(super) struct Axis {
    scale: Scale,
    places: Range<f64>,
}

impl Axis {
    /// The axis that shows these values with a little room to spare.
    pub(super) fn around(values: impl Iterator<Item = f64>, scale: Scale) -> Self {
        let widen = |(low, high): (f64, f64), place: f64| (low.min(place), high.max(place));
        let (low, high) = values.map(|value| scale.place(value)).fold((f64::MAX, f64::MIN), widen);
        let room = 0.05
            * [high - low, high.abs(), 1.0].into_iter().find(|&span| span > 0.0).unwrap_or(1.0);
        let places = match &scale {
            Scale::Categories(names) => -0.5..names.len() as f64 - 0.5,
            Scale::Linear if low >= 0.0 => (low - room).max(0.0)..high + room,
            Scale::Linear | Scale::Log => low - room..high + room,
        };
        Self { scale, places }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.places.clone()).map(&self.scale.place(*value), limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let Range { start, end } = self.places;
        match &self.scale {
            Scale::Categories(names) => (0..names.len()).map(|index| index as f64).collect(),
            Scale::Log if end - start > 1.0 => {
                let steps: &[f64] = if end - start > 3.0 { &[1.0] } else { &[1.0, 2.0, 5.0] };
                let decades = (start.floor() as i32..=end.ceil() as i32)
                    .map(|power| libm::exp10(f64::from(power)));
                let ticks = decades.flat_map(|decade| steps.iter().map(move |step| step * decade));
                ticks.filter(|tick| self.range().contains(tick)).collect()
            }
            Scale::Linear | Scale::Log => RangedCoordf64::from(self.range()).key_points(hint),
        }
    }

    fn range(&self) -> Range<f64> {
        self.scale.value(self.places.start)..self.scale.value(self.places.end)
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        // Ticks are round numbers but for their last bits.
        let round: f64 = format!("{value:.9e}").parse().unwrap_or(*value);
        match &self.scale {
            Scale::Categories(names) => names[*value as usize].clone(),
            _ if round == 0.0 || (1e-3..1e6).contains(&round.abs()) => round.to_string(),
            _ => format!("{round:e}"),
        }
    }
}
