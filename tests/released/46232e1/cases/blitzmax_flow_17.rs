// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    for n in 1..=3 {
        if n == 1 {
            print(basic, "a");
            print(basic, "b");
        } else {
            print(basic, "c");
            print(basic, "d");
        }
        if n == 1 {
            print(basic, "one");
        } else if n == 2 {
            print(basic, "two");
        } else {
            print(basic, "many");
        }
        if n == 1 {
            print(basic, "first");
        } else if n == 2 {
            print(basic, "second");
        } else {
            print(basic, "on the line of Else");
            print(basic, "third");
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
const LINES: Lines = Lines::new(42, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[7, 3, 14, 4, 21, 6, 23, 8, 25, 9, 26, 10]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
