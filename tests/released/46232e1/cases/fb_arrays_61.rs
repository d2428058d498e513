// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Default)]
struct Shared {
    fresh: Array<i32>,
    kept: Array<i32>,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    early(basic, shared);
    shared.fresh = Array::resizable([1..=3]);
    shared.kept.redim_preserve([1..=3]);
    basic.console()
        .println((shared.fresh.ubound(1), shared.fresh[1], shared.kept.ubound(1), shared.kept[1]));
}

fn early(basic: &Basic, shared: &mut Shared) {
    basic.console().print(shared.fresh.ubound(1));
    shared.fresh.redim([1..=1]);
    shared.kept.redim([1..=1]);
    shared.fresh[1] = 4;
    shared.kept[1] = 5;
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
const LINES: Lines = Lines::new(38, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[12, 8, 13, 1, 14, 2, 15, 8, 20, 4, 21, 5, 23, 6]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
