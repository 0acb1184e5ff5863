//! How each point lies among the others, which sets the step and the precision.

use rug::{Assign, Complex};

use crate::number::Magnitude;

/// The sizes at one point.
pub(crate) struct Place {
    pub modulus: Magnitude,
    /// The distance to the nearest other point.
    pub gap: Magnitude,
    /// The index of that point.
    pub neighbour: usize,
    /// The product of the distances to all the others.
    pub product: Magnitude,
}

/// Measures each point of `y`.
pub(crate) fn survey(y: &[Complex]) -> Vec<Place> {
    let alone = |(neighbour, point)| Place {
        modulus: Magnitude::of(point),
        gap: Magnitude::INFINITE,
        neighbour,
        product: Magnitude::ONE,
    };
    let mut places: Vec<Place> = y.iter().enumerate().map(alone).collect();
    let mut difference = Complex::new(f64::MANTISSA_DIGITS);
    for (first, second) in (0..y.len()).flat_map(|n| (0..n).map(move |l| (n, l))) {
        difference.assign(&y[first] - &y[second]);
        let distance = Magnitude::of(&difference);
        for (own, other) in [(first, second), (second, first)] {
            let place = &mut places[own];
            place.product = place.product * distance;
            if distance < place.gap {
                (place.gap, place.neighbour) = (distance, other);
            }
        }
    }
    places
}

impl Place {
    /// The length that the error is measured against, in a step that moves the point this far.
    pub fn scale(&self, moved: Magnitude) -> Magnitude {
        self.modulus.max(moved).min(self.gap)
    }

    /// The bits that rounding costs over a step, in the point itself or in the equation's sum,
    /// whose coefficients have these sizes by falling power.
    pub fn lost_bits(&self, coefficients: &[Magnitude], step: Magnitude) -> f64 {
        let largest = coefficients.iter().fold(Magnitude::ZERO, |sum, c| c.max(sum * self.modulus));
        let gross_speed = largest * Magnitude::new(coefficients.len() as f64) / self.product;
        // The origin has no digits of its own to keep.
        let is_origin = self.modulus == Magnitude::ZERO;
        let scale = if is_origin { self.gap } else { self.scale(Magnitude::ZERO) };
        self.modulus.max(gross_speed * step).bits_above(scale).max(0.0)
    }
}
