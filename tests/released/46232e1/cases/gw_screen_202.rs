// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    basic.screen(Some(1), None, None, None);
    basic.line((0, 0), (7, 1), Some(9));
    basic.preset((7, 1), None);
    basic.pset(Step(0, -1), Some(2));
    let mut a = Str::new();
    for y in 0..=1 {
        for x in 0..=7 {
            append(&mut a, hex(basic.point(x as f32, y as f32)));
        }
        append(&mut a, chr(13));
    }
    basic.println(&a);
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
const LINES: Lines = Lines::new(30, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[5, 10, 12, 20, 16, 30])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
