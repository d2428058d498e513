// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    basic.set_key(2, "HELP");
    basic.show_keys(true);
    basic.print(chr(basic.screen_at(25, 9, None)))
        .print(chr(basic.screen_at(25, 10, None)));
    basic.show_keys(false);
    basic.println(basic.screen_at(25, 10, None));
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
const LINES: Lines = Lines::new(24, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[5, 10])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
