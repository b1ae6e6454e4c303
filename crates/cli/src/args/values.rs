//! Parsers for the values of single options.

use std::time::Duration;

use relroute_graph::Disjoint;
use relroute_graph::generate::Probabilities;
use relroute_plan::Routes;

fn number(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| "expected a number".into())
}

pub(super) fn probability(text: &str) -> Result<f64, String> {
    let value = number(text)?;
    (0.0..=1.0).contains(&value).then_some(value).ok_or("a probability is from 0 to 1".into())
}

pub(super) fn fraction(text: &str) -> Result<f64, String> {
    let value = number(text)?;
    (value > 0.0 && value < 1.0).then_some(value).ok_or("it must be above 0 and below 1".into())
}

pub(crate) fn not_negative(text: &str) -> Result<f64, String> {
    number(text)
        .and_then(|value| (value >= 0.0).then_some(value).ok_or("it must be 0 or more".into()))
}

pub(super) fn positive(text: &str) -> Result<f64, String> {
    number(text).and_then(|value| (value > 0.0).then_some(value).ok_or("it must be above 0".into()))
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    Duration::try_from_secs_f64(positive(text)?).map_err(|_| "that is too long".into())
}

/// A whole number, which may be written as `2_000_000` or `2e6`.
pub(super) fn steps(text: &str) -> Result<u64, String> {
    let text = text.replace('_', "");
    let whole = |value: &f64| *value >= 0.0 && value.fract() == 0.0;
    let loosely = || number(&text).ok().filter(whole).map(|value| value as u64);
    text.parse().ok().or_else(loosely).ok_or("expected a whole number, such as 5000 or 2e9".into())
}

pub(super) fn at_least<const LEAST: usize>(text: &str) -> Result<usize, String> {
    let value = usize::try_from(steps(text)?).unwrap_or(usize::MAX);
    (value >= LEAST).then_some(value).ok_or(format!("it must be {LEAST} or more"))
}

/// An availability such as `99.999%` or `0.99999`, as the unavailability that it allows.
pub(super) fn target(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let (digits, whole) = text.strip_suffix('%').map_or((text, 1.0), |rest| (rest.trim(), 100.0));
    let value = number(digits).map_err(|_| "expected an availability, such as 99.999%")?;
    if value > whole && value <= 100.0 {
        return Err(format!("an availability is at most 1; for a percentage, write {text}%"));
    }
    if !(0.0..=whole).contains(&value) {
        return Err("an availability is from 0% to 100%".into());
    }
    // The difference has no more decimals than were typed, so any beyond those are rounding error.
    let decimals = value.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let exponent = if whole == 1.0 { 0 } else { -2 };
    number(&format!("{:.decimals$}e{exponent}", whole - value))
}

pub(super) fn disjoint(text: &str) -> Result<Disjoint, String> {
    let kinds: Vec<_> = text.split(',').map(str::trim).collect();
    if kinds == ["none"] {
        return Ok(Disjoint::None);
    }
    if !kinds.iter().all(|kind| ["link", "node", "risk"].contains(kind)) {
        return Err("expected `none`, or a comma list of `link`, `node` and `risk`".into());
    }
    Ok(match (kinds.contains(&"node"), kinds.contains(&"risk")) {
        (false, false) => Disjoint::Link,
        (true, false) => Disjoint::Node,
        (false, true) => Disjoint::Risk,
        (true, true) => Disjoint::NodeRisk,
    })
}

pub(super) fn routes(text: &str) -> Result<Routes, String> {
    match text {
        "1" => Ok(Routes::One),
        "2" => Ok(Routes::Two),
        _ => Err("expected 1 or 2".into()),
    }
}

/// `P`, `LOW..HIGH`, `log:LOW..HIGH` or `tail:MEAN,DEVIATION`.
pub(super) fn distribution(text: &str) -> Result<Probabilities, String> {
    let two = |text: &str, between| {
        let usage = "expected P, LOW..HIGH, log:LOW..HIGH or tail:MEAN,DEVIATION";
        let (one, other) = text.split_once(between).ok_or(usage)?;
        Ok::<_, String>((probability(one)?, probability(other)?))
    };
    let drawn = match (text.split_once(':'), number(text)) {
        (Some(("log", range)), _) => {
            two(range, "..").map(|(a, b)| Probabilities::log_uniform(a, b))
        }
        (Some(("tail", rest)), _) => two(rest, ",").map(|(a, b)| Probabilities::heavy_tailed(a, b)),
        (_, Ok(fixed)) => Ok(Probabilities::fixed(fixed)),
        _ => two(text, "..").map(|(low, high)| Probabilities::uniform(low, high)),
    };
    drawn?.map_err(|error| error.to_string())
}

/// `K` or `LOW..HIGH`, both included.
pub(super) fn counts(text: &str) -> Result<(usize, usize), String> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    let (low, high) = (at_least::<0>(low)?, at_least::<1>(high)?);
    (low <= high).then_some((low, high)).ok_or("the lower count comes first".into())
}

pub(super) fn likelihood(text: &str) -> Result<(String, f64), String> {
    let (cause, ratio) = text.rsplit_once('=').ok_or("expected CAUSE=RATIO, such as link:L7=20")?;
    let ratio = not_negative(ratio).map_err(|_| "a ratio is a number of 0 or more")?;
    Ok((cause.into(), ratio))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn targets_keep_every_typed_digit() {
        let parsed = ["99.999%", "0.99999", "99.9999999999 %", "100%", "0"].map(target);
        assert_eq!(parsed, [1e-5, 1e-5, 1e-12, 0.0, 1.0].map(Ok));
        assert!(target("99.95").is_err_and(|error| error.contains("write 99.95%")));
        assert!(["101%", "-1", "NaN", "five"].map(target).iter().all(Result::is_err));
    }

    #[test]
    fn steps_take_exponents() {
        assert_eq!(
            ["2e6", "2_000_000", "1e30"].map(steps),
            [2_000_000, 2_000_000, u64::MAX].map(Ok)
        );
        assert!(["-1", "0.5", "inf", ""].map(steps).iter().all(Result::is_err));
    }
}
