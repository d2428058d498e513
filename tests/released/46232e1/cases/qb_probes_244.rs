// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Default)]
struct Shared {
    visits: i16,
    s: i16,
    i: i16,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    // DEF FN: parameters are by value and private, all other names belong to the module.
    let x: i32 = 100;
    let offset: f32 = 1.0;
    basic.println((fn_sq(3.0, offset), x));
    let offset: f32 = 10.0;
    basic.println(fn_sq(fn_sq(2.0, offset), offset));
    basic.print(fn_pad(text("ab"), 5)).println(fn_pad(text("abcdefg"), 3));
    let a: i16 = 84;
    let b: i16 = 36;
    let t: i16 = -1;
    let g = f_ngcd(a, b, shared);
    basic.println((g, a, b, t));
    let g = f_ngcd(0, 9, shared);
    basic.println((g, shared.visits));
    shared.i = 77;
    let g = f_nsum(4, shared);
    basic.println((g, shared.i, shared.s));
}

#[track_caller]
fn fn_sq(x: f32, offset: f32) -> f32 {
    finite(x * x + offset)
}

#[track_caller]
fn fn_pad(t: Text, n: i16) -> Str {
    Str::from(left(&concat((t, string(n, "."))), n))
}

fn f_ngcd(mut a: i16, mut b: i16, shared: &mut Shared) -> i16 {
    shared.visits = add(shared.visits, 1);
    if a == 0 {
        b
    } else {
        while b != 0 {
            let t = modulo(a, b);
            a = b;
            b = t;
        }
        a
    }
}

fn f_nsum(n: i16, shared: &mut Shared) -> i16 {
    shared.s = 0;
    shared.i = 1;
    let i_limit = n;
    while shared.i <= i_limit {
        shared.s = add(shared.s, shared.i);
        shared.i = add(shared.i, 1);
    }
    shared.s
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
const LINES: Lines = Lines::new(79, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[17, 19, 19, 21, 20, 22, 24, 24, 26, 25, 29, 26, 44, 6, 49, 9, 62, 15]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
