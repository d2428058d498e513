// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy, Default)]
struct Who {
    nick: Fixed<4>,
    age: i16,
}

#[allow(clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    let n: i16 = basic.input("Number? ");
    let t: Str = basic.input("No question mark: ");
    let a: f32;
    let b: Str;
    let c: f64;
    (a, b, c) = basic.input("? ");
    let l = basic.line_input("Whole line> ");
    let mut w = Who::default();
    let (reply, reply_2): (Str, i16) = basic.input("Record? ");
    w.nick.set(reply);
    w.age = reply_2;
    let mut v: Array<f32> = Array::new([0..=3]);
    v[n] = basic.input("Element? ");
    let z: f32 = basic.input("Empty? ");
    basic.println((n, "[", &t, "]", a, "[", &b, "]", c));
    basic.println(("[", &l, "]"));
    basic.print((&w.nick, w.age)).println((v[2], z));
    let _m: f32 = basic.input("More? ");
    basic.println("not reached");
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
const LINES: Lines = Lines::new(44, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            12, 6, 13, 7, 17, 8, 18, 9, 20, 10, 24, 11, 25, 12, 26, 13, 27, 14, 28, 15,
            29, 16, 30, 17,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
