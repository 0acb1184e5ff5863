//! `solve` against polynomials whose roots are known exactly.

mod arithmetic;
#[path = "../constructed/mod.rs"]
#[allow(dead_code)]
mod constructed;
mod control;
mod kept;
mod known_roots;
mod oracle;
mod order;
mod polar;
mod scientific;
mod shapes;
mod starts;
