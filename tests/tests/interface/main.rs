//! The public interfaces of the three crates, as text.
//!
//! An entry is the paths by which users reach an item, and under them one line for each thing that users may rely on:
//!
//! ```text
//! gw::FieldStr, qb::FieldStr, qb64::FieldStr
//!     struct { .. }
//!     fn get(&self) -> Str
//!     impl Clone for FieldStr
//! ```
//!
//! A path such as `_::Printer` is of a type that signatures mention, but that users cannot name.
//! `INSTA_UPDATE=always` accepts an addition. What a release had can never go.

mod listing;
mod modules;
mod signatures;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use modules::Modules;

const TESTS: &str = env!("CARGO_MANIFEST_DIR");

/// Each line of each entry, once for each of the entry's paths.
fn facts(listing: &str) -> BTreeSet<(&str, &str)> {
    let (mut paths, mut facts) = ("", BTreeSet::new());
    for line in listing.lines() {
        match line.strip_prefix("    ") {
            Some(fact) => facts.extend(paths.split(", ").map(|path| (path, fact))),
            None => paths = line,
        }
    }
    facts
}

/// What `old` has and `new` lacks. A type without a path may have been given one.
fn losses<'a>(old: &'a str, new: &str) -> Vec<(&'a str, &'a str)> {
    let new = facts(new);
    let is_kept = |&(path, fact): &(&str, &str)| match path.strip_prefix("_::") {
        Some(name) => new.iter().any(|new| new.1 == fact && new.0.rsplit("::").next() == Some(name)),
        None => new.contains(&(path, fact)),
    };
    facts(old).into_iter().filter(|old| !is_kept(old)).collect()
}

fn compare(package: &str, modules: &Modules) {
    let today = listing::list(modules);
    let releases =
        fs::read_dir(Path::new(TESTS).join("released")).unwrap().map(|entry| entry.unwrap().path());
    let releases: Vec<_> = releases.filter(|path| path.is_dir()).collect();
    assert!(!releases.is_empty());
    for release in releases {
        let released = fs::read_to_string(release.join(format!("interface/{package}.txt"))).unwrap();
        let lost = losses(&released, &today);
        assert!(lost.is_empty(), "{package} has lost these since {}: {lost:#?}", release.display());
    }
    insta::assert_snapshot!(package, today, "the public interface");
}

fn of_sources(folder: &str) -> Modules {
    let source = Path::new(TESTS).join("..").join(folder).join("src");
    Modules::parse(&fs::read_to_string(source.join("lib.rs")).unwrap(), &source)
}

#[test]
fn the_translator_keeps_its_interface() {
    compare("basic2rs", &of_sources("basic2rs"));
}

#[test]
fn the_macro_keeps_its_interface() {
    compare("basic-macro", &of_sources("basic-macro"));
}

/// Macros write many of the runtime's functions, so rustc expands it first. Stable rustc has no option for that.
#[test]
fn the_runtime_keeps_its_interface() {
    let source = Path::new(TESTS).join("../runtime/src");
    let expanded = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()))
        .args(["--edition=2024", "--crate-type=lib", "-Zunpretty=expanded"])
        .arg(source.join("lib.rs"))
        .env("RUSTC_BOOTSTRAP", "1")
        .output()
        .unwrap();
    assert!(expanded.status.success(), "{}", String::from_utf8_lossy(&expanded.stderr));
    compare("basic2rs-runtime", &Modules::parse(&String::from_utf8(expanded.stdout).unwrap(), &source));
}

#[test]
fn a_move_changes_nothing_and_a_break_is_found() {
    let list = |source: &str| listing::list(&Modules::parse(source, Path::new("")));
    let old = list(
        "pub mod shapes { #[derive(Clone)] pub struct Dot(u8); impl Dot { pub fn size(&self, unit: u8) -> u8 {} } }
         pub enum Kind { Round }",
    );
    let moved = "mod inner { pub struct Dot(u16); impl Clone for Dot {} pub enum Kind { Round } }
                 mod more { use crate::inner::Dot; impl Dot { pub fn size(&self, scale: u8) -> u8 {} fn spare() {} } }
                 pub mod shapes { pub use super::inner::Dot; }
                 pub use inner::Kind;";
    assert_eq!(list(moved), old);

    let grown = list(&moved.replace("fn spare", "pub fn spare"));
    assert!(grown != old && losses(&old, &grown).is_empty());
    for (from, to, lost) in [
        ("scale: u8", "scale: u16", ("shapes::Dot", "fn size(&self, u8) -> u8")),
        ("impl Clone for Dot {}", "", ("shapes::Dot", "impl Clone for Dot")),
        ("{ Round }", "{ Round, Flat }", ("Kind", "enum { Round }")),
        ("pub use inner::Kind", "use inner::Kind", ("Kind", "enum { Round }")),
    ] {
        assert_eq!(losses(&old, &list(&moved.replace(from, to))), [lost]);
    }
}
