//! What makes an id, a figure or a position legal.

use crate::element::{Position, on_earth};
use crate::error::{Error, Result, quoted};
use crate::limits::NAME_BYTES;
use crate::number::Shortest;

pub(crate) fn name(text: &str) -> Result<()> {
    if text.len() > NAME_BYTES {
        return Err(Error::limit(format!(
            "{} is longer than {NAME_BYTES} bytes, which is the limit",
            quoted(text)
        )));
    }
    Ok(())
}

pub(crate) fn id(text: &str) -> Result<()> {
    if text.is_empty() {
        return Err(Error::invalid("the id is empty"));
    }
    name(text)
}

pub(crate) fn probability(what: &str, value: Option<f64>) -> Result<()> {
    match value {
        Some(value) if !(0.0..=1.0).contains(&value) => Err(Error::invalid(format!(
            "{what} {} is not a probability between 0 and 1",
            Shortest(value)
        ))),
        _ => Ok(()),
    }
}

/// A length, a cost or a duration: finite and not negative.
pub(crate) fn amount(what: &str, value: Option<f64>) -> Result<()> {
    match value {
        Some(value) if !value.is_finite() => {
            Err(Error::invalid(format!("{what} {value} is not a finite number")))
        }
        Some(value) if value < 0.0 => {
            Err(Error::invalid(format!("{what} {} is negative", Shortest(value))))
        }
        _ => Ok(()),
    }
}

pub(crate) fn position(position: Option<Position>) -> Result<()> {
    match position {
        Some(Position::Geographic { lon, lat }) if !on_earth((lon, lat)) => {
            Err(Error::invalid(format!(
                "lon {} and lat {} are not degrees (lon runs from -180 to 180, lat from -90 to 90); \
             the coordinates of a drawing are called x and y",
                Shortest(lon),
                Shortest(lat)
            )))
        }
        Some(Position::Planar { x, y }) if !(x.is_finite() && y.is_finite()) => {
            Err(Error::invalid("x and y must be finite numbers"))
        }
        _ => Ok(()),
    }
}
