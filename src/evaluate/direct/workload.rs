//! A fixed piece of work for measuring the kernels.

use std::hint::black_box;

use rug::Complex;

use super::plan::Plan;
use super::scheme::Accuracy;
use super::{lanes, limbs};
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::request::Request;
use crate::number::Pow2;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

const DEGREE: usize = 1000;

/// Horner's rule at points of `bits` bits, in the lanes of `set` or else on limbs.
///
/// It counts only the limb products in the upper half of each product of `bits` bits: one
/// operation each on limbs, four in the lanes. Guard limbs and carries count as overhead.
pub(crate) fn workload(set: Option<InstructionSet>, bits: u32) -> impl FnMut() -> f64 {
    let coefficients = Coefficients::new(&ExactPolynomial::from_ascending(1..=DEGREE as u32 + 1));
    let (plan, balanced) = (Plan::new(&coefficients, 1), lanes::Balanced::new(&coefficients, None));
    let point = Complex::with_val(bits, (0, 1)).exp();
    let request = Request { point: &point, tolerance: Pow2::ONE >> bits.into() };
    let demand = Demand::new(&coefficients, 0, &request).expect("the point is in range");
    let (count, limb_bits, operations) = set.map_or((1, 64.0, 1.0), |set| (set.lanes(), 48.0, 4.0));
    let length = f64::from(bits) / limb_bits;
    move || {
        let monitor = Monitor::default();
        let accuracy = Accuracy::new(&coefficients, demand, 0..DEGREE + 1);
        let (plans, accuracies, monitor) = (&[&plan][..], &[accuracy], &monitor);
        let (in_lanes, points) = (&[&balanced], &vec![&point; count]);
        let call =
            lanes::Call { coefficients: in_lanes, plans: Some(plans), accuracies, points, monitor };
        drop(black_box(match set {
            Some(set) => lanes::evaluate(set, call),
            None => limbs::evaluate(&[&coefficients], plans, accuracies, &point, monitor),
        }));
        (DEGREE * count) as f64 * 4.0 * operations * length * (length + 1.0) / 2.0
    }
}
