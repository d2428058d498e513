// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // INPUT parses the whole reply before it assigns anything
    let a: f32;
    let b: f32;
    (a, b) = basic.input("two numbers? ");
    basic.println((a, b));
    let a_text: Str;
    let b_text: Str;
    (a_text, b_text) = basic.input("two strings: ");
    basic.println(("[", &a_text, "][", &b_text, "]"));
    let a: f32 = basic.input("? ");
    basic.println(a);
    let i: i32 = 2;
    let mut v: Array<f32> = Array::new([0..=10]);
    let j: f32;
    (j, v[i]) = basic.input("? ");
    basic.print(j).println(v[2]);
    let n: i16 = basic.input("? ");
    basic.println(n);
    let l = basic.line_input("line: ");
    basic.println(("[", &l, "]"));
    basic.print("ask");
    let l: Str = basic.input("? ");
    basic.println((Tab(5), &l));
    let _a: f32 = basic.input("no more? ");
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
const LINES: Lines = Lines::new(42, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[8, 20, 12, 30, 14, 40, 19, 50, 21, 60, 23, 70, 25, 80, 28, 90]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
