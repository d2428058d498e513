// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy)]
enum ModuleState {
    Start,
    StartPart2,
    Line2,
    Line3,
    Line4,
    Line5,
    Line6,
    Line7,
    H,
    Line8,
    Line9,
}

impl ModuleState {
    /// What ERL gives.
    fn line(self) -> u32 {
        0
    }

    /// Where RESUME NEXT goes.
    fn next(self) -> Self {
        match self {
            Self::StartPart2 => Self::Line2,
            Self::Line2 => Self::Line3,
            Self::Line3 => Self::Line4,
            Self::Line5 => Self::Line6,
            Self::Line6 => Self::Line7,
            Self::H => Self::Line8,
            Self::Line8 => Self::Line9,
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
                        state = ModuleState::StartPart2;
                    }
                    ModuleState::StartPart2 => {
                        arm(basic);
                        state = ModuleState::Line2;
                    }
                    ModuleState::Line2 => {
                        fail(basic, 5);
                        state = ModuleState::Line3;
                    }
                    ModuleState::Line3 => {
                        raise(6);
                    }
                    ModuleState::Line4 => {
                        basic.on_error_off();
                        state = ModuleState::Line5;
                    }
                    ModuleState::Line5 => {
                        brief(basic);
                        state = ModuleState::Line6;
                    }
                    ModuleState::Line6 => {
                        fail(basic, 8);
                        state = ModuleState::Line7;
                    }
                    ModuleState::Line7 => {
                        basic.end();
                    }
                    ModuleState::H => {
                        basic.println(basic.err());
                        state = ModuleState::Line8;
                    }
                    ModuleState::Line8 => {
                        basic.resume();
                        let Some(failed) = failed.take() else {
                            return Resume::Next
                        };
                        state = failed.next();
                    }
                    ModuleState::Line9 => {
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
                state = ModuleState::H;
            }
            Trapped::Transfer(target) => state = target,
        }
    }
}

fn arm(basic: &Basic) {
    basic.check_stack();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line11,
        Line12,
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
                Self::Line11 => Self::Line12,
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
                        basic.on_error();
                        state = State::Line11;
                    }
                    State::Line11 => {
                        fail(basic, 4);
                        state = State::Line12;
                    }
                    State::Line12 => {
                        return;
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                state = match module(basic, ModuleState::H) {
                    Resume::Retry => state.retry(),
                    Resume::Next => state.next(),
                };
            }
            Trapped::Transfer(target) => state = target,
        }
    }
}

fn brief(basic: &Basic) {
    basic.check_stack();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line15,
        Line16,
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
                Self::Line15 => Self::Line16,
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
                        basic.on_error();
                        state = State::Line15;
                    }
                    State::Line15 => {
                        raise(7);
                    }
                    State::Line16 => {
                        basic.on_error_off();
                        return;
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                state = match module(basic, ModuleState::H) {
                    Resume::Retry => state.retry(),
                    Resume::Next => state.next(),
                };
            }
            Trapped::Transfer(target) => state = target,
        }
    }
}

fn fail(basic: &Basic, code: i16) {
    basic.check_stack();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        StartPart2,
        Line20,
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
                Self::StartPart2 => Self::Line20,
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
                        raise(code);
                    }
                    State::Line20 => {
                        return;
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                state = match module(basic, ModuleState::H) {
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
const LINES: Lines = Lines::new(301, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            55, 1, 59, 2, 63, 3, 70, 5, 74, 6, 78, 7, 81, 8, 92, 20, 110, 10, 147, 11,
            171, 14, 208, 15, 232, 19,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
