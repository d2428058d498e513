// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[derive(Default)]
struct Shared {
    a: FieldStr,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    basic.open_with_length("F", Mode::Random, 1, 4);
    basic.field(1, 0, 4, &mut shared.a);
    lset(&mut shared.a, "abcd");
    sub_30(basic, shared);
    basic.clear();
    shared.a = FieldStr::default();
    sub_30(basic, shared);
}

fn sub_30(basic: &Basic, shared: &Shared) {
    basic.println(len(shared.a.get()));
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[11, 10, 21, 30])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
