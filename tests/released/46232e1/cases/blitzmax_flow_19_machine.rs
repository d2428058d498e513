// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let mut n: i32 = 0;
    let mut i: i32 = 0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Again,
        Out,
    }
    let mut state = State::Start;
    'dispatch: loop {
        match state {
            State::Start => {
                state = State::Again;
            }
            State::Again => {
                'line_1: loop {
                    n = add(n, 1);
                    i = 1;
                    while i <= 5 {
                        if n < 3 {
                            continue 'line_1;
                        }
                        if i == 2 {
                            state = State::Out;
                            continue 'dispatch;
                        }
                        i += 1;
                    }
                    state = State::Out;
                    continue 'dispatch;
                }
            }
            State::Out => {
                print(basic, (n, " ", i));
                return;
            }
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
const LINES: Lines = Lines::new(57, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[39, 8])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
