//! The interpreters, which give each node of the tree a value or an error. None is passed over.

mod calls;
mod cells;
mod columns;
pub(super) mod context;
mod entries;
mod families;
mod iterated;
mod lists;
mod lookalikes;
mod matrices;
mod objects;
mod scalars;
pub(super) mod series;
mod statements;
mod tables;
mod terms;
