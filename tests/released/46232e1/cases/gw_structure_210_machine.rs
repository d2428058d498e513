// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut k: f32 = 0.0;
    let mut loop_of_next_50: i32 = 0;
    let mut i: f32 = 0.0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line10,
        Line40,
        Line50,
        Line10Part2,
    }
    let mut state = State::Start;
    'dispatch: loop {
        match state {
            State::Start => {
                k = 1.0;
                state = State::Line10;
            }
            State::Line10 => {
                if k > 2.0 {
                    state = State::Line10Part2;
                    continue;
                }
                if k == 2.0 {
                    loop_of_next_50 = 1;
                    i = 10.0;
                    state = State::Line40;
                    continue;
                }
                loop_of_next_50 = 2;
                i = 1.0;
                if i > 2.0 {
                    state = State::Line50;
                    continue;
                }
                state = State::Line40;
            }
            State::Line40 => {
                loop {
                    basic.print(i);
                    if loop_of_next_50 == 1 {
                        i += 10.0;
                        if i <= 30.0 {
                            continue;
                        }
                    } else {
                        i += 1.0;
                        if i <= 2.0 {
                            continue;
                        }
                    }
                    state = State::Line50;
                    continue 'dispatch;
                }
            }
            State::Line50 => {
                basic.print("/");
                k += 1.0;
                state = State::Line10;
            }
            State::Line10Part2 => {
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
const LINES: Lines = Lines::new(84, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[45, 40, 62, 60])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
