// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[allow(clippy::eq_op, clippy::manual_range_contains)]
fn program(basic: &Basic) {
    for n in 0_i64..=6 {
        if n == 1 || n == 2 {
            basic.console().print("a");
        } else if (3..=4).contains(&n) {
            basic.console().print("b");
        } else if n > 5 {
            basic.console().print("c");
        } else {
            basic.console().print("-");
        }
    }
    if text("pear") >= "a" && text("pear") <= "m" {
        basic.console().println(" early");
    } else if text("pear") == "peach" || text("pear") == "pear" {
        basic.console().println(" late");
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[8, 3, 10, 4, 12, 5, 14, 6, 18, 10, 20, 11]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
