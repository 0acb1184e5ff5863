//! Rules for the source as a whole.

mod imports;

use std::collections::BTreeSet;

use imports::{Module, Sources};

/// A shortest circle of imports through each file that is on one.
fn circles(sources: &Sources) -> BTreeSet<Vec<String>> {
    let graph = sources.graph();
    let through = |start: &Module| {
        let (mut paths, mut seen) = (vec![vec![start]], BTreeSet::new());
        while !paths.is_empty() {
            for path in std::mem::take(&mut paths) {
                for next in &graph[path[path.len() - 1]] {
                    if next == start {
                        let mut names: Vec<_> =
                            path.iter().map(|module| module.join("::")).collect();
                        let first = (0..names.len()).min_by_key(|&place| &names[place])?;
                        names.rotate_left(first);
                        return Some(names);
                    }
                    paths.extend(seen.insert(next).then(|| [&path[..], &[next]].concat()));
                }
            }
        }
        None
    };
    graph.keys().filter_map(through).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let found = circles(&Sources::read());
    assert!(
        found.is_empty(),
        "{}",
        found.iter().map(|circle| circle.join(" -> ") + "\n").collect::<String>()
    );
}

#[test]
fn circles_are_found_through_parents_and_re_exports() {
    let found = |last: &str| {
        let files = [
            ("lib", "mod a; mod c; pub use a::Thing;"),
            ("a/mod", "mod b; pub(crate) use self::b::{Other as Thing}; pub struct Own;"),
            ("c", "use crate::{Thing, a::{self}}; // crate::a::Own"),
            ("a/b", last),
        ];
        circles(&Sources::new(files.map(|(path, text)| (path.into(), text.into())))).len()
    };
    assert_eq!(found("pub struct Other;"), 0);
    assert_eq!(found("use super::Own;"), 1);
    assert!(found("fn f() { crate::c::g() }") > 0);
}

/// A loop that goes to rayon directly would ignore `Options::threads`, and hang after a `fork`.
#[test]
fn rayon_is_reached_through_the_runtime() {
    for (module, code) in &Sources::read().0 {
        // All the proofs of `verify` run inside the one `install` of its `judge`.
        let is_exempt =
            module.first().is_some_and(|top| ["runtime", "cli", "verify"].contains(&&**top));
        assert!(is_exempt || !code.contains("rayon::") || code.contains("install("), "{module:?}");
    }
}

#[test]
fn only_the_command_line_names_its_flags() {
    let flag = regex_lite::Regex::new(r#"[ `"]--[a-z]{2}"#).unwrap();
    for (module, code) in &Sources::read().0 {
        let is_command = module.first().is_some_and(|top| top == "cli");
        assert!(is_command || !flag.is_match(code), "{module:?}");
    }
}
