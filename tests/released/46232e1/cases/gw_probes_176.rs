// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::{pred, succ};
use basic2rs_runtime::gw::*;

#[derive(Default)]
struct Shared {
    s: FixedArray<f32, 21>,
    n: f32,
    r: f32,
    c: f32,
    p: i32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    // Recursion with an explicit stack; RETURN from inside a loop
    shared.s.dim([0..=20]);
    shared.n = 7.0;
    sub_100(basic, shared);
    basic.println(("fib", shared.r, "calls", shared.c));
    for q in 1..=3 {
        let t = q * q * 5;
        let k = sub_200(t);
        basic.println((t, "needs", k));
    }
    let _d = same_for_is_active_at(basic, 0, shared);
    basic.newline();
}

fn sub_100(basic: &Basic, shared: &mut Shared) {
    basic.check_stack();
    shared.c += 1.0;
    if shared.n < 2.0 {
        shared.r = shared.n;
    } else {
        shared.n -= 1.0;
        sub_100(basic, shared);
        shared.p = succ(shared.p);
        shared.s[shared.p] = shared.r;
        shared.n -= 1.0;
        sub_100(basic, shared);
        shared.r += shared.s[shared.p];
        shared.p -= 1;
        shared.n += 2.0;
    }
}

fn sub_200(t: i32) -> i32 {
    let mut k: i32 = 1;
    while k <= 99 {
        if k * k >= t {
            return k;
        }
        k += 1;
    }
    k
}

/// the same FOR is active at three depths
fn same_for_is_active_at(basic: &Basic, mut d: i32, shared: &mut Shared) -> i32 {
    basic.check_stack();
    d = succ(d);
    let mut l: f32 = 1.0;
    while l <= 2.0 {
        shared.s[d] = l;
        if d < 3 {
            d = same_for_is_active_at(basic, d, shared);
        } else {
            basic.print(basic.finite(shared.s[1] * 100.0 + shared.s[2] * 10.0 + shared.s[3]));
        }
        l = shared.s[d];
        l += 1.0;
    }
    pred(d)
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
const LINES: Lines = Lines::new(89, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[18, 20, 24, 30, 27, 40, 32, 100, 38, 110, 42, 120, 62, 310, 68, 320, 72, 330]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
