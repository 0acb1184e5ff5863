//! Every method, whether or not the schedule would pick it, against exact arithmetic.

use fastrand::Rng;
use rug::{Assign, Complex};

use super::schedule::{Group, Method, Schedule};
use super::values::{Direct, Kept};
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::request::Request;
use crate::evaluate::tests::gaussian;
use crate::number::{Gaussian, Pow2};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// The demands on a polynomial and its derivative, so many bits below their largest terms.
fn demands(both: [&Coefficients; 2], points: &[Complex], depths: [i64; 2]) -> Vec<[Demand; 2]> {
    let demand = |(index, point)| {
        let at = Demand::new(both[0], index, &Request { point, tolerance: Pow2::ONE }).unwrap();
        [0, 1].map(|k| {
            let largest = both[k].envelope.largest_term(at.radius).ceil();
            at.of(both[k], largest >> depths[k]).unwrap()
        })
    };
    points.iter().enumerate().map(demand).collect()
}

/// Short points of like modulus: one on the imaginary axis, and one next to the real axis.
fn short_points(random: &mut Rng, count: usize, shift: i32) -> Vec<Complex> {
    let point = |_| gaussian(random, 45, false).to_complex(45) << (shift - 45);
    let mut points: Vec<Complex> = (0..count).map(point).collect();
    points[0].mut_real().assign(0);
    *points[count - 1].mut_imag() >>= if count > 1 { 60 } else { 0 };
    points
}

#[test]
fn every_method_keeps_the_tolerances_of_a_value_and_its_slope() {
    for set in InstructionSet::available() {
        let random = &mut Rng::with_seed(7);
        // The nearest that each kind of method comes to a tolerance, and the uses of cut coefficients.
        let (mut nearest, mut cuts) = ([i64::MIN; 3], 0);
        for round in 0..24 {
            let (degree, bits) = (random.usize(24..48), [5, 2000][round % 2]);
            // The third kind has a real derivative, but is not real.
            let (kind, stride) = (round % 3, 1 + round / 18);
            let term = |k| (k, gaussian(random, bits, kind == 0 || kind == 2 && k > 0));
            let p = ExactPolynomial::from_terms((0..=degree).step_by(stride).map(term));
            let (given, kept) = (Coefficients::new(&p), [Kept::default(), Kept::default()]);
            let coefficients = [&given, &given.taylor_coefficient(1)];
            let direct = Direct { set, coefficients, kept: kept.each_ref() };
            let (count, shift) = (random.usize(1..4), [0, 0, 30, -30, 700][random.usize(..5)]);
            let points = short_points(random, count, shift);
            // On either side of the depth up to which coefficients are cut.
            let depths = [(); 2].map(|()| [30, 690, 700, 1200][random.usize(..4)]);
            let mut demands = demands(coefficients, &points, depths);
            let exact = [p.derivative(), p];
            for group in Schedule::new(set, coefficients, direct.plans()).groups(&mut demands) {
                let plans = 0..direct.plans()[0].len();
                let mut methods: Vec<_> = plans.clone().map(|n| (0, Method::Limbs(n))).collect();
                if set.has_fma() {
                    methods.extend(plans.map(|n| (1, Method::Lanes(n))));
                    methods.extend(given.real.then_some((2, Method::Recurrence)));
                }
                for (kind, method) in methods {
                    let members = if kind == 0 { &group.members[..1] } else { group.members };
                    let at: Vec<_> = members.iter().map(|each| &points[each[0].index]).collect();
                    let forced = Group { members, method, terms: group.terms.clone(), ..group };
                    let values = direct.evaluate(&forced, &at, &Monitor::default()).unwrap();
                    assert_eq!(values.len(), 2 * at.len());
                    for (n, value) in values.iter().enumerate() {
                        let (order, member) = (n / at.len(), n % at.len());
                        let point = Gaussian::from_complex(at[member]).unwrap();
                        let error = &exact[1 - order].value_at(&point)
                            - &Gaussian::from_complex(value).unwrap();
                        let tolerance = members[member][order].tolerance;
                        assert!(error.norm() <= tolerance.squared().to_rational(), "{set} {round}");
                        let excess = (Pow2::above(&error.to_complex(32)) / tolerance).log2();
                        nearest[kind] = nearest[kind].max(excess);
                    }
                }
            }
            cuts += kept.iter().filter(|kept| kept.balanced[1].get().is_some()).count();
        }
        let kinds = if set.has_fma() { 3 } else { 1 };
        assert!(nearest[..kinds].iter().all(|&excess| excess > -32), "{set}: {nearest:?}");
        assert!(cuts > 4 || !set.has_fma(), "{set}: {cuts}");
    }
}

#[test]
fn the_recurrence_is_picked_for_dense_real_polynomials_at_short_points_only() {
    for set in InstructionSet::available().into_iter().filter(|set| set.has_fma()) {
        let random = &mut Rng::with_seed(8);
        let mut picks = |real: bool, stride: usize, point_bits: u32| {
            let term = |k| (k * stride, gaussian(random, 2000, real));
            let given = Coefficients::new(&ExactPolynomial::from_terms((0..200).map(term)));
            let (coefficients, kept) =
                ([&given, &given.taylor_coefficient(1)], [Kept::default(), Kept::default()]);
            let point = gaussian(random, point_bits, false).to_complex(point_bits) >> point_bits;
            let demands = demands(coefficients, &vec![point; 16], [2000; 2]);
            let plans = Direct { set, coefficients, kept: kept.each_ref() }.plans();
            let group = Schedule::new(set, coefficients, plans).first_group(&demands);
            matches!(group.method, Method::Recurrence)
        };
        assert!(picks(true, 1, 45), "{set}");
        assert!(!picks(false, 1, 45) && !picks(true, 4, 45) && !picks(true, 1, 1100), "{set}");
    }
}
