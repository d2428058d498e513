// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::fb::*;

#[allow(clippy::absurd_extreme_comparisons, unused_comparisons)]
fn program(basic: &Basic) {
    let mut passes: i64 = 0;
    for b in count(254_u8, 255).wrapping() {
        basic.console().print((b, " "));
        passes = add(passes, 1);
        if passes == 4 {
            break;
        }
    }
    let mut b: u8 = 1;
    while b >= 0 {
        basic.console().print((b, " "));
        passes = add(passes, 1);
        if passes == 7 {
            break;
        }
        b = sub(b, 1);
    }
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
const LINES: Lines = Lines::new(37, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[9, 3, 17, 7])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
