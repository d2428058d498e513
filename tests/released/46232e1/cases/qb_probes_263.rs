// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let mut v: Array<i16> = Array::default();
    v.redim([1..=2]);
    v[1] = 5;
    v[2] = 6;
    grow(&mut v, 4);
    basic.print(v.lbound(1))
        .print(v.ubound(1))
        .print(v[1])
        .print(v[2])
        .print(v[3])
        .println(v[4]);
    v.redim([-2..=2]);
    basic.print(v.lbound(1)).print(v.ubound(1)).println(v[1]);
    let mut fixed: Array<i16> = Array::new([1..=3]);
    fixed[2] = 9;
    fixed.erase();
    basic.print(fixed[2]).print(fixed.lbound(1)).println(fixed.ubound(1));
    let n: i16 = 3;
    let mut g: Array<f32> = Array::dynamic([1..=i32::from(n), 0..=i32::from(n * 2)]);
    bounds(basic, &g);
    g.erase();
    g.redim([5..=6, -1..=1]);
    bounds(basic, &g);
    let mut w: Array<Str> = Array::default();
    w.redim([1..=2]);
    w[2].set("gone");
    w.redim([1..=3]);
    basic.print("[").println((&w[2], "]"));
}

fn grow(v: &mut Array<i16>, n: i16) {
    let old = v.ubound(1);
    let mut keep: Array<i16> = Array::dynamic([1..=i32::from(old)]);
    for i in count(1, old) {
        keep[i] = v[i];
    }
    v.redim([1..=i32::from(n)]);
    for i in count(1, old) {
        v[i] = keep[i];
    }
}

fn bounds(basic: &Basic, g: &Array<f32>) {
    basic.print(g.lbound(1)).print(g.ubound(1)).print(g.lbound(2)).println(g.ubound(2));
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
            7, 5, 8, 6, 10, 7, 11, 8, 17, 9, 18, 10, 20, 11, 22, 12, 24, 14, 25, 15, 26,
            16, 27, 17, 28, 18, 30, 19, 33, 20, 37, 22, 38, 23, 39, 24, 42, 25, 43, 26,
            49, 29,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
