//! Sharing independent work among threads, when there is enough of it.

use rayon::prelude::*;

use super::threads::{Crew, crew, install_alone};

/// Waking a thread costs about this many processor cycles.
const WORTH_A_THREAD: f64 = 60_000.0;

/// Maps `items` in order, each costing about `cycles`, with a scratch value for each thread.
pub(crate) fn map_with<Item: Sync, Scratch, Out: Send, Fault: Send>(
    items: &[Item],
    cycles: f64,
    scratch: impl Fn() -> Scratch + Sync + Send,
    work: impl Fn(&mut Scratch, &Item) -> Result<Out, Fault> + Sync + Send,
) -> Result<Vec<Out>, Fault> {
    let share = (WORTH_A_THREAD / cycles.max(1.0)).ceil() as usize;
    if items.len() < 2 * share || matches!(crew(), Crew::Alone) {
        // Collecting results would grow the vector step by step.
        let (mut scratch, mut results) = (scratch(), Vec::with_capacity(items.len()));
        for item in items {
            results.push(work(&mut scratch, item)?);
        }
        Ok(results)
    } else {
        // Short runs keep the threads level when items differ in cost.
        let longest = (items.len() / 64).max(share);
        let runs = items.par_iter().with_min_len(share).with_max_len(longest);
        install(|| runs.map_init(scratch, work).collect())
    }
}

/// Maps `items` in order, each costing about `cycles`.
pub(crate) fn map<Item: Sync, Out: Send, Fault: Send>(
    items: &[Item],
    cycles: f64,
    work: impl Fn(&Item) -> Result<Out, Fault> + Sync + Send,
) -> Result<Vec<Out>, Fault> {
    map_with(items, cycles, || (), |(), item| work(item))
}

/// Runs `work`, which calls rayon itself, on the threads of this computation.
pub(crate) fn install<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match crew() {
        Crew::Alone => install_alone(work),
        Crew::Current => work(),
        Crew::Pool(pool) => pool.install(work),
    }
}

/// The number of threads that this computation may use.
pub(crate) fn threads() -> usize {
    match crew() {
        Crew::Alone => 1,
        Crew::Current => rayon::current_num_threads(),
        Crew::Pool(pool) => pool.current_num_threads(),
    }
}
