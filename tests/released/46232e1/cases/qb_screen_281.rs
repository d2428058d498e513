// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.screen(Some(12), None, None, None);
    basic.view((100, 100), (300, 200), None, None);
    basic.window((-1, -1), (1, 1));
    basic.pset((0.5_f32, 1), Some(9));
    basic.print(basic.last_point(0))
        .print(basic.last_point(1))
        .print(basic.last_point(2))
        .print(basic.pmap(0.0, 0))
        .print(basic.pmap(100.0, 3))
        .print(basic.point(2, 0));
    basic.reset_window();
    basic.reset_view();
    basic.println(basic.point(250, 100));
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
const LINES: Lines = Lines::new(31, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 7, 3, 8, 4, 9, 5, 15, 6, 17, 7]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
