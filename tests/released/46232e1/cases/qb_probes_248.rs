// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.on_error();
    basic.fails(0, || raise(5));
    trap(basic);
    basic.on_error_off();
    fill(basic, 3);
    fill(basic, 4);
    basic.println("not reached");
    basic.end();
}

fn fill(basic: &Basic, n: i16) {
    let mut a: Array<i16> = Array::dynamic([1..=3]);
    basic.println(("filling", n));
    a[n] = 1;
    basic.println(("filled", n));
}

fn trap(basic: &Basic) {
    basic.println(("trapped", basic.err()));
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
const LINES: Lines = Lines::new(38, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            6, 3, 9, 5, 10, 6, 11, 7, 12, 8, 16, 13, 17, 14, 18, 15, 19, 16, 23, 10, 24,
            11,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
