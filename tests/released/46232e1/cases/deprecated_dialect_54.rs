// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let total: i64 = 9;
    let mut i: i64 = 1;
    let mut sum: i64 = 0;
    while i <= 2 {
        let total_int: i64 = 0;
        let _total_int = total_int + i;
        sum = add(sum, i);
        i += 1;
    }
    for _ in 1_i64..=2 {}
    let k: i64 = 0;
    basic.console().println((total, sum, i, k));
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[16, 7])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
