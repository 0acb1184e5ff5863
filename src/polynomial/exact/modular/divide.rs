//! Division with remainder modulo a prime, in near-linear time.

use super::image::Image;
use super::transform::Transform;
use crate::error::Stop;
use crate::runtime::progress::Monitor;

/// Long division is faster if the divisor or the quotient has a lower degree than this.
const LONG_DIVISION: usize = 1000;

impl Image {
    /// The quotient and the remainder by a non-zero `divisor`.
    pub fn divided(self, divisor: &Self, monitor: &Monitor) -> Result<(Self, Self), Stop> {
        if divisor.degree().min(self.degree().saturating_sub(divisor.degree())) < LONG_DIVISION {
            return self.long_division(divisor, monitor);
        }
        self.divided_as_series(divisor, monitor)
    }

    /// Written backwards, the quotient is the start of the quotient of two power series.
    fn divided_as_series(self, divisor: &Self, monitor: &Monitor) -> Result<(Self, Self), Stop> {
        let (field, count) = (self.field, self.degree() - divisor.degree() + 1);
        let transform = Transform::new(field, self.degree());
        let backwards = |residues: &[f64]| {
            Self::from_residues(residues.iter().rev().take(count).copied().collect(), field)
        };
        let inverse = backwards(&divisor.residues).inverse_series(count, &transform, monitor)?;
        let mut series = transform.product(&backwards(&self.residues), &inverse).residues;
        series.resize(count, 0.0);
        let quotient = backwards(&series);
        let remainder = self.minus(&transform.product(&quotient, divisor));
        Ok((quotient, remainder))
    }

    /// `count` terms of the reciprocal. Newton's step `g - g (f g - 1)` doubles those that are right.
    fn inverse_series(
        &self,
        count: usize,
        transform: &Transform,
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        let constant = |value| Self::from_residues(vec![value], self.field);
        if count == 1 {
            return Ok(constant(self.field.inverse(self.residues[0])));
        }
        let half = self.inverse_series(count.div_ceil(2), transform, monitor)?;
        monitor.check()?;
        let error =
            transform.product(&self.window(0..count), &half).window(0..count).minus(&constant(1.0));
        let step = transform.product(&half, &error).window(0..count);
        Ok(half.minus(&step))
    }
}

#[cfg(test)]
mod tests {
    use super::super::field::Field;
    use super::super::samples::image;
    use super::*;

    #[test]
    fn series_agree_with_long_division() {
        let monitor = Monitor::default();
        for (seed, field) in (0..200).zip(Field::all_for_order(64)) {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let (low, more) = (rng.usize(..150), rng.usize(..150));
            let (a, b) = (image(rng, low + more, field), image(rng, low, field));
            let (fast, slow) = (
                a.clone().divided_as_series(&b, &monitor).unwrap(),
                a.long_division(&b, &monitor).unwrap(),
            );
            assert!(fast.0.minus(&slow.0).is_zero() && fast.1.minus(&slow.1).is_zero(), "{seed}");
        }
    }
}
