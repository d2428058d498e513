// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.screen(Some(12), None, None, None);
    basic.line((0, 0), (7, 1), Some(1));
    basic.dashed_line((0, 3), Step(7, 0), Some(2), -13108);
    basic.rectangle(Step(0, 0), Step(-2, 2), Some(3));
    let mut a = Str::new();
    for y in 0..=5 {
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
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 7, 3, 8, 4, 12, 5, 16, 6]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
