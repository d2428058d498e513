// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

const DATA: &[(u32, &str)] = &[
    (10, "12, 1.5E2,   two words  , \" kept, as: is \","),
    (12, "7, 8"),
    (15, "2, &H10"),
];

fn program(basic: &Basic) {
    let a: i16 = basic.read();
    let b: f32 = basic.read();
    let c: Str = basic.read();
    let d: Str = basic.read();
    let e: Str = basic.read();
    basic.println((a, b, "[", &c, "][", &d, "][", &e, "]"));
    take_two(basic);
    basic.restore(14);
    let n: i16 = basic.read();
    let mut v: Array<i16> = Array::new([0..=5]);
    v[n] = basic.read();
    basic.print(n).println(v[2]);
    basic.restore(0);
    let t: Str = basic.read();
    basic.println(concat((&t, "!")));
}

fn take_two(basic: &Basic) {
    let x: i16 = basic.read();
    let y: i16 = basic.read();
    basic.println(mul(x, y));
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
const LINES: Lines = Lines::new(45, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[11, 3, 16, 4, 17, 5, 19, 7, 24, 9, 29, 17, 31, 18]),
];
const PROGRAM: Program = Program::new(QBASIC).data(DATA).lines(LINES);
