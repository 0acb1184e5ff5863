//! `solve` against polynomials whose roots are known exactly.

mod arithmetic;
mod control;
mod known_roots;
mod oracle;
mod shapes;
mod starts;
