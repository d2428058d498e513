//! The Rust for the programs in `showcase`, beside their BASIC. `cargo insta review` accepts a change.

use std::fs;
use std::path::Path;

use basic2rs::{FileLoader, Options, translate};

fn rust_of(name: &str, source: &str, options: &Options) -> String {
    translate(name, source.as_bytes(), options, &mut FileLoader::new()).rust().unwrap().to_owned()
}

/// The name of one of the programs, and its text.
fn read(stem: &str) -> (String, String) {
    let name = format!("{stem}.bas");
    let source =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("showcase").join(&name)).unwrap();
    (name, source)
}

#[test]
fn the_rust_is_as_it_was_reviewed() {
    for stem in ["guess", "menu", "tangle", "scores"] {
        let (name, source) = read(stem);
        let rust = rust_of(&name, &source, &Options::new());
        assert_eq!(rust, rust_of(&name, &source, &Options::new()), "the output must not vary");
        insta::assert_snapshot!(stem, format!("{source}\n{rust}"));
    }
}

#[test]
fn annotation_quotes_each_line() {
    let (name, source) = read("guess");
    insta::assert_snapshot!("guess_annotated", rust_of(&name, &source, &Options::new().annotate(true)));
}

#[test]
fn the_readme_shows_real_output() {
    let ((name, source), readme) = (read("guess"), include_str!("../../README.md"));
    let rust = rust_of(&name, &source, &Options::new());
    let functions = &rust[rust.find("fn program").unwrap()..rust.find("\nfn main").unwrap()];
    assert!(readme.contains(&source) && readme.contains(functions), "README.md should show:\n{functions}");
}
