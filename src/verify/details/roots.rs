//! Ever smaller balls around the roots of the exact polynomial, or of a family's midpoint.
//!
//! Newton's method only proposes points. Some root of a factor F of degree n lies within
//! n |F / F'| of any point, and if that ball is inside a proved disc, it is that disc's root.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rug::{Complex, Rational};

use crate::runtime::progress::Monitor;
use crate::verify::certificate::{Certificate, Disc, Poly};
use crate::verify::claim::Proof;
use crate::verify::evaluate::{Request, Terms, values};
use crate::verify::number::{BOUND_BITS, Ball, Exact, Value, most_bits, up};

/// Precision and accuracy grow geometrically, so more steps mean that Newton's method is lost.
const MAX_STEPS: u32 = 200;
/// A value is worth a Newton step if so many of its bits are known.
const TELLING_BITS: u32 = 8;

pub struct Roots<'a> {
    certificate: &'a Certificate,
    /// Each holds one distinct root, which is a simple root of its factor.
    pub discs: &'a [Disc],
    searches: Vec<Option<Box<Search>>>,
    pub monitor: &'a Monitor,
}

struct Search {
    /// The smallest ball that is proved to hold the root.
    centre: Exact,
    radius: Rational,
    /// The next point, and the precision to evaluate at.
    guess: Exact,
    bits: u32,
    steps: u32,
}

impl<'a> Roots<'a> {
    pub fn new(certificate: &'a Certificate, monitor: &'a Monitor) -> Self {
        let discs = certificate.midpoint_roots.as_ref().unwrap_or(&certificate.discs);
        Self { certificate, discs, searches: discs.iter().map(|_| None).collect(), monitor }
    }

    pub fn ball(&self, root: usize) -> Ball<'_> {
        match &self.searches[root] {
            Some(search) => Ball { centre: &search.centre, radius: &search.radius },
            None => self.discs[root].ball(),
        }
    }

    pub fn factor_of(&self, root: usize) -> usize {
        self.discs[root].factor.unwrap_or(0)
    }

    pub fn factor(&self, index: usize) -> &'a Poly {
        let Certificate { factors, polynomial, .. } = self.certificate;
        factors.get(index).map_or(polynomial, |factor| &factor.0)
    }

    /// Answers one question about each of `roots`, which are distinct, shrinking their balls until
    /// `decide` can. That is given the places in `roots` that are still open.
    pub fn settle<T: Clone>(
        &mut self,
        roots: &[usize],
        mut decide: impl FnMut(&Self, &[usize]) -> Proof<Vec<Option<T>>>,
    ) -> Proof<Vec<Option<T>>> {
        let (mut answers, mut open) = (vec![None; roots.len()], Vec::from_iter(0..roots.len()));
        while !open.is_empty() {
            for (&place, answer) in open.iter().zip(decide(self, &open)?) {
                answers[place] = answer;
            }
            open.retain(|&place| answers[place].is_none() && self.can_step(roots[place]));
            self.step(open.iter().map(|&place| roots[place]))?;
        }
        Ok(answers)
    }

    fn can_step(&self, root: usize) -> bool {
        let most = most_bits(self.factor(self.factor_of(root)).terms.len());
        let (steps, bits) = match &self.searches[root] {
            Some(search) => (search.steps, search.bits),
            None => (0, first_bits(&self.discs[root])),
        };
        !self.ball(root).radius.is_zero() && steps < MAX_STEPS && u64::from(bits) <= most
    }

    /// Takes one step for each of these roots, all of which can. Not every step shrinks a ball.
    fn step(&mut self, roots: impl Iterator<Item = usize>) -> Proof {
        let mut by_factor = BTreeMap::<_, Vec<_>>::new();
        for root in roots {
            let disc = &self.discs[root];
            let search = self.searches[root].take().unwrap_or_else(|| Search::start(disc).into());
            by_factor.entry(self.factor_of(root)).or_default().push((root, search));
        }
        for (factor, mut searches) in by_factor {
            self.step_in(self.factor(factor), &mut searches)?;
            searches.into_iter().for_each(|(root, search)| self.searches[root] = Some(search));
        }
        Ok(())
    }

    fn step_in(&self, poly: &Poly, searches: &mut [(usize, Box<Search>)]) -> Proof {
        if let [(1, slope), rest @ ..] = &poly.terms[..]
            && poly.is_written_out()
        {
            // The one root that can lie on the edge of its disc, where no ball would fit.
            let constant = rest.first().map_or_else(Exact::default, |term| term.1.clone());
            let search = &mut searches[0].1;
            (search.centre, search.radius) =
                (Exact::default().minus(&constant).over(slope), 0.into());
            return Ok(());
        }
        let evaluate = |order, searches: &[&mut (usize, Box<Search>)]| {
            let requests =
                searches.iter().map(|(_, search)| Request::at(&search.guess, search.bits));
            values(Terms::taylor(poly, order), &Vec::from_iter(requests), self.monitor)
        };
        let all = Vec::from_iter(searches);
        let (found, mut ready, mut slopes) = (evaluate(1, &all)?, Vec::new(), Vec::new());
        for (entry, slope) in all.into_iter().zip(found) {
            entry.1.steps += 1;
            if is_telling(&slope) {
                ready.push(entry);
                slopes.push(slope);
            } else {
                entry.1.raise_precision();
            }
        }
        let residuals = evaluate(0, &ready)?;
        (ready, residuals, slopes).into_par_iter().try_for_each(
            |((root, search), residual, slope)| {
                search.advance(&self.discs[*root], poly.degree, &residual, &slope);
                Ok(self.monitor.check()?)
            },
        )
    }
}

impl Search {
    fn start(disc: &Disc) -> Self {
        let (centre, radius) = (disc.centre.clone(), disc.radius.clone());
        Self { guess: centre.clone(), centre, radius, bits: first_bits(disc), steps: 0 }
    }

    fn raise_precision(&mut self) {
        self.bits += self.bits / 2;
    }

    /// Takes in F and F' at the guess. F' is known not to be zero.
    fn advance(&mut self, disc: &Disc, degree: usize, residual: &Value, slope: &Value) {
        let ([_, most], [least, _]) = (residual.moduli(BOUND_BITS), slope.moduli(BOUND_BITS));
        let radius = up(BOUND_BITS, &up(BOUND_BITS, &most * degree) / &least).to_rational();
        if let Some(radius) = radius.filter(|radius| *radius < self.radius)
            && disc.ball().holds(Ball { centre: &self.guess, radius: &radius })
        {
            (self.centre, self.radius) = (self.guess.clone(), radius);
        }
        if !is_telling(residual) {
            return self.raise_precision();
        }
        let step = Complex::with_val(self.bits, &residual.middle / &slope.middle);
        let next = Exact::of(&(self.guess.nearest(self.bits) - step));
        match next.filter(|centre| disc.ball().holds(Ball::point(centre))) {
            Some(next) => self.guess = next,
            None => self.steps = MAX_STEPS,
        }
    }
}

fn first_bits(disc: &Disc) -> u32 {
    disc.ball().accuracy() + 64
}

fn is_telling(value: &Value) -> bool {
    value.moduli(BOUND_BITS)[0] > value.error.clone() << TELLING_BITS
}
