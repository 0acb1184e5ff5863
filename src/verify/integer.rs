//! Gaussian integers, and polynomials with such coefficients.

use rug::{Assign, Integer};

use super::certificate::Poly;
use super::claim::Proof;
use super::number::Exact;
use crate::runtime::progress::Monitor;

/// A Gaussian integer.
#[derive(Clone, Default, PartialEq)]
pub struct Whole {
    pub re: Integer,
    pub im: Integer,
}

impl From<Integer> for Whole {
    fn from(re: Integer) -> Self {
        Self { re, im: Integer::new() }
    }
}

impl Whole {
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Changes both parts alike.
    pub fn each(&mut self, change: impl Fn(&mut Integer)) {
        change(&mut self.re);
        change(&mut self.im);
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone() }
    }

    pub fn add(&mut self, other: &Self) {
        self.re += &other.re;
        self.im += &other.im;
    }

    pub fn add_product(&mut self, a: &Self, b: &Self) {
        self.re += &a.re * &b.re;
        self.re -= &a.im * &b.im;
        self.im += &a.re * &b.im;
        self.im += &a.im * &b.re;
    }

    /// Becomes `a b / 2^bits` with both parts rounded down, which is less than 1.5 away.
    pub fn set_product(&mut self, a: &Self, b: &Self, bits: u32) {
        self.each(|part| part.assign(0));
        self.add_product(a, b);
        self.each(|part| *part >>= bits);
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        product.add_product(self, other);
        product
    }
}

/// The terms times their common denominator, unless that has more than `most_bits` bits.
pub fn cleared(
    poly: &Poly,
    most_bits: u64,
    monitor: &Monitor,
) -> Proof<Option<Vec<(usize, Whole)>>> {
    if !poly.is_written_out() {
        return Ok(None);
    }
    let mut common = Integer::from(1);
    for (_, Exact { re, im }) in &poly.terms {
        monitor.check()?;
        common = common.lcm(re.denom()).lcm(im.denom());
        if u64::from(common.significant_bits()) > most_bits {
            return Ok(None);
        }
    }
    let clear = |(power, Exact { re, im }): &(usize, Exact)| {
        let [re, im] = [re, im].map(|x| common.clone() / x.denom() * x.numer());
        (*power, Whole { re, im })
    };
    Ok(Some(poly.terms.iter().map(clear).collect()))
}

/// The sum of the sizes of the parts of the coefficients. That of a product is at most the product.
pub fn norm(terms: &[(usize, Whole)]) -> Integer {
    terms.iter().flat_map(|(_, a)| [&a.re, &a.im]).map(|part| part.clone().abs()).sum()
}

/// The sum of `weight(power) * coefficient * x^(power - lowest power)` at `x = 2^bits`.
/// There is at least one term, and the powers descend.
pub fn at_power_of_two(
    terms: &[(usize, Whole)],
    bits: usize,
    weight: &impl Fn(usize) -> i64,
) -> Whole {
    if let [(power, coefficient)] = terms {
        let mut value = coefficient.clone();
        value.each(|part| *part *= weight(*power));
        return value;
    }
    let (high, low) = terms.split_at(terms.len() / 2);
    let shift = bits * (high[high.len() - 1].0 - low[low.len() - 1].0);
    let mut value = at_power_of_two(high, bits, weight);
    value.each(|part| *part <<= shift);
    value.add(&at_power_of_two(low, bits, weight));
    value
}
