//! Numbers as a planner reads them.

use libm::log10;

pub(crate) const MINUTES_A_YEAR: f64 = 8760.0 * 60.0;

/// A probability to three significant digits.
pub(crate) fn probability(value: f64) -> String {
    match value {
        0.0 | 1.0 => value.to_string(),
        0.01.. => significant(value),
        _ => format!("{value:.2e}"),
    }
}

/// The availability in percent, with as many decimals as show two digits of what is missing. It is
/// rounded down, so that it never flatters.
pub(crate) fn availability(unavailability: f64) -> String {
    percent(unavailability, 2)
}

/// An availability that the user typed, with all its digits.
pub(crate) fn exact_availability(unavailability: f64) -> String {
    percent(unavailability, 8)
}

fn percent(unavailability: f64, digits: u32) -> String {
    let zeros = (-log10(100.0 * unavailability)).ceil().clamp(1.0, 14.0) as u32 - 1;
    let decimals = (zeros + digits).min(14);
    let whole = 10u64.pow(decimals + 2);
    let missing = (unavailability * whole as f64 * (1.0 - 1e-10)).ceil() as u64;
    let mut digits = fixed(whole.saturating_sub(missing), decimals);
    digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
    digits + "%"
}

/// A whole number with a point before its last digits. A plan has several on every row, and
/// `format!` would take longer over them than the search for the routes.
fn fixed(mut scaled: u64, decimals: u32) -> String {
    let (mut digits, mut start) = ([b'.'; 24], 24);
    for place in 0.. {
        start -= if place == decimals && place > 0 { 2 } else { 1 };
        digits[start] = b'0' + (scaled % 10) as u8;
        scaled /= 10;
        if scaled == 0 && place >= decimals {
            break;
        }
    }
    let mut text = String::with_capacity(digits.len());
    text.extend(digits[start..].iter().copied().map(char::from));
    text
}

/// How many nines the availability has, rounded down to a tenth.
pub(crate) fn nines(unavailability: f64) -> String {
    match unavailability {
        0.0 => "all".into(),
        _ => fixed((-10.0 * log10(unavailability) + 1e-9) as u64, 1),
    }
}

/// The minutes down in a year.
pub(crate) fn minutes(unavailability: f64) -> String {
    significant(unavailability * MINUTES_A_YEAR)
}

/// All the usual ways to say one unavailability.
pub(crate) fn in_full(unavailability: f64) -> String {
    if unavailability == 0.0 {
        return "100%, never down".into();
    }
    format!(
        "{} ({} nines), down {} min a year, unavailability {}",
        availability(unavailability),
        nines(unavailability),
        minutes(unavailability),
        probability(unavailability),
    )
}

/// A part of a whole, in percent. Only all and nothing come out as 100% and 0%.
pub(crate) fn share(part: f64) -> String {
    match 100.0 * part {
        0.0 => "0%".into(),
        99.999_999_9.. => "100%".into(),
        99.9.. => ">99.9%".into(),
        percent @ 0.1.. => format!("{percent:.1}%"),
        _ => "<0.1%".into(),
    }
}

/// Three significant digits, or all the digits of a number of a thousand or more.
pub(crate) fn significant(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        _ if value < 0.0 => format!("-{}", significant(-value)),
        99.95..1e15 => count(value.round() as u64),
        1e-3..99.95 => {
            let decimals = (2.0 - log10(value * 1.0005).floor()) as u32;
            fixed((value * 10u64.pow(decimals) as f64).round() as u64, decimals)
        }
        _ => format!("{value:.2e}"),
    }
}

/// A number that the user gave, with all its digits.
pub(crate) fn typed(value: f64) -> String {
    match value {
        0.0 | 1e-4..1e9 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// A length: whole kilometres, unless it is short.
pub(crate) fn km(length: f64) -> String {
    match length < 1e15 && (length >= 10.0 || length.fract() == 0.0) {
        true => count(length.round() as u64),
        false => significant(length),
    }
}

/// A count with commas between the thousands.
pub(crate) fn count(value: u64) -> String {
    match value {
        ..1000 => fixed(value, 0),
        _ => format!("{},{:03}", count(value / 1000), value % 1000),
    }
}

/// A count with its noun, such as "1 link" or "2,000 links".
pub(crate) fn counted(value: impl TryInto<u64>, noun: &str) -> String {
    let value = value.try_into().unwrap_or(u64::MAX);
    match (value, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", count(value)),
        _ => format!("{} {noun}s", count(value)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn availability_is_never_rounded_up() {
        let shown = [0.0, 1.0, 0.5, 1e-5, 2.08e-6, 1.01e-4, 1e-20].map(availability);
        let last = "99.99999999999999%";
        assert_eq!(shown, ["100%", "0%", "50%", "99.999%", "99.99979%", "99.989%", last]);
        assert_eq!([1.0, 1e-5, 1.01e-5, 1e-20].map(nines), ["0.0", "5.0", "4.9", "20.0"]);
    }

    #[test]
    fn numbers_keep_three_digits() {
        let shown = [0.0, 9.996, 99.96, 1234.5, -0.01234, 1e-7].map(significant);
        assert_eq!(shown, ["0", "10.0", "100", "1,235", "-0.0123", "1.00e-7"]);
        assert_eq!(
            [0.0, 1e-9, 0.5, 0.9999, 1.0].map(share),
            ["0%", "<0.1%", "50.0%", ">99.9%", "100%"]
        );
        assert_eq!(
            [counted(1, "link"), counted(1_002_003, "supply")],
            ["1 link", "1,002,003 supplies"]
        );
    }
}
