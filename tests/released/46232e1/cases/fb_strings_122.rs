// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

const DATA_LATER: i64 = 2;

const DATA: &[(u32, &str)] = &[(8, "1"), (8, "unused"), (10, "42")];

fn program(basic: &Basic) {
    basic.console().ask("Two? ", true);
    let n = basic.console().input_whole();
    let word = basic.console().input_text();
    let rest = basic.console().ask_line("Rest: ", true);
    basic.session().restore(DATA_LATER);
    let m = basic.session().read_whole();
    basic.console().println((n, &word, &rest, m));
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
const LINES: Lines = Lines::new(29, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[9, 3, 12, 4, 13, 5, 14, 6, 15, 7]),
];
const PROGRAM: Program = Program::new(FREEBASIC)
    .charset(Charset::UTF8)
    .data(DATA)
    .lines(LINES);
