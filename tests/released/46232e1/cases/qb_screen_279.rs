// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[allow(clippy::approx_constant)]
fn program(basic: &Basic) {
    basic.screen(Some(12), None, None, None);
    basic.circle((3, 3), 3.0, Some(1));
    basic.paint(Step(0, 0), Some(2), Some(1));
    basic.arc((8, 3), 3.0, Some(4), Some(-0.001), Some(-1.5708), None);
    let mut a = Str::new();
    for y in 0..=6 {
        for x in 0..=11 {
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
const LINES: Lines = Lines::new(31, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[6, 1, 7, 2, 8, 3, 9, 4, 13, 5, 17, 6]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
