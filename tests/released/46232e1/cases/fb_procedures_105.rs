// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    show(basic, 1);
    show_sub(basic, 1.5);
    show_2(basic, text("a"), 2, text("!"));
    show_2(basic, text("b"), 2, text("?"));
    show_sub(basic, 3.0 * 0.5);
}

fn show(basic: &Basic, _n: i64) {
    basic.console().print("integer ");
}

fn show_sub(basic: &Basic, _n: f64) {
    basic.console().print("double ");
}

fn show_2(basic: &Basic, s: Text, times: i64, tail: Text) {
    basic.console().print((s, times, tail, " "));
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 4, 9, 5, 13, 1, 17, 2, 21, 3]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
