// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    for n in 0_i16..=12 {
        if n != 6 {
            let selected = n * 2;
            if selected == 2 || selected == 4 || (8..=12).contains(&selected) {
                basic.println((n, "listed"));
            } else if !(1..=20).contains(&selected) {
                if n != 0 && n != 11 {
                    basic.println((n, "inner"));
                }
            } else {
                basic.println((n, "other"));
            }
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
const LINES: Lines = Lines::new(32, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[9, 5, 12, 8, 15, 11])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
