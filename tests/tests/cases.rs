//! Converts, compiles and runs everything under `cases`: optimised, plain, and as an optimised state machine.

use basic2rs::{ControlFlow, Options, Translation};
use basic2rs_tests::case;
use basic2rs_tests::crate_of_cases::{Outcome, run_all};

#[test]
fn every_case_does_what_it_says() {
    let ways = [
        ("optimised", Options::new()),
        ("plain", Options::new().plain(true)),
        ("state machine", Options::new().control_flow(ControlFlow::StateMachine)),
    ];
    let (cases, mut failures, mut programs, mut names) = (case::all(), Vec::new(), Vec::new(), Vec::new());
    assert!(!cases.is_empty());
    for case in &cases {
        let mut distinct: Vec<Translation> = Vec::new();
        for (way, options) in &ways {
            let translation = case.translate(options.clone().library(true));
            match distinct.first() {
                None => failures.extend(case.judge_diagnostics(&translation)),
                Some(optimised) if optimised.rust().is_some() != translation.rust().is_some() => {
                    let verb = if translation.rust().is_some() { "accepted" } else { "refused" };
                    failures.push(format!("{} ({way})\nis {verb} only in this way", case.name));
                }
                Some(_) => {}
            }
            if distinct.iter().all(|earlier| earlier.rust() != translation.rust()) {
                names.extend(translation.rust().map(|_| format!("{} ({way})", case.name)));
                distinct.push(translation);
            }
        }
        programs.extend(distinct.into_iter().filter(|one| one.rust().is_some()).map(|one| (case, one)));
    }
    let outcomes = run_all(env!("CARGO_TARGET_TMPDIR").as_ref(), "cases", &programs);
    for (((case, _), name), got) in programs.iter().zip(names).zip(outcomes) {
        if got != Outcome::new(&case.output, &case.error) {
            let Outcome { output, error } = got;
            failures.push(format!(
                "{name}\n--- expected\n{}\n{}\n--- got\n{output}\n{error}",
                case.output, case.error
            ));
        }
    }
    assert!(
        failures.is_empty(),
        "{} failures in {} cases:\n\n{}",
        failures.len(),
        cases.len(),
        failures.join("\n\n")
    );
}
