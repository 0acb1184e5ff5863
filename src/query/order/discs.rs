//! Ordering the discs of a polynomial with irrational coefficients.
//!
//! Where the discs leave the order open, the midpoints are solved at a precision that the
//! polynomial fixes. A disc is then placed by the mean of those roots in it, which is accurate even
//! for a cluster. This decides only the order, and is no part of the proof.

use std::f64::consts::LOG10_2;

use rug::{Integer, Rational};

use super::grid::{self, overlapping_runs, rough_span};
use crate::certify::Root;
use crate::error::Error;
use crate::number::{Decimal, Gaussian, Pow2, Site, SiteTree};
use crate::options::Options;
use crate::query::exact::ExactRoots;
use crate::query::oracle::Oracle;
use crate::runtime::progress::Monitor;
use crate::solution::Solution;
use crate::solve::RootSet;

/// The constants are enclosed to this many bits to find the size of the coefficients.
const SIZING_BITS: u32 = 64;

pub(crate) fn order_discs(
    solution: &mut Solution,
    options: &Options,
    monitor: &Monitor,
) -> Result<(), Error> {
    let roots = &solution.roots;
    let printed = || roots.iter().map(Root::centre).collect();
    let (centres, step): (Vec<Gaussian>, _) = match is_evident(roots) {
        true => (printed(), None),
        false => match fine_centres(solution, options, monitor) {
            Ok((centres, step)) => (centres, Some(step)),
            // The roots are proved all the same, so they are not withheld for want of an order.
            Err(_) => monitor.check().map(|()| (printed(), None))?,
        },
    };
    let rounded = |x: &Rational| match step {
        Some(step) => Integer::from((x / step.to_rational()).round_ref()).into(),
        None => x.clone(),
    };
    let parts: Vec<[Rational; 2]> =
        centres.iter().map(|z| [rounded(&z.re), rounded(&z.im).abs()]).collect();
    let mut order: Vec<usize> = (0..roots.len()).collect();
    order.sort_by(|&a, &b| parts[a].cmp(&parts[b]).then_with(|| roots[a].order(&roots[b])));
    let mut ranks = vec![0; order.len()];
    for (rank, column) in order.chunk_by(|&a, &b| parts[a][0] == parts[b][0]).enumerate() {
        column.iter().for_each(|&index| ranks[index] = rank);
    }
    order.sort_by_key(|&index| !parts[index][1].is_zero());
    solution.arrange(&order, &ranks);
    Ok(())
}

/// Whether each root is plainly on or off the axis, and only mirror images may share a real part.
fn is_evident(roots: &[Root]) -> bool {
    let span = |part: &Decimal, root: &Root| rough_span(part.to_f64(), root.radius().to_f64());
    let has_a_side = |root: &Root| {
        let [low, high] = span(root.im(), root);
        root.is_real() == Some(true) || !root.is_isolated() || low > 0.0 || high < 0.0
    };
    let mut spans: Vec<_> = roots.iter().map(|root| (root, span(root.re(), root))).collect();
    let runs = overlapping_runs(&mut spans);
    roots.iter().all(has_a_side)
        && runs.into_iter().all(|run| match spans[run] {
            [(a, _), (b, _)] => a.re() == b.re() && *a.im() == b.im().negated(),
            ref run => run.len() == 1,
        })
}

fn fine_centres(
    solution: &Solution,
    options: &Options,
    monitor: &Monitor,
) -> Result<(Vec<Gaussian>, Pow2), Error> {
    let sizes = solution.polynomial.enclose(SIZING_BITS)?.midpoint.primitive();
    let step = grid::step(std::iter::once(&sizes.into()));
    let bits = u32::try_from(-2 * step.log2()).unwrap_or(u32::MAX);
    let midpoint = solution.polynomial.enclose(bits)?.midpoint;
    let options = options.clone().trace(false).start(solution.starts());
    let mut set =
        RootSet::isolate(midpoint, (f64::from(bits) * LOG10_2) as u32, &options, monitor)?;
    let fine = ExactRoots::all(&mut set, &options, monitor);
    let printed: Vec<Gaussian> = solution.roots.iter().map(Root::centre).collect();
    let sites: Vec<Site> = printed.iter().map(Site::new).collect();
    let (tree, mut means) = (SiteTree::new(&sites), vec![Gaussian::default(); printed.len()]);
    for index in 0..fine.len() {
        let root = fine.disc(index).centre;
        let disc = tree.closest(&Site::new(&root)).expect("the root is in a disc");
        let share = Rational::from((fine.multiplicity(index), solution.roots[disc].multiplicity()));
        means[disc] = &means[disc] + &root.scaled(&share);
    }
    Ok((means, step))
}
