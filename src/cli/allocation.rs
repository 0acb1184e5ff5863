//! Ends the command with a message and an exit code when an allocation fails.
//!
//! The library refuses work that it expects not to fit. Where that estimate falls short, Rust and
//! GMP would both abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;

use super::outcome::Status;

/// The system's allocator, but it never returns null.
pub struct GuardedAllocator;

static LAST_RESORT: OnceLock<fn()> = OnceLock::new();

/// Has a thread whose allocation fails call `last_resort` first. If that returns, the process ends.
pub fn before_exhaustion(last_resort: fn()) {
    let _ = LAST_RESORT.set(last_resort);
}

fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        LAST_RESORT.get().inspect(|last_resort| last_resort());
        // The lock is never released, so only one thread speaks. Nothing here allocates.
        let mut stderr = io::stderr().lock();
        if stderr.is_terminal() {
            let _ = stderr.write_all(b"\r\x1b[K");
        }
        let _ = stderr.write_all(b"error: out of memory; the output is missing or incomplete\n");
        std::process::exit(Status::Refused as i32);
    }
    block
}

/// Asks for huge pages in a large block. The system maps such blocks afresh each time, and faulting
/// their small pages in takes longer than most of what is done with them.
#[inline]
fn in_huge_pages(block: *mut u8, size: usize) -> *mut u8 {
    const HUGE_PAGE: usize = 2 << 20;
    #[cfg(target_os = "linux")]
    if size >= 2 * HUGE_PAGE {
        let skipped = block.addr().wrapping_neg() % HUGE_PAGE;
        let length = (size - skipped) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range lies in the block, and this advice changes no content. A refusal is harmless.
        unsafe { libc::madvise(block.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
    block
}

// SAFETY: each call goes to the system's allocator with the caller's own arguments.
unsafe impl GlobalAlloc for GuardedAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        in_huge_pages(or_exit(unsafe { System.alloc(layout) }), layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        in_huge_pages(or_exit(unsafe { System.alloc_zeroed(layout) }), layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut c_void;
    fn realloc(block: *mut c_void, size: usize) -> *mut c_void;
}

extern "C" fn allocate(size: usize) -> *mut c_void {
    or_exit(malloc(size.max(1)).cast()).cast()
}

unsafe extern "C" fn reallocate(block: *mut c_void, _: usize, size: usize) -> *mut c_void {
    // SAFETY: GMP passes a block that came from `malloc`.
    or_exit(unsafe { realloc(block, size.max(1)) }.cast()).cast()
}

/// Does the same for GMP, MPFR and MPC. Call it before any other thread starts.
pub fn guard_big_numbers() {
    // SAFETY: GMP's defaults are `malloc`, `realloc` and `free` too, so blocks may pass between them.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), None) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn huge_pages_leave_a_block_as_it_was() {
        for size in [100, 4 << 20, (9 << 20) + 5] {
            let plain: Vec<u8> = (0..size).map(|n| (n % 251) as u8).collect();
            let mut advised = plain.clone();
            assert_eq!(in_huge_pages(advised.as_mut_ptr(), size), advised.as_mut_ptr());
            assert!(advised == plain);
        }
    }
}
