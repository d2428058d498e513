// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.screen(Some(13), None, None, None);
    let size: i16 = 0;
    let side = concat(("R=", basic.varptr_text(1, size)));
    let size: i16 = 7;
    basic.varptr_text(1, size);
    basic.varptr_text(2, &side);
    basic.draw(concat(("BM10,50 X", basic.varptr_text(2, &side), "A2 S8 U3")));
    basic.print(basic.last_point(0)).println(basic.last_point(1));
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
const LINES: Lines = Lines::new(26, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 7, 2, 11, 4, 12, 5])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
