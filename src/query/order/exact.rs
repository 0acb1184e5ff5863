//! Ordering the roots of an exact polynomial, refining only those whose order is open.

use std::collections::HashMap;
use std::ops::Range;

use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::grid::{self, in_steps, overlapping_runs, rough_span, simplest};
use crate::certify::{Root, RootId};
use crate::error::{Error, Stop};
use crate::number::{Pow2, exp2, floor_log2, precision};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::query::exact::ExactRoots;
use crate::query::oracle::{Oracle, depths, too_deep};
use crate::region::Boundary;
use crate::runtime::progress::Monitor;
use crate::solution::Solution;
use crate::solve::RootSet;

/// Proving roots to lie on a line costs less than refining them, if one root in so many does.
const WORTH_A_PROOF: usize = 16;
/// The longest denominator that is guessed for such a line, in bits.
const MOST_GUESSED_BITS: i64 = 256;
/// A fraction that fits by chance has about this many more bits than are allowed it.
const CHANCE_BITS: i64 = 16;

/// Prints and orders the roots for which `digits_of` gives digits. Also returns them for questions.
pub(crate) fn ordered_solution<'a>(
    set: &'a mut RootSet,
    polynomial: &Polynomial,
    digits_of: impl Fn(Option<RootId>) -> Option<u32>,
    options: &'a Options,
    monitor: &'a Monitor,
) -> Result<(Solution, ExactRoots<'a>), Error> {
    let (mut solution, ids) =
        set.solution(polynomial.clone(), options.digits, digits_of, monitor)?;
    let mut roots = ExactRoots { set, ids, options, monitor };
    let printed = &solution.roots;
    let order = (0..printed.len()).collect();
    let mut sorter = Sorter { roots: &mut roots, printed, order, on_lines: HashMap::new() };
    let ranks = sorter.sort()?;
    let order = sorter.order;
    roots.ids = order.iter().map(|&index| roots.ids[index]).collect();
    solution.arrange(&order, &ranks);
    Ok((solution, roots))
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Re,
    AbsIm,
}

/// Places in `order` whose roots have not been told apart yet.
type Run = Range<usize>;

struct Sorter<'a, 'b> {
    roots: &'a mut ExactRoots<'b>,
    printed: &'a [Root],
    order: Vec<usize>,
    /// For the roots that were tried on a line, their real part if they are on it.
    on_lines: HashMap<usize, Option<Rational>>,
}

impl Sorter<'_, '_> {
    /// Sorts `order`, and returns for each root the rank of its real part.
    fn sort(&mut self) -> Result<Vec<usize>, Error> {
        let (mut columns, mut open): (Vec<Run>, Vec<Run>) =
            self.rough_columns().into_iter().partition(|run| self.is_settled(run));
        let mut step =
            if open.is_empty() { Pow2::ONE } else { grid::step(self.roots.set.factors()) };
        open = self.split(open, Part::Re, step)?;
        columns.extend_from_slice(&open);
        let (printed, mut ranks) = (self.printed, vec![0; self.order.len()]);
        let is_real = |index: usize| printed[index].im().is_zero();
        for column in &columns {
            let members = &mut self.order[column.clone()];
            members.iter().for_each(|&index| ranks[index] = column.start);
            // Later sorts are stable, so conjugates stay in this order.
            members.sort_by_key(|&index| (!is_real(index), !printed[index].im().is_negative()));
        }
        for run in &mut open {
            run.start += self.order[run.clone()].partition_point(|&index| is_real(index));
        }
        open = self.split(open, Part::AbsIm, step)?;
        open = self.split_by_side(open);
        // What is left are distinct roots within a step of each other.
        while !open.iter().all(|run| self.is_settled(run)) {
            step = step.squared();
            open = self.split(open, Part::Re, step)?;
            open = self.split(open, Part::AbsIm, step)?;
        }
        let (mut real, other): (Vec<_>, Vec<_>) =
            self.order.iter().partition(|&&index| is_real(index));
        real.sort_by(|&a: &usize, &b| printed[a].re().compare(printed[b].re()));
        self.order = [real, other].concat();
        Ok(ranks)
    }

    /// Doubles settle nearly every ordinary polynomial.
    fn rough_columns(&mut self) -> Vec<Run> {
        let span = |id: &Option<RootId>| match id.map(|id| self.roots.set.ball(id)) {
            Some(ball) => rough_span(ball.centre.real().to_f64(), 2.0 * exp2(ball.radius.log2())),
            None => rough_span(0.0, 0.0),
        };
        let mut spans: Vec<_> = self.roots.ids.iter().map(span).enumerate().collect();
        let runs = overlapping_runs(&mut spans);
        self.order = spans.into_iter().map(|(index, _)| index).collect();
        runs
    }

    /// Whether the run is at most one root and its mirror image in the real axis.
    fn is_settled(&self, run: &Run) -> bool {
        let pair = |index: usize| {
            self.roots.ids[index].map(|id| (id.factor, id.orbit, id.mirror.negate_re))
        };
        match self.order[run.clone()] {
            [a, b] => pair(a) == pair(b),
            _ => run.len() < 2,
        }
    }

    /// Splits each run into runs whose parts round alike, in ascending order.
    fn split(&mut self, mut open: Vec<Run>, part: Part, step: Pow2) -> Result<Vec<Run>, Error> {
        let mut done: Vec<Run> = open.extract_if(.., |run| self.is_settled(run)).collect();
        for bits in depths() {
            let (mut goals, mut guesses) = (Vec::new(), Vec::new());
            for run in std::mem::take(&mut open) {
                self.roots.monitor.check()?;
                let span = |&index: &usize| Ok((index, self.span(index, part, step)?));
                let mut spans =
                    self.order[run.clone()].iter().map(span).collect::<Result<Vec<_>, Error>>()?;
                let pieces = overlapping_runs(&mut spans);
                self.order[run.clone()]
                    .iter_mut()
                    .zip(&spans)
                    .for_each(|(place, span)| *place = span.0);
                for piece in pieces {
                    let vague: Vec<_> =
                        spans[piece.clone()].iter().filter(|(_, [low, high])| low < high).collect();
                    let piece = run.start + piece.start..run.start + piece.end;
                    if vague.is_empty() || self.is_settled(&piece) {
                        done.push(piece);
                        continue;
                    }
                    open.push(piece);
                    let members = vague.iter().map(|span| span.0);
                    match (part == Part::Re).then(|| self.guess_line(&vague, step)).flatten() {
                        Some(level) => guesses.push((members.collect(), level)),
                        None => {
                            goals.extend(members.filter_map(|index| self.goal(index, bits, step)))
                        }
                    }
                }
            }
            if open.is_empty() {
                return Ok(done);
            }
            self.try_lines(guesses)?;
            self.roots.sharpen(&goals)?;
        }
        Err(too_deep())
    }

    /// Roots with no mirror image go before the pairs if they are below the axis, or else after.
    fn split_by_side(&mut self, open: Vec<Run>) -> Vec<Run> {
        let side = |&index: &usize| match self.roots.ids[index] {
            Some(id) if self.roots.set.has_conjugate(id) => 0,
            _ if self.printed[index].im().is_negative() => -1,
            _ => 1,
        };
        let mut runs = Vec::new();
        for Run { mut start, end } in open {
            self.order[start..end].sort_by_key(side);
            for same in self.order[start..end].chunk_by(|a, b| side(a) == side(b)) {
                runs.push(start..start + same.len());
                start += same.len();
            }
        }
        runs
    }

    /// The least and the greatest number of steps that a part can round to.
    fn span(&self, index: usize, part: Part, step: Pow2) -> Result<[Float; 2], Error> {
        let printed = &self.printed[index];
        let known = match (part, self.roots.ids[index]) {
            (Part::Re, _) if printed.radius().is_zero() => printed.re().to_rational(),
            (Part::AbsIm, _) if printed.radius().is_zero() => printed.im().to_rational().abs(),
            (Part::Re, Some(id)) if self.roots.set.is_imaginary(id) => Rational::new(),
            (Part::Re, _) if let Some(Some(level)) = self.on_lines.get(&index) => level.clone(),
            (_, id) => {
                let ball = self.roots.set.ball(id.expect("the root 0 is exact"));
                let (re, im) = ball.centre.into_real_imag();
                let x = if part == Part::Re { re } else { im.abs() };
                let bits = (Pow2::above_part(&x) / ball.radius).log2().max(0) + 8;
                let (bits, radius) = (precision(bits).map_err(Stop::from)?, ball.radius.to_float());
                let low = Float::with_val_round(bits, &x - &radius, Round::Down).0;
                let high = Float::with_val_round(bits, &x + &radius, Round::Up).0;
                return Ok([in_steps(low, step), in_steps(high, step)]);
            }
        };
        let steps = Integer::from((known / step.to_rational()).round_ref());
        let steps = Float::with_val(steps.significant_bits().max(2), steps);
        Ok([steps.clone(), steps])
    }

    /// `bits` more bits, but at first no more than will nearly always settle the rounding.
    fn goal(&self, index: usize, bits: u32, step: Pow2) -> Option<(usize, Pow2)> {
        let (radius, enough) =
            (self.roots.set.ball(self.roots.ids[index]?).radius, step >> CHANCE_BITS);
        let goal = radius >> bits.into();
        Some((index, if radius > enough { goal.max(enough) } else { goal }))
    }

    /// A short fraction that all these real parts seem to equal, if it is worth a proof.
    fn guess_line(&self, spans: &[&(usize, [Float; 2])], step: Pow2) -> Option<Rational> {
        let degree: usize = self.roots.set.factors().map(|factor| factor.degree()).sum();
        let is_new = spans.iter().all(|span| !self.on_lines.contains_key(&span.0));
        let is_provable = self.roots.set.factors().all(|factor| factor.written_out().is_some());
        if !is_new || !is_provable || spans.len() * WORTH_A_PROOF < degree {
            return None;
        }
        let ends = |end: usize| spans.iter().map(move |span| span.1[end].as_ord());
        let [low, high] = [ends(0).max()?, ends(1).min()?].map(|x| x.as_float().to_rational());
        let (low, high) = (low? * step.to_rational(), high? * step.to_rational());
        let width = Some(Rational::from(&high - &low)).filter(Rational::is_positive)?;
        simplest(low, high, ((-floor_log2(&width) - CHANCE_BITS) / 2).min(MOST_GUESSED_BITS))
    }

    fn try_lines(&mut self, guesses: Vec<(Vec<usize>, Rational)>) -> Result<(), Error> {
        for (members, level) in guesses {
            let line = Boundary::Re(level.clone());
            let questions: Vec<_> = members.iter().map(|&index| (index, &line)).collect();
            for (index, side) in members.into_iter().zip(self.roots.sides(&questions)?) {
                self.on_lines.insert(index, side.is_eq().then(|| level.clone()));
            }
        }
        Ok(())
    }
}
