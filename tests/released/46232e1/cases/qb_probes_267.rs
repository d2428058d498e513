// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::qb::*;

#[allow(clippy::identity_op)]
fn program(basic: &Basic) {
    // Halves go to the even neighbour wherever a float becomes an integer.
    let mut a: Array<i16> = Array::new([0..=5]);
    for k in 0_i16..=5 {
        a[k] = k * 100;
    }
    for x in count(-2.5_f32, 3.5) {
        let i = cint(x);
        let l = clng(x);
        basic.print(cint(x))
            .print((clng(x), i, l, int(x)))
            .print(cint(fix(x)))
            .print(clng(x) / 1)
            .println(clng(x) & 255);
    }
    let h: f32 = 2.5;
    let t: f32 = 3.5;
    let q: f32 = 2.8;
    basic.print(a[h])
        .print(a[t])
        .print((left("abcdef", cint(h)), " "))
        .print((left("abcdef", cint(t)), " "))
        .println(chr(cint(63.0 + h)));
    basic.print(5 % clng(q)).print(5 / clng(q)).print(20 % clng(t)).println(!clng(h));
    basic.print(-7_i16 / 2).print((7_i16 / -2, -7_i16 % 3)).println(7_i16 % -3);
    let n: i16 = 7;
    let m = cint(f32::from(n) / 2.0);
    basic.print(m);
    let n: i16 = 5;
    let m = cint(f32::from(n) / 2.0);
    basic.println(m);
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
const LINES: Lines = Lines::new(50, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[10, 3, 13, 5, 15, 6, 24, 9, 29, 10, 30, 11, 32, 12, 35, 13]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
