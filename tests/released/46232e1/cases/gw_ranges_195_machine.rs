// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(_: &Basic) {
    let mut k: i16 = 0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line20,
    }
    let mut state = State::Start;
    loop {
        match state {
            State::Start => {
                k = 32760;
                state = State::Line20;
            }
            State::Line20 => {
                loop {
                    k = add(k, 4);
                    if k > 32764 {
                        return;
                    }
                }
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
const LINES: Lines = Lines::new(42, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[21, 20])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
