//! Counting and selecting the roots in a region.

#[path = "../constructed/mod.rs"]
mod constructed;
mod inexact;
mod known;
mod names;
mod random;

use rootflow::{Count, Options};

fn triple(count: Count) -> [usize; 3] {
    [count.inside, count.on_boundary, count.outside]
}

fn count(polynomial: &str, region: &str) -> [usize; 3] {
    let count =
        rootflow::count(&constructed::parse(polynomial), &region.parse().unwrap(), &Options::new());
    triple(count.unwrap_or_else(|error| panic!("{polynomial} in {region}: {error}")))
}
