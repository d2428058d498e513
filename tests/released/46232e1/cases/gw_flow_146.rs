// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::Abandoned;
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut n: i32 = 0;
    let mut abandoned = Abandoned::default();
    loop {
        n += 1;
        if n > 500 {
            basic.println(n);
            return;
        }
        abandoned.gosub();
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
const LINES: Lines = Lines::new(29, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[11, 10, 14, 20])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
