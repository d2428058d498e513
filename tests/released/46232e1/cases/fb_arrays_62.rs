// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Default)]
struct Shared {
    calls: Array<i32>,
    has_calls: bool,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    count(basic, 1, shared);
    count(basic, 2, shared);
}

fn count(basic: &Basic, n: i32, shared: &mut Shared) {
    if !shared.has_calls {
        shared.has_calls = true;
        shared.calls = Array::resizable([0..=i64::from(n)]);
    }
    shared.calls[0] = add(shared.calls[0], 1);
    basic.console().println((shared.calls[0], shared.calls.ubound(1)));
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
const LINES: Lines = Lines::new(36, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[12, 6, 13, 7, 19, 2, 21, 3, 22, 4]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
