//! The paper's second step: `c - gamma(0)`, to the precision that each step of a pass needs.

use rug::Complex;

use super::field::Field;
use super::line::{Target, coefficients_of};
use super::place::Place;
use crate::error::{Error, Obstacle};
use crate::number::Magnitude;
use crate::runtime::progress::Monitor;

/// Rounding is kept this many bits below the tolerance.
const GUARD_BITS: u32 = 12;
/// A step that would cancel more bits than this is not tried.
const MOST_LOST_BITS: f64 = 1e6;

/// The equation for one target and one start.
pub(super) struct Equation<'a> {
    target: Target<'a>,
    start: Vec<Complex>,
    /// The size that each `gamma_m(0)` would have if none of its terms cancelled.
    gross_gamma: Vec<Magnitude>,
    /// `c_m - gamma_m(0)` for `m` from 1 to `N`, formed with `formed_bits` bits.
    rates: Vec<Complex>,
    formed_bits: u32,
}

impl<'a> Equation<'a> {
    pub fn new(target: Target<'a>, start: &[Complex]) -> Self {
        let mut moduli: Vec<_> = start.iter().map(Magnitude::of).collect();
        moduli.sort_by(|a, b| b.total_cmp(a));
        // `gamma_m` has `C(N, m)` terms, none above the product of the `m` largest moduli.
        let gross_gamma = moduli.iter().enumerate().scan(Magnitude::ONE, |size, (m, &modulus)| {
            *size = *size * modulus * Magnitude::new((start.len() - m) as f64 / (m + 1) as f64);
            Some(*size)
        });
        let gross_gamma = gross_gamma.collect();
        Self { target, start: start.to_vec(), gross_gamma, rates: Vec::new(), formed_bits: 0 }
    }

    /// The right-hand side, precise enough that a step from `places` keeps `bits` bits.
    pub fn field<'m>(
        &mut self,
        places: &[Place],
        step: Magnitude,
        bits: u32,
        monitor: &'m Monitor,
    ) -> Result<Field<'m>, Error> {
        let bits = bits + GUARD_BITS;
        self.form(bits + lost_bits(places, &self.gross_gamma, step)?)?;
        let sizes: Vec<_> = self.rates.iter().map(Magnitude::of).collect();
        let working_bits = fill_limbs(bits + lost_bits(places, &sizes, step)?);
        self.form(working_bits)?;
        // MPFR is fastest on equal precisions.
        let rates = self.rates.iter().map(|rate| Complex::with_val(working_bits, rate)).collect();
        Ok(Field { rates, product_bits: fill_limbs(bits), monitor })
    }

    fn form(&mut self, bits: u32) -> Result<(), Error> {
        if bits > self.formed_bits {
            // With a limb to spare, the next steps seldom need more.
            self.formed_bits = bits + u64::BITS;
            let gamma = coefficients_of(&self.start, self.formed_bits);
            let c = self.target.coefficients(self.formed_bits)?;
            self.rates = c.into_iter().zip(gamma).map(|(c, gamma)| c - gamma).collect();
        }
        Ok(())
    }
}

fn lost_bits(places: &[Place], sizes: &[Magnitude], step: Magnitude) -> Result<u32, Error> {
    let lost = places.iter().map(|place| place.lost_bits(sizes, step)).fold(0.0, f64::max);
    if lost > MOST_LOST_BITS {
        return Err(Obstacle::TooLarge.stop("the flow left the range of its arithmetic").into());
    }
    Ok(lost as u32)
}

/// MPFR has fast code for precisions just short of whole limbs.
fn fill_limbs(bits: u32) -> u32 {
    bits | (u64::BITS - 1)
}
