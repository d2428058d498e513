// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    first(basic);
    basic.console().println("main");
    finish(basic);
    basic.end();
}

fn last(basic: &Basic) {
    basic.console().println("last");
}

fn first(basic: &Basic) {
    basic.console().println("first");
}

fn finish(basic: &Basic) {
    last(basic);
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
const LINES: Lines = Lines::new(34, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 4, 6, 3, 7, 4, 12, 1, 16, 2, 20, 4]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
