// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(_: &Basic) {
    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line10,
        Line10Part2,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                state = State::Line10;
            }
            State::Line10 => {
                loop {
                    returns.push(State::Line10Part2);
                }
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
const LINES: Lines = Lines::new(41, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[20, 10])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
