//! Reads the name of a region.

use std::str::FromStr;

use rug::Rational;

use super::fault::quoted;
use super::literal::number;
use crate::error::{Error, InputError};
use crate::number::Gaussian;
use crate::region::Region;

const FORMS: &str = "the regions are real, interval:A,B, left-half-plane, right-half-plane, \
    upper-half-plane, lower-half-plane, unit-disc and disc:RE,IM,R";

impl FromStr for Region {
    type Err = Error;

    /// Reads the numbers exactly, so `0.1` is 1/10. An interval may end at `-inf` or `inf`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, numbers) = match text.split_once(':') {
            Some((name, numbers)) => (name, numbers.split(',').map(str::trim).collect()),
            None => (text, Vec::new()),
        };
        let name = name.trim().to_ascii_lowercase().replace("disk", "disc");
        let fault = |message: String, hint| Err(InputError::new(message).hint(hint).into());
        let named = match (name.as_str(), &numbers[..]) {
            ("interval", [low, high]) => {
                return Self::between(end(low, &["-"])?, end(high, &["", "+"])?);
            }
            ("disc", [re, im, radius]) => {
                return Self::disc(Gaussian::new(number(re)?, number(im)?), number(radius)?);
            }
            ("interval", _) => {
                return fault("an interval takes its two ends".into(), "write interval:-1,2.5");
            }
            ("disc", _) => {
                let message = "a disc takes the two parts of its centre, and its radius";
                return fault(message.into(), "write disc:1,0,0.5");
            }
            ("real", _) => Self::real(),
            ("left-half-plane", _) => Self::left_half_plane(),
            ("right-half-plane", _) => Self::right_half_plane(),
            ("upper-half-plane", _) => Self::upper_half_plane(),
            ("lower-half-plane", _) => Self::lower_half_plane(),
            ("unit-disc", _) => Self::unit_disc(),
            _ => return fault(format!("{} is not a region", quoted(text)), FORMS),
        };
        if numbers.is_empty() {
            Ok(named)
        } else {
            fault(format!("{name} takes no numbers"), FORMS)
        }
    }
}

/// An end of an interval: `None` for infinity with one of the `signs` that suit this end.
fn end(text: &str, signs: &[&str]) -> Result<Option<Rational>, Error> {
    let lower = text.to_ascii_lowercase();
    match lower.strip_suffix("inf").or_else(|| lower.strip_suffix("infinity")) {
        Some(sign) if signs.contains(&sign) => Ok(None),
        Some("" | "+" | "-") => {
            Err(InputError::new("an interval can only start at -inf, and only end at inf").into())
        }
        _ => number(text).map(Some),
    }
}
