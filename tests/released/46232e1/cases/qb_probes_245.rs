// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    // DEFtype acts by position in the text; each suffix, and each array, is a variable of its own.
    let a: f32 = 1.75;
    let a_int: i16 = 3;
    basic.println((a_int, a_int, a));
    let a: i32 = 70000;
    let a_double: f64 = 1.125;
    let a_text = Str::from("text");
    let mut a_array: Array<i16> = Array::new([0..=2]);
    a_array[1] = 9;
    basic.print((a_int, a, a_double, &a_text)).print(a_array[1]).println(a_array[1]);
    let s = Str::from("no dollar");
    basic.println((&s, len(&s)));
    basic.println((2, 4, 4, 8));
    basic.print(half(7)).println(half(5));
    let mut auto: Array<i16> = Array::new([0..=10]);
    auto[10] = 3;
    basic.print(auto[10]).print(auto[0]).println(auto.ubound(1));
    later(basic);
}

fn half(n: i16) -> i16 {
    cint(f32::from(n) / 2.0)
}

fn later(basic: &Basic) {
    let a: f32 = 2.75;
    basic.println((a, 4));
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
    ("case.bas", &[8, 10, 13, 12, 14, 13, 16, 14, 17, 15, 18, 16, 20, 17, 22, 18, 26, 20, 31, 25]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
