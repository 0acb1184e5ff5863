//! Both ways of evaluating, against exact arithmetic and against each other.

use fastrand::Rng;
use rug::{Complex, Float, Rational};

use super::terms::Terms;
use super::values::{Request, values_by};
use crate::runtime::progress::Monitor;
use crate::verify::certificate::Poly;
use crate::verify::number::{Ball, Exact, Value};

/// The handicaps that force Horner's rule, and rings.
const BOTH_WAYS: [f64; 2] = [0.0, f64::INFINITY];

fn small(rng: &mut Rng) -> Exact {
    let mut part = || Rational::from((rng.i32(-999..1000), rng.i32(500..1000)));
    let (re, im) = (part(), part());
    Exact { re, im: if rng.bool() { im } else { Rational::new() } }
}

fn shifted(Exact { re, im }: Exact, bits: i32) -> Exact {
    Exact { re: re << bits, im: im << bits }
}

/// Flat, sparse, steep, bell-shaped or jagged coefficients, or those of a cluster of roots.
fn polynomial(rng: &mut Rng, kind: u64, degree: usize) -> Poly {
    let term = |k: usize| {
        let (a, offset) = (small(rng), k as i32 - degree as i32 / 2);
        let a = match kind % 6 {
            0 => a,
            1 => {
                if rng.u8(..8) == 0 {
                    a
                } else {
                    Exact::default()
                }
            }
            2 => shifted(a, 40 * offset),
            3 => shifted(a, -offset * offset / 3),
            4 => shifted(a, rng.i32(-300..300)),
            _ => {
                let binomial = rug::Integer::from(degree).binomial(k as u32);
                Exact { re: (binomial * (1 - 2 * (k as i32 % 2))).into(), im: 0.into() }
            }
        };
        (k, if k == degree && a.is_zero() { Exact { re: 1.into(), im: 0.into() } } else { a })
    };
    Poly::new(degree, (0..=degree).rev().map(term).filter(|term| !term.1.is_zero()).collect())
}

/// Points all round a few circles, a cluster at 1, and zero.
fn points(rng: &mut Rng, kind: u64, count: usize) -> Vec<Exact> {
    let mut point = |index: usize| {
        let (re, im) =
            Complex::with_val(70, (rng.f64() * 0.1, rng.f64() * 7.0)).exp().into_real_imag();
        let [re, im] = [re, im].map(|part| part.to_rational().unwrap());
        match index % 8 {
            0 => shifted(small(rng), rng.i32(-90..90)),
            1 => Exact { re: (re >> 50u32) + 1u8, im: im >> 50u32 },
            _ => shifted(Exact { re, im }, if kind % 6 == 2 { -40 } else { 0 }),
        }
    };
    (0..count).map(&mut point).chain([Exact::default()]).collect()
}

/// The value of the Taylor coefficient of order 0 or 1, and its largest term, at 3000 bits.
fn reference(poly: &Poly, order: usize, point: &Exact) -> (Complex, Float) {
    let (z, mut power, mut reached) = (point.nearest(3000), Complex::with_val(3000, 1), order);
    let (mut sum, mut largest) = (Complex::new(3000), Float::new(60));
    for (k, a) in poly.terms.iter().rev().filter(|term| term.0 >= order) {
        (reached..*k).for_each(|_| power *= &z);
        reached = *k;
        let term = a.nearest(3000) * &power * k.pow(order as u32);
        largest.max_mut(&Float::with_val(60, term.abs_ref()));
        sum += term;
    }
    (sum, largest)
}

fn holds(value: &Value, truth: &Complex) -> bool {
    Float::with_val(60, Complex::with_val(60, truth - &value.middle).abs_ref()) <= value.error
}

fn evaluated(terms: Terms<'_>, requests: &[Request<'_>], handicap: f64) -> Vec<Value> {
    values_by(terms, requests, handicap, &Monitor::default()).ok().unwrap()
}

#[test]
fn errors_are_true_and_as_small_as_was_asked() {
    for seed in 0..90 {
        let rng = &mut Rng::with_seed(seed);
        let degree = if seed < 18 { rng.usize(1..4) } else { rng.usize(4..130) };
        let (poly, points) = (polynomial(rng, seed, degree), points(rng, seed, 12));
        let (order, bits) =
            (rng.usize(..2), if seed % 30 == 1 { 1600 } else { [8, 24, 130, 400][rng.usize(..4)] });
        let requests: Vec<_> =
            points.iter().map(|z| Request::at(z, bits + rng.u32(..99))).collect();
        let found = BOTH_WAYS.map(|way| evaluated(Terms::taylor(&poly, order), &requests, way));
        for (index, request) in requests.iter().enumerate() {
            let (truth, largest) = reference(&poly, order, request.ball.centre);
            for value in found.iter().map(|values| &values[index]) {
                assert!(holds(value, &truth), "seed {seed}, point {index}");
                assert!(
                    value.error.clone() << request.bits <= largest.clone() << 8u32,
                    "seed {seed}"
                );
            }
        }
        assert!(
            found[0].iter().zip(&found[1]).any(|(a, b)| a.error != b.error),
            "no ring was used"
        );
    }
}

#[test]
fn rings_agree_with_horners_rule_where_cells_hold_many_terms() {
    for seed in [0, 1, 5] {
        let rng = &mut Rng::with_seed(seed);
        let (poly, points) = (polynomial(rng, seed, 3000), points(rng, seed, 24));
        let requests = |bits| Vec::from_iter(points.iter().map(|z| Request::at(z, bits)));
        let terms = if seed == 1 { Terms::moduli(&poly) } else { Terms::taylor(&poly, 0) };
        let truths = evaluated(terms, &requests(300), BOTH_WAYS[0]);
        let found = evaluated(terms, &requests(40), BOTH_WAYS[1]);
        assert!(found.iter().zip(&truths).all(|(value, truth)| holds(value, &truth.middle)));
    }
}

#[test]
fn a_value_holds_all_over_its_disc() {
    for seed in 0..36 {
        let rng = &mut Rng::with_seed(seed);
        let (poly, points) = (polynomial(rng, seed, 1 + seed as usize), points(rng, seed, 6));
        for centre in &points {
            let size = Rational::from(&*centre.re.as_abs()).max(Rational::from(1) >> 200u32);
            let radius = size >> rng.u32(..30);
            let request = [Request { ball: Ball { centre, radius: &radius }, bits: 64 }];
            let value = &evaluated(Terms::taylor(&poly, 0), &request, 1.0)[0];
            for sign in [-1, 1] {
                let edge = Exact { re: radius.clone() * sign + &centre.re, im: centre.im.clone() };
                assert!(holds(value, &reference(&poly, 0, &edge).0), "seed {seed}");
            }
        }
    }
}
