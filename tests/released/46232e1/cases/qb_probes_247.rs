// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Default)]
struct Shared {
    slot: FixedArray<i16, 4>,
    seen: i16,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    // The module's handler runs for an error inside a procedure; RESUME NEXT goes back into it.
    basic.on_error();
    outer(basic, shared);
    let r = risky(basic, 5, shared);
    if basic.fails(0, || basic.println(("result", r, "errors", shared.seen))) {
        trap(basic, shared);
        basic.end();
    }
    basic.end();
}

fn outer(basic: &Basic, shared: &mut Shared) {
    let mine = Str::from("outer local");
    let mut k: i16 = 3;
    while k <= 4 {
        inner(basic, k, shared);
        if basic.fails(0, || k = add(k, 1)) {
            trap(basic, shared);
            break;
        }
    }
    if basic.fails(0, || basic.println(&mine)) {
        trap(basic, shared);
    }
}

fn inner(basic: &Basic, n: i16, shared: &mut Shared) {
    if basic.fails(0, || basic.println(("inner", n))) {
        trap(basic, shared);
    }
    if basic.fails(0, || shared.slot[n] = 1) {
        trap(basic, shared);
    }
    if basic.fails(0, || basic.println(("inner goes on", n))) {
        trap(basic, shared);
    }
}

fn risky(basic: &Basic, n: i16, shared: &mut Shared) -> i16 {
    let mut t: i16 = 0;
    if basic.fails(0, || t = mul(n, 2)) {
        trap(basic, shared);
    }
    basic.fails(0, || raise(200));
    trap(basic, shared);
    let mut result: i16 = 0;
    if basic.fails(0, || result = add(t, 1)) {
        trap(basic, shared);
    }
    result
}

fn trap(basic: &Basic, shared: &mut Shared) {
    shared.seen = add(shared.seen, 1);
    basic.println(("trap", basic.err()));
    basic.resume();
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
const LINES: Lines = Lines::new(82, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            15, 7, 16, 8, 17, 9, 19, 10, 28, 18, 29, 19, 34, 20, 40, 23, 43, 24, 46, 25,
            53, 28, 56, 29, 59, 30, 66, 12, 67, 13, 68, 14,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
