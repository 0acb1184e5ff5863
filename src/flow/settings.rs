//! How to run a search.

use crate::number::Magnitude;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub in_mpc: bool,
    /// The legs without a landing after which doubles hand long points over to MPC.
    pub patience: usize,
    pub seed: u64,
    /// A point is settled once `|w|` is below this fraction of the gap to the next point.
    pub closeness: Magnitude,
    /// Whether the starts of a real polynomial may move a little, so as to pair up.
    pub in_pairs: bool,
    pub trace: bool,
}
