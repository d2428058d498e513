// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut a: i16 = 1;
    a = sub_40(a);
    basic.println(a);
    a = sub_40(a);
    let b = add(a, a);
    basic.println(b);
}

fn sub_40(a: i16) -> i16 {
    mul(a, 150)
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[6, 10, 8, 20, 14, 40])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
