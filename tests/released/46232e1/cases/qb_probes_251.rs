// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let last: i16 = 3;
    let by: i16 = 1;
    let mut i: i16 = 1;
    let i_limit = last;
    let i_step = by;
    while within(i, i_limit, i_step) {
        basic.print(i);
        i = add(i, i_step);
    }
    basic.println(("then", i));
    let mut i: i16 = 5;
    while i <= 1 {
        basic.println("never");
        i = add(i, 1);
    }
    basic.println(i);
    let mut i: i16 = 10;
    while i >= 1 {
        basic.print(i);
        i += -4;
    }
    basic.println(("then", i));
    let mut i: i16 = 1;
    while i <= 10 {
        basic.print(i);
        skip(&mut i);
        i = add(i, 1);
    }
    basic.println(("then", i));
    let mut x: f32 = 1.0;
    while x <= 2.0 {
        basic.print(x);
        x += 0.25;
    }
    basic.println(("then", x));
    for a in 1_i16..=2 {
        for b in a..=2 {
            basic.print(a * 10 + b);
        }
    }
    basic.newline();
    let mut k: i16 = 1;
    while k <= 5 && k != 3 {
        basic.print(k);
        k += 1;
    }
    // Never runs: PRINT "not reached"
    basic.println(("out", k));
}

fn skip(n: &mut i16) {
    *n = add(*n, 2);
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
const LINES: Lines = Lines::new(70, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            11, 5, 12, 6, 14, 7, 17, 8, 23, 9, 29, 10, 36, 11, 42, 12, 45, 13, 48, 20,
            52, 27, 56, 29,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
