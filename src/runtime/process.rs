//! State that belongs to one process, and that a child made by `fork` must not inherit.
//!
//! The child has none of its parent's other threads. A pool would wait for them for ever, and a lock
//! that one of them held would never be released.

use std::sync::OnceLock;

/// A value that starts afresh in each process.
pub(super) struct PerProcess<T>(OnceLock<Box<Generation<T>>>);

struct Generation<T> {
    process: u32,
    value: T,
    child: PerProcess<T>,
}

impl<T> PerProcess<T> {
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// The value of this process. `create` is told whether an ancestor had one.
    pub fn get(&self, create: impl Fn(bool) -> T) -> &T {
        let process = std::process::id();
        let (mut link, mut is_heir) = (self, false);
        loop {
            let generation = link.0.get_or_init(|| {
                Box::new(Generation { process, value: create(is_heir), child: Self::new() })
            });
            // An ancestor's number may have been given out again, so only the last can be ours.
            if generation.process == process && generation.child.0.get().is_none() {
                return &generation.value;
            }
            (link, is_heir) = (&generation.child, true);
        }
    }
}
