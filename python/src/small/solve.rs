//! From the coefficients to the roots in the library's order.

use rootflow::num_complex::Complex64;

use super::flow::approximate;
use super::proof::{MOST_DEGREE, Subject};

/// A point this near the real axis, relatively, is taken for a real root. The proof decides.
const NEARLY_REAL: f64 = 1e-9;

pub fn rounded_roots(descending: impl Iterator<Item = Complex64>) -> Option<Vec<Complex64>> {
    // Another library in the process may have changed the rounding, or made subnormals count as 0.
    let (one, least) = std::hint::black_box((1.0, f64::from_bits(1)));
    if least * 2.0 == 0.0 || one + least != 1.0 || one - least != 1.0 {
        return None;
    }
    let significant = descending.skip_while(|a| *a == Complex64::ZERO);
    let coefficients: Vec<_> = significant.take(MOST_DEGREE + 2).collect();
    let subject = Subject::new(&coefficients)?;
    let mut points = approximate(&coefficients)?;
    for z in points.iter_mut().filter(|z| subject.is_real && z.im.abs() < NEARLY_REAL * z.re.abs())
    {
        z.im = 0.0;
    }
    let mut roots = subject.round_all(&points)?;
    let key = |z: &Complex64| (z.im != 0.0, z.re, z.im);
    roots.sort_unstable_by(|a, b| key(a).partial_cmp(&key(b)).expect("proved roots are finite"));
    // The order goes by the true real parts. Rounding keeps it, unless it makes two of them equal
    // that are not those of a conjugate pair.
    let complex = &roots[roots.partition_point(|z| z.im == 0.0)..];
    let most_alike = 1 + usize::from(subject.is_real);
    complex.chunk_by(|a, b| a.re == b.re).all(|run| run.len() <= most_alike).then_some(roots)
}
