// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.screen(Some(0), None, Some(1), Some(0));
    basic.println("x");
    basic.screen(None, None, Some(0), Some(0));
    let before = i32::from(basic.screen_at(1, 1, None));
    basic.pcopy(1, 0);
    basic.print(before).println(basic.screen_at(1, 1, None));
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
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 7, 3, 8, 4, 9, 5, 10, 6]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
