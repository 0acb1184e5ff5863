//! Turns a failed allocation into `MemoryError`, where Rust and GMP would abort.
//!
//! The library refuses work that it expects not to fit. Where that estimate falls short, the
//! allocation can neither return nor unwind. So its thread sleeps for ever, and the Python threads
//! that wait for work give up. What the lost work holds is never freed.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use rootflow::cli::{GuardedAllocator, before_exhaustion};

#[global_allocator]
static ALLOCATOR: GuardedAllocator = GuardedAllocator;
static FAILURES: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_PYTHONS: Cell<bool> = const { Cell::new(false) };
}

/// Notices the allocations that fail after it was made.
pub struct Alarm(usize);

impl Alarm {
    /// Call it on a thread of Python's.
    pub fn new() -> Self {
        IS_PYTHONS.set(true);
        before_exhaustion(give_up_thread);
        Self(FAILURES.load(Relaxed))
    }

    pub fn has_rung(&self) -> bool {
        FAILURES.load(Relaxed) != self.0
    }
}

fn give_up_thread() {
    // Nobody waits for a thread of Python's. That is why the large allocations are made elsewhere,
    // and why texts and arrays are borrowed from Python, and not copied.
    if !IS_PYTHONS.get() {
        FAILURES.fetch_add(1, Relaxed);
        loop {
            std::thread::sleep(Duration::MAX);
        }
    }
}
