// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.open("t.bin", Mode::Binary, 1);
    store(basic, text("abc"));
    basic.println(basic.lof(1));
}

fn store(basic: &Basic, s: Text) {
    basic.put_from(1, None, &Str::from(s));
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
const LINES: Lines = Lines::new(25, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 6, 2, 7, 3, 11, 5])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
