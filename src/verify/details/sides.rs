//! Which side of a line or a circle a root is on.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::mirror::mirror_cofactor;
use super::roots::Roots;
use super::shared::is_clear;
use crate::verify::annotation::Boundary;
use crate::verify::certificate::{Certificate, Disc, Poly};
use crate::verify::claim::Proof;
use crate::verify::evaluate::vanishes;
use crate::verify::number::{Ball, Exact};

/// The sides that a root may be on.
pub type Possible = RangeInclusive<Ordering>;

const ON: Possible = Equal..=Equal;
const UNKNOWN: Possible = Less..=Greater;
/// The most bits of agreement with a boundary that are sought before its algebra is tried.
const PATIENCE: u64 = 1 << 14;

pub struct Sides<'a, 'b> {
    certificate: &'a Certificate,
    roots: &'b mut Roots<'a>,
    algebra: Algebra,
}

/// What has been worked out exactly, for each factor.
#[derive(Default)]
struct Algebra {
    is_root: HashMap<(usize, Exact), bool>,
    cofactors: HashMap<(usize, Boundary), Option<Poly>>,
}

impl<'a, 'b> Sides<'a, 'b> {
    pub fn new(certificate: &'a Certificate, roots: &'b mut Roots<'a>) -> Self {
        Self { certificate, roots, algebra: Algebra::default() }
    }

    /// Whether a claim holds, given what the sides say of it. The discs are all that is known of a
    /// family, so what they leave open is not proved. Otherwise only a limit leaves a claim open.
    pub fn judge(&self, holds: Option<bool>) -> Option<bool> {
        holds.or(self.certificate.midpoint_roots.as_ref().map(|_| false))
    }

    /// Answers for the roots in distinct discs, each against its boundary.
    pub fn of(&mut self, questions: &[(usize, &Boundary)]) -> Proof<Vec<Possible>> {
        if self.certificate.midpoint_roots.is_some() {
            let mirrored = is_mirrored(self.certificate);
            let answer = |&(index, boundary): &(usize, &Boundary)| {
                let disc = &self.certificate.discs[index];
                let on_axis = matches!(boundary, Boundary::Re(level) if level.is_zero())
                    && mirrored
                    && disc.multiplicity == 1
                    && disc.centre.re.is_zero();
                if on_axis { ON } else { plain_sides(disc, disc.ball(), boundary) }
            };
            return Ok(questions.par_iter().map(answer).collect());
        }
        let Self { roots, algebra, .. } = self;
        let answers =
            roots.settle(&Vec::from_iter(questions.iter().map(|q| q.0)), |roots, open| {
                algebra.decide(roots, &Vec::from_iter(open.iter().map(|&place| questions[place])))
            })?;
        Ok(answers.into_iter().map(|answer| answer.unwrap_or(UNKNOWN)).collect())
    }
}

/// Whether the family is real, and even or odd. Then the reflection in the imaginary axis keeps the
/// roots of each real member, and so fixes the only root of a disc that is centred on that axis.
fn is_mirrored(Certificate { polynomial, radii, real_coefficients, .. }: &Certificate) -> bool {
    let mut powers = polynomial.terms.iter().map(|term| &term.0).chain(radii.keys());
    *real_coefficients && powers.all(|power| power % 2 == polynomial.degree % 2)
}

/// What a ball around it shows of a root, with its proved realness.
fn plain_sides(disc: &Disc, ball: Ball<'_>, boundary: &Boundary) -> Possible {
    match boundary {
        Boundary::Im(level) if disc.real == Some(true) => {
            level.cmp0().reverse()..=level.cmp0().reverse()
        }
        _ => boundary.sides(ball),
    }
}

impl Algebra {
    /// `None` asks for a smaller ball.
    fn decide(
        &mut self,
        roots: &Roots<'_>,
        questions: &[(usize, &Boundary)],
    ) -> Proof<Vec<Option<Possible>>> {
        let plainly = |&(root, boundary): &(usize, &Boundary)| {
            roots.monitor.check()?;
            let sides = plain_sides(&roots.discs[root], roots.ball(root), boundary);
            Ok((sides.start() == sides.end()).then_some(sides))
        };
        let mut answers = questions.par_iter().map(plainly).collect::<Proof<Vec<_>>>()?;
        let mut candidates = HashMap::<_, Vec<_>>::new();
        for (place, &(root, boundary)) in questions.iter().enumerate() {
            if answers[place].is_some() {
                continue;
            }
            roots.monitor.check()?;
            // Algebra is dear, so a root must first agree with the boundary to many bits.
            let (disc, ball, factor) =
                (&roots.discs[root], roots.ball(root), roots.factor_of(root));
            let has_agreed = |times: u64| {
                u64::from(ball.accuracy()) >= 64 + (times * boundary.height()).min(PATIENCE)
            };
            if has_agreed(2) && self.is_plain_point(roots, root, boundary)? {
                answers[place] = Some(ON);
            } else if has_agreed(2 + roots.factor(factor).degree as u64 / 8)
                && !(disc.real == Some(true) && boundary.crosses_axis_plainly())
                && boundary.reflects_into(ball, disc.ball())
            {
                candidates.entry((factor, boundary)).or_default().push((place, ball));
            }
        }

        for ((factor, boundary), members) in candidates {
            let known = match self.cofactors.entry((factor, boundary.clone())) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(gap) => {
                    gap.insert(mirror_cofactor(roots.factor(factor), boundary, roots.monitor)?)
                }
            };
            let Some(cofactor) = known else {
                let hopeless =
                    members.iter().filter(|(_, ball)| u64::from(ball.accuracy()) > 2 * PATIENCE);
                hopeless.for_each(|(place, _)| answers[*place] = Some(UNKNOWN));
                continue;
            };
            let views: Vec<_> = members.par_iter().map(|(_, ball)| boundary.view(*ball)).collect();
            let balls = views.iter().map(|(centre, radius)| Ball { centre, radius });
            for ((place, _), is_on) in members.iter().zip(is_clear(cofactor, balls, roots.monitor)?)
            {
                answers[*place] = is_on.then_some(ON);
            }
        }
        Ok(answers)
    }

    /// Whether the root is one of the boundary's plain points: its ball holds no other root.
    fn is_plain_point(
        &mut self,
        roots: &Roots<'_>,
        root: usize,
        boundary: &Boundary,
    ) -> Proof<bool> {
        let near = |centre: &Exact| roots.ball(root).holds(Ball::point(centre));
        let Some(point) = boundary.plain_points().into_iter().find(near) else { return Ok(false) };
        Ok(match self.is_root.entry((roots.factor_of(root), point)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(gap) => {
                let is_root = vanishes(roots.factor(gap.key().0), &gap.key().1, roots.monitor)?;
                *gap.insert(is_root)
            }
        })
    }
}
