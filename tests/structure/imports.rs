//! Which source files use which, read from their text.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use regex_lite::Regex;

/// The path of a file's module from the crate's root.
pub type Module = Vec<String>;

/// The code of each file, without comments and tests.
pub struct Sources(pub BTreeMap<Module, String>);

fn files(folder: &Path, prefix: &str) -> Vec<(String, String)> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let of_entry = |path: std::path::PathBuf| {
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        match path.extension() {
            None => files(&path, &format!("{name}/")),
            Some(kind) if kind == "rs" => vec![(name, std::fs::read_to_string(path).unwrap())],
            Some(_) => Vec::new(),
        }
    };
    entries.flat_map(of_entry).collect()
}

/// Each path in the tree of a `use`, with the name that it goes by.
fn flatten(tree: &str) -> Vec<(Module, String)> {
    let (mut found, mut path, mut depths) = (Vec::new(), Module::new(), vec![0]);
    let spaced =
        tree.replace("::", " ").replace('{', " { ").replace('}', " , } ").replace(',', " , ")
            + " ,";
    let (mut words, mut alias) = (spaced.split_whitespace(), None);
    while let Some(word) = words.next() {
        let depth = depths[depths.len() - 1];
        match word {
            "{" => depths.push(path.len()),
            "}" => path.truncate(depths.pop().map(|_| depths[depths.len() - 1]).unwrap()),
            "," if path.len() > depth => {
                let name = alias.take().unwrap_or_else(|| path[path.len() - 1].clone());
                found.push((path.clone(), name));
                path.truncate(depth);
            }
            "," => {}
            "as" => alias = words.next().map(String::from),
            _ => path.push(word.into()),
        }
    }
    found
}

impl Sources {
    pub fn read() -> Self {
        Self::new(files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), ""))
    }

    pub fn new(files: impl IntoIterator<Item = (String, String)>) -> Self {
        let code = |(path, text): (String, String)| {
            let module =
                path.split('/').filter(|name| !["mod", "lib"].contains(name)).map(String::from);
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            (
                module.collect(),
                lines.map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n"),
            )
        };
        let is_test = |module: &Module| module.iter().any(|name| name == "tests");
        Self(files.into_iter().map(code).filter(|(module, _)| !is_test(module)).collect())
    }

    /// A file leads to its children, and to the file that defines each thing it names.
    pub fn graph(&self) -> BTreeMap<Module, BTreeSet<Module>> {
        let uses = Regex::new(r"\buse ([\w\s:{},*]+);").unwrap();
        let inline = Regex::new(r"\b(?:crate|super)(?:::\w+)+").unwrap();
        let paths = |code: &String| {
            let trees = uses.captures_iter(code).map(|found| found[1].to_owned());
            let rest = uses.replace_all(code, "").replace("pub(in crate", "");
            let trees = trees.chain(inline.find_iter(&rest).map(|found| found.as_str().into()));
            trees.flat_map(|tree| flatten(&tree)).collect::<Vec<_>>()
        };
        let named: BTreeMap<_, _> =
            self.0.iter().map(|(module, code)| (module, paths(code))).collect();
        let targets = |module: &Module| {
            let children = self
                .0
                .keys()
                .filter(|other| other.split_last().is_some_and(|(_, parent)| parent == module));
            let used = named[module].iter().map(|(path, _)| self.definer(module, path, &named));
            children.cloned().chain(used).filter(|other| other != module).collect()
        };
        self.0.keys().map(|module| (module.clone(), targets(module))).collect()
    }

    /// Follows a path, and any re-exports. Another crate's path leads nowhere, so to `from` itself.
    fn definer(
        &self,
        from: &Module,
        path: &[String],
        named: &BTreeMap<&Module, Vec<(Module, String)>>,
    ) -> Module {
        let mut here = from.clone();
        for (place, name) in path.iter().enumerate() {
            let child = [&here[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => here.clear(),
                "super" => drop(here.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => here = child,
                _ if place == 0 || here == *from => break,
                _ => {
                    let export = named[&here].iter().find(|(_, known_as)| known_as == name);
                    return export
                        .map_or(here.clone(), |(path, _)| self.definer(&here, path, named));
                }
            }
        }
        here
    }
}
