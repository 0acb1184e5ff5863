//! An axis whose ticks carry their own text, since their values need not fit in a double.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use rug::Integer;

use crate::number::Decimal;

#[derive(Clone)]
pub(super) struct Axis {
    pub range: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Ticks at round numbers at least `gap` apart, where 1 stands for `10^unit`.
    pub fn linear(range: Range<f64>, gap: f64, unit: i32) -> Self {
        let (digit, power) = round_step(gap);
        let step = f64::from(digit) * 10f64.powi(power);
        let indices = (range.start / step).ceil() as i32..=(range.end / step).floor() as i32;
        let ticks = indices.map(|k| (f64::from(k) * step, number(k * digit, power + unit)));
        Self { ticks: ticks.collect(), range }
    }

    pub fn length(&self) -> f64 {
        self.range.end - self.range.start
    }
}

/// The least `digit * 10^power` that reaches `gap`, with a digit of 1, 2 or 5.
fn round_step(gap: f64) -> (i32, i32) {
    let power = gap.log10().floor() as i32;
    let digit = [1, 2, 5].into_iter().find(|&digit| f64::from(digit) * 10f64.powi(power) >= gap);
    digit.map_or((1, power + 1), |digit| (digit, power))
}

/// `significand * 10^power` as the text of a tick.
pub(super) fn number(significand: i32, power: i32) -> String {
    let decimal = match power {
        0..=3 => Decimal::new(&(Integer::from(significand) * 10i32.pow(power as u32)), 0),
        _ => Decimal::new(&significand.into(), power.into()),
    };
    decimal.to_string().replace('-', "−")
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(value, limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let count = if hint.weight().allow_light_points() { 0 } else { self.ticks.len() };
        self.ticks[..count].iter().map(|tick| tick.0).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.0 == *value);
        tick.map(|tick| tick.1.clone()).unwrap_or_default()
    }
}
