// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let start = basic.timer();
    basic.play("T32 L1 CDEFGAB");
    basic.sound(440, 1000.0);
    basic.sound(440, 1000.0);
    basic.beep();
    basic.println(truth((abs(basic.timer() - start) < 5.0) | (basic.timer() < 5.0)));
    basic.play("H");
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[6, 2, 10, 3, 11, 4])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
