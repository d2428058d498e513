// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let mut left: i32 = 3;
    while left != 0 {
        print(basic, left);
        left = sub(left, 1);
    }
    while left > 0 {
        print(basic, "never");
    }
    let mut word = Str::from("ab");
    while !word.is_empty() {
        word = word.slice_from(1);
        print(basic, ("[", &word, "]"));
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
const LINES: Lines = Lines::new(31, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[7, 4, 11, 8, 16, 11])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
