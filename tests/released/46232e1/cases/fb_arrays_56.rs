// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let mut grid: Array<i64> = Array::new([1..=2, 0..=2]);
    grid.initialise(0, [1]);
    grid.initialise(3, [4, 5, 6]);
    let mut words: Array<Str> = Array::new([0..=1]);
    words[Nth(0)].set("a");
    words[Nth(1)] = concat(("b", "c"));
    basic.console()
        .println((
            grid[(1, 0)],
            grid[(1, 1)],
            grid[(2, 2)],
            1_i64,
            &words[1],
            grid.ubound(0),
            0_i64,
        ));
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
const LINES: Lines = Lines::new(34, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 8, 2, 11, 3])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
