//! The progress of one call on one polynomial.

use rug::Complex;

use super::demand::Demand;

pub(super) struct Batch {
    /// Those that are still to be served, in any order.
    pub demands: Vec<Demand>,
    /// The values so far, in the order of the requests.
    pub placed: Vec<Option<Complex>>,
}

impl Batch {
    pub fn new(demands: Vec<Demand>) -> Self {
        Self { placed: vec![None; demands.len()], demands }
    }

    /// Takes out the demands of the points that both batches have still to serve.
    pub fn take_shared(&mut self, other: &mut Self) -> Vec<[Demand; 2]> {
        let take = |own: &mut Self, other: &Self| -> Vec<Demand> {
            own.demands.sort_unstable_by_key(|demand| demand.index);
            let mut shared = Vec::with_capacity(own.demands.len());
            shared
                .extend(own.demands.extract_if(.., |demand| other.placed[demand.index].is_none()));
            shared
        };
        let pairs = take(self, other).into_iter().zip(take(other, self));
        pairs.map(|(first, second)| [first, second]).collect()
    }

    pub fn into_values(self) -> Vec<Complex> {
        self.placed.into_iter().map(|value| value.expect("every request is served")).collect()
    }
}
