//! The function `R(y) = 1 + sum w_j / (y - b_j)`, whose level lines are the paths of the flow.
//!
//! Each path sees it in a frame of its own: as a function of the offset `u = y - b_n`, in units of
//! about the distance to the next point, and times a power of two that makes the largest term
//! about 1. That is what lets doubles hold tight clusters and roots of any size.

mod contract;
mod doubles;
mod far_doubles;
mod far_mpc;
mod mpc;

pub(super) use self::contract::{FARTHEST, Field, PathScalar, Poles};
pub(super) use self::far_doubles::DoublePoles;
pub(super) use self::far_mpc::{Depth, MpcPoles, mpc_weight};
