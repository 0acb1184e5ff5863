//! The entry point.

use rug::Float;
use rug::float::Round;

use super::formula::Formula;
use super::interval::Interval;
use super::{round, weights};
use crate::answer::solution_of;
use crate::certify::RootId;
use crate::error::{Error, Obstacle};
use crate::limits::{MAX_GAMMA_DIGITS, MAX_GAUSS_PARAMETER};
use crate::number::Pow2;
use crate::options::Options;
use crate::runtime::progress::Monitor;
use crate::solution::{GaussRule, Solution, Weights};
use crate::solve::RootSet;

/// So narrow an interval seldom holds a tie between two floats by chance.
const ROUNDING_BITS: u32 = 100;
/// The bits that the nodes get beyond those of the weights, in turn. A weight loses about `n^3`
/// times their error, and more if a node is very near an end of the range.
const SPARE_BITS: [u32; 5] = [56, 256, 1024, 4096, 16_384];

/// Finds the nodes and the weights of a Gauss rule, and proves both to the digits of `options`.
///
/// The nodes are the [roots](Solution::roots), in ascending order, and [`Solution::weights`] has
/// their weights. With [`Options::round`], both are also rounded correctly.
///
/// # Errors
///
/// [`Error::Invalid`] for a rule without points, a parameter that is not above -1, or options with
/// a region or an uncertainty; an error beyond the [limits](crate::limits); and
/// [`Error::NotCertified`] if the work stops before the proof.
///
/// # Examples
///
/// ```
/// use rootflow::{FloatType, GaussRule, Options};
///
/// let rule = rootflow::gauss(&GaussRule::legendre(3), &Options::new().round(FloatType::F64))?;
/// assert_eq!(rule.rounded().unwrap()[2].re.value(), 0.7745966692414834);
/// assert_eq!(rule.rounded_weights().unwrap()[2].value(), 5.0 / 9.0);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn gauss(rule: &GaussRule, options: &Options) -> Result<Solution, Error> {
    options.run(|monitor| {
        check(rule, options)?;
        let formula = Formula::new(rule)?;
        let mut set =
            RootSet::isolate(formula.polynomial.clone(), options.first_digits(), options, monitor)?;
        let (mut solution, ids) =
            solution_of(&mut set, &formula.polynomial.clone().into(), options, monitor)?;
        assert!(
            ids.len() == rule.points && ids.iter().flatten().all(|&id| set.is_real(id)),
            "nodes are real and simple"
        );
        let least = if options.wishes.round.is_some() { ROUNDING_BITS } else { 0 };
        let bits = weights::bits_for(options.digits).max(least);
        for spare in SPARE_BITS {
            let nodes = nodes(&mut set, &ids, bits + spare, monitor)?;
            let bounds = weights::bound(&formula, &nodes, bits + spare, monitor)?;
            let Some(bounds) = bounds.filter(|all| all.iter().all(|one| one.is_tight(bits))) else {
                continue;
            };
            let rounded = options.wishes.round.map(|to| {
                let pairs = bounds.iter().zip(&nodes);
                pairs
                    .map(|(weight, node)| round::nearest(weight, node, to, &formula, monitor))
                    .collect()
            });
            let rounded: Option<Option<Vec<_>>> = Option::<Result<_, _>>::transpose(rounded)?;
            if rounded != Some(None) {
                let enclosed =
                    bounds.iter().map(|weight| weights::printed(weight, options.digits)).collect();
                solution.details.weights =
                    Some(Weights { rule: rule.clone(), enclosed, rounded: rounded.flatten() });
                return Ok(solution);
            }
        }
        let cause =
            "a node is too near an end of the range, or a weight too near a tie between two floats";
        Err(Obstacle::Undecided.stop(cause).into())
    })
}

fn check(rule: &GaussRule, options: &Options) -> Result<(), Error> {
    let parameters = rule.parameters();
    let fault = if rule.points == 0 {
        "a Gauss rule needs at least one point".into()
    } else if parameters.iter().any(|parameter| *parameter <= -1) {
        "alpha and beta must be above -1, or the weight function has no finite integral".into()
    } else if parameters.iter().any(|parameter| *parameter > MAX_GAUSS_PARAMETER) {
        format!("alpha and beta must not be above the limit of {MAX_GAUSS_PARAMETER}")
    } else if options.digits > MAX_GAMMA_DIGITS && !parameters.iter().all(|one| one.is_integer()) {
        format!("unless alpha and beta are whole, the limit is {MAX_GAMMA_DIGITS} digits")
    } else if options.wishes.region.is_some()
        || options.uncertainty.as_ref().is_some_and(|e| !e.is_zero())
    {
        "a Gauss rule takes neither a region nor an uncertainty".into()
    } else {
        return Ok(());
    };
    Err(Error::Invalid(fault))
}

/// Intervals that hold the real roots `ids`, each about `2^-bits` of its size. `None` is the root 0.
fn nodes(
    set: &mut RootSet,
    ids: &[Option<RootId>],
    bits: u32,
    monitor: &Monitor,
) -> Result<Vec<Interval>, Error> {
    let goal = |&id: &RootId| (id, Pow2::above(&set.ball(id).centre) >> i64::from(bits));
    let goals: Vec<_> = ids.iter().flatten().map(goal).collect();
    set.refine(goals, monitor)?;
    let around = |id: RootId| {
        let ball = set.ball(id);
        let (centre, radius) = (ball.centre.real(), ball.radius.to_float());
        let low = Float::with_val_round(bits, centre - &radius, Round::Down).0;
        Interval { low, high: Float::with_val_round(bits, centre + &radius, Round::Up).0 }
    };
    Ok(ids.iter().map(|id| id.map_or_else(|| Interval::of(0, bits), around)).collect())
}
