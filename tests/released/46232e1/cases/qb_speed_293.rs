// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Default)]
struct Shared {
    grid: FixedGrid<i16, 2, 3, 1>,
    row: FixedArray<f32, 5>,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    fill(shared);
    shared.grid.swap((1, 1), (2, 3));
    basic.print(shared.grid[(1, 1)])
        .print(shared.grid[(2, 3)])
        .println(shared.row[3.5_f32]);
    basic.println(shared.grid[(1, 4)]);
}

fn fill(shared: &mut Shared) {
    shared.grid[(1, 1)] = 5;
    shared.grid[(2, 3)] = 7;
    shared.row[4] = 1.5;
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
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[12, 2, 13, 3, 14, 4, 17, 5, 21, 7]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
