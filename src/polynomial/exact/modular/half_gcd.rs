//! Greatest common divisors modulo a prime, in near-linear time.
//!
//! The first quotients of Euclid's algorithm on `a` and `b`, as long as their degrees add up to at
//! most `k`, depend only on the powers from `deg a - 2k` up (von zur Gathen and Gerhard, *Modern
//! Computer Algebra*, chapter 11). So those steps are found from the top halves, twice over, and
//! applied as one matrix. The matrix is invertible, so it keeps the gcd.

use super::field::Field;
use super::image::Image;
use super::transform::{Transform, order_for};
use crate::error::Stop;
use crate::runtime::progress::Monitor;

/// Euclid's algorithm is faster below this degree.
const PLAIN_DEGREE: usize = 4096;
/// It also finds the steps for a `k` up to this.
const PLAIN_STEPS: usize = 255;

/// The rows of a matrix that takes two polynomials to two later remainders.
type Steps = [Image; 4];

impl Field {
    /// Every field, first those in which polynomials of this degree are fastest.
    pub fn all_for_degree(degree: usize) -> Box<dyn Iterator<Item = Self>> {
        match degree < PLAIN_DEGREE {
            true => Box::new(Self::all()),
            false => Box::new(Self::all_for_order(order_for(degree) as u32)),
        }
    }
}

impl Image {
    /// The monic gcd. It advances the monitor as the degree of `other` comes down to 0.
    pub fn gcd(self, other: Self, monitor: &Monitor) -> Result<Self, Stop> {
        let mut pair = [self, other];
        if pair[1].degree() >= PLAIN_DEGREE {
            let transform = Transform::new(pair[0].field, pair[0].degree().max(pair[1].degree()));
            let mut work = HalfGcd {
                transform,
                plain_steps: PLAIN_STEPS,
                unreported: 0,
                monitor,
                silent: monitor.silent(),
            };
            pair = work.down_to(PLAIN_DEGREE, pair)?;
        }
        let [gcd, _] = Self::euclid(pair, 0, monitor)?;
        Ok(gcd.monic())
    }
}

struct HalfGcd<'a> {
    transform: Transform,
    plain_steps: usize,
    /// How far the degree has come down, or is about to, without a report.
    unreported: usize,
    monitor: &'a Monitor,
    silent: Monitor,
}

impl HalfGcd<'_> {
    /// Two remainders, of which the second is below this positive degree.
    fn down_to(&mut self, degree: usize, [mut a, mut b]: [Image; 2]) -> Result<[Image; 2], Stop> {
        while b.degree() >= degree {
            self.unreported = b.degree();
            let remainder = a.divided(&b, &self.silent)?.1;
            // With `k` just below a power of two, the products fill their transforms.
            let k = (1 << (b.degree() * 3 / 4 + 1).ilog2()) - 1;
            let pair = [b, remainder];
            let steps = self.steps(&pair, k)?;
            [a, b] = self.apply(&steps, &pair);
            self.report(self.unreported - b.degree());
        }
        Ok([a, b])
    }

    fn report(&mut self, degrees: usize) {
        self.unreported -= degrees;
        self.monitor.advance(degrees);
    }

    /// All the steps whose quotients have degrees that add up to at most `k`, for `deg a > deg b`.
    fn steps(&mut self, pair: &[Image; 2], k: usize) -> Result<Steps, Stop> {
        self.monitor.check()?;
        let top = pair.each_ref().map(|image| top_part(image, pair[0].degree(), 2 * k));
        let goes_on = |pair: &[Image; 2]| pair[1].residues.len() > k;
        if !goes_on(&top) {
            return Ok(
                [1.0, 0.0, 0.0, 1.0].map(|value| Image::from_residues(vec![value], pair[0].field))
            );
        }
        if k <= self.plain_steps {
            return self.plain(top, k);
        }
        let first = self.steps(&top, k / 2)?;
        let middle = self.apply(&first, &top);
        drop(top);
        if !goes_on(&middle) {
            return Ok(first);
        }
        // One division takes the sum of the degrees past `k / 2`.
        let ([c, d], [s, t, u, v]) = (middle, first);
        let (quotient, remainder) = c.divided(&d, &self.silent)?;
        let next =
            |above: Image, below: &Image| above.minus(&self.transform.product(&quotient, below));
        let (w, z) = (next(s, &u), next(t, &v));
        let left = d.degree() - k;
        let [e, f, g, h] = &self.steps(&[d, remainder], left)?;
        let sums = [[(0, 4), (1, 6)], [(0, 5), (1, 7)], [(2, 4), (3, 6)], [(2, 5), (3, 7)]];
        Ok(self.sums(&[e, f, g, h, &u, &v, &w, &z], sums, h.degree() + z.degree()))
    }

    /// The same by Euclid's algorithm. Each polynomial carries its row of the matrix in its low
    /// powers, too far down to change a quotient, so one pass updates all three.
    fn plain(&mut self, [a, b]: [Image; 2], k: usize) -> Result<Steps, Stop> {
        let width = k + 1;
        let with_row = |image: Image, one: usize| {
            let mut residues = vec![0.0; 2 * width];
            residues[one] = 1.0;
            residues.extend(image.residues);
            Image::from_residues(residues, image.field)
        };
        let [c, d] =
            Image::euclid([with_row(a, 0), with_row(b, width)], 2 * width + k, &self.silent)?;
        let steps = [(&c, 0), (&c, width), (&d, 0), (&d, width)]
            .map(|(row, start)| row.window(start..start + width));
        self.report(steps[3].degree());
        Ok(steps)
    }

    /// The last entry of the matrix has the sum of the quotients' degrees, which `a` loses.
    fn apply(&self, [s, t, u, v]: &Steps, [a, b]: &[Image; 2]) -> [Image; 2] {
        if v.degree() == 0 {
            return [a.clone(), b.clone()];
        }
        self.sums(
            &[s, t, u, v, a, b],
            [[(0, 4), (1, 5)], [(2, 4), (3, 5)]],
            a.degree() - v.degree(),
        )
    }

    fn sums<const N: usize>(
        &self,
        factors: &[&Image],
        sums: [[(usize, usize); 2]; N],
        degree: usize,
    ) -> [Image; N] {
        let sums = sums.each_ref().map(|pairs| pairs.as_slice());
        self.transform
            .sums_of_products(factors, &sums, degree)
            .try_into()
            .expect("one for each sum")
    }
}

/// Moves the power `from` to `to`, and drops the powers that become negative.
fn top_part(image: &Image, from: usize, to: usize) -> Image {
    let kept = image.residues.get(from.saturating_sub(to)..).unwrap_or_default();
    Image::from_residues([&vec![0.0; to.saturating_sub(from)], kept].concat(), image.field)
}

#[cfg(test)]
mod tests {
    use super::super::samples::image;
    use super::*;

    #[test]
    fn agrees_with_euclid_on_dense_and_sparse_pairs_with_common_factors() {
        let monitor = &Monitor::default();
        for (seed, field) in (0..400).zip(Field::all_for_order(1 << 16)) {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let [a, b, common] = [200, 200, [1, 60][seed as usize % 2]].map(|limit| {
                let degree = rng.usize(..limit);
                image(rng, degree, field)
            });
            let pair = [a, b].map(|image| image.times_term_by_term(&common));
            let (transform, plain_steps) = (Transform::new(field, 260), rng.usize(1..9));
            let mut work = HalfGcd {
                transform,
                plain_steps,
                unreported: 0,
                monitor,
                silent: monitor.silent(),
            };
            let finish = |pair| Image::euclid(pair, 0, monitor).unwrap()[0].clone().monic();
            let late = work.down_to(1, pair.clone()).unwrap();
            assert_eq!(late[1].degree(), 0);
            assert!(finish(late).minus(&finish(pair)).is_zero(), "{seed}");
        }
    }

    #[test]
    fn the_steps_end_at_the_remainders_that_euclid_reaches() {
        let (monitor, field) = (&Monitor::default(), Field::all_for_order(256).next().unwrap());
        let transform = Transform::new(field, 300);
        let mut work = HalfGcd {
            transform,
            plain_steps: 3,
            unreported: usize::MAX,
            monitor,
            silent: monitor.silent(),
        };
        for seed in 0..300 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let (degree, gap) = (rng.usize(5..300), rng.usize(1..5));
            let (pair, k) =
                ([degree, degree - gap].map(|n| image(rng, n, field)), rng.usize(..=degree));
            let steps = work.steps(&pair, k).unwrap();
            let fast = work.apply(&steps, &pair);
            for (fast, slow) in
                fast.into_iter().zip(Image::euclid(pair, degree - k, monitor).unwrap())
            {
                assert!(fast.monic().minus(&slow.monic()).is_zero(), "{seed}");
            }
        }
    }
}
