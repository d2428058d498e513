// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let mut except: i16 = 0;
    let mut unless: i16 = 0;
    let mut isnt: i16 = 0;
    let mut i: i16 = 0;
    let mut i_limit: i16 = 0;
    let mut i_except: i16 = 0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line3,
        Line4,
        Line3Part2,
        After,
        Show,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                except = 2;
                unless = 0;
                isnt = 5;
                if isnt == 0 {
                    state = State::After;
                    continue;
                }
                i = 1;
                i_limit = isnt;
                i_except = except;
                state = State::Line3;
            }
            State::Line3 => {
                if i > i_limit {
                    state = State::After;
                    continue;
                }
                if i == i_except {
                    state = State::Line3Part2;
                    continue;
                }
                returns.push(State::Line4);
                state = State::Show;
            }
            State::Line4 => {
                if i == 4 {
                    state = State::After;
                    continue;
                }
                state = State::Line3Part2;
            }
            State::Line3Part2 => {
                i = add(i, 1);
                state = State::Line3;
            }
            State::After => {
                basic.println((except, unless, isnt));
                return;
            }
            State::Show => {
                basic.print(i);
                state = returns.pop();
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[47, 4, 58, 6, 62, 8, 66, 10])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
