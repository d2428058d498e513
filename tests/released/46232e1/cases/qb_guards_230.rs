// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.println(f(basic, 1.0));
}

#[allow(unconditional_recursion)]
fn f(basic: &Basic, n: f32) -> f32 {
    basic.check_stack();
    f(basic, n + 1.0) + 1.0
}

/// Runs the program on the process's console.
pub fn run() -> Result<(), Error> {
    run_with(Host::new())
}

/// Runs the program with the input, output and folder of `host`.
pub fn run_with(host: Host) -> Result<(), Error> {
    PROGRAM.run(host, program)
}

// Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
const LINES: Lines = Lines::new(25, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 10, 3])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
