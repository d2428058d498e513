// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    asked: i32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    let top: i32 = 2;
    for _ in 1..=last(shared) {}
    for _ in 1..last(shared) {}
    print(basic, shared.asked);
    let mut i: i32 = 1;
    let limit = top;
    while i <= limit {
        i += 1;
    }
    print(basic, i);
    let mut i: i32 = 4;
    let limit = i + 1;
    while i <= limit {
        print(basic, i);
        i += 1;
    }
}

fn last(shared: &mut Shared) -> i32 {
    shared.asked = add(shared.asked, 1);
    2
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
const LINES: Lines = Lines::new(45, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[12, 8, 13, 9, 14, 10, 20, 12, 24, 13]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
