//! What a solve cost.

use std::fmt;
use std::time::Duration;

use crate::runtime::simd::InstructionSet;

/// The work done for one solution. The times vary from run to run; the counts do not.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// Legs of the flow, over all factors.
    pub legs: usize,
    /// Legs on the coarse polynomials whose roots gave the starts. No other count includes them.
    pub coarse_legs: usize,
    /// Paths followed in doubles. Two conjugate points may share one.
    pub paths_in_doubles: usize,
    /// Paths followed in MPC.
    pub paths_in_mpc: usize,
    /// Accepted Richardson steps.
    pub steps: usize,
    /// Rejected Richardson steps.
    pub rejected_steps: usize,
    /// Paths that ended by Newton's method on a zero of the leg's function.
    pub landings: usize,
    /// Points given a new start after their path met another.
    pub collisions: usize,
    /// Clusters given new starting points.
    pub reseeded_clusters: usize,
    /// Evaluations of the polynomial or of a derivative.
    pub evaluations: usize,
    /// The highest working precision, in bits.
    pub precision: u64,
    /// Time in exact algebra.
    pub reduce_time: Duration,
    /// Time evaluating the polynomial at the start of legs.
    pub residual_time: Duration,
    /// The rest of the time in the legs.
    pub flow_time: Duration,
    /// Time in Newton's method.
    pub polish_time: Duration,
    /// Time proving and rounding the discs.
    pub certify_time: Duration,
}

impl fmt::Display for Stats {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { legs, steps, rejected_steps, collisions, reseeded_clusters, .. } = self;
        let Self { paths_in_doubles, paths_in_mpc, evaluations, precision, .. } = self;
        let set = InstructionSet::current();
        writeln!(out, "legs        {legs}")?;
        writeln!(out, "steps       {steps} accepted, {rejected_steps} rejected")?;
        writeln!(out, "landings    {}", self.landings)?;
        writeln!(out, "coarse legs {}", self.coarse_legs)?;
        writeln!(out, "new starts  {collisions} after collisions, {reseeded_clusters} clusters")?;
        writeln!(
            out,
            "arithmetic  {paths_in_doubles} paths in doubles ({set}), {paths_in_mpc} in MPC"
        )?;
        write!(out, "precision   up to {precision} bits, in {evaluations} evaluations")?;
        for (stage, time) in [
            ("reduce", self.reduce_time),
            ("residuals", self.residual_time),
            ("flow", self.flow_time),
            ("polish", self.polish_time),
            ("certify", self.certify_time),
        ] {
            write!(out, "\n{stage:12}{:.4} s", time.as_secs_f64())?;
        }
        Ok(())
    }
}
