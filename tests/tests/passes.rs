//! What each pass does to the typed form, from text to text. `passes/NAME.txt` holds any number of these:
//!
//! ```text
//! === qb: what the case shows
//! the program
//! --- before
//! the typed form that the pass is given
//! --- after
//! the one that it leaves
//! ```
//!
//! A heading such as `qb without structure:` skips that pass.
//! A case in which the pass must do nothing has `--- unchanged` in place of the last two.
//! `UPDATE_PASSES=1` writes the typed forms anew, for a review of the difference.

use std::fs;
use std::path::Path;

use basic2rs::{Arithmetic, Dialect, FileLoader, Options, Pass, translate};

fn options_of(heading: &str, pass: Pass) -> Options {
    let (settings, _) = heading.split_once(": ").expect(heading);
    let mut settings = settings.split(" without ");
    let (name, dialects) =
        (settings.next().unwrap(), [Dialect::Gw, Dialect::Qb, Dialect::Fb, Dialect::BlitzMax]);
    let dialect = dialects.into_iter().find(|dialect| dialect.to_string() == name).expect(heading);
    let options = Options::new().dialect(dialect).annotate(pass.name() == "annotate");
    let options = if pass.name() == "operators" { options.arithmetic(Arithmetic::Native) } else { options };
    settings.map(|skipped| skipped.parse().unwrap()).fold(options, Options::skip_pass)
}

fn typed_form(source: &str, options: &Options) -> String {
    let translation = translate("case.bas", source.as_bytes(), options, &mut FileLoader::new());
    translation.ir().unwrap_or_else(|| panic!("{source}\n{:?}", translation.diagnostics())).into()
}

/// The case as its file should have it.
fn current(case: &str, earlier: Pass, pass: Pass) -> String {
    let (written, sections) = case.split_once("\n--- ").expect("a case has sections");
    let (heading, source) = written.split_once('\n').unwrap();
    let [before, after] =
        [earlier, pass].map(|last| typed_form(source, &options_of(heading, pass).print_ir(last)));
    let is_unchanged = sections.starts_with("unchanged");
    assert!((before == after) == is_unchanged, "{pass}, {heading}: from\n{before}to\n{after}");
    match is_unchanged {
        true => format!("=== {written}\n--- unchanged\n"),
        false => format!("=== {written}\n--- before\n{before}--- after\n{after}"),
    }
}

#[test]
fn every_pass_does_what_its_file_shows() {
    let mut outdated = Vec::new();
    for (earlier, pass) in Pass::all().zip(Pass::all().skip(1)) {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("passes/{pass}.txt"));
        let text = fs::read_to_string(&path).unwrap_or_else(|_| panic!("the pass `{pass}` has no tests"));
        let text = text.replace('\r', "");
        let whole = format!("\n{text}");
        let cases: Vec<_> = whole.split("\n=== ").skip(1).map(|case| current(case, earlier, pass)).collect();
        assert!(cases.iter().any(|case| case.contains("\n--- after\n")), "no case shows `{pass}` at work");
        let wanted = cases.join("\n");
        if std::env::var_os("UPDATE_PASSES").is_some() {
            fs::write(&path, wanted).unwrap();
        } else if wanted != text {
            outdated.push(format!("passes/{pass}.txt would be:\n{wanted}"));
        }
    }
    assert!(outdated.is_empty(), "{}\nUPDATE_PASSES=1 accepts this", outdated.join("\n"));
}

#[test]
fn a_skipped_pass_changes_nothing() {
    let source = b"FOR i% = 1 TO 3: PRINT i% + 1: NEXT";
    let rust = |options: Options| {
        translate("a.bas", source, &options, &mut FileLoader::new()).rust().unwrap().to_owned()
    };
    let skipping = |name: &str| rust(Options::new().skip_pass(name.parse().unwrap()));
    assert!(rust(Options::new()).contains("for i in 1_i16..=3 {\n        basic.println(i + 1);"));
    assert!(skipping("ranges").contains("add(i, 1)") && skipping("ranges").contains("for i in"));
    assert!(skipping("for-loops").contains("while i <= 3"));
    assert_eq!(skipping("mutability"), rust(Options::new()), "a required pass still runs");
    let all_skipped = Pass::all().fold(Options::new(), Options::skip_pass);
    assert_eq!(rust(all_skipped), rust(Options::new().plain(true)));
}

/// What a call means is in its intrinsic, and what a dialect promises is in the target's other fields.
#[test]
fn no_pass_reads_the_name_of_a_function_or_of_a_dialect() {
    let (mut pending, mut count) =
        (vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../basic2rs/src/passes")], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        for forbidden in ["function.name", "calls_named", "target.module", "target.dialect", "Dialect"] {
            assert!(!text.contains(forbidden), "{} has `{forbidden}`", path.display());
        }
        count += 1;
    }
    assert!(count > 20);
}

#[test]
fn the_manual_lists_the_passes_in_order() {
    let manual = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/passes.md")).unwrap();
    let rows =
        manual.lines().skip_while(|line| *line != "## The list").filter(|line| line.starts_with("| `"));
    let listed: Vec<_> = rows.map(|row| (row.split('`').nth(1).unwrap(), row.contains("| yes |"))).collect();
    assert_eq!(listed, Vec::from_iter(Pass::all().map(|pass| (pass.name(), pass.is_optional()))));
}
