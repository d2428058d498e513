// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

struct Shared {
    cells: Array<i64>,
}

impl Default for Shared {
    fn default() -> Self {
        Self { cells: Array::new([0..=2]) }
    }
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    set_at(1, 5, shared);
    let mut temporary = at(1, shared);
    temporary = add(temporary, 2);
    set_at(1, temporary, shared);
    let i: i64 = 2;
    let index = i;
    shared.cells[index] = 3;
    basic.console().println((at(1, shared), shared.cells[2]));
}

fn at(i: i64, shared: &Shared) -> i64 {
    shared.cells[i]
}

fn set_at(i: i64, value: i64, shared: &mut Shared) {
    shared.cells[i] = value;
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
const LINES: Lines = Lines::new(45, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[16, 3, 17, 4, 22, 7, 23, 8, 27, 2, 31, 2]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
