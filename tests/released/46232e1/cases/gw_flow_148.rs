// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    basic.trace(10);
    basic.set_tracing(true);
    basic.trace(20);
    basic.println("x");
    basic.trace(30);
    basic.set_tracing(false);
    basic.trace(40);
    basic.println("y");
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[8, 20, 12, 40])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
