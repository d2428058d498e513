// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.println((0, 1, -1, 32767, 2147483647));
    let x: f32 = 0.5;
    basic.println((x, -x, x / 4.0));
    let a: f32 = 1.0 / 3.0;
    let b: f32 = 2.0 / 3.0;
    let c: f32 = 100.0 / 3.0;
    basic.println((a, b, c));
    let x: f32 = 1234567.0;
    basic.println(x);
    let x: f32 = 12345678.0;
    basic.println(x);
    let x: f32 = 1e20;
    basic.println(x);
    let x: f32 = 1.5e-10;
    basic.println(x);
    let x: f32 = 0.001;
    basic.println(x);
    let d: f64 = 1.0;
    basic.println(d / 3.0);
    let d: f64 = 123456789012.0;
    basic.println(d);
    let d: f64 = 1e20;
    basic.println(d);
    let d: f64 = -2.5e-30;
    basic.println(d);
    let x: f32 = 0.1;
    let d = f64::from(x);
    basic.println(d);
    let mut x: f32 = 16777216.0;
    x += 1.0;
    let d = f64::from(x);
    basic.println(d);
    basic.print("[")
        .print((str(5_i16), "]["))
        .print((str(-5_i16), "]["))
        .println((str(0.25_f32), "]"));
    basic.print(val("12abc"))
        .print(val("  -3.5"))
        .print(val("1E3"))
        .print(val("&HFF"))
        .print(val("abc"))
        .println(val(""));
    let n: i16 = -1;
    let l: i32 = -70000;
    basic.println((hex(n), " ", hex(l), " ", hex(255_i16), " ", oct(8_i16)));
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
const LINES: Lines = Lines::new(63, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            5, 1, 7, 2, 11, 3, 13, 4, 15, 5, 17, 6, 19, 7, 21, 8, 23, 9, 25, 10, 27, 11,
            29, 12, 32, 13, 36, 14, 37, 15, 41, 16, 49, 18,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
