//! Proves what options add to a certificate, once its discs are proved.
//!
//! No witness is needed. `roots.rs` shrinks a ball around a root for as long as a claim is open,
//! and `mirror.rs` has the algebra for a root that lies exactly on a line or a circle.

mod boundary;
mod condition;
mod gauss;
mod location;
mod mirror;
mod polar;
mod roots;
mod rounding;
mod shared;
mod sides;
mod tie;
mod weights;

use std::collections::BTreeSet;

use self::roots::Roots;
use self::sides::Sides;
use super::certificate::Certificate;
use super::claim::Proof;
use crate::runtime::progress::Monitor;

/// Returns the keys that could be neither proved nor refuted within the limits.
pub fn prove(certificate: &Certificate, monitor: &Monitor) -> Proof<BTreeSet<&'static str>> {
    let roots = &mut Roots::new(certificate, monitor);
    polar::prove(certificate, monitor)?;
    let mut sides = Sides::new(certificate, roots);
    let mut open = location::prove(certificate, &mut sides)?;
    open.extend(rounding::prove(certificate, &mut sides)?);
    open.extend(condition::prove(certificate, roots)?);
    if let Some(rule) = &certificate.gauss {
        gauss::prove_polynomial(certificate, rule, monitor)?;
        open.extend(weights::prove(certificate, rule, roots)?);
    }
    Ok(open.into_iter().collect())
}
