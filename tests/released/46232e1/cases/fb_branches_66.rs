// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[allow(clippy::eq_op, clippy::neg_cmp_op_on_partial_ord)]
fn program(basic: &Basic) {
    let zero: f64 = 0.0;
    let unknown = zero / zero;
    if unknown < 1.0 {
        basic.console().println("less");
    }
    if !(unknown < 1.0) {
        basic.console().println("not less");
    }
    while unknown >= 1.0 {
        basic.console().println("never");
    }
    basic.console().println((truth(unknown == unknown), unknown));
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
const LINES: Lines = Lines::new(31, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[9, 2, 12, 3, 15, 4, 17, 5])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
