//! The arithmetic of the next leg: doubles, or MPC and how deep.

use rug::Complex;

use super::field::Depth;
use super::settings::Settings;
use crate::number::Magnitude;

/// A leg in MPC goes this many bits deeper than settling needs, for the margin above its noise.
const MARGIN_BITS: f64 = 14.0;
/// The least further depth after a leg in which paths faded.
const DEEPENING: u32 = 32;
/// The steps are steered in doubles, which the values of a deeper leg would not fit.
const DEEPEST: Depth = Depth(250);
/// Among more points than `FEW`, a deeper leg than this costs more than two, as its series lengthen.
const DEEPEST_AMONG_MANY: Depth = Depth(123);
const FEW: usize = 48;
/// Doubles cross fewer bits than this well within the limit on legs.
const LONG_POINT_BITS: u32 = 4096;

/// What earlier legs have shown.
#[derive(Default)]
pub(super) struct Experience {
    /// No path of the last leg got anywhere.
    stalled: bool,
    /// The legs since a path last landed.
    fruitless: usize,
    /// The bits by which a leg in MPC goes deeper, since earlier ones faded.
    further_depth: u32,
}

/// A leg is to run in MPC, and follow `R` to this many bits below 1.
#[derive(Clone, Copy)]
pub(super) struct InMpc(pub u32);

impl Experience {
    /// Doubles give way where they stall, or creep through so many bits that the legs could run out.
    /// A deep leg in MPC goes several times as far.
    pub fn needs_mpc<'a>(
        &self,
        settings: &Settings,
        mut moving: impl Iterator<Item = &'a Complex>,
    ) -> Option<InMpc> {
        let is_long = |point: &Complex| point.prec().0.max(point.prec().1) > LONG_POINT_BITS;
        let creeps = self.fruitless >= settings.patience && moving.any(is_long);
        let bits = (MARGIN_BITS - settings.closeness.log2()) as u32 + self.further_depth;
        (settings.in_mpc || self.stalled || creeps).then_some(InMpc(bits))
    }

    pub fn after_leg(&mut self, landed: usize, faded: usize) {
        self.fruitless = if landed == 0 { self.fruitless + 1 } else { 0 };
        self.stalled = landed + faded == 0;
        let deeper = (2 * self.further_depth).clamp(DEEPENING, DEEPEST.0);
        self.further_depth = if faded > 0 || self.stalled { deeper } else { 0 };
    }

    /// Reseeding a cluster is a faster way down than a deeper leg.
    pub fn after_reseeding(&mut self) {
        self.further_depth = 0;
    }
}

impl InMpc {
    /// The depth among `poles` terms, the largest of which is `worst`.
    pub fn depth(self, poles: usize, worst: Magnitude) -> Depth {
        let deepest = if poles > FEW { DEEPEST_AMONG_MANY } else { DEEPEST };
        Depth(self.0 + worst.log2().max(0.0) as u32).min(deepest)
    }
}
