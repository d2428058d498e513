// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let mut n: i64 = 0;
    while n < 2 {
        n = add(n, 1);
    }
    basic.console().print(n);
    while n < 2 {
        n = add(n, 10);
    }
    basic.console().print(n);
    while n != 4 {
        n = add(n, 1);
    }
    basic.console().print(n);
    loop {
        n = add(n, 1);
        if n >= 0 {
            break;
        }
    }
    basic.console().print(n);
    loop {
        n = add(n, 1);
        if n > 6 {
            break;
        }
    }
    basic.console().print(n);
    loop {
        n = add(n, 1);
        if n == 9 {
            break;
        }
    }
    basic.console().println(n);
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
const LINES: Lines = Lines::new(52, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[9, 2, 13, 3, 17, 4, 24, 5, 31, 6, 38, 8]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
