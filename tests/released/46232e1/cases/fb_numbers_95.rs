// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    basic.session().randomize(7.0, 3);
    let first = basic.session().rnd();
    basic.console().print(truth(basic.session().rnd_with(0.0) == first));
    basic.console().print(truth(basic.session().rnd() == first));
    basic.session().randomize(7.0, 3);
    basic.console().println(truth(basic.session().rnd() == first));
    basic.session().randomize(1.0, 2);
    basic.console().println(basic.session().rnd() * 4294967296.0);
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
const LINES: Lines = Lines::new(26, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 7, 3, 9, 4, 10, 5, 11, 6, 12, 7]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
