// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    if seen(basic, 0) != 0 {
        basic.console().println("a");
    } else if seen(basic, 2) != 0 {
        basic.console().println("b");
    } else if seen(basic, 3) != 0 {
        basic.console().println("c");
    } else {
        basic.console().println("d");
    }
}

fn seen(basic: &Basic, n: i64) -> i64 {
    basic.console().print(concat(("[", str_of(n), "]")));
    n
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
const LINES: Lines = Lines::new(32, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 12, 12, 17, 2]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
