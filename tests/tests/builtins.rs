//! Every row of every table of built-ins is chosen by a case that `cases.rs` compiles and runs.

use std::collections::BTreeSet;

use basic2rs::internal::{all_builtins, chosen_builtins};
use basic2rs::{Dialect, Options};
use basic2rs_tests::case::{self, Case};

const DIALECTS: [Dialect; 4] = [Dialect::Gw, Dialect::Qb, Dialect::Fb, Dialect::BlitzMax];

/// The rows that a case chooses, or none if it is refused and so never runs.
fn rows_of(case: &Case) -> BTreeSet<String> {
    let (translation, chosen) = chosen_builtins(|| case.translate(Options::new()));
    if translation.rust().is_some() { chosen } else { BTreeSet::new() }
}

#[test]
fn every_row_is_chosen_by_a_case_that_runs() {
    let (cases, mut unused) = (case::unfiltered(), Vec::new());
    for dialect in DIALECTS {
        let chosen =
            BTreeSet::from_iter(cases.iter().filter(|case| case.dialect == Some(dialect)).flat_map(rows_of));
        let rows = all_builtins(dialect).into_iter().filter(|row| !chosen.contains(row));
        unused.extend(rows.map(|row| format!("{dialect}: {row}")));
    }
    assert!(unused.is_empty(), "no case under tests/cases uses these built-ins:\n{}", unused.join("\n"));
}

#[test]
fn rows_that_share_a_name_are_told_apart() {
    for rows in DIALECTS.map(all_builtins) {
        assert!(rows.len() > 50);
        assert_eq!(BTreeSet::from_iter(&rows).len(), rows.len());
    }
    let count = |source: &str| {
        rows_of(&Case { dialect: Some(Dialect::Qb), source: source.into(), ..Case::default() }).len()
    };
    assert_eq!(count("PRINT MID$(a$, 1); MID$(a$, 2)"), 1);
    assert_eq!(count("PRINT MID$(a$, 1); MID$(a$, 2, 3)"), 2);
    assert_eq!(count("PRINT MID$(a$, 1): GOTO nowhere"), 0);
}
