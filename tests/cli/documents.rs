//! Runs the `console` blocks of the README and the docs, and compares what they print.
//!
//! A line `...` stands for any lines. `UPDATE_DOCS=1` rewrites the output that no longer matches.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Folder;

fn documents() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.chain([root.join("README.md")]).collect()
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        ([line, rest @ ..], [first, later @ ..]) => line == first && matches(rest, later),
        _ => expected.is_empty() && actual.is_empty(),
    }
}

/// The document with true output, the number of its commands, and a report on each that differed.
fn replay(text: &str) -> (String, usize, Vec<String>) {
    let folder = Folder::new();
    folder.write("dev", "#!/bin/sh\n[ \"$1\" = run ] && shift && exec rootflow \"$@\"\n");
    folder.run("chmod +x dev").clean();
    let (mut updated, mut commands, mut faults) = (String::new(), 0, Vec::new());
    let (mut lines, mut in_console) = (text.lines().peekable(), false);
    while let Some(line) = lines.next() {
        updated.extend([line, "\n"]);
        in_console = if line.starts_with("```") { line == "```console" } else { in_console };
        let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) else { continue };
        let is_output = |line: &&str| !line.starts_with("$ ") && *line != "```";
        let mut expected: Vec<_> = std::iter::from_fn(|| lines.next_if(is_output)).collect();
        let printed = folder.run(&format!("exec 2>&1; {command}")).out;
        let actual: Vec<_> = printed.lines().map(str::trim_end).collect();
        if !matches(&expected, &actual) {
            faults.push(format!(
                "$ {command}\n{}\n-- but it prints --\n{printed}",
                expected.join("\n")
            ));
            expected = actual;
        }
        updated.extend(expected.iter().flat_map(|line| [line, "\n"]));
        commands += 1;
    }
    (updated, commands, faults)
}

#[test]
fn the_commands_print_what_the_documents_show() {
    let mut report = Vec::new();
    for path in documents() {
        let (updated, commands, faults) = replay(&fs::read_to_string(&path).unwrap());
        assert!(commands > 0 || !path.ends_with("README.md"));
        if !faults.is_empty() && std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&path, updated).unwrap();
        } else {
            report.extend(faults.iter().map(|fault| format!("{}\n{fault}", path.display())));
        }
    }
    assert!(report.is_empty(), "{}\nUPDATE_DOCS=1 accepts the new output.", report.join("\n"));
}

#[test]
fn wrong_output_is_noticed() {
    let faults = |shown: &str| replay(&format!("```console\n$ seq 3\n{shown}```\n")).2.len();
    assert_eq!(["1\n2\n3\n", "1\n...\n", "...\n3\n"].map(faults), [0; 3]);
    assert_eq!(["", "1\n2\n", "1\n2\n4\n", "...\n2\n"].map(faults), [1; 4]);
}

#[test]
fn links_between_the_documents_lead_somewhere() {
    for path in documents() {
        let text = fs::read_to_string(&path).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://") && target.ends_with(".md")) {
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}
