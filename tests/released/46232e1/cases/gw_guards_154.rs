// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    basic.on_error();
    let mut a: Array<i32> = Array::default();
    if basic.fails(20, || a.dim([0..=32767, 0..=32767, 0..=32767])) {
        sub_40(basic);
        basic.end();
    }
    basic.end();
}

fn sub_40(basic: &Basic) {
    basic.println((basic.err(), basic.erl()));
    basic.resume();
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[7, 20, 9, 30, 15, 40])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
