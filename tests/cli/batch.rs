//! Many polynomials: order, bad lines, streaming and resuming.

use std::io::{BufRead, BufReader, Write};

use serde_json::Value;

use crate::stopping::{signal, wait_unfed};
use crate::{Folder, run};

const MIXED: &str = "x^2 - 2\n\n# a comment\nx + y\n[1, 0, 1]\n0\nx^2 - pi\n";

fn records(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn statuses(text: &str) -> Vec<String> {
    records(text).iter().map(|record| record["status"].as_str().unwrap().into()).collect()
}

#[test]
fn records_are_the_certificates_of_solve_in_order() {
    let folder = Folder::new();
    folder.run("for n in 150 1 2 40 3 4 5 6; do rootflow gen random $n; done > a").clean();
    let flags = "-d 12 --round f32 --condition --in upper-half-plane";
    let solve = |line| folder.run(&format!("rootflow solve '{line}' {flags} --format json")).json();
    let expected: Vec<_> = folder.read("a").lines().map(solve).collect();
    for threads in [1, 4] {
        let out = folder.run(&format!("rootflow batch a {flags} --threads {threads}")).clean();
        assert_eq!(records(&out), expected);
    }
}

#[test]
fn a_bad_line_gets_a_record_and_the_rest_go_on() {
    let folder = Folder::new();
    folder.write("a", MIXED);
    let out = folder.run("rootflow batch a").fails(2, "line 4: there are two variables");
    assert_eq!(statuses(&out), ["certified", "error", "certified", "error", "certified"]);
    assert_eq!(records(&out)[1]["input"], "x + y");
    let pieces = folder.run("head -n 3 a | rootflow batch -; tail -n +4 a | rootflow batch -");
    assert_eq!(pieces.out, out);
}

#[test]
fn the_time_limit_is_for_each_line() {
    let script =
        "(rootflow gen random 5000; echo x) | rootflow batch - --arithmetic mpc --time-limit 1";
    assert_eq!(statuses(&run(script).fails(1, "line 1")), ["not-certified", "certified"]);
}

#[test]
fn files_as_really_saved_give_the_same_records() {
    let folder = Folder::new();
    let batch = |bytes: Vec<u8>| {
        folder.write("a", bytes);
        folder.run("rootflow batch a").fails(2, "line 4:")
    };
    let expected = batch(MIXED.into());
    let windows = format!("\u{FEFF}{}", MIXED.replace('\n', "\r\n"));
    for bytes in [
        windows.clone().into(),
        MIXED.trim_end().replace('\n', "\r").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        MIXED.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(batch(bytes), expected);
    }
    folder.run("rootflow batch /dev/zero").refused("binary");
    folder.run("rootflow batch .").refused("cannot read");
}

#[test]
fn each_line_is_answered_before_the_next_arrives() {
    let folder = Folder::new();
    let mut child = folder.spawn(&["batch", "-", "--threads", "3"]);
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for degree in 1..5 {
        writeln!(child.stdin.as_mut().unwrap(), "x^{degree} - 3").unwrap();
        assert_eq!(records(&answers.next().unwrap().unwrap())[0]["polynomial"]["degree"], degree);
    }
    signal(&child, "INT");
    wait_unfed(child).fails(1, "interrupted");
}

#[test]
fn resuming_from_any_cut_gives_the_whole_output() {
    let folder = Folder::new();
    folder.write("a", MIXED);
    let resume = "rootflow batch a --round f64 --output b --resume";
    folder.run(resume).fails(2, "2 of 5");
    let whole = folder.read("b");
    let ends = whole.match_indices('\n').flat_map(|(end, _)| [end - 40, end, end + 1, end + 4]);
    for cut in ends.chain([0]).filter(|&cut| cut <= whole.len()) {
        folder.write("b", &whole[..cut]);
        folder.run(resume).fails(2, "2 of 5");
        assert_eq!(folder.read("b"), whole, "cut at {cut}");
    }
}

#[test]
fn a_killed_run_holds_its_file_and_then_resumes() {
    let folder = Folder::new();
    folder.run("rootflow gen random 6 --count 40 > a").clean();
    let mut child = folder.spawn(&["batch", "-", "--output", "b"]);
    let half: String = folder.read("a").split_inclusive('\n').take(20).collect();
    // The blank lines overfill the pipe, so the first half has been taken when this returns.
    write!(child.stdin.as_mut().unwrap(), "{half}{}", "\n".repeat(1 << 21)).unwrap();
    let resume = "rootflow batch a --output b --resume";
    folder.run(resume).refused("another batch");
    signal(&child, "KILL");
    wait_unfed(child);
    folder.run(resume).clean();
    assert_eq!(folder.read("b"), folder.run("rootflow batch a").clean());
}

#[test]
fn another_runs_file_is_not_resumed() {
    let folder = Folder::new();
    folder.write("a", "x^2 - 2\nx^2 - 3\n");
    folder.write("notes", "no line end");
    folder.run("rootflow batch a --output b").clean();
    let before = ["a", "b", "notes"].map(|name| folder.read(name));
    for (script, cause) in [
        ("rootflow batch a --output b --resume -d 31", "other options"),
        ("rootflow batch a --output b --resume --in real", "other options"),
        ("rootflow batch a --output b --resume --condition", "other options"),
        ("sort -r a | rootflow batch - --output b --resume", "line 1"),
        ("head -n 1 a | rootflow batch - --output b --resume", "more records"),
        ("rootflow batch a --output notes --resume", "something other"),
        ("rootflow batch a --output - --resume", "not a file"),
        ("rootflow batch a --output ./a", "input too"),
        ("rootflow batch missing --output b", "cannot read"),
    ] {
        folder.run(script).refused(cause);
    }
    assert_eq!(["a", "b", "notes"].map(|name| folder.read(name)), before);
}
