//! Proves the weights of a Gauss rule, and their rounded values, from ever sharper nodes.
//!
//! The nodes are real and simple, and p' at one of them is the product of its distances from the
//! others, in which nothing cancels.

use std::cmp::Ordering::{Equal, Greater, Less};

use rayon::prelude::*;
use rug::float::Round;
use rug::ops::{AssignRound, MulAssignRound, Pow};
use rug::{Float, Integer, Rational};

use super::gauss::{constant, node_factor};
use super::roots::Roots;
use super::tie::is_weight;

use crate::verify::annotation::{Gauss, Limit, Rounded, Within, keeps};
use crate::verify::certificate::{Certificate, Disc};
use crate::verify::claim::{Claim, Proof, require};
use crate::verify::number::{BOUND_BITS, Ball, bits_of, down, up};

/// A weight that agrees with a limit to so many bits more than it claims may be equal to it.
const PATIENCE: u32 = 1 << 12;

/// A limit whose level is in units of this power of ten.
type Scaled = (Limit, i32);

/// Returns the key, if it stays open.
pub fn prove(
    certificate: &Certificate,
    rule: &Gauss,
    roots: &mut Roots<'_>,
) -> Proof<Option<&'static str>> {
    let discs = certificate.listed();
    let mut open = discs
        .iter()
        .map(limits)
        .enumerate()
        .map(|(node, limits)| Ok((node, limits?)))
        .collect::<Proof<Vec<_>>>()?;
    let claimed = discs.iter().filter_map(|disc| disc.annotations().weight.as_deref());
    let claimed = claimed.map(|(Within { middle, radius }, _)| {
        Ball { centre: &middle.clone().into(), radius }.accuracy()
    });
    // Each of n distances is about 1 / n^2 of its nodes, or more.
    let first = claimed.max().unwrap_or(0).max(BOUND_BITS) + 3 * bits_of(rule.points) + 8;
    let mut extra = 0;
    while !open.is_empty() {
        if extra > PATIENCE || !sharpen(roots, first + extra)? {
            return Ok(Some("roots[].weight"));
        }
        let bits = first + extra + 8;
        let ends = |Ball { centre, radius }: Ball<'_>| {
            [
                down(bits, &Rational::from(&centre.re - radius)),
                up(bits, &Rational::from(&centre.re + radius)),
            ]
        };
        let nodes: Vec<_> = (0..rule.points).map(|node| ends(roots.ball(node))).collect();
        let [least, most] = constant(rule, bits)?;
        let outcome = |(node, limits): &(usize, Vec<Scaled>)| {
            roots.monitor.check()?;
            let [small, large] = divisor(rule, &nodes, *node);
            let (low, high) = (down(bits, &least / &large), up(bits, &most / &small));
            let check = |((level, allowed), place): &Scaled| -> Proof<Option<bool>> {
                let ten = Float::with_val(BOUND_BITS, 10);
                let low = down(bits, &low / &up(bits, (&ten).pow(*place)));
                let high = up(bits, &high / &down(bits, (&ten).pow(*place)));
                let sides = low.partial_cmp(level).zip(high.partial_cmp(level));
                let kept = sides.and_then(|(least, most)| keeps(&(least..=most), allowed));
                let is_tie = kept.is_none()
                    && extra > 0
                    && !level.is_zero()
                    && low > 0
                    && high.is_finite()
                    && is_weight(
                        (level, *place),
                        roots.ball(*node),
                        rule,
                        &certificate.polynomial,
                        roots.monitor,
                    )?;
                Ok(if is_tie { Some(allowed.contains(&Equal)) } else { kept })
            };
            limits.iter().map(check).collect()
        };
        let mut left = Vec::new();
        let outcomes = open.par_iter().map(outcome).collect::<Proof<Vec<Vec<_>>>>()?;
        for (question, kept) in open.into_iter().zip(outcomes) {
            let failure = kept.iter().position(|kept| *kept == Some(false));
            let (claim, how) = match failure {
                Some(..2) => (Claim::Weights, "is not within its radius"),
                _ => (Claim::Rounding, "does not round as stated"),
            };
            require(failure.is_none(), claim, || {
                format!("the weight of {} {how}", discs[question.0].name)
            })?;
            left.extend(kept.contains(&None).then_some(question));
        }
        (open, extra) = (left, (2 * extra).max(64));
    }
    Ok(None)
}

/// The two ends of a weight's interval, then the limits of its rounded values.
fn limits(disc: &Disc) -> Proof<Vec<Scaled>> {
    let stated = disc.annotations();
    let (Within { middle, radius }, place) =
        stated.weight.as_deref().expect("every node has a weight");
    let is_narrow = radius.clone() * Integer::from(10).pow(disc.digits) <= *middle;
    require(is_narrow || disc.digits == 0, Claim::Digits, || {
        format!("the weight of {} is too wide for {} digits", disc.name, disc.digits)
    })?;
    let ends: [Limit; 2] =
        [((middle - radius).into(), Equal..=Greater), ((middle + radius).into(), Less..=Equal)];
    let mut limits = Vec::from(ends.map(|end| (end, *place)));
    for rounded in &stated.rounded_weights {
        require(!matches!(rounded, Rounded::Contradictory), Claim::Rounding, || {
            format!(
                "the rounded weight of {} is not one number in decimal, hex and range",
                disc.name
            )
        })?;
        limits.extend(rounded.limits().into_iter().flatten().map(|limit| (limit, 0)));
    }
    Ok(limits)
}

/// Brings every node to so many bits, if it can.
fn sharpen(roots: &mut Roots<'_>, bits: u32) -> Proof<bool> {
    let is_sharp = |ball: Ball<'_>| (ball.radius.is_zero() || ball.accuracy() > bits).then_some(());
    let all = Vec::from_iter(0..roots.discs.len());
    let sharp = roots.settle(&all, |roots, open| {
        Ok(open.iter().map(|&node| is_sharp(roots.ball(node))).collect())
    })?;
    Ok(!sharp.contains(&None))
}

/// Bounds s(x) p'(x)^2 at a node from below and above.
fn divisor(rule: &Gauss, nodes: &[[Float; 2]], node: usize) -> [Float; 2] {
    let own = &nodes[node];
    let mut bounds = node_factor(&rule.family, own);
    let mut distance = Float::new(own[0].prec());
    for (_, other) in nodes.iter().enumerate().filter(|(index, _)| *index != node) {
        let (left, right) = if other[0] < own[0] { (other, own) } else { (own, other) };
        // Intervals that overlap say nothing.
        if right[0] <= left[1] {
            return [0.0, f64::INFINITY].map(|bound| Float::with_val(BOUND_BITS, bound));
        }
        for (end, round) in [Round::Down, Round::Up].into_iter().enumerate() {
            distance.assign_round(&right[end] - &left[1 - end], round);
            distance.square_round(round);
            bounds[end].mul_assign_round(&distance, round);
        }
    }
    bounds
}
