//! The plain and the optimised translation of a random program must behave alike.
//!
//! `PROGRAMS=n` tries that many, and `SEED=n` sets the first one's seed; alone, it tries only that program.
//! `FAMILY=Handlers,Jumps,Typed(Gw)` tries only programs of those kinds.

use std::collections::BTreeMap;

use basic2rs::{ControlFlow, Options};
use basic2rs_tests::batch::Ending;
use basic2rs_tests::comparison::{Comparer, Comparison, optional_passes};
use basic2rs_tests::random::Language::{self, *};
use basic2rs_tests::random::{Family, Sample};

const DEFAULT_COUNT: u64 = 400;
/// Further failures are only named.
const MOST_REPORTS: usize = 12;

#[test]
fn random_programs_behave_alike_plain_and_optimised() {
    let setting = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u64>().expect(name));
    let (first, count) = (setting("SEED"), setting("PROGRAMS"));
    let (first, count) =
        (first.unwrap_or(0), count.unwrap_or(if first.is_some() { 1 } else { DEFAULT_COUNT }));
    let comparer = Comparer::new(env!("CARGO_TARGET_TMPDIR").as_ref());
    let families = std::env::var("FAMILY").ok();
    let is_wanted = |&seed: &u64| {
        families
            .as_ref()
            .is_none_or(|names| names.split(',').any(|name| name == format!("{:?}", Family::of(seed))))
    };
    let seeds = (first..first + 100 * count).filter(is_wanted).take(count as usize).collect::<Vec<_>>();
    assert!(!seeds.is_empty(), "there is no such family");
    let all = comparer.compare(&seeds);
    let failures: Vec<_> = all.iter().filter(|comparison| !comparison.is_sound()).collect();
    let reports: Vec<_> =
        failures.iter().take(MOST_REPORTS).map(|failure| comparer.report(failure)).collect();
    let seeds: Vec<_> = failures.iter().map(|failure| failure.sample.seed).collect();
    assert!(
        failures.is_empty(),
        "\n{}\n{} of {count} programs fail: {seeds:?}",
        reports.join("\n"),
        seeds.len()
    );
    if count >= DEFAULT_COUNT {
        assert_most_end_well(&all);
    }
}

/// Programs that stopped at once would agree, and show nothing.
fn assert_most_end_well(all: &[Comparison]) {
    let mut families: BTreeMap<Family, Vec<&Comparison>> = BTreeMap::new();
    all.iter().for_each(|comparison| families.entry(comparison.sample.family).or_default().push(comparison));
    for (family, members) in families {
        let runs = members.iter().map(|comparison| &comparison.plain);
        let ended = runs.clone().filter(|run| run.ending == Ending::Success).count();
        let words: usize =
            runs.map(|run| run.output.split([' ', '\n', '[']).filter(|word| !word.is_empty()).count()).sum();
        let count = members.len();
        println!("{family:?}: {ended} of {count} end well, and they print {} words each", words / count);
        // Only the typed programs try to avoid errors.
        let percent = if matches!(family, Family::Typed(_)) { 70 } else { 30 };
        assert!(ended * 100 >= count * percent, "{family:?}: only {ended} of {count} end well");
        assert!(words >= count * 3, "{family:?}: {count} programs print only {words} words");
    }
}

#[test]
fn every_optional_pass_has_work_in_the_default_sample() {
    // `heading` moves only remarks.
    let mut idle: Vec<_> = optional_passes().filter(|pass| pass.name() != "heading").collect();
    let mut samples: Vec<_> = (0..DEFAULT_COUNT).map(Sample::new).collect();
    // A few short programs give most passes work, and the others need a long one.
    samples[20..].sort_by_key(|sample| std::cmp::Reverse(sample.case.source.len()));
    for sample in samples {
        // Some passes work only on state machines, which are seldom left.
        let flow = if sample.seed % 3 == 0 { ControlFlow::StateMachine } else { ControlFlow::Structured };
        let rust =
            |options: Options| sample.case.translate(options.control_flow(flow)).rust().map(String::from);
        let usual = rust(Options::new());
        idle.retain(|&pass| rust(Options::new().skip_pass(pass)) == usual);
        if idle.is_empty() {
            return;
        }
    }
    panic!("no program is changed by {idle:?}");
}

/// What the programs of some languages must contain between them. A name in capitals is looked for in
/// the source; any other is one of the generator's notes.
#[rustfmt::skip]
const FEATURES: &[(&[&[Language]], &[&str])] = &[
    (&[&[Gw], QUICK, FREE, &[BlitzMax]], &[
        "i < n", "i <= n", "i > n", "i >= n", "i <> n", "WHILE ", "counter used afterwards",
        "counter not used afterwards", "limit used afterwards", "limit not used afterwards", "computed limit",
        "limit or step that changes", "fractional step", "zero step", "negative step", "variable step",
        "overlapping cases", "empty case", "chain of IFs", "recursion", "LEFT", "READ", "INPUT",
        "edge of an integer type", "edge of a float's whole numbers", "loop at the edge of its type",
        "negative zero", "negative divisor", " MOD ", "call in an operand",
    ]),
    (&[QUICK, FREE, &[BlitzMax]], &[
        "CONST step", "UNTIL ", "EXIT", "SELECT ", "call in a condition", "call in a subscript",
        "call in a loop's bounds", "start that changes the limit", "one variable passed twice",
        "shared variable passed", "element passed", "field passed", "array argument", "static variable",
    ]),
    (&[&[Gw], QUICK, FREE], &["i = n", "limit that uses the counter", "ON GOTO", "ON GOSUB", "SWAP ", " \\ ", "ERASE "]),
    (&[QUICK, FREE], &[
        "DO WHILE", "DO UNTIL", "LOOP WHILE", "LOOP UNTIL", "range of cases", "CASE IS", "DIM SHARED", "REDIM ",
        ") STATIC",
    ]),
    (&[&[Gw], QUICK], &[
        "DEF FN", "FIELD ", "GET #", "PUT #", "LSET ", "limit from a FIELD variable", "ON ERROR GOTO",
        "RESUME NEXT", "RESUME again", "RESUME at a label", "ON TIMER", "TIMER OFF",
    ]),
    (&[QUICK], &["END DEF", "  SHARED ", "~%", "_CONTINUE"]),
    (&[FREE], &["CONTINUE ", "BYREF", "IIF(", "SCOPE", "WITH ", "FUNCTION PAIR."]),
    (&[&[BlitzMax]], &["CONTINUE", "NEW WIDER", "overridden method", " VAR", "CATCH ", "THROW ", "EACHIN", "TLIST"]),
];
const QUICK: &[Language] = &[Qb, Qb64];
const FREE: &[Language] = &[Fb, FbLite];

#[test]
fn the_default_sample_has_every_feature() {
    let samples: Vec<_> = (0..DEFAULT_COUNT).map(Sample::new).collect();
    let mut missing = Vec::new();
    for (groups, features) in FEATURES {
        for group in *groups {
            let is_member = |sample: &&Sample| group.iter().any(|&one| sample.family == Family::Typed(one));
            let members = samples.iter().filter(is_member);
            let source: String = members.clone().map(|sample| sample.case.source.to_uppercase()).collect();
            let is_present = |feature: &&&str| {
                source.contains(**feature)
                    || members.clone().any(|sample| sample.features.contains(**feature))
            };
            missing.extend(
                features.iter().filter(|feature| !is_present(feature)).map(|feature| (group, feature)),
            );
        }
    }
    assert!(missing.is_empty(), "missing: {missing:?}");
}
