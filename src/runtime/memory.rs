//! Refusing work that would not fit, since GMP can only abort when an allocation fails.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::process::PerProcess;
use crate::error::Error;

/// Smaller needs are granted without asking the system.
pub(crate) const TRIFLING_BYTES: u64 = 4 << 20;
/// Where Linux states a container's limit, in either version of its control groups.
const CONTAINER_LIMITS: [&str; 2] =
    ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];

/// Memory that running work expects to use. Other threads' work must fit beside it.
#[must_use]
pub(crate) struct Reservation(u64);

fn reserved() -> &'static AtomicU64 {
    static RESERVED: PerProcess<AtomicU64> = PerProcess::new();
    RESERVED.get(|_| AtomicU64::new(0))
}

/// Fails unless the process can get `bytes` more than it has now.
pub(crate) fn reserve(bytes: u64) -> Result<Reservation, Error> {
    if bytes < TRIFLING_BYTES {
        return Ok(Reservation(0));
    }
    // No machine has so much, and the sum cannot overflow.
    let counted = bytes.min(1 << 52);
    let (total, reservation) =
        (reserved().fetch_add(counted, Relaxed) + counted, Reservation(counted));
    let fits = container_limit().is_none_or(|limit| total <= limit) && can_allocate(total);
    if fits { Ok(reservation) } else { Err(Error::OutOfMemory { bytes }) }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        if self.0 > 0 {
            reserved().fetch_sub(self.0, Relaxed);
        }
    }
}

fn container_limit() -> Option<u64> {
    CONTAINER_LIMITS.iter().find_map(|path| std::fs::read_to_string(path).ok()?.trim().parse().ok())
}

/// Asks the allocator that GMP uses, which knows every limit on the process. No page is touched.
fn can_allocate(bytes: u64) -> bool {
    let layout = usize::try_from(bytes).ok().and_then(|size| Layout::array::<u8>(size).ok());
    // SAFETY: the size is positive, and a block is freed with the layout that it was made with.
    layout.filter(|layout| layout.size() > 0).is_some_and(|layout| unsafe {
        let block = std::hint::black_box(System.alloc(layout));
        if !block.is_null() {
            System.dealloc(block, layout);
        }
        !block.is_null()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_vector() {
        for bytes in [1 << 24, 1 << 50] {
            let mut vector = Vec::<u8>::new();
            let fits = std::hint::black_box(&mut vector).try_reserve_exact(bytes).is_ok();
            assert_eq!(can_allocate(bytes as u64), fits);
        }
    }
}
