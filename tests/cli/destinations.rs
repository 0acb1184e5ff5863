//! Output is complete, or the exit code says that it is not.

use std::os::unix::fs::PermissionsExt;

use crate::{Folder, run};

const SOLVE: &str = "rootflow 'x^2 - 2'";

#[test]
fn a_file_gets_what_standard_output_would() {
    let (folder, expected) = (Folder::new(), run(SOLVE).clean());
    assert_eq!(folder.run(&format!("{SOLVE} --output a")).clean(), "");
    assert_eq!((folder.read("a"), folder.names()), (expected.clone(), vec!["a".into()]));
    for target in ["-", "/dev/stdout", ">(cat)", "/dev/stderr 2>&1"] {
        assert_eq!(run(&format!("{SOLVE} --output {target}")).clean(), expected, "{target}");
    }
    let appended = format!("echo old > b; {SOLVE} --output /dev/fd/3 3>> b; cat b");
    assert_eq!(run(&appended).clean(), format!("old\n{expected}"));
}

#[test]
fn links_and_permissions_survive() {
    let folder = Folder::new();
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    folder
        .run("mkdir d; echo old > d/a; chmod 604 d/a; ln -s a d/link; ln -s d/new dangling")
        .clean();
    folder.run(&format!("umask 027; {SOLVE} --output d/link; {SOLVE} --output dangling")).clean();
    assert!(folder.path("d/link").is_symlink() && folder.path("dangling").is_symlink());
    assert!(folder.read("d/a").contains("Certified") && folder.read("d/new").contains("Certified"));
    assert_eq!((mode("d/a"), mode("d/new")), (0o604, 0o640));
}

#[test]
fn a_failed_run_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("a", "old");
    folder.run("rootflow 'x^2 +' --output a").refused("error");
    folder.run(&format!("ulimit -f 1; {SOLVE} -d 5000 --output a")).refused("cannot write a");
    assert_eq!((folder.read("a"), folder.names()), ("old".into(), vec!["a".into()]));
}

#[test]
fn an_unwritable_path_refused_before_the_input_is_read() {
    for flags in ["--output no/a", "--output .", "--output new/", "--plot no/a", "--output loop"] {
        run(&format!("ln -s loop loop; rootflow 'x +' {flags}")).refused("cannot write");
    }
    run(&format!("{SOLVE} --output a --plot ./a")).refused("two outputs");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for command in [
        "x",
        "x --output /dev/full",
        "gen unity 2",
        "man",
        "completions bash",
        "--help",
        "batch - <<< x",
    ] {
        run(&format!("rootflow {command} > /dev/full")).refused("No space left");
    }
    run("rootflow '[0, 1, 2]' --stats 2> /dev/full").clean();
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for command in [
        "rootflow 'x^2 - 2' -d 300000",
        "rootflow gen random 5 --count 1000000000000",
        "rootflow gen random 5 --count 1000000000000 | rootflow batch -",
    ] {
        assert_eq!(run(&format!("{command} | head -c 1")).clean().len(), 1);
    }
}
