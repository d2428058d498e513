// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[allow(clippy::neg_cmp_op_on_partial_ord)]
fn program(basic: &Basic) {
    let zero: f32 = 0.0;
    print(
        basic,
        "0.100000001 0.10000000000000001 1.00000000e+09 123456789.00000000 1024.0000000000000",
    );
    print(basic, (1.0 / zero, " -inf ", f64::sqrt(-1.0), " -0.00000000 9.99999975e-06"));
    print(basic, (Str::from("1.5e2x").to_float(), " -31 5 0.0000000000000000"));
    print(
        basic,
        (f64::floor(-0.5), " ", sin(90.0), " ", atan2(1.0, 1.0), " ", std::f64::consts::PI as f32),
    );
    if !(f64::sqrt(f64::from(zero - 1.0)) < 0.0) {
        print(basic, "NaN is not below 0");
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
const LINES: Lines = Lines::new(33, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[7, 3, 11, 4, 12, 5, 13, 6, 18, 7]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
