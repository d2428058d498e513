//! Each folder uses only the folders that these tables allow, so that no circle can form between them.

#[path = "layers/uses.rs"]
mod uses;

use std::path::{Path, PathBuf};

use uses::forbidden_uses;

fn source_of(package: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src")
}

#[track_caller]
fn require_layers(package: &str, folder: &str, allowed: &[(&str, &str)]) {
    let forbidden = forbidden_uses(&source_of(package), folder, allowed);
    assert!(forbidden.is_empty(), "{}", forbidden.join("\n"));
}

#[test]
fn the_runtime_is_layered() {
    let allowed = [
        ("core", ""),
        ("values", "core"),
        ("devices", "core values"),
        ("program", "core values devices"),
        ("microsoft", "core values devices program"),
        ("freebasic", "core values devices program microsoft"),
        ("blitzmax", "core values devices program"),
        ("embed", "core values devices program microsoft freebasic blitzmax"),
    ];
    require_layers("runtime", "", &allowed);
}

#[test]
fn the_translator_is_layered() {
    let allowed = [
        ("source", ""),
        ("diagnostic", "source"),
        ("ir", "source diagnostic"),
        ("frontend", "source diagnostic ir"),
        ("passes", "source diagnostic ir"),
        ("emit", "source diagnostic ir"),
        ("driver", "source diagnostic ir frontend passes emit"),
        ("embed", "source diagnostic ir frontend passes emit driver"),
        // The command is a crate of its own, which sees only the library's public items.
        ("cli", "*"),
    ];
    require_layers("basic2rs", "", &allowed);
}

#[test]
fn no_front_end_uses_another() {
    let allowed = [("common", ""), ("microsoft", "common"), ("freebasic", "common"), ("blitzmax", "common")];
    require_layers("basic2rs", "frontend", &allowed);
}

#[test]
fn every_way_to_name_a_folder_is_seen() {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("layers");
    std::fs::create_dir_all(source.join("low")).unwrap();
    std::fs::write(source.join("lib.rs"), "pub use high::Exported; pub use low::Lower;").unwrap();
    for (text, count) in [
        ("use crate::high::Thing;", 1),
        ("use crate::{low::Thing, high::{self, Thing}};", 2),
        ("fn call() { super::super::high::call() }", 1),
        ("macro_rules! call { () => { $crate::high::call() } }", 1),
        ("use crate::{Exported, Lower};", 1),
        (
            "pub(crate) use super::Thing; mod inner { use super::super::*; } /// [`crate::high`]\nstruct Thing;",
            0,
        ),
    ] {
        std::fs::write(source.join("low/file.rs"), text).unwrap();
        assert_eq!(forbidden_uses(&source, "", &[("low", ""), ("high", "low")]).len(), count, "{text}");
    }
}
