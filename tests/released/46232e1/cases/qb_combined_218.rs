// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[allow(clippy::reversed_empty_ranges)]
fn program(basic: &Basic) {
    let mut skip: i16 = 9;
    let last: i16 = 15;
    let n_limit = last;
    let n_except = skip;
    for n in (3..=n_limit).step_by(3) {
        if n != n_except {
            skip = 12;
            basic.print(n);
        }
    }
    basic.newline();
    if skip == 12 {
        for n in (1..=6_i16).rev() {
            if n != 6 {
                basic.print(n);
            }
        }
    }
    basic.newline();
    for _ in 5_i16..=1 {
        basic.println("never");
    }
    for n in 4_i16..=4 {
        if n != 4 {
            basic.println("never");
        }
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
const LINES: Lines = Lines::new(46, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[13, 4, 16, 6, 20, 7, 24, 8, 26, 9, 30, 10]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
