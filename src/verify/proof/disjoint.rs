//! Proves that no two discs meet, with a few exact comparisons for each.
//!
//! The discs that cross a vertical line cut chords from it, each centred at its disc's height. If
//! every chord misses the next in order of height, they are all disjoint. So if any two discs
//! meet, two do that are neighbours on some vertical line. A sweep lists all such neighbours.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rug::{Float, Rational};

use crate::runtime::progress::Monitor;
use crate::verify::certificate::Disc;
use crate::verify::claim::{Claim, Proof, prove_each, require};

pub fn prove(discs: &[Disc], monitor: &Monitor) -> Proof {
    prove_each(neighbours(discs, monitor)?, |pair| {
        monitor.check()?;
        let [a, b] = [pair[0].min(pair[1]), pair[0].max(pair[1])].map(|index| &discs[index]);
        let apart = a.centre.minus(&b.centre).norm() > (a.radius.clone() + &b.radius).square();
        require(apart, Claim::Disjointness, || format!("{} and {} overlap", a.name, b.name))
    })
}

fn neighbours(discs: &[Disc], monitor: &Monitor) -> Proof<Vec<[usize; 2]>> {
    let count = discs.len();
    let upwards = sorted(count, &|index| discs[index].centre.im.clone(), monitor)?;
    // Left ends are numbered first, so a disc enters the line before one that it touches leaves.
    let end = |event: usize| {
        let Disc { centre, radius, .. } = &discs[upwards[event % count]];
        if event < count { (&centre.re - radius).into() } else { (&centre.re + radius).into() }
    };
    let (mut crossing, mut pairs) = (BTreeSet::new(), Vec::new());
    for event in sorted(2 * count, &end, monitor)? {
        let rank = event % count;
        let [below, above] =
            [crossing.range(..rank).next_back(), crossing.range(rank + 1..).next()]
                .map(|rank| rank.map(|&rank: &usize| upwards[rank]));
        if event < count {
            pairs.extend([below, above].into_iter().flatten().map(|other| [other, upwards[rank]]));
            crossing.insert(rank);
        } else {
            pairs.extend(below.zip(above).map(<[usize; 2]>::from));
            crossing.remove(&rank);
        }
    }
    Ok(pairs)
}

/// The numbers below `count` in the order of their keys, and in their own where those are equal.
fn sorted(
    count: usize,
    key: &(dyn Fn(usize) -> Rational + Sync),
    monitor: &Monitor,
) -> Proof<Vec<usize>> {
    // Rounding is monotone, so only keys that round alike need to be held and compared exactly.
    let round = |index| monitor.check().map(|()| (Float::with_val(53, key(index)).to_f64(), index));
    let rough: Result<Vec<_>, _> = (0..count).into_par_iter().with_min_len(64).map(round).collect();
    let mut rough = rough?;
    rough.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    rough.par_chunk_by_mut(|a, b| a.0 == b.0).try_for_each(|run| {
        monitor.check().map(|()| run.sort_by_cached_key(|&(_, index)| (key(index), index)))
    })?;
    Ok(rough.into_iter().map(|(_, index)| index).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::verify::certificate::Name;
    use crate::verify::number::Exact;

    #[test]
    fn the_sweep_agrees_with_comparing_every_pair() {
        let mut outcomes = [0; 2];
        for seed in 0..3000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            // Small integers touch and line up often. The offset hides them from doubles.
            let offset = Rational::from(seed % 2) << 80u32;
            let shape = |_| [rng.i32(-14..14), rng.i32(-14..14), rng.i32(0..3).pow(2)];
            let shapes: Vec<_> = (0..2 + seed % 9).map(shape).collect();
            let disc = |(index, [re, im, radius]): (usize, &[i32; 3])| Disc {
                name: Name { list: "roots", index },
                centre: Exact { re: offset.clone() + re, im: offset.clone() + im },
                radius: (*radius).into(),
                ..Disc::default()
            };
            let discs: Vec<_> = shapes.iter().enumerate().map(disc).collect();
            let apart = |[a, b, r]: [i32; 3], [c, d, s]: [i32; 3]| {
                (a - c).pow(2) + (b - d).pow(2) > (r + s).pow(2)
            };
            let expected = (0..shapes.len()).all(|j| (0..j).all(|k| apart(shapes[j], shapes[k])));
            assert_eq!(prove(&discs, &Monitor::default()).is_ok(), expected, "{shapes:?}");
            outcomes[usize::from(expected)] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
    }

    #[test]
    fn a_column_of_discs_takes_few_comparisons() {
        let disc = |k: i32| Disc {
            centre: Exact { re: 0.into(), im: (3 * k).into() },
            radius: 1.into(),
            ..Disc::default()
        };
        let discs: Vec<_> = (0..1000).map(disc).collect();
        assert!(neighbours(&discs, &Monitor::default()).is_ok_and(|pairs| pairs.len() <= 3000));
    }
}
