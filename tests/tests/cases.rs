//! Converts, compiles and runs everything under `cases`, with both lowerings where they differ.

use basic2rs::{ControlFlow, Options};
use basic2rs_tests::case;
use basic2rs_tests::crate_of_cases::{Outcome, run_all};

#[test]
fn every_case_does_what_it_says() {
    let (cases, mut failures, mut programs) = (case::all(), Vec::new(), Vec::new());
    assert!(!cases.is_empty());
    for case in &cases {
        let translation = case.translate(Options::new().library(true));
        failures.extend(case.judge_diagnostics(&translation));
        let machine = case.translate(Options::new().library(true).control_flow(ControlFlow::StateMachine));
        programs.extend((machine.rust() != translation.rust()).then_some((case, machine)));
        programs.extend(translation.rust().is_some().then_some((case, translation)));
    }
    let outcomes = run_all(env!("CARGO_TARGET_TMPDIR").as_ref(), "cases", &programs);
    for ((case, _), got) in programs.iter().zip(outcomes) {
        if got != Outcome::new(&case.output, &case.error) {
            let Outcome { output, error } = got;
            failures.push(format!(
                "{}\n--- expected\n{}\n{}\n--- got\n{output}\n{error}",
                case.name, case.output, case.error
            ));
        }
    }
    assert!(
        failures.is_empty(),
        "{} of {} cases fail:\n\n{}",
        failures.len(),
        cases.len(),
        failures.join("\n\n")
    );
}
