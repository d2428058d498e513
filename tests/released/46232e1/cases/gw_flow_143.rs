// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut n: f32 = 0.0;
    n = sub_30(basic, n);
    basic.println("back");
    basic.println("fall");
    let _n = sub_30(basic, n);
    raise(3);
}

fn sub_30(basic: &Basic, mut n: f32) -> f32 {
    basic.println("sub");
    n += 1.0;
    if n == 2.0 {
        basic.end();
    }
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
const LINES: Lines = Lines::new(33, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[6, 10, 8, 20, 9, 30, 10, 40, 14, 30])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
