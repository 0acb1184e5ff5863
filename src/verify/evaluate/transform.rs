//! The discrete Fourier transform in fixed point: an integer stands for so many units of 2^-bits.

use rayon::prelude::*;
use rug::{Assign, Complex, Float};

use crate::verify::integer::Whole;

/// Shorter work than this is not shared among threads.
pub const SHARE: usize = 64;

/// So many transforms run side by side, and their users pass over memory so much less often.
pub const BATCH: usize = 8;

/// One number of each of them.
pub type Batch = [Whole; BATCH];

/// A transform whose length K is a power of two.
pub struct Transform {
    bits: u32,
    /// The powers of w = exp(2 pi i / K), each within one unit.
    roots: Vec<Whole>,
}

impl Transform {
    pub fn new(length: usize, bits: u32) -> Self {
        let root = |k| Complex::with_val(bits + 8, Complex::root_of_unity(length as u32, k as u32));
        let roots = (0..length).into_par_iter().map(|k| nearest(root(k), bits)).collect();
        Self { bits, roots }
    }

    /// `w^power`.
    pub fn root(&self, power: usize) -> &Whole {
        &self.roots[power % self.roots.len()]
    }

    /// Where [`Self::apply`] leaves output `s`: at `s` with its bits reversed.
    pub fn place(&self, s: usize) -> usize {
        s.reverse_bits() >> (usize::BITS - self.roots.len().ilog2())
    }

    /// Replaces the x_k by the sums of x_k w^(sk).
    ///
    /// Let the moduli of the true inputs add up to at most 1. Every true intermediate number is a
    /// sum of some of them times roots of unity, so a computed one is below 2 while its error is
    /// below 1. A product then adds at most 2 + 1.5 units to the errors of its two inputs. An
    /// output depends on each input once and on fewer than K products, so its error is at most the
    /// sum of the errors of the inputs, plus 4K units.
    pub fn apply(&self, numbers: &mut [Batch]) {
        self.halve(numbers, &mut Whole::default());
    }

    /// The sums of the two halves give the even outputs, and their turned differences the odd.
    fn halve(&self, numbers: &mut [Batch], difference: &mut Whole) {
        let stride = self.roots.len() / numbers.len();
        let (even, odd) = numbers.split_at_mut(numbers.len() / 2);
        for (k, (a, b)) in even.iter_mut().zip(&mut *odd).enumerate() {
            for (a, b) in a.iter_mut().zip(b) {
                difference.re.assign(&a.re - &b.re);
                difference.im.assign(&a.im - &b.im);
                a.add(b);
                match k {
                    0 => std::mem::swap(b, difference),
                    _ => b.set_product(difference, &self.roots[k * stride], self.bits),
                }
            }
        }
        if even.len() >= SHARE {
            rayon::join(|| self.halve(even, difference), || self.apply(odd));
        } else if even.len() > 1 {
            self.halve(even, difference);
            self.halve(odd, difference);
        }
    }
}

/// The Gaussian integer nearest to `number * 2^shift`, which is less than 0.75 away.
pub fn nearest(number: Complex, shift: impl Into<i64>) -> Whole {
    let (re, im) = (number << shift.into() as isize).into_real_imag();
    let [re, im] = [re, im].map(|part: Float| part.to_integer().expect("the number is finite"));
    Whole { re, im }
}
