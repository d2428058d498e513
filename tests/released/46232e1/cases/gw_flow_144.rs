// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    sub_30(basic);
    sub_40(basic);
}

fn sub_30(basic: &Basic) {
    basic.print("one");
    basic.println("!");
}

fn sub_40(basic: &Basic) {
    basic.print("two");
    basic.println("!");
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
const LINES: Lines = Lines::new(30, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[5, 10, 10, 30, 11, 50, 15, 40, 16, 50])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
