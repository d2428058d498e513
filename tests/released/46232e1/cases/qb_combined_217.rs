// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let gate: i16 = -1;
    let mut i: i16 = 99;
    if gate == 0 {
        i = 1;
        while i <= 3 {
            basic.println("never");
            i += 1;
        }
    }
    basic.println(i);
    if gate != 0 {
        for i in 1_i16..=4 {
            basic.print(i);
        }
    }
    basic.newline();
    if 2_i16 > 1 {
        for i in 7_i16..=7 {
            basic.println(("once", i));
        }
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
const LINES: Lines = Lines::new(39, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[10, 4, 14, 6, 17, 9, 20, 11, 23, 13]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
