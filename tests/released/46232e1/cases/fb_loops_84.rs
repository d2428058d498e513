// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::steps;
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let last: i64 = 7;
    let mut stride: i64 = 3;
    let mut i: i64 = 1;
    let last_i = last;
    let i_step = stride;
    while within(i, last_i, i_step) {
        stride = -1;
        basic.console().print(i);
        i = add(i, i_step);
    }
    basic.console().println(i);
    for i in steps(2, 1, stride) {
        basic.console().print(i);
    }
    let mut i: i64 = 2;
    while i <= 1 {
        basic.console().println("never");
        i = add(i, 1);
    }
    basic.console().println(i);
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
const LINES: Lines = Lines::new(39, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[13, 4, 16, 6, 18, 7, 22, 8, 25, 9]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
