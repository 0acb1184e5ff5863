//! Single operations against exact integers, at limbs that no ordinary point reaches.

use fastrand::Rng;
use pulp::{Simd, WithSimd};
use rug::Integer;

use super::balanced::Balanced;
use super::column::{LIMB_BITS, Pair};
use super::kernel::Lanes;
use super::sum::{Numbers, Sum, WIDEST};
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::direct::scheme::{Kernel, SLACK};
use crate::evaluate::tests::gaussian;
use crate::number::{Gaussian, exact_float};
use crate::polynomial::ExactPolynomial;
use crate::runtime::simd::InstructionSet;

const HALF: i64 = 1 << (LIMB_BITS - 1);
const LARGEST: i64 = HALF + 32;
/// Exact values count in the weight of this limb, which is below every product here.
const ORIGIN: i64 = -8;
/// The signs of the two parts of each complex coefficient.
const SIGNS: [[i64; 2]; 4] = [[1, 1], [1, -1], [-1, 0], [0, 1]];

/// For each lane, the numbers on its two sides.
type Exact = Vec<[Integer; 2]>;

#[derive(Clone, Copy, Debug)]
enum Operation {
    /// Of numbers with these lengths.
    Product(usize, usize),
    Square(usize),
    /// Added as the sum ends, so a script has at most one.
    Coefficient,
    /// A number of this length.
    CoefficientTimes(usize),
}

/// The operations of one sum, and its floor.
type Script = (Vec<Operation>, i64);

fn integer(limbs: impl DoubleEndedIterator<Item = i64>) -> Integer {
    limbs.rev().fold(Integer::new(), |value, limb| (value << LIMB_BITS as u32) + limb)
}

/// The values in the weight of limb `origin`.
fn exact<S: Simd>(numbers: &Numbers<S>, origin: i64) -> Exact {
    let side = |index: usize| {
        let limbs = numbers.limbs.iter().map(|pair| {
            let limb = bytemuck::cast_slice::<_, f64>(pair)[index];
            assert!(limb.fract() == 0.0 && limb.abs() <= LARGEST as f64, "{limb} is no limb");
            limb as i64
        });
        integer(limbs) << ((numbers.low - origin) * LIMB_BITS) as isize
    };
    (0..S::F64_LANES).map(|lane| [side(lane), side(S::F64_LANES + lane)]).collect()
}

/// Mostly one extreme limb throughout, so that nothing cancels in a column.
fn extreme<S: Simd>(length: usize, random: &mut Rng) -> Numbers<S> {
    let mut limbs: Vec<Pair<S>> = vec![bytemuck::Zeroable::zeroed(); length];
    for index in 0..2 * S::F64_LANES {
        let steady = [LARGEST, -LARGEST, HALF, -HALF, HALF - 1, 1 - HALF].get(random.usize(..7));
        for pair in &mut limbs {
            let limb = steady.copied().unwrap_or_else(|| random.i64(-LARGEST..=LARGEST));
            bytemuck::cast_slice_mut::<_, f64>(pair)[index] = limb as f64;
        }
    }
    Numbers::<S> { low: random.i64(ORIGIN / 2..=0), limbs }
}

struct Trial<'a> {
    balanced: &'a Balanced,
    real: bool,
    coefficients: &'a Coefficients,
    scripts: &'a [Script],
}

impl Trial<'_> {
    /// Performs `operation`, and returns its exact result.
    fn perform<S: Simd>(
        &self,
        kernel: &mut Lanes<S>,
        operation: Operation,
        seed: u64,
        last: &mut Option<usize>,
    ) -> Exact {
        let (real, random) = (self.real, &mut Rng::with_seed(seed));
        let term = random.usize(..self.coefficients.terms.len());
        let [re, im] = self.coefficients.parts(term);
        let coefficient = vec![[re.clone(), if real { re } else { im }.clone()]; S::F64_LANES];
        let (left, right) = match operation {
            Operation::Product(a, b) => {
                let (a, b) = (extreme::<S>(a, random), extreme::<S>(b, random));
                kernel.add_product(&a, &b);
                (exact::<S>(&a, ORIGIN / 2), exact::<S>(&b, ORIGIN / 2))
            }
            Operation::Square(length) => {
                let a = extreme::<S>(length, random);
                kernel.add_square(&a);
                (exact::<S>(&a, ORIGIN / 2), exact::<S>(&a, ORIGIN / 2))
            }
            Operation::Coefficient => {
                assert!(last.replace(term).is_none());
                let one = Integer::from(1) << (-ORIGIN * LIMB_BITS) as u32;
                (coefficient, vec![[one.clone(), one * u8::from(real)]; S::F64_LANES])
            }
            Operation::CoefficientTimes(length) => {
                let factor = extreme::<S>(length, random);
                kernel.add_coefficient_times(term, &factor);
                (coefficient, exact::<S>(&factor, ORIGIN))
            }
        };
        let product = |([a, b], [c, d]): ([Integer; 2], [Integer; 2])| {
            if real { [a * c, b * d] } else { [a.clone() * &c - &b * &d, a * d + b * c] }
        };
        left.into_iter().zip(right).map(product).collect()
    }
}

impl WithSimd for Trial<'_> {
    /// For each script, the largest error of a part, in units.
    type Output = Vec<f64>;

    fn with_simd<S: Simd>(self, simd: S) -> Vec<f64> {
        // One kernel and one result serve throughout, so anything left behind in them shows.
        let (sum, halves) = (&mut Sum::default(), &mut Default::default());
        let mut kernel = Lanes { simd, sum, halves, coefficients: self.balanced, real: self.real };
        let mut result = Numbers::<S>::default();
        let run = |(seed, (operations, floor)): (u64, &Script)| {
            kernel.begin(*floor);
            let mut last = None;
            let mut expected: Exact = vec![Default::default(); S::F64_LANES];
            // Each operation repeats with the same operands, so that the columns only grow.
            for &operation in operations {
                let added =
                    self.perform(&mut kernel, operation, seed, &mut last).into_iter().flatten();
                expected.iter_mut().flatten().zip(added).for_each(|(sum, part)| *sum += part);
            }
            kernel.finish(last, &mut result);
            let found = exact::<S>(&result, ORIGIN).into_iter().flatten();
            let errors = found.zip(expected.iter().flatten()).map(|(found, expected)| {
                exact_float(&(found - expected), (ORIGIN - floor) * LIMB_BITS).to_f64().abs()
            });
            errors.fold(0.0, f64::max)
        };
        (0..).zip(self.scripts).map(run).collect()
    }
}

/// The largest error of each script, over all instruction sets and kinds of arithmetic, with
/// coefficients of `length` limbs.
fn errors(scripts: &[Script], length: usize) -> Vec<f64> {
    let part = integer(std::iter::repeat_n(HALF, length));
    let mut worst = vec![0.0f64; scripts.len()];
    for (real_coefficients, real) in [(true, true), (true, false), (false, false)] {
        let polynomial = ExactPolynomial::from_ascending(SIGNS.map(|[re, im]| {
            Gaussian::new(part.clone() * re, part.clone() * if real_coefficients { 0 } else { im })
        }));
        let coefficients = &Coefficients::new(&polynomial);
        let balanced = &Balanced::new(coefficients, None);
        for set in InstructionSet::available() {
            let errors = set.run(Trial { balanced, real, coefficients, scripts });
            worst.iter_mut().zip(errors).for_each(|(worst, error)| *worst = worst.max(error));
        }
    }
    worst
}

#[test]
fn sums_are_exact_far_past_the_capacity_of_a_column() {
    use Operation::*;
    let mut scripts = vec![(vec![Product(WIDEST, WIDEST)], ORIGIN)];
    for operation in
        [Product(1, 1), Product(3, 2), Product(0, 4), Product(5, 7), Square(9), CoefficientTimes(4)]
    {
        for count in [0, 1, 15, 16, 30, 31, 32, 33, 100] {
            scripts.push((vec![operation; count], ORIGIN));
            scripts.push(([vec![operation; count], vec![Coefficient]].concat(), ORIGIN));
            scripts.push(([operation, Product(35, 40)].repeat(count % 7), ORIGIN));
        }
    }
    assert_eq!(errors(&scripts, 5), vec![0.0; scripts.len()]);
}

#[test]
fn a_cut_anywhere_loses_no_more_than_the_products_of_one_column() {
    for length in [0, 1, 2, 7] {
        for (operation, products) in [
            (Operation::Product(length, 9), length),
            (Operation::CoefficientTimes(length), length),
            (Operation::Square(2 * length), 2 * length),
            (Operation::Coefficient, 0),
        ] {
            // Down again, so that a sum also follows one that was dropped whole.
            let floors = (ORIGIN..20).chain((ORIGIN..20).rev());
            let scripts: Vec<Script> = floors.map(|floor| (vec![operation], floor)).collect();
            for error in errors(&scripts, 9) {
                // The finish drops half a unit.
                assert!(error <= 2.0 * 0.2502 * products as f64 + 0.501, "{operation:?}: {error}");
            }
        }
    }
}

#[test]
fn the_widest_products_come_near_their_bound_and_keep_within_the_slack() {
    let middle = WIDEST as i64;
    for operation in [Operation::Product(WIDEST, WIDEST + 16), Operation::CoefficientTimes(WIDEST)]
    {
        let scripts: Vec<Script> = (middle..middle + 8).map(|at| (vec![operation], at)).collect();
        let worst = errors(&scripts, WIDEST + 16).into_iter().fold(0.0, f64::max);
        let claimed = 2.0 * 0.2502 * WIDEST as f64 + 0.501;
        assert!((0.99 * claimed..=claimed).contains(&worst), "{operation:?}: {worst}");
        assert!(worst.hypot(worst) < f64::from(1 << SLACK));
    }
}

#[test]
fn a_cut_coefficient_keeps_its_leading_bits() {
    let (random, mut nearest) = (&mut Rng::with_seed(1), 0.0f64);
    for real in [true, false] {
        // Every length comes once, and so every place of the cut in a limb.
        let p = ExactPolynomial::from_ascending((1..300).map(|bits| gaussian(random, bits, real)));
        let given = Coefficients::new(&p);
        for coefficients in [&given, &given.taylor_coefficient(1)] {
            let balanced = Balanced::new(coefficients, Some(100));
            for term in 0..coefficients.terms.len() {
                let (cut, [re, im]) = (balanced.term(term), coefficients.parts(term));
                let side = |side: usize| {
                    let limbs = cut.limbs.iter().map(|limb| limb.0[side] as i64);
                    integer(limbs) << (cut.low * LIMB_BITS) as u32
                };
                assert!(!real || side(0) == side(1));
                let error = Gaussian::new(side(0) - re, side(1) - if real { re } else { im });
                let square =
                    (error.norm() << 200u32) / Gaussian::new(re, if real { re } else { im }).norm();
                assert!(square <= 1, "term {term}");
                nearest = nearest.max(square.to_f64());
            }
        }
    }
    assert!(nearest > 0.01, "{nearest}");
}
