//! Numbers as programs and people write them.

use std::fmt;

use crate::error::{Error, Result, quoted};
use crate::options::Decimal;

/// Displays the shortest text that reads back as the same number, with an exponent where that is
/// shorter.
#[derive(Clone, Copy)]
pub(crate) struct Shortest(pub(crate) f64);

impl fmt::Display for Shortest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = self.0 == 0.0 || (1e-3..1e15).contains(&self.0.abs());
        if plain { write!(f, "{}", self.0) } else { write!(f, "{:e}", self.0) }
    }
}

/// Whether the text starts and ends with a digit, so that it has no unit and nothing to trim.
pub(crate) fn is_bare(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.first().is_some_and(u8::is_ascii_digit) && bytes.last().is_some_and(u8::is_ascii_digit)
}

/// Splits `1 234,5 km` into the number and the unit.
pub(crate) fn split_unit(text: &str) -> (&str, &str) {
    if is_bare(text) {
        return (text, "");
    }
    let number = text.trim_end_matches(|c: char| {
        c.is_alphabetic() || matches!(c, '%' | '°' | '€' | '$' | '£' | '¥')
    });
    (number.trim_start_matches(['€', '$', '£', '¥']).trim(), &text[number.len()..])
}

/// A character that only ever parts thousands.
fn is_spacer(c: char) -> bool {
    matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '\u{2019}')
}

/// The value of `text` if its decimal mark is `mark`, and any other marks part its digits in
/// threes.
fn with_mark(text: &str, mark: char) -> Option<f64> {
    let (sign, text) = match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == mark) {
        return None;
    }
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let parts_thousands = |c: char| is_spacer(c) || matches!(c, '.' | ',');
    let value: f64 = if whole.contains(parts_thousands) {
        let groups: Vec<&str> = whole.split(parts_thousands).collect();
        let last = groups.len() - 1;
        // India groups by twos above the thousands.
        let sized = |(place, group): (usize, &&str)| match place {
            0 => (1..=3).contains(&group.len()) && !group.starts_with('0'),
            _ => group.len() == 3 || group.len() == 2 && place < last,
        };
        if !groups.iter().enumerate().all(sized)
            || !groups.concat().bytes().all(|byte| byte.is_ascii_digit())
        {
            return None;
        }
        format!("{}.{fraction}", groups.concat()).parse().ok()?
    } else if mark == '.' {
        text.parse().ok()?
    } else {
        text.replacen(mark, ".", 1).parse().ok()?
    };
    // Adding zero turns -0 into 0.
    Some(sign * value + 0.0).filter(|value| value.is_finite())
}

/// What a number may be, before the decimal mark of its table is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Readings {
    None,
    /// It has no mark, or either gives the same.
    Same(f64),
    Only(Decimal, f64),
    /// With a decimal point, and with a decimal comma.
    Either(f64, f64),
}

/// The readings of `text`. One that is `small` by its nature, as a probability or a latitude is,
/// has no thousands.
pub(crate) fn readings(text: &str, size: Size) -> Readings {
    if !text.contains(['.', ',']) {
        return with_mark(text, '.').map_or(Readings::None, Readings::Same);
    }
    match (with_mark(text, '.'), with_mark(text, ',')) {
        (None, None) => Readings::None,
        (Some(point), None) => Readings::Only(Decimal::Point, point),
        (None, Some(comma)) => Readings::Only(Decimal::Comma, comma),
        (Some(point), Some(comma)) => match size {
            Size::Small if text.contains('.') => Readings::Only(Decimal::Point, point),
            Size::Small => Readings::Only(Decimal::Comma, comma),
            Size::Any => Readings::Either(point, comma),
        },
    }
}

/// Whether a figure can reach a thousand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    Small,
    Any,
}

/// The finite number that `text` is. `mark` settles `1,234` and `1.234`, and nothing else.
pub(crate) fn parse(text: &str, size: Size, mark: Decimal) -> Result<f64> {
    if let (Decimal::Point, Ok(value)) = (mark, text.parse::<f64>())
        && value.is_finite()
    {
        return Ok(value + 0.0);
    }
    match (readings(text, size), mark) {
        (Readings::None, _) => Err(not_a_number(text)),
        (Readings::Same(value) | Readings::Only(_, value), _)
        | (Readings::Either(value, _), Decimal::Point)
        | (Readings::Either(_, value), Decimal::Comma) => Ok(value),
        (Readings::Either(point, comma), Decimal::Auto) => Err(Error::invalid(format!(
            "{} may be {point} or {comma}, and the other numbers do not tell; \
             give --decimal point for the first or --decimal comma for the second",
            quoted(text)
        ))),
    }
}

pub(crate) fn not_a_number(text: &str) -> Error {
    Error::invalid(format!("{} is not a finite number", quoted(text)))
}

/// The shortest decimal form of a number that is not negative, as digits and a power of ten.
fn decimal(value: f64) -> Option<(u128, i32)> {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e')?;
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    Some((mantissa.replace('.', "").parse().ok()?, exponent.parse::<i32>().ok()? - places))
}

/// `value / 100`, as if the decimal point had been moved.
pub(crate) fn from_percent(value: f64) -> f64 {
    decimal(value)
        .and_then(|(digits, power)| format!("{digits}e{}", power - 2).parse().ok())
        .unwrap_or(value / 100.0)
}

/// `1 - value` in decimal arithmetic. In binary, an availability of nine nines would lose half its
/// digits.
pub(crate) fn complement(value: f64) -> f64 {
    let exact = || {
        let (digits, power) = decimal(value)?;
        let one = 10u128.checked_pow(u32::try_from(-power).ok()?)?;
        format!("{}e{power}", one.checked_sub(digits)?).parse().ok()
    };
    exact().unwrap_or(1.0 - value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_shows_its_mark_needs_no_help() {
        for (text, value) in [
            ("1E-04", 1e-4),
            ("1,5E-04", 1.5e-4),
            ("0,001", 0.001),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1 234,5", 1234.5),
            ("1'234.5", 1234.5),
            ("1.234.567", 1_234_567.0),
            ("12,34,567", 1_234_567.0),
            ("1234,567", 1234.567),
            ("\u{2212}3,5", -3.5),
            (".5", 0.5),
        ] {
            assert_eq!(parse(text, Size::Any, Decimal::Auto).unwrap(), value, "{text}");
        }
    }

    #[test]
    fn the_mark_settles_three_digits() {
        assert!(
            parse("1,234", Size::Any, Decimal::Auto).unwrap_err().message().contains("--decimal")
        );
        assert_eq!(parse("1,234", Size::Any, Decimal::Point).unwrap(), 1234.0);
        assert_eq!(parse("1,234", Size::Any, Decimal::Comma).unwrap(), 1.234);
        assert_eq!(parse("99,999", Size::Small, Decimal::Point).unwrap(), 99.999);
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in [
            "",
            "NaN",
            "inf",
            "-inf",
            "1e999",
            "--1",
            "1,2,3",
            "1 2",
            "12.03.2024",
            "1-2",
            ".",
            "0x10",
        ] {
            assert!(parse(text, Size::Any, Decimal::Point).is_err(), "{text}");
        }
    }

    #[test]
    fn nines_keep_their_precision() {
        assert_eq!(complement(0.999_999_999), 1e-9);
        assert_eq!(complement(from_percent(99.95)), 5e-4);
        assert_eq!([0.0, 1.0, 1e-300].map(complement), [1.0, 0.0, 1.0]);
    }
}
