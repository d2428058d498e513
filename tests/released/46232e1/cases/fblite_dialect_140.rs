// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Copy, PartialEq)]
enum DescendNext {
    GoToExit,
    Return,
}

fn program(basic: &Basic) {
    descend(basic, 2);
}

fn descend(basic: &Basic, n: i64) {
    basic.check_stack();
    let mut gosubs: i64 = 0;
    gosubs += 1;
    if show(basic, n, &mut gosubs) != DescendNext::GoToExit && n > 1 {
        gosubs = add(gosubs, 1);
        deeper(basic, n, gosubs);
    }
}

#[allow(unconditional_recursion)]
fn deeper(basic: &Basic, n: i64, mut gosubs: i64) -> DescendNext {
    basic.check_stack();
    descend(basic, sub(n, 1));
    show(basic, n, &mut gosubs)
}

fn show(basic: &Basic, n: i64, gosubs: &mut i64) -> DescendNext {
    basic.console().print(n);
    if *gosubs > 0 {
        *gosubs = sub(*gosubs, 1);
        DescendNext::Return
    } else {
        DescendNext::GoToExit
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
const LINES: Lines = Lines::new(52, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[11, 9, 15, 3, 20, 4, 26, 6, 28, 7, 32, 7]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
