// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    // RANDOMIZE replaces only the upper 16 bits of the 24-bit state: a seed alone does not restart the sequence.
    for _ in 1_i16..=2 {
        basic.randomize(42_i16);
        for _ in 1_i16..=5 {
            basic.print(int(basic.rnd() * 1000.0));
        }
        basic.newline();
    }
    for _ in 1_i16..=2 {
        let _x = basic.rnd_with(-1.0);
        basic.randomize(3.5_f32);
        for _ in 1_i16..=5 {
            basic.print(int(basic.rnd() * 1000.0));
        }
        basic.newline();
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
const LINES: Lines = Lines::new(34, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[7, 3, 9, 4, 15, 7, 17, 8])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
