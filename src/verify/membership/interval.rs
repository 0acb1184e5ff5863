//! Real intervals with exact ends. Only one that is already wide is ever rounded, and outwards.

use rug::float::Round;
use rug::{Float, Rational};

use crate::verify::claim::{Proof, too_large};
use crate::verify::number::{down, size, up};

#[derive(Clone, Default)]
pub struct Interval {
    pub low: Rational,
    pub high: Rational,
}

impl Interval {
    pub fn point(value: Rational) -> Self {
        Self { low: value.clone(), high: value }
    }

    /// Holds a function that is greatest and least at two of `corners`, given its directed values.
    pub fn spanning<T>(corners: &[T], value: impl Fn(&T, Round) -> Float) -> Proof<Self> {
        let values = |round| corners.iter().map(|corner| exact(value(corner, round))).collect();
        let [lows, highs]: [Proof<Vec<_>>; 2] = [Round::Down, Round::Up].map(values);
        let (low, high) = (lows?.into_iter().min(), highs?.into_iter().max());
        Ok(Self { low: low.unwrap_or_default(), high: high.unwrap_or_default() })
    }

    pub fn ends(&self, bits: u32) -> [Float; 2] {
        [down(bits, &self.low), up(bits, &self.high)]
    }

    pub fn shortened(self, bits: u32) -> Proof<Self> {
        if self.low == self.high {
            return Ok(self);
        }
        let [low, high] = self.ends(bits).map(exact);
        Ok(Self { low: low?, high: high? })
    }

    pub fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub fn excludes_zero(&self) -> bool {
        self.low.is_positive() || self.high.is_negative()
    }

    pub fn size(&self) -> u64 {
        size(&self.low) + size(&self.high)
    }

    pub fn negated(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    pub fn plus(self, other: &Self) -> Self {
        Self { low: self.low + &other.low, high: self.high + &other.high }
    }

    pub fn times(&self, other: &Self) -> Self {
        if self.high.is_negative() {
            return self.clone().negated().times(other).negated();
        }
        if !self.low.is_negative() {
            let low = if other.low.is_negative() { &self.high } else { &self.low };
            let high = if other.high.is_negative() { &self.low } else { &self.high };
            return Self { low: (low * &other.low).into(), high: (high * &other.high).into() };
        }
        let corners = [&self.low, &self.high].map(|a| [&other.low, &other.high].map(|b| a * b));
        let [[a, b], [c, d]] = corners.map(|pair| pair.map(Rational::from));
        let mut products = [a, b, c, d];
        products.sort();
        let [low, _, _, high] = products;
        Self { low, high }
    }

    /// The squares of the least and the greatest distance from `point`.
    pub fn squared_distances(&self, point: &Rational) -> [Rational; 2] {
        let (below, above) = (self.low.clone() - point, point.clone() - &self.high);
        let least = below.clone().max(above.clone()).max(Rational::new());
        [least.square(), below.min(above).square()]
    }
}

fn exact(value: Float) -> Proof<Rational> {
    let in_range = value.get_exp().unwrap_or(0).unsigned_abs() <= 1 << 26;
    let value = in_range.then(|| value.to_rational()).flatten();
    value.ok_or_else(|| too_large("in its expression, a constant is beyond the limit").into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_spans_exactly_the_products_of_members() {
        let ranges = || (-3..=3).flat_map(|low| (low..=3).map(move |high| low..=high));
        let interval = |range: &std::ops::RangeInclusive<i32>| Interval {
            low: (*range.start()).into(),
            high: (*range.end()).into(),
        };
        for (a, b) in ranges().flat_map(|a| ranges().map(move |b| (a.clone(), b))) {
            let members = || a.clone().flat_map(|x| b.clone().map(move |y| x * y));
            let Interval { low, high } = interval(&a).times(&interval(&b));
            assert!(low == members().min().unwrap() && high == members().max().unwrap());
        }
    }
}
