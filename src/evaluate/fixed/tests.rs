//! Each arithmetic against MPC at several times its precision.

use fastrand::Rng;
use rug::{Complex, Float, Integer};

use super::{Arithmetic, Element, Pair, Series, Task, run};
use crate::number::Pow2;
use crate::runtime::simd::InstructionSet;

const EXACT_BITS: u32 = 2500;

/// A number below `2^top`, mostly of one extreme limb throughout, so that nothing cancels.
fn extreme(random: &mut Rng, top: i32) -> Float {
    let limb = [1 << 45, (1 << 45) - 1, (1 << 46) - 1, 0].get(random.usize(..6)).copied();
    let limbs = (0..20).map(|_| limb.unwrap_or_else(|| random.u64(..1 << 46)));
    let fraction = limbs.fold(Integer::new(), |sum, limb| (sum << 46u32) + limb);
    let fraction = Float::with_val(EXACT_BITS, fraction) >> (46 * 20);
    let value: Float = if top > 0 { fraction + 1 } else { fraction << top };
    if random.bool() { -value } else { value }
}

/// A number in each lane, checked against what it was set to.
fn draw<A: Arithmetic>(on: A, mut value: impl FnMut() -> Complex) -> Pair<A> {
    let mut pair = Pair::zero(on);
    for lane in 0..A::LANES {
        let value = value();
        on.set_float(&mut pair.re, lane, value.real(), Pow2::ONE);
        on.set_float(&mut pair.im, lane, value.imag(), Pow2::ONE);
        assert!(errors(on, &pair, lane, value.clone()) < 1.0);
        assert!((on.to_f64(&pair.re, lane) - value.real().to_f64()).abs() < 0.5f64.powi(46));
    }
    pair
}

fn exact<A: Arithmetic>(on: A, pair: &Pair<A>, lane: usize) -> Complex {
    let [re, im] = [&pair.re, &pair.im].map(|part| on.to_float(part, lane, Pow2::ONE));
    Complex::with_val(EXACT_BITS, (re, im))
}

/// How far a lane is from `expected`, in errors of the arithmetic.
fn errors<A: Arithmetic>(on: A, found: &Pair<A>, lane: usize, expected: Complex) -> f64 {
    let distance = Float::with_val(53, (exact(on, found, lane) - expected).abs_ref());
    (distance / on.error().to_float()).to_f64()
}

#[derive(Clone, Copy)]
struct Trial {
    wanted: Pow2,
}

impl Task for Trial {
    type Output = ();

    fn run<A: Arithmetic>(self, on: A) {
        assert!(on.error() <= self.wanted);
        let (random, mut worst) = (&mut Rng::with_seed(1), 0.0f64);
        let mut number = |top| draw(on, || (extreme(random, top), extreme(random, top)).into());
        for round in 0..400 {
            let [a, b, c, d] = [round % 2, 0, 0, -1].map(&mut number);
            let [re, im] = a.sums(on, &b);
            let sums = [on.with::<false>(re, &c.re, &d.re), on.with::<false>(im, &c.re, &d.im)];
            let results = [d.finish::<false>(on, &sums), d.finish::<true>(on, &sums)];
            let small = number(-32);
            let shifted = Pair { re: on.shifted(&small.re, 32), im: on.negated(&small.im) };
            for lane in 0..A::LANES {
                let [a, b, c, d, small] = [&a, &b, &c, &d, &small].map(|x| exact(on, x, lane));
                let sum = a * b + d.clone() * c.real();
                worst = worst.max(errors(on, &results[0], lane, d.clone() + &sum));
                worst = worst.max(errors(on, &results[1], lane, d - sum));
                let (re, im) = small.into_real_imag();
                assert_eq!(errors(on, &shifted, lane, (re << 32u32, -im).into()), 0.0);
            }
        }
        assert!((0.1..1.0).contains(&worst), "{worst}");

        let (exponential, logarithm) = (Series::exponential(on), Series::logarithm(on, 3));
        for _ in 0..8 / A::LANES {
            let mut on_circle = |radius: f64, from: f64, arc: f64| {
                let mut angle = || Complex::with_val(900, (0, from + arc * random.f64()));
                [draw(on, || angle().exp() * radius)]
            };
            let (y, t) = (on_circle(0.0624, 1.58, 3.1), on_circle(0.1249, 0.0, 6.3));
            let (powers, logarithms) = (exponential.squared_at(&y, 3), logarithm.at(&t));
            let mut squares = t.clone();
            Pair::scale_all(on, &mut squares, &t);
            for lane in 0..A::LANES {
                let (y, t) = (exact(on, &y[0], lane), exact(on, &t[0], lane));
                assert!(errors(on, &powers[0], lane, (y << 3u32).exp()) < 8.0 * 5.1);
                assert!(errors(on, &squares[0], lane, t.clone().square()) < 1.0);
                assert!(errors(on, &logarithms[0], lane, (t + 1u32).ln()) < 4.0);
            }
        }
    }
}

#[test]
fn operations_and_series_keep_their_bounds_at_every_length() {
    for set in InstructionSet::available() {
        for bits in [64, 134, 135, 190, 230, 300, 546, 547] {
            let wanted = Pow2::new(-bits);
            run(set, wanted, Trial { wanted });
        }
    }
}
