// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line2,
        Line3,
        Line4,
        Failed,
        Line5,
        Line5Part2,
    }
    impl State {
        /// What ERL gives.
        fn line(self) -> u32 {
            0
        }

        /// Where RESUME NEXT goes.
        fn next(self) -> Self {
            match self {
                Self::Line2 => Self::Line3,
                Self::Line3 => Self::Line4,
                Self::Line4 => Self::Failed,
                Self::Failed => Self::Line5,
                Self::Line5 => Self::Line5Part2,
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
                        state = State::Line2;
                    }
                    State::Line2 => {
                        basic.out(904, 1);
                        state = State::Line3;
                    }
                    State::Line3 => {
                        basic.open("COM1:300", Mode::Random, 1);
                        state = State::Line4;
                    }
                    State::Line4 => {
                        unsupported("CALL ABSOLUTE");
                    }
                    State::Failed => {
                        basic.println(basic.err());
                        state = State::Line5;
                    }
                    State::Line5 => {
                        basic.resume();
                        state = failed.next();
                    }
                    State::Line5Part2 => {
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
                state = State::Failed;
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
const LINES: Lines = Lines::new(91, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[44, 2, 48, 3, 52, 4, 55, 5])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
