// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy)]
enum ModuleState {
    Start,
    Line3,
    Line4,
    Line5,
    Line6,
    Line7,
    Line8,
    Trap,
    Line11,
    Line12,
}

impl ModuleState {
    /// What ERL gives.
    fn line(self) -> u32 {
        0
    }

    /// Where RESUME NEXT goes.
    fn next(self) -> Self {
        match self {
            Self::Line3 => Self::Line4,
            Self::Line5 => Self::Line6,
            Self::Line6 => Self::Line7,
            Self::Line7 => Self::Line8,
            Self::Trap => Self::Line11,
            Self::Line11 => Self::Line12,
            _ => self,
        }
    }
}

fn program(basic: &Basic) {
    module(basic, ModuleState::Start);
}

/// The code outside procedures. A procedure that fails calls it again, to run the handler.
fn module(basic: &Basic, mut state: ModuleState) -> Resume {
    let mut failed = None::<ModuleState>;
    loop {
        match basic.trap(|| {
            loop {
                match state {
                    ModuleState::Start => {
                        basic.on_error();
                        state = ModuleState::Line3;
                    }
                    ModuleState::Line3 => {
                        raise(5);
                    }
                    ModuleState::Line4 => {
                        basic.on_error_off();
                        state = ModuleState::Line5;
                    }
                    ModuleState::Line5 => {
                        fill(basic, 3);
                        state = ModuleState::Line6;
                    }
                    ModuleState::Line6 => {
                        fill(basic, 4);
                        state = ModuleState::Line7;
                    }
                    ModuleState::Line7 => {
                        basic.println("not reached");
                        state = ModuleState::Line8;
                    }
                    ModuleState::Line8 => {
                        basic.end();
                    }
                    ModuleState::Trap => {
                        basic.println(("trapped", basic.err()));
                        state = ModuleState::Line11;
                    }
                    ModuleState::Line11 => {
                        basic.resume();
                        let Some(failed) = failed.take() else {
                            return Resume::Next
                        };
                        state = failed.next();
                    }
                    ModuleState::Line12 => {
                        basic.run_off_end();
                    }
                }
            }
        })
        {
            Trapped::Done(resume) => return resume,
            Trapped::Error => {
                basic.set_erl(state.line());
                failed = Some(state);
                state = ModuleState::Trap;
            }
            Trapped::Transfer(target) => state = target,
        }
    }
}

fn fill(basic: &Basic, n: i16) {
    basic.check_stack();
    let mut a: Array<i16> = Array::default();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        StartPart2,
        Line14,
        Line15,
        Line16,
        Line17,
    }
    impl State {
        /// What ERL gives.
        fn line(self) -> u32 {
            0
        }

        /// Where RESUME goes.
        fn retry(self) -> Self {
            self
        }

        /// Where RESUME NEXT goes.
        fn next(self) -> Self {
            match self {
                Self::StartPart2 => Self::Line14,
                Self::Line14 => Self::Line15,
                Self::Line15 => Self::Line16,
                Self::Line16 => Self::Line17,
                _ => self,
            }
        }
    }
    let mut state = State::Start;
    loop {
        match basic.trap(|| {
            loop {
                match state {
                    State::Start => {
                        state = State::StartPart2;
                    }
                    State::StartPart2 => {
                        a.dim([1..=3]);
                        state = State::Line14;
                    }
                    State::Line14 => {
                        basic.println(("filling", n));
                        state = State::Line15;
                    }
                    State::Line15 => {
                        a[n] = 1;
                        state = State::Line16;
                    }
                    State::Line16 => {
                        basic.println(("filled", n));
                        state = State::Line17;
                    }
                    State::Line17 => {
                        return;
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                state = match module(basic, ModuleState::Trap) {
                    Resume::Retry => state.retry(),
                    Resume::Next => state.next(),
                };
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
const LINES: Lines = Lines::new(194, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            54, 3, 61, 5, 65, 6, 69, 7, 73, 8, 76, 10, 80, 11, 87, 17, 105, 13, 152, 14,
            156, 15, 160, 16,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
