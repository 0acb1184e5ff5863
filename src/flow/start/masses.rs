//! A few weighted points that stand for all the roots: the poles and residues of the cut fraction.

use num_complex::Complex64;
use rug::{Complex, Float};

use super::fraction::{About, Levels};
use crate::flow::scatter::SHORT_BITS;
use crate::number::{Gaussian, Magnitude, Pow2, Wide, quotient, sum_on_grid};
use crate::polynomial::ExactPolynomial;

/// No root is this many standard deviations out, unless the approximant has failed.
const FARTHEST: f64 = 1e6;

/// `count` roots, which need be neither whole nor real, lie about `place`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mass {
    pub place: Complex64,
    pub count: Complex64,
}

/// The cut fraction as a ratio of polynomials in `x = (z - centre) / unit`, with `1/z` for `z` about zero.
pub(super) struct Approximant {
    about: About,
    centre: Complex,
    unit: Pow2,
    /// Both ascending, the denominator monic.
    numerator: Vec<Complex>,
    denominator: Vec<Complex>,
}

impl Approximant {
    pub fn new(levels: &Levels, about: About) -> Self {
        // The powers of x cancel a few bits for each degree.
        let bits = 96 + 4 * levels.len() as u32;
        let (centre, unit) = (levels[0].0.clone(), Magnitude::of(&levels[1].1).sqrt().floor());
        let shift = unit.log2() as isize;
        let scaled: Vec<[Complex; 2]> = (levels.iter())
            .map(|(a, b)| {
                [
                    Complex::with_val(bits, a - &centre) >> shift,
                    Complex::with_val(bits, b) >> (2 * shift),
                ]
            })
            .collect();
        // Both obey p_(k+1) = (x - a_k) p_k - b_k p_(k-1), and the numerator leaves out the first level.
        let recur = |levels: &[[Complex; 2]]| {
            let (mut before, mut now) = (Vec::new(), vec![Complex::with_val(bits, 1)]);
            for [a, b] in levels {
                let mut next: Vec<Complex> =
                    [Complex::new(bits)].into_iter().chain(now.clone()).collect();
                next.iter_mut()
                    .zip(&now)
                    .for_each(|(term, c)| *term -= Complex::with_val(bits, a * c));
                next.iter_mut().zip(before).for_each(|(term, c): (_, Complex)| *term -= c * b);
                (before, now) = (now, next);
            }
            now
        };
        Self { numerator: recur(&scaled[1..]), denominator: recur(&scaled), about, centre, unit }
    }

    /// The denominator, rounded to Gaussian integers, unless 0 is a root of that.
    pub fn coarse_polynomial(&self) -> Option<ExactPolynomial> {
        let lowest = Pow2::below(&self.denominator[0])?.min(Pow2::ONE);
        let shift = (i64::from(self.denominator[0].prec().0) - lowest.log2()) as isize;
        let whole = |part: &Float| (part.clone() << shift).to_integer();
        let coefficients = self
            .denominator
            .iter()
            .map(|c| Some(Gaussian::new(whole(c.real())?, whole(c.imag())?)));
        Some(ExactPolynomial::from_ascending(coefficients.collect::<Option<Vec<_>>>()?))
    }

    /// The start at `x`, to a small part of the `gap` there, unless doubles cannot tell where it is.
    pub fn point(&self, (x, gap): (Complex64, f64)) -> Option<Complex> {
        if !(x.norm() < FARTHEST && gap > x.norm() * f64::EPSILON && gap < FARTHEST) {
            return None;
        }
        let grid = (Magnitude::new(gap).floor() * self.unit) >> SHORT_BITS;
        let z =
            sum_on_grid(&self.centre, &Wide::new(x, self.unit.log2()).to_complex(), grid).ok()?;
        match self.about {
            About::Infinity => Some(z),
            About::Zero => (!z.is_zero())
                .then(|| quotient(&Complex::with_val(2, 1), &z, z.prec().0.max(z.prec().1) + 2)),
        }
    }

    /// The residues at the `poles`, which add up to `degree`.
    pub fn masses(&self, poles: &[Complex], degree: usize) -> Vec<Mass> {
        let places: Vec<Complex64> =
            poles.iter().map(|pole| Wide::from_complex(pole).in_units(0)).collect();
        let mass = |(n, pole): (usize, &Complex)| {
            let zero = Complex::new(self.numerator[0].prec());
            let above = self.numerator.iter().rev().fold(zero, |sum, c| sum * pole + c);
            let others = places[..n].iter().chain(&places[n + 1..]);
            let below =
                others.fold(Wide::ONE, |product, other| product * Wide::new(places[n] - other, 0));
            Mass {
                place: places[n],
                count: (Wide::from_complex(&above) / below).in_units(0) * degree as f64,
            }
        };
        poles.iter().enumerate().map(mass).collect()
    }
}
