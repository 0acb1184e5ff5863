//! From the roots that the flow finds to one of each orbit.

use rug::{Complex, Float};

use crate::certify::Symmetry;
use crate::flow::Approximation;
use crate::number::{Magnitude, OutOfRange, Pow2, precision};

/// One root of `G(x^k)` from each set of mirror images, given the roots of `G`.
pub(super) fn representatives(
    found: Vec<Approximation>,
    k: usize,
    symmetry: Symmetry,
) -> Result<Vec<Approximation>, OutOfRange> {
    // Those beyond the first quadrant or half plane are mirror images.
    let wanted = (k >> (usize::from(symmetry.in_re) + usize::from(symmetry.in_im))) + 2;
    let mut kept = Vec::new();
    for y in found {
        if k == 1 {
            kept.extend(representative(y, symmetry));
        } else {
            kept.extend(inflate(&y, k)?.take(wanted).filter_map(|x| representative(x, symmetry)));
        }
    }
    Ok(kept)
}

/// The `k` numbers `x` with `x^k = y`, anticlockwise from the one nearest the positive axis.
pub(super) fn all_roots(y: &Complex, k: usize, bits: u32) -> impl Iterator<Item = Complex> + use<> {
    // The logarithm's own size takes up to 32 bits.
    let y = Complex::with_val(bits + 32, y);
    let (first, turn) = match k {
        1 => (y, Complex::new(2)),
        2 => (y.sqrt(), Complex::with_val(2, -1)),
        _ => (
            (y.ln() / k as u32).exp(),
            Complex::with_val(bits, Complex::root_of_unity(k as u32, 1)),
        ),
    };
    let first = Complex::with_val(bits, first);
    std::iter::successors(Some(first), move |x| Some(x.clone() * &turn)).take(k)
}

/// The roots of `G(x^k)` that belong to a root of `G`.
fn inflate(
    y: &Approximation,
    k: usize,
) -> Result<impl Iterator<Item = Approximation> + use<>, OutOfRange> {
    let modulus = Magnitude::of(&y.point);
    // |dx/dy|. The gap is at most |y|, so x moves at least half as far as this says.
    let scale = modulus.powf(1.0 / k as f64) / modulus / Magnitude::new(k as f64);
    // Each of the k turns rounds.
    let spare = 2 * Pow2::above_count(k).log2() + 8;
    let bits = precision(modulus.bits_above(y.error) as i64 + spare)?;
    let (error, gap, slope) = ((y.error * scale) << 0.5, (y.gap * scale) >> 1.0, y.slope / scale);
    Ok(all_roots(&y.point, k, bits).map(move |point| Approximation { point, error, gap, slope }))
}

/// Keeps one of each set of mirror images, and puts those next to an axis on it: a root off the
/// axis is at least half a gap from it.
fn representative(mut root: Approximation, symmetry: Symmetry) -> Option<Approximation> {
    let (re, im) = root.point.as_mut_real_imag();
    for (part, _) in
        [(re, symmetry.in_re), (im, symmetry.in_im)].into_iter().filter(|(_, free)| *free)
    {
        if Magnitude::from(Pow2::above_part(part)) < root.gap >> 2.0 {
            *part = Float::new(2);
        } else if part.is_sign_negative() {
            return None;
        }
    }
    Some(root)
}
