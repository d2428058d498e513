// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.println(both(basic, 10));
    basic.println(both(basic, -1));
}

fn both(basic: &Basic, n: i32) -> i32 {
    if n == 0 {
        1
    } else {
        basic.deeper(move || { add(both(basic, sub(n, 1)), both(basic, sub(n, 1))) })
    }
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
const LINES: Lines = Lines::new(28, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 2, 6, 3, 13, 6])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
