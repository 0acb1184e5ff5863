//! Greatest common divisors.

use super::modular::{Field, Image, Luck, lift};
use super::polynomial::ExactPolynomial;
use super::stride::gcd_of_powers;
use crate::error::Stop;
use crate::runtime::progress::{Monitor, Stage};

impl ExactPolynomial {
    /// The primitive greatest common divisor: 1 for coprime polynomials, 0 for two zeros.
    pub(crate) fn gcd(&self, other: &Self, monitor: &Monitor) -> Result<Self, Stop> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let zeros = self.lowest_power().min(other.lowest_power());
        let step = gcd_of_powers(self.spacing(), other.spacing()).max(1);
        let mut pair = [self, other].map(|p| p.compressed(step).primitive());
        pair.sort_by_key(Self::degree);
        let common = primitive_gcd(&pair[1], &pair[0], monitor)?;
        Ok(common.inflated(step).shifted(zeros))
    }

    /// The gcd of the real and the imaginary part of a polynomial over the Gaussian integers. It has
    /// every real root, and is nearly always 1, which is then found without copying a coefficient.
    pub(crate) fn real_factor(&self, monitor: &Monitor) -> Result<Self, Stop> {
        // The factor divides `P` and its conjugate, whose image is that of `P` in the conjugate
        // field. If the images keep their degree, it keeps its own and divides both.
        let deflated = self.deflated(self.stride());
        let images = |field: Field| {
            Image::new(&deflated, field).zip(Image::new(&deflated, field.conjugate()))
        };
        monitor.begin(Stage::Reduce, deflated.degree());
        if let Some((a, b)) = Field::all_for_degree(deflated.degree()).take(2).find_map(images)
            && a.gcd(b, monitor)?.degree() == 0
        {
            return Ok(Self::one());
        }
        self.real_part().gcd(&self.imaginary_part(), monitor)
    }
}

/// The gcd of primitive polynomials, the second of which has the lower degree.
///
/// By Gauss's lemma the gcd divides both over the Gaussian integers. Where the leading
/// coefficients survive, its image keeps its degree and divides both images. So the degree of a
/// modular gcd is an upper bound, and a common divisor that reaches it is the greatest.
fn primitive_gcd(
    a: &ExactPolynomial,
    b: &ExactPolynomial,
    monitor: &Monitor,
) -> Result<ExactPolynomial, Stop> {
    let gcd_in = |field, monitor: &Monitor| {
        let images = Image::new(a, field).zip(Image::new(b, field));
        images.map(|(a, b)| a.gcd(b, monitor)).transpose()
    };
    monitor.begin(Stage::Reduce, b.degree());
    let fields = || Field::all_for_degree(b.degree());
    if let Some(image) = gcd_in(fields().next().expect("there are fields"), monitor)? {
        if image.degree() == 0 {
            return Ok(ExactPolynomial::one());
        }
        if image.degree() == b.degree() && a.divided_exactly(b).is_some() {
            return Ok(b.clone());
        }
    }
    let silent = monitor.silent();
    monitor.begin(Stage::Reduce, 1);
    lift(
        fields(),
        a.is_real() && b.is_real(),
        Luck::LeastDegree,
        monitor,
        |field| Ok(gcd_in(field, &silent)?.map(|image| vec![(image, 1)])),
        |mut candidates| {
            let divides_both = |g: &_| [b, a].iter().all(|p| p.divided_exactly(g).is_some());
            Ok(candidates.pop().map(|(candidate, _)| candidate).filter(divides_both))
        },
    )
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, polynomial, product_of_first_primes};
    use super::*;
    use crate::number::Gaussian;

    fn euclid(a: &ExactPolynomial, b: &ExactPolynomial) -> ExactPolynomial {
        if b.is_zero() { a.monic() } else { euclid(b, &a.long_division(b).1.monic()) }
    }

    #[test]
    fn agrees_with_euclid_over_the_rationals() {
        for_seeds(80, |rng| {
            let [a, b, common] = [0; 3].map(|_| {
                let degree = rng.usize(..5);
                polynomial(rng, degree)
            });
            let step = rng.usize(1..3);
            let (a, b) = ((&a * &common).inflated(step), (&b * &common).inflated(step));
            let gcd = a.gcd(&b, &Monitor::default()).unwrap();
            assert_eq!(gcd.monic(), euclid(&a, &b));
            assert_eq!(gcd.primitive(), gcd);
        });
    }

    #[test]
    fn the_real_factor_is_the_gcd_of_the_two_parts() {
        for_seeds(80, |rng| {
            let (degree, step) = (rng.usize(..3), rng.usize(1..3));
            let p = (&polynomial(rng, 4) * &polynomial(rng, degree)).inflated(step).primitive();
            let expected = euclid(&p.real_part(), &p.imaginary_part());
            assert_eq!(p.real_factor(&Monitor::default()).unwrap().monic(), expected);
        });
    }

    #[test]
    fn zero_is_divisible_by_everything() {
        let (zero, p) = (ExactPolynomial::default(), ExactPolynomial::from_ascending([2, -4]));
        assert_eq!(zero.gcd(&p, &Monitor::default()), Ok(p.primitive()));
        assert_eq!(zero.gcd(&zero, &Monitor::default()), Ok(zero));
    }

    #[test]
    fn unlucky_primes_change_nothing() {
        let linear = |c: Gaussian, lead: Gaussian| ExactPolynomial::from_ascending([c, lead]);
        let unlucky = product_of_first_primes(6);
        let a = linear(1.into(), 1.into());
        let b = linear((unlucky.clone() + 1u8).into(), 1.into());
        assert_eq!(a.gcd(&b, &Monitor::default()), Ok(ExactPolynomial::one()));
        for common in [linear(3.into(), unlucky.into()), linear(Gaussian::new(2, 5), 1.into())] {
            let gcd = (&a * &common).gcd(&(&b * &common), &Monitor::default()).unwrap();
            assert_eq!(gcd.monic(), common.monic());
        }
    }
}
