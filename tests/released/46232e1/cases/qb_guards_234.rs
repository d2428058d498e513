// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    arm(basic);
    fail(basic, 5);
    basic.fails(0, || raise(6));
    h(basic);
    basic.on_error_off();
    brief(basic);
    fail(basic, 8);
    basic.end();
}

fn arm(basic: &Basic) {
    basic.on_error();
    fail(basic, 4);
}

fn brief(basic: &Basic) {
    basic.on_error();
    basic.fails(0, || raise(7));
    h(basic);
    basic.on_error_off();
}

fn fail(basic: &Basic, code: i16) {
    basic.fails(0, || raise(code));
    h(basic);
}

fn h(basic: &Basic) {
    basic.println(basic.err());
    basic.resume();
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
const LINES: Lines = Lines::new(48, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 7, 3, 10, 5, 11, 6, 12, 7, 17, 11, 22, 15, 28, 19, 33, 8]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
