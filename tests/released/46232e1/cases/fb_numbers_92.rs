// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let third = (1.0_f64 / 3.0) as f32;
    basic.console()
        .println((
            0_i64,
            2_i64,
            -2_i64,
            f64::floor(-2.5),
            f64::trunc(-2.5),
            f64::fract(2.25),
            sgn(-3_i64),
            abs(-4_i64),
        ));
    let zero: f64 = 0.0;
    basic.console()
        .println((
            third,
            1.0_f64 / 3.0,
            1e20_f64,
            1e-5_f64,
            1.0 / zero,
            -zero,
            100000000.0_f64 * 100000000.0,
        ));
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
const LINES: Lines = Lines::new(41, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[6, 3, 18, 4])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
