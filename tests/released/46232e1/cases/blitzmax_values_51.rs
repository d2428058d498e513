// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    // Print "hidden
    // continued
    print(basic, "ab");
    print(basic, "9");
    let left: i32 = 2;
    let own_print = left + 1;
    write_stdout(basic, (4 + own_print, "\n"));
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
const LINES: Lines = Lines::new(25, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[7, 7, 8, 8, 11, 12])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
