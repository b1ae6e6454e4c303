//! One line of the benchmark's table.

use std::fmt;

/// A measurement and its target.
///
/// ```text
/// Figure::ratio("plan europe.json, speed against OptDP", peer / ours).at_least(50.0).note("2 us a demand")
/// ```
pub(super) struct Figure {
    work: String,
    value: Option<f64>,
    unit: Unit,
    target: Option<Target>,
    note: String,
}

#[derive(Clone, Copy)]
enum Unit {
    Ratio,
    Share,
    Named(&'static str),
}

#[derive(Clone, Copy)]
enum Target {
    AtLeast(f64),
    AtMost(f64),
}

impl Figure {
    pub(super) const COLUMNS: [&str; 5] = ["work", "measured", "target", "met", "note"];

    /// One measurement divided by another.
    pub(super) fn ratio(work: impl Into<String>, ratio: f64) -> Self {
        Self::new(work.into(), Some(ratio), Unit::Ratio)
    }

    /// A share from 0 to 1, shown as a percentage. Its target is from 0 to 1 too.
    pub(super) fn share(work: impl Into<String>, share: f64) -> Self {
        Self::new(work.into(), Some(share), Unit::Share)
    }

    /// An amount in a unit such as `ms` or `MB`.
    pub(super) fn amount(work: impl Into<String>, amount: f64, unit: &'static str) -> Self {
        Self::new(work.into(), Some(amount), Unit::Named(unit))
    }

    /// Something that could not be measured here.
    pub(super) fn missing(work: impl Into<String>, reason: impl Into<String>) -> Self {
        Self::new(work.into(), None, Unit::Ratio).note(reason)
    }

    fn new(work: String, value: Option<f64>, unit: Unit) -> Self {
        Self { work, value, unit, target: None, note: String::new() }
    }

    pub(super) fn at_least(self, target: f64) -> Self {
        Self { target: Some(Target::AtLeast(target)), ..self }
    }

    pub(super) fn at_most(self, target: f64) -> Self {
        Self { target: Some(Target::AtMost(target)), ..self }
    }

    /// Adds what the figure rests on, such as the two times behind a ratio.
    pub(super) fn note(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    pub(super) fn cells(self) -> [String; 5] {
        let target = match self.target {
            Some(Target::AtLeast(target)) => format!(">= {}", self.unit.show(target)),
            Some(Target::AtMost(target)) => format!("<= {}", self.unit.show(target)),
            None => String::new(),
        };
        let met = self.value.zip(self.target).map(|(value, target)| match target {
            Target::AtLeast(target) => value >= target,
            Target::AtMost(target) => value <= target,
        });
        let met = met.map_or("", |met| if met { "yes" } else { "NO" });
        let measured = self.measured();
        [self.work, measured, target, met.into(), self.note]
    }

    fn measured(&self) -> String {
        self.value.map_or("-".into(), |value| self.unit.show(value))
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.work, self.measured())
    }
}

impl Unit {
    fn show(self, value: f64) -> String {
        match self {
            Self::Ratio => format!("{}x", rounded(value, 3)),
            Self::Share => format!("{}%", rounded(100.0 * value, 6)),
            Self::Named(unit) => format!("{} {unit}", rounded(value, 3)),
        }
    }
}

/// A time to three digits in the unit that suits it, for a note.
pub(super) fn duration(seconds: f64) -> String {
    match seconds {
        _ if seconds >= 1.0 => format!("{} s", rounded(seconds, 3)),
        _ if seconds >= 1e-3 => format!("{} ms", rounded(seconds * 1e3, 3)),
        _ => format!("{} us", rounded(seconds * 1e6, 3)),
    }
}

fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_judged_before_rounding() {
        assert_eq!(
            Figure::ratio("w", 49.99).at_least(50.0).cells(),
            ["w", "50x", ">= 50x", "NO", ""]
        );
        assert_eq!(
            Figure::amount("w", 7.126, "MB").at_most(8.0).cells()[1..4],
            ["7.13 MB", "<= 8 MB", "yes"]
        );
        assert_eq!(Figure::share("w", 0.999).cells()[1..4], ["99.9%", "", ""]);
    }
}
