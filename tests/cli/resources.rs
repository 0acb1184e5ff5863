//! Too little memory, and threads that cannot start.
#![cfg(target_os = "linux")]

use crate::{Folder, run};

#[test]
fn too_many_digits_for_the_memory_are_refused() {
    run("ulimit -v 150000; rootflow solve 'x^7 - 3x + 1' --digits 10000000")
        .refused("not enough memory");
}

#[test]
fn a_batch_goes_on_after_a_line_that_does_not_fit() {
    let script = "printf 'x^2 - 2\\nx^3000 - 3x + 1\\nx - 5\\n' | (ulimit -v 400000; rootflow batch - -d 100000)";
    let out = run(script).fails(2, "line 2: not enough memory");
    let certified: Vec<_> =
        out.lines().map(|line| line.contains(r#""status": "certified""#)).collect();
    assert_eq!(certified, [true, false, true]);
}

#[test]
fn an_allocation_that_fails_is_an_error_and_no_abort() {
    let folder = Folder::new();
    let terms: Vec<_> = (0..60).map(|k| format!("2^16000000 x^{k}")).collect();
    folder.write("wide.txt", terms.join(" + "));
    folder.run("ulimit -v 100000; rootflow solve wide.txt --threads 1").refused("memory");
}

#[test]
fn one_thread_does_the_work_if_no_other_can_start() {
    let folder = Folder::new();
    let solve = "rootflow solve 'x^20 - x - 1' --digits 3000 --format json";
    folder.run(&format!("{solve} > proof.json")).clean();
    let cramped = "export RUST_MIN_STACK=4000000000; ulimit -v 3000000;";
    for threads in ["", "--threads 3"] {
        assert!(
            folder.run(&format!("{cramped} {solve} {threads}")).clean()
                == folder.read("proof.json")
        );
        folder.run(&format!("{cramped} rootflow verify proof.json {threads}")).clean();
        folder.run(&format!("{cramped} rootflow flow 'x^9 - x - 1' {threads}")).clean();
    }
}
