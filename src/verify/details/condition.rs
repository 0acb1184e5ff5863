//! Proves the condition numbers: k = (S / |T|)^(1/m) / |r| at a root r of multiplicity m, where S
//! is the sum of the |a_j| |r|^j, and T is the m-th derivative over m!.
//!
//! A stated number has at most three digits, and k is within 2/3 of a unit of the third.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rug::float::Round;
use rug::ops::Pow;
use rug::{Float, Rational};

use super::roots::Roots;
use crate::verify::certificate::{Certificate, Disc, Poly};
use crate::verify::claim::{Claim, Proof, require};
use crate::verify::evaluate::{Request, Terms, values};
use crate::verify::number::{BOUND_BITS, Ball, Exact, down, up};

/// Enough for three digits of a sum of a million terms that does not cancel.
const FIRST_BITS: u32 = 32;
/// An enclosure of k this narrow that still straddles the end of the allowed range is a failure.
const NARROW_BITS: u32 = 18;

struct Question<'a> {
    disc: &'a Disc,
    root: usize,
    allowed: [Rational; 2],
}

/// Returns the keys that stay open.
pub fn prove(certificate: &Certificate, roots: &mut Roots<'_>) -> Proof<Vec<&'static str>> {
    let mut by_multiplicity = BTreeMap::<_, Vec<_>>::new();
    for (index, disc) in certificate.listed().iter().enumerate() {
        let stated = disc.annotations();
        if stated.condition.is_none() && stated.holder_condition.is_none() {
            continue;
        }
        roots.monitor.check()?;
        let root = match certificate.midpoint_roots {
            None => Some(index),
            Some(_) => midpoint_root(disc, roots.discs),
        };
        let is_zero = root.is_some_and(|root| roots.discs[root].is_exact_zero());
        // A cluster has no number at all, and a multiple root only the second.
        let is_finite = is_zero || disc.multiplicity == 1;
        let (condition, holder) = (stated.condition.as_ref(), stated.holder_condition.as_ref());
        let fits = condition.is_none_or(|number| number.is_some() == is_finite)
            && holder.is_none_or(|number| number.is_some() == (root.is_some() && !is_finite));
        require(fits, Claim::Condition, || wrong(disc))?;
        let number = if is_finite { condition } else { holder };
        let Some((root, number)) = root.zip(number.and_then(Option::as_ref)) else { continue };
        if is_zero {
            require(number.is_zero(), Claim::Condition, || wrong(disc))?;
            continue;
        }
        let allowed = allowed(number);
        require(allowed.is_some(), Claim::Condition, || wrong(disc))?;
        let question = allowed.map(|allowed| Question { disc, root, allowed });
        by_multiplicity.entry(disc.multiplicity).or_default().extend(question);
    }

    let mut open = Vec::new();
    for (order, questions) in by_multiplicity {
        let asked: Vec<_> = questions.iter().map(|question| question.root).collect();
        let answers = roots.settle(&asked, |roots, places| {
            let questions: Vec<_> = places.iter().map(|&place| &questions[place]).collect();
            decide(&certificate.polynomial, order, roots, &questions)
        })?;
        for (question, holds) in questions.iter().zip(answers) {
            require(holds != Some(false), Claim::Condition, || wrong(question.disc))?;
            let key = if order == 1 { "roots[].condition" } else { "roots[].holder_condition" };
            open.extend(holds.is_none().then_some(key));
        }
    }
    Ok(open)
}

fn wrong(disc: &Disc) -> String {
    format!("the condition of {} is not as stated, to three digits", disc.name)
}

/// The one root of the midpoint in a disc of a family. Its own disc is wholly inside or outside.
fn midpoint_root(disc: &Disc, roots: &[Disc]) -> Option<usize> {
    if disc.multiplicity > 1 && !disc.radius.is_zero() {
        return None;
    }
    let [left, right]: [Rational; 2] =
        [(&disc.centre.re - &disc.radius).into(), (&disc.centre.re + &disc.radius).into()];
    roots.iter().position(|Disc { centre, .. }| {
        (&left..=&right).contains(&&centre.re) && disc.ball().holds(Ball::point(centre))
    })
}

/// The range that a positive number of at most three digits stands for.
fn allowed(number: &Rational) -> Option<[Rational; 2]> {
    // Rounding up keeps a power of ten in its decade, and lifts no number of three digits out of its.
    let exponent = up(BOUND_BITS, number).to_sign_string_exp_round(10, Some(3), Round::Down).2?;
    let unit = Rational::from(10).pow(exponent - 3);
    let steps = Rational::from(number / &unit);
    let margin = unit * Rational::from((2, 3));
    (steps.is_integer() && steps >= 100).then(|| [(number - &margin).into(), margin + number])
}

/// Raises the precision for as long as the balls are small enough to profit.
fn decide(
    poly: &Poly,
    order: usize,
    roots: &Roots<'_>,
    questions: &[&Question<'_>],
) -> Proof<Vec<Option<bool>>> {
    let balls: Vec<_> = questions.iter().map(|question| roots.ball(question.root)).collect();
    let sizes: Vec<_> = balls.par_iter().map(|ball| ball.moduli(2 * BOUND_BITS)).collect();
    // S is wanted at |r|, which is within the length of its interval from the upper end.
    let exact = |x: &Float| x.to_rational().expect("a modulus is finite");
    let reach = |[low, high]: &[Float; 2]| (Exact::from(exact(high)), exact(high) - exact(low));
    let reaches: Vec<_> = sizes.par_iter().map(reach).collect();
    let requests = reaches
        .iter()
        .map(|(centre, radius)| Request { ball: Ball { centre, radius }, bits: FIRST_BITS });
    let sums = values(Terms::moduli(poly), &Vec::from_iter(requests), roots.monitor)?;

    let (mut answers, mut open) = (vec![None; balls.len()], Vec::from_iter(0..balls.len()));
    let mut bits = FIRST_BITS;
    while !open.is_empty() {
        let requests = open.iter().map(|&place| Request { ball: balls[place], bits });
        let found = values(Terms::taylor(poly, order), &Vec::from_iter(requests), roots.monitor)?;
        for (&place, taylor) in open.iter().zip(found) {
            roots.monitor.check()?;
            let ([sum, most_sum], [least, most]) =
                (sums[place].moduli(BOUND_BITS), taylor.moduli(BOUND_BITS));
            let ([near, far], [from, to]) = (&sizes[place], &questions[place].allowed);
            let low = down(BOUND_BITS, down(BOUND_BITS, &sum / &most).root_ref(order as u32));
            let high = up(BOUND_BITS, up(BOUND_BITS, &most_sum / &least).root_ref(order as u32));
            let (low, high) = (down(BOUND_BITS, &low / far), up(BOUND_BITS, &high / near));
            let is_narrow = (high.clone() - &low) << NARROW_BITS < low;
            if low >= *from && high <= *to {
                answers[place] = Some(true);
            } else if high < *from || low > *to || is_narrow {
                answers[place] = Some(false);
            }
        }
        let can_profit = |ball: Ball<'_>| ball.radius.is_zero() || bits < ball.accuracy();
        open.retain(|&place| answers[place].is_none() && can_profit(balls[place]));
        bits *= 2;
    }
    Ok(answers)
}
