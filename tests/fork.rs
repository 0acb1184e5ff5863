//! A child made by `fork` has none of its parent's threads. This is the only test of its program,
//! so that no other thread holds a lock at that moment.
#![cfg(unix)]

use rootflow::{Options, Polynomial, solve, verify};

unsafe extern "C" {
    fn fork() -> i32;
    fn waitpid(child: i32, status: &mut i32, options: i32) -> i32;
    safe fn alarm(seconds: u32) -> u32;
    safe fn _exit(code: i32) -> !;
}

fn answers(polynomial: &Polynomial) -> [(String, bool); 2] {
    [Options::new(), Options::new().threads(2)].map(|options| {
        let json = solve(polynomial, &options).unwrap().to_json();
        let is_proved = verify(&json, &options).unwrap().is_proved();
        (json, is_proved)
    })
}

fn succeeds_in_a_child(work: impl FnOnce() -> bool) -> bool {
    // SAFETY: the other threads are idle workers, and the child never returns to the test harness.
    let child = unsafe { fork() };
    if child == 0 {
        // A child that waits for a lost thread would otherwise never end.
        alarm(120);
        _exit(i32::from(
            !std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or(false),
        ));
    }
    let mut status = -1;
    // SAFETY: it waits for this process's own child.
    unsafe { waitpid(child, &mut status, 0) == child && status == 0 }
}

#[test]
fn children_and_grandchildren_solve_after_their_parent_has() {
    let polynomial = "x^150 + 3x^77 - x + 1".parse().unwrap();
    let expected = answers(&polynomial);
    let agrees = || answers(&polynomial) == expected;
    assert!(succeeds_in_a_child(|| agrees() && succeeds_in_a_child(agrees)));
}
