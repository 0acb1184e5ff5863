//! Which side of a line or circle a root of an exact polynomial is on.
//!
//! A root off the boundary is refined until its ball misses it. For one on the boundary, let `F` be
//! its square-free factor, `F*` have the mirror images of `F`'s roots, and `K = F / gcd(F, F*)`.
//! If `K(r) != 0`, then `r` is a root of `F*`, so its image is a root of `F`. If that image is also
//! in the guard of `r`, it is `r` itself, and only points of the boundary are their own image.
//! Conversely a root on the boundary passes both tests once its ball is small enough.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use rug::Complex;

use super::oracle::{Oracle, depths, too_deep};
use super::probe::{Probe, vanishes_at};
use crate::certify::{Ball, RootId};
use crate::error::{Error, Obstacle, Stop};
use crate::limits::MAX_WORKING_BITS;
use crate::number::{Disc, Gaussian, Pow2};
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::region::Boundary;
use crate::runtime::progress::Monitor;
use crate::solve::RootSet;

/// The further bits spent on a root whose boundary is too costly to reflect in.
const PATIENT_BITS: u64 = 1 << 14;

/// The bits spent on a root of a factor of this degree whose powers of ten are not written out.
fn unwritten_patience(degree: usize) -> u32 {
    ((1 << 22) / degree as u32).clamp(1 << 11, 1 << 16)
}

/// Some roots of a [`RootSet`]. `None` stands for the root 0.
pub(crate) struct ExactRoots<'a> {
    pub set: &'a mut RootSet,
    pub ids: Vec<Option<RootId>>,
    pub options: &'a Options,
    pub monitor: &'a Monitor,
}

/// The `K` of each factor and boundary met so far.
type Cofactors<'a> = HashMap<(usize, &'a Boundary), Probe>;

fn exact_disc(Ball { centre, radius }: Ball) -> Disc {
    let centre = Gaussian::from_complex(&centre).expect("centres are finite");
    Disc { centre, radius: radius.to_rational() }
}

impl<'a> ExactRoots<'a> {
    pub fn all(set: &'a mut RootSet, options: &'a Options, monitor: &'a Monitor) -> Self {
        let ids = set.ids().map(Some).chain((set.zeros() > 0).then_some(None)).collect();
        Self { set, ids, options, monitor }
    }

    pub fn multiplicity(&self, index: usize) -> usize {
        self.ids[index].map_or(self.set.zeros(), |id| self.set.multiplicity(id))
    }

    /// Refines these roots until each is within `2^-bits |centre|` of its centre.
    pub fn deepen(&mut self, ids: impl Iterator<Item = RootId>, bits: u32) -> Result<(), Error> {
        let mut ids: Vec<RootId> = ids.collect();
        // The centre moves as the ball shrinks, so the aim is a bit lower and is checked again.
        for _ in depths() {
            let goal = |id| {
                let Ball { centre, radius } = self.set.ball(id);
                let widest = Pow2::below(&centre).map_or(radius >> 1, |size| size >> bits.into());
                (radius > widest).then_some((id, widest >> 1))
            };
            let goals: Vec<_> = ids.into_iter().filter_map(goal).collect();
            if goals.is_empty() {
                return Ok(());
            }
            ids = goals.iter().map(|&(id, _)| id).collect();
            self.set.refine(goals, self.monitor)?;
        }
        Err(too_deep())
    }

    /// The side, if the ball shows it or the root is a rational point of the boundary.
    fn plain_side(&self, index: usize, boundary: &Boundary) -> Option<Ordering> {
        let side = boundary.side(&self.disc(index));
        let Some(id) = self.ids[index].filter(|&id| side.is_none() && self.set.is_real(id)) else {
            return side;
        };
        if let Boundary::Im(level) = boundary {
            return Some(level.cmp0().reverse());
        }
        let (guard, factor) = (exact_disc(self.set.guard(id)), self.set.factor(id).written_out()?);
        let mut points = boundary.real_points()?.into_iter().map(Gaussian::from);
        points
            .any(|point| guard.contains(&point) && vanishes_at(factor, &point))
            .then_some(Ordering::Equal)
    }

    /// Whether the mirror image of a ball that meets the boundary stays in its guard, and the
    /// question is one that only the algebra can close.
    fn is_candidate(&self, id: RootId, factor: &ExactPolynomial, boundary: &Boundary) -> bool {
        let (ball, guard) = (self.set.ball(id), self.set.guard(id));
        let real = self.set.is_real(id);
        let known_off = match boundary {
            Boundary::Im(level) => level.is_zero() && !real,
            _ => real && boundary.real_points().is_some(),
        };
        !known_off
            && (ball.radius << 3).max(Pow2::above_distance(&ball.centre, &guard.centre))
                < guard.radius
            && boundary.may_hold_root_of(factor)
            && boundary.reflects_nearby(&exact_disc(ball))
    }

    /// `K`, or `None` while more precision is the cheaper hope.
    fn cofactor(
        &self,
        factor: &ExactPolynomial,
        boundary: &Boundary,
        bits: u32,
    ) -> Result<Option<Probe>, Stop> {
        let (degree, height) = (factor.degree() as u64, boundary.height());
        let terms = if boundary.is_off_centre() { degree } else { factor.terms().len() as u64 };
        let affordable = (terms * degree).saturating_mul(height) <= MAX_WORKING_BITS;
        let worth_trying = if height == 0 { 0 } else { 64 + 2 * height };
        if u64::from(bits) < worth_trying + if affordable { 0 } else { PATIENT_BITS } {
            return Ok(None);
        }
        if !affordable {
            return Err(Obstacle::TooLarge.stop(format!(
                "a root agrees with the boundary to {bits} bits, and at degree {degree} the exact \
                 proof that it lies there would take too much memory"
            )));
        }
        let common = factor.gcd(&boundary.reflect(factor, self.monitor)?, self.monitor)?;
        let cofactor = factor.divided_exactly(&common).expect("a gcd divides");
        Ok(Some(Probe::new(cofactor.primitive(), self.options)))
    }

    /// The numbers of the `open` questions whose roots are proved to be on their boundaries.
    fn prove_on<'b>(
        &self,
        open: &[(usize, RootId, &'b Boundary)],
        cofactors: &mut Cofactors<'b>,
        bits: u32,
    ) -> Result<Vec<usize>, Stop> {
        let mut groups = HashMap::new();
        for &(number, id, boundary) in open {
            self.monitor.check()?;
            match self.set.factor(id).written_out() {
                Some(factor) if self.is_candidate(id, factor, boundary) => {
                    let (_, members) =
                        groups.entry((id.factor, boundary)).or_insert((factor, Vec::new()));
                    members.push((number, id));
                }
                None if bits >= unwritten_patience(self.set.factor(id).degree()) => {
                    return Err(Obstacle::TooLarge.stop(format!(
                        "a root agrees with a boundary or a tie to {bits} bits, and the powers of ten are too large to write out for an exact proof"
                    )));
                }
                _ => {}
            }
        }
        let mut proved = Vec::new();
        for (key, (factor, members)) in groups {
            let cofactor = match cofactors.entry(key) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => {
                    let found = self.cofactor(factor, key.1, bits)?;
                    let Some(found) = found else { continue };
                    place.insert(found)
                }
            };
            let centres: Vec<Complex> =
                members.iter().map(|&(_, id)| self.set.ball(id).centre).collect();
            let values = cofactor.at(&centres, bits, self.monitor)?;
            proved.extend(
                members.iter().zip(values).filter_map(|(m, probed)| probed.value.and(Some(m.0))),
            );
        }
        Ok(proved)
    }
}

impl Oracle for ExactRoots<'_> {
    fn len(&self) -> usize {
        self.ids.len()
    }

    fn disc(&self, index: usize) -> Disc {
        self.ids[index].map_or_else(Disc::default, |id| exact_disc(self.set.ball(id)))
    }

    fn sharpen(&mut self, goals: &[(usize, Pow2)]) -> Result<bool, Error> {
        let goals = goals.iter().filter_map(|&(index, goal)| Some((self.ids[index]?, goal)));
        self.set.refine(goals, self.monitor).map(|()| true)
    }

    fn sides(&mut self, questions: &[(usize, &Boundary)]) -> Result<Vec<Ordering>, Error> {
        let mut sides = vec![None; questions.len()];
        let mut cofactors = Cofactors::new();
        // The precision that the roots of the open questions have been brought to.
        let mut reached = None;
        for bits in depths() {
            let mut open = Vec::new();
            for (number, &(index, boundary)) in questions.iter().enumerate() {
                if sides[number].is_none() {
                    self.monitor.check()?;
                    sides[number] = self.plain_side(index, boundary);
                    let id = self.ids[index].filter(|_| sides[number].is_none());
                    open.extend(id.map(|id| (number, id, boundary)));
                }
            }
            if let Some(reached) = reached {
                for number in self.prove_on(&open, &mut cofactors, reached)? {
                    sides[number] = Some(Ordering::Equal);
                }
            }
            if let Some(sides) = sides.iter().copied().collect() {
                return Ok(sides);
            }
            open.retain(|&(number, ..)| sides[number].is_none());
            self.deepen(open.iter().map(|&(_, id, _)| id), bits)?;
            reached = Some(bits);
        }
        Err(too_deep())
    }
}
