// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Default)]
struct Shared {
    turns: i64,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    let mut cells: Array<i64> = Array::new([0..=3]);
    let i_count: i64 = 2;
    let index = turn(shared);
    cells[index] = add(cells[index], 5);
    let _unused: Array<i64> = Array::resizable([0..=i_count]);
    basic.console().print(cells[1]);
    basic.console().println(turn(shared));
}

fn turn(shared: &mut Shared) -> i64 {
    shared.turns = add(shared.turns, 1);
    shared.turns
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
const LINES: Lines = Lines::new(36, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[11, 6, 13, 7, 15, 8, 16, 9])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
