//! Pairs of conjugate points, which for a real polynomial share a residual, a survey and a path.
//!
//! The points next to the axis stay single, since real roots have no twin. So the two paths of a pair
//! are only nearly mirror images, but a root's image is a root, and the next weights judge the rest.

use rug::Complex;

use crate::error::Stop;
use crate::number::{Magnitude, Site, SiteTree, Wide};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// A start is paired if two from the other side have images this many bits nearer than the axis.
const OFF_AXIS_BITS: f64 = 1.0;
/// Doubles cannot tell which of two starts is nearer, this many bits below their modulus.
const RESOLVED_BITS: f64 = 40.0;
/// Starts with more single points than one in this many are too lopsided to share paths.
const POINTS_PER_SINGLE: usize = 4;
const SEARCH_CYCLES: f64 = 2000.0;

/// For each point, its exact conjugate among the others. Of a pair, the first leads.
#[derive(Default)]
pub(super) struct Mirrors(Vec<Option<u32>>);

impl Mirrors {
    /// Moves the starts below the axis onto the nearest images of those above it.
    pub fn pair_up(points: &mut [Complex], monitor: &Monitor) -> Result<Self, Stop> {
        let rough: Vec<Wide> = points.iter().map(Wide::from_complex).collect();
        let folded = |&z: &Wide| Site::rough(if z.mantissa.im < 0.0 { z.conj() } else { z });
        let sites: Vec<Site> = rough.iter().map(folded).collect();
        let (below, above): (Vec<usize>, Vec<usize>) =
            (0..points.len()).partition(|&n| rough[n].mantissa.im < 0.0);
        let tree = SiteTree::scaled(&sites, below.iter().map(|&n| (n, Magnitude::ONE)).collect());
        let wishes = parallel::map(&above, SEARCH_CYCLES, |&n| {
            monitor.check()?;
            let height = Magnitude::new(rough[n].mantissa.im) << rough[n].exponent as f64;
            let resolved = Magnitude::from(rough[n]) >> RESOLVED_BITS;
            Ok::<_, Stop>(match tree.nearest(&sites[n], 2, height >> OFF_AXIS_BITS)[..] {
                [first, second] if second.distance > resolved => Some((first, n)),
                _ => None,
            })
        })?;
        let mut wishes: Vec<_> = wishes.into_iter().flatten().collect();
        wishes.sort_unstable_by_key(|&(near, n)| (near.index, near, n));
        wishes.dedup_by_key(|(near, _)| near.index);
        if points.len() - 2 * wishes.len() > points.len() / POINTS_PER_SINGLE {
            return Ok(Self::default());
        }
        let mut twins = vec![None; points.len()];
        for (near, n) in wishes {
            (twins[near.index], twins[n]) = (Some(n as u32), Some(near.index as u32));
            points[near.index] = points[n].clone().conj();
        }
        Ok(Self(twins))
    }

    pub fn twin(&self, n: usize) -> Option<usize> {
        Some((*self.0.get(n)?)? as usize)
    }

    /// The place, in the ascending `among`, of the point that `n` follows.
    pub fn leader(&self, n: usize, among: &[usize]) -> Option<usize> {
        let leader = self.twin(n).filter(|&twin| twin < n)?;
        // A list of all the points needs no search.
        if among.get(leader) == Some(&leader) {
            return Some(leader);
        }
        among.binary_search(&leader).ok()
    }

    /// A result for each of the ascending `targets`. `work` gives those of the ones that follow no
    /// other target, and `reflect` makes the rest.
    pub fn sharing<T>(
        &self,
        targets: &[usize],
        work: impl FnOnce(&[usize]) -> Result<Vec<T>, Stop>,
        reflect: impl Fn(&T) -> T,
    ) -> Result<Vec<T>, Stop> {
        let leaders: Vec<Option<usize>> =
            targets.iter().map(|&n| self.leader(n, targets)).collect();
        let own = targets.iter().zip(&leaders).filter(|(_, leader)| leader.is_none());
        let found = work(&own.map(|(&n, _)| n).collect::<Vec<_>>())?;
        if found.len() == targets.len() {
            return Ok(found);
        }
        let (mut found, mut all) = (found.into_iter(), Vec::with_capacity(targets.len()));
        for leader in leaders {
            let image = leader.map(|place| reflect(&all[place]));
            all.extend(image.or_else(|| found.next()));
        }
        Ok(all)
    }

    /// Parts each of these points from its twin, unless the two `are_alike`.
    pub fn part(&mut self, points: &[usize], are_alike: impl Fn(usize, usize) -> bool) {
        for &n in points {
            if let Some(twin) = self.twin(n).filter(|&twin| !are_alike(n, twin)) {
                (self.0[n], self.0[twin]) = (None, None);
            }
        }
    }
}
