//! The time limit and Ctrl-C. A run that ignored them would never end.

use std::io::Write;
use std::process::Child;

use serde_json::Value;

use crate::{Folder, Run, run};

/// Waits for the end with standard input still open.
pub fn wait_unfed(mut child: Child) -> Run {
    let _open = child.stdin.take();
    child.wait_with_output().unwrap().into()
}

pub fn signal(child: &Child, name: &str) {
    run(&format!("kill -{name} {}", child.id())).clean();
}

#[test]
fn the_time_limit_stops_a_long_solve() {
    let script =
        "rootflow gen random 30000 > a; rootflow a --arithmetic mpc --time-limit 0.3 --format json";
    let json: Value = serde_json::from_str(&run(script).fails(1, "time limit")).unwrap();
    assert_eq!(json["status"], "not-certified");
    assert!(json["unproved_estimates"].is_array() && json.get("roots").is_none());
}

#[test]
fn the_time_limit_stops_a_blocked_read() {
    for command in ["solve", "flow", "verify"] {
        let child = Folder::new().spawn(&[command, "-", "--time-limit", "0.05"]);
        assert!(wait_unfed(child).fails(1, "time limit").starts_with("NOT CERTIFIED"));
    }
}

#[test]
fn a_signal_stops_a_blocked_read() {
    for name in ["INT", "TERM"] {
        let folder = Folder::new();
        let mut child = folder.spawn(&["solve", "-", "--output", "a"]);
        // More than a pipe holds, so rootflow is reading by the time that this returns.
        child.stdin.as_mut().unwrap().write_all(&vec![b' '; 1 << 21]).unwrap();
        signal(&child, name);
        wait_unfed(child).fails(1, "cancelled");
        assert!(folder.read("a").starts_with("NOT CERTIFIED"));
        assert_eq!(folder.names(), ["a"]);
    }
}

#[test]
fn a_generous_limit_changes_nothing() {
    let unlimited = run("rootflow 'x^3 - 2'").clean();
    assert_eq!(run("rootflow 'x^3 - 2' --time-limit 1e300").clean(), unlimited);
}
