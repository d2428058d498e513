// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    seed_rnd(basic, 1);
    rnd_float(basic);
    print(basic, rnd_seed(basic));
    for _ in 2..=10000 {
        rnd_float(basic);
    }
    print(basic, rnd_seed(basic));
    let mut seen: i32 = 0;
    for _ in 1..=1000 {
        let roll = rand(basic, 6, 1);
        seen |= shl(1, roll);
        let x = rnd(basic, 5.0, 2.0);
        if x < 2.0 || x >= 5.0 {
            print(basic, "outside");
        }
    }
    print(basic, seen);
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 7, 3, 9, 4, 11, 5, 14, 7, 16, 9, 18, 10, 21, 12]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
