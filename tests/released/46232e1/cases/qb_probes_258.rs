// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

const K: i16 = 7;

#[allow(clippy::identity_op)]
fn program(basic: &Basic) {
    // Parentheses, expressions and constants make a temporary; CALL's own parentheses do not.
    let mut a: i16 = 1;
    inc(basic, &mut a);
    basic.println(a);
    inc(basic, &mut { a });
    basic.println(a);
    inc(basic, &mut a);
    basic.println(a);
    inc(basic, &mut { a });
    basic.println(a);
    inc(basic, &mut (a + 0));
    basic.println(a);
    inc(basic, &mut { K });
    basic.println(K);
    let mut b: i16 = 10;
    two(&mut { a }, &mut b);
    basic.println((a, b));
    two(&mut a, &mut { b });
    basic.println((a, b));
    let r = take(&mut a);
    basic.println((r, a));
    let r = take(&mut { b });
    basic.println((r, b));
    let f: f32 = 2.5;
    inc(basic, &mut cint(f));
    basic.println(f);
    let f: f32 = 3.5;
    inc(basic, &mut cint(f));
    basic.println(f);
    for _ in 1_i16..=2 {
        inc(basic, &mut 5);
    }
    basic.newline();
}

fn inc(basic: &Basic, n: &mut i16) {
    *n = add(*n, 1);
    basic.print(("[", *n, "]"));
}

fn two(a: &mut i16, b: &mut i16) {
    *a = add(*a, 100);
    *b = add(*b, 100);
}

fn take(n: &mut i16) -> i16 {
    let result = *n;
    *n = 0;
    result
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
            10, 7, 12, 8, 14, 9, 16, 10, 18, 11, 20, 12, 23, 14, 25, 15, 27, 16, 29, 17,
            32, 18, 35, 19, 38, 20, 44, 22, 45, 23, 49, 26,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
