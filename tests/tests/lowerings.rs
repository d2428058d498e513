//! Structured output and the state machine must behave alike. `PROGRAMS=n` tries more programs.

use basic2rs::{ControlFlow, Dialect, Options};
use basic2rs_tests::case::Case;
use basic2rs_tests::crate_of_cases::run_all;
use basic2rs_tests::{random_procedures, random_program};

#[test]
fn random_programs_behave_alike_under_both_lowerings() {
    let count = std::env::var("PROGRAMS").map_or(120, |count| count.parse().unwrap());
    let case = |seed| Case {
        name: format!("seed {seed}"),
        dialect: Some(Dialect::Gw),
        // Some are long enough to be split into functions, or into the parts of a machine.
        source: random_program::generate(seed, if seed % 30 == 29 { 300..500 } else { 8..26 }),
        ..Case::default()
    };
    let with_procedures = |seed| Case {
        name: format!("procedures, seed {seed}"),
        dialect: Some(Dialect::Qb),
        source: random_procedures::generate(seed),
        ..Case::default()
    };
    let cases: Vec<Case> = (0..count).map(case).chain((0..count / 3).map(with_procedures)).collect();
    let both = |case| {
        [ControlFlow::Structured, ControlFlow::StateMachine]
            .map(|flow| (case, Case::translate(case, Options::new().library(true).control_flow(flow))))
    };
    let programs: Vec<_> = cases.iter().flat_map(both).collect();
    for (case, translation) in &programs {
        assert!(translation.rust().is_some(), "{}\n{:?}", case.source, translation.diagnostics());
    }
    let structured = programs.iter().step_by(2).filter(|own| own.1.state_machines().is_empty()).count();
    assert!(structured > cases.len() / 3, "only {structured} programs try the structured output");

    let outcomes = run_all(env!("CARGO_TARGET_TMPDIR").as_ref(), "lowerings", &programs);
    let differing = cases.iter().zip(outcomes.chunks(2)).filter(|(_, pair)| pair[0] != pair[1]);
    let reports: Vec<String> = differing
        .map(|(case, pair)| format!("{}\n{}{:?}\n{:?}", case.name, case.source, pair[0], pair[1]))
        .collect();
    assert!(reports.is_empty(), "{} differ:\n{}", reports.len(), reports.join("\n\n"));
}
