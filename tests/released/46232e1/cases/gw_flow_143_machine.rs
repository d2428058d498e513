// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut n: f32 = 0.0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line10,
        Line30,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                returns.push(State::Line10);
                state = State::Line30;
            }
            State::Line10 => {
                basic.println("back");
                basic.println("fall");
                state = State::Line30;
            }
            State::Line30 => {
                basic.println("sub");
                n += 1.0;
                if n == 2.0 {
                    return;
                }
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
const LINES: Lines = Lines::new(49, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[18, 10, 23, 20, 27, 30, 32, 40])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
