// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.color(Some(14), Some(1), None);
    basic.println("top");
    basic.view_print(3, 4);
    basic.println("a");
    basic.println("b");
    basic.println("c");
    let row = i32::from(basic.csrlin());
    basic.reset_view_print();
    basic.print(chr(basic.screen_at(1, 1, None)))
        .print(chr(basic.screen_at(3, 1, None)))
        .println((basic.screen_at(1, 1, Some(1)), row));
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
const LINES: Lines = Lines::new(29, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 7, 2, 8, 3, 12, 5, 13, 6])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
