// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut a: Array<i32> = Array::default();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line20,
        Line30,
        Line40,
        Line40Part2,
        Line40Part3,
    }
    impl State {
        /// What ERL gives.
        fn line(self) -> u32 {
            match self {
                Self::Line20 => 20,
                Self::Line40 | Self::Line40Part2 => 40,
                _ => 0,
            }
        }

        /// Where RESUME NEXT goes.
        fn next(self) -> Self {
            match self {
                Self::Line20 => Self::Line30,
                Self::Line40 => Self::Line40Part2,
                Self::Line40Part2 => Self::Line40Part3,
                _ => self,
            }
        }
    }
    let mut state = State::Start;
    let mut failed = state;
    loop {
        match basic.trap(|| {
            loop {
                match state {
                    State::Start => {
                        basic.on_error();
                        state = State::Line20;
                    }
                    State::Line20 => {
                        a.dim([0..=32767, 0..=32767, 0..=32767]);
                        state = State::Line30;
                    }
                    State::Line30 => {
                        basic.end();
                    }
                    State::Line40 => {
                        basic.println((basic.err(), basic.erl()));
                        state = State::Line40Part2;
                    }
                    State::Line40Part2 => {
                        basic.resume();
                        state = failed.next();
                    }
                    State::Line40Part3 => {
                        basic.run_off_end();
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                failed = state;
                state = State::Line40;
            }
            Trapped::Transfer(target) => state = target,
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
const LINES: Lines = Lines::new(90, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[47, 20, 51, 30, 54, 40])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
