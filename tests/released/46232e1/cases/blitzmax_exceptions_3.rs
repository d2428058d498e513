// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    print(basic, run_of(basic));
}

fn fail(basic: &Basic, n: &mut i32) -> i32 {
    *n = add(*n, 1);
    if *n < 100 {
        throw(basic, Str::from("no").to_object());
    }
    *n
}

fn run_of(basic: &Basic) -> i32 {
    let mut stage: i32 = 1;
    let mut tries: i32 = 0;
    let mut i: i32 = 0;
    let mut result: i32 = 0;
    for _ in 1..=2 {
        let mut note = Str::new();
        let mut leaving: i32 = 0;
        let thrown = attempt(basic, || {
            'block_11: {
                stage = 2;
                note.append("x");
                i = 5;
                while i <= 9 {
                    if i == 7 {
                        stage = fail(basic, &mut tries);
                    }
                    i += 1;
                }
                stage = 3;
                result = 50;
                leaving = 1;
                break 'block_11;
            }
        });
        if thrown.holds::<Str>() {
            print(basic, (stage, " ", tries, " ", i, " ", &note));
        } else if !thrown.is_null() {
            rethrow(basic, thrown.clone());
        } else if leaving == 1 {
            return result;
        }
    }
    result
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
const LINES: Lines = Lines::new(63, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 24, 11, 4, 24, 11, 27, 13, 31, 15, 42, 20, 44, 11]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
