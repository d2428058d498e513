// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::steps;
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let last: f32 = 5.0;
    for i in steps(1.0, last, 2.0) {
        basic.console().print(i);
    }
    basic.end();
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
const LINES: Lines = Lines::new(24, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[8, 5, 10, 7])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
