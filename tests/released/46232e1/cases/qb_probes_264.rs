// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Default)]
struct Shared {
    handler: i16,
    a: FixedArray<i16, 6>,
    ix: i16,
}

#[derive(Clone, Copy)]
enum ModuleState {
    Start,
    Line5,
    Line6,
    Line7,
    Line8,
    Line9,
    Line10,
    Line10Part2,
    Line10Part3,
    Line11,
    Line12,
    Line13,
    Line14,
    Line15,
    Line16,
    Line17,
    Done,
    Line20,
    Mend,
    Line23,
    Line24,
    Quiet,
    Line27,
    Line28,
    Skip,
    Line31,
    Leave,
    Line34,
    Line35,
    Trapped,
}

impl ModuleState {
    /// What ERL gives.
    fn line(self) -> u32 {
        match self {
            Self::Line5 | Self::Line6 | Self::Line8 => 20,
            Self::Line10 | Self::Line10Part2 | Self::Line10Part3 => 30,
            Self::Line11 => 40,
            Self::Line12 => 50,
            Self::Line13 => 60,
            Self::Line14 => 70,
            Self::Line16
            | Self::Line17
            | Self::Done
            | Self::Mend
            | Self::Line23
            | Self::Line24
            | Self::Quiet
            | Self::Line27
            | Self::Line28
            | Self::Skip
            | Self::Line31
            | Self::Leave
            | Self::Line34 => 80,
            _ => 0,
        }
    }

    /// Where RESUME goes.
    fn retry(self) -> Self {
        self
    }

    /// Where RESUME NEXT goes.
    fn next(self) -> Self {
        match self {
            Self::Line5 => Self::Line6,
            Self::Line6 => Self::Line7,
            Self::Line8 => Self::Line9,
            Self::Line10 => Self::Line10Part2,
            Self::Line10Part2 => Self::Line10Part3,
            Self::Line10Part3 => Self::Line11,
            Self::Line11 => Self::Line12,
            Self::Line12 => Self::Line13,
            Self::Line13 => Self::Line14,
            Self::Line14 => Self::Line15,
            Self::Line16 => Self::Line17,
            Self::Line17 => Self::Done,
            Self::Done => Self::Line20,
            Self::Mend => Self::Line23,
            Self::Line23 => Self::Line24,
            Self::Line24 => Self::Quiet,
            Self::Quiet => Self::Line27,
            Self::Line27 => Self::Line28,
            Self::Line28 => Self::Skip,
            Self::Skip => Self::Line31,
            Self::Line31 => Self::Leave,
            Self::Leave => Self::Line34,
            Self::Line34 => Self::Line35,
            _ => self,
        }
    }
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    module(basic, ModuleState::Start, shared);
}

/// The code outside procedures. A procedure that fails calls it again, to run the handler.
fn module(basic: &Basic, mut state: ModuleState, shared: &mut Shared) -> Resume {
    let mut _v: i16 = 0;
    let mut _c = Str::new();
    let mut returns = Returns::<ModuleState>::default();
    let mut failed = None::<ModuleState>;
    loop {
        match basic.trap(|| {
            loop {
                match state {
                    ModuleState::Start => {
                        shared.handler = 0;
                        basic.on_error();
                        shared.ix = 8;
                        state = ModuleState::Line5;
                    }
                    ModuleState::Line5 => {
                        shared.a[shared.ix] = 42;
                        state = ModuleState::Line6;
                    }
                    ModuleState::Line6 => {
                        basic.print(("stored at", shared.ix))
                            .println(shared.a[shared.ix]);
                        state = ModuleState::Line7;
                    }
                    ModuleState::Line7 => {
                        shared.handler = 1;
                        basic.on_error();
                        shared.ix = 7;
                        state = ModuleState::Line8;
                    }
                    ModuleState::Line8 => {
                        store(basic, shared);
                        state = ModuleState::Line9;
                    }
                    ModuleState::Line9 => {
                        shared.handler = 2;
                        basic.on_error();
                        state = ModuleState::Line10;
                    }
                    ModuleState::Line10 => {
                        basic.println("before");
                        state = ModuleState::Line10Part2;
                    }
                    ModuleState::Line10Part2 => {
                        raise(77);
                    }
                    ModuleState::Line10Part3 => {
                        basic.println("same line");
                        state = ModuleState::Line11;
                    }
                    ModuleState::Line11 => {
                        basic.open("NOSUCH.TXT", Mode::Input, 1);
                        state = ModuleState::Line12;
                    }
                    ModuleState::Line12 => {
                        _v = basic.read();
                        state = ModuleState::Line13;
                    }
                    ModuleState::Line13 => {
                        state = returns.pop();
                    }
                    ModuleState::Line14 => {
                        _c.set(chr(shared.ix + 300));
                        state = ModuleState::Line15;
                    }
                    ModuleState::Line15 => {
                        shared.handler = 3;
                        basic.on_error();
                        state = ModuleState::Line16;
                    }
                    ModuleState::Line16 => {
                        raise(99);
                    }
                    ModuleState::Line17 => {
                        basic.println("not reached");
                        state = ModuleState::Done;
                    }
                    ModuleState::Done => {
                        basic.println("finished");
                        state = ModuleState::Line20;
                    }
                    ModuleState::Line20 => {
                        basic.end();
                    }
                    ModuleState::Mend => {
                        basic.println((
                            "error",
                            basic.err(),
                            "at",
                            basic.erl(),
                            "index",
                            shared.ix,
                        ));
                        state = ModuleState::Line23;
                    }
                    ModuleState::Line23 => {
                        shared.ix = sub(shared.ix, 1);
                        state = ModuleState::Line24;
                    }
                    ModuleState::Line24 => {
                        basic.resume();
                        let Some(failed) = failed.take() else {
                            return Resume::Retry
                        };
                        state = failed.retry();
                    }
                    ModuleState::Quiet => {
                        basic.println(("retry", basic.err()));
                        state = ModuleState::Line27;
                    }
                    ModuleState::Line27 => {
                        shared.ix = sub(shared.ix, 1);
                        state = ModuleState::Line28;
                    }
                    ModuleState::Line28 => {
                        basic.resume();
                        let Some(failed) = failed.take() else {
                            return Resume::Retry
                        };
                        state = failed.retry();
                    }
                    ModuleState::Skip => {
                        basic.println(("error", basic.err(), "at", basic.erl()));
                        state = ModuleState::Line31;
                    }
                    ModuleState::Line31 => {
                        basic.resume();
                        let Some(failed) = failed.take() else {
                            return Resume::Next
                        };
                        state = failed.next();
                    }
                    ModuleState::Leave => {
                        basic.println(("leaving on", basic.err(), basic.erl()));
                        state = ModuleState::Line34;
                    }
                    ModuleState::Line34 => {
                        basic.resume();
                        if failed.take().is_none() {
                            basic.transfer(ModuleState::Done);
                        }
                        state = ModuleState::Done;
                    }
                    ModuleState::Line35 => {
                        basic.run_off_end();
                    }
                    ModuleState::Trapped => {
                        match shared.handler {
                            1 => {
                                state = ModuleState::Quiet;
                            }
                            2 => {
                                state = ModuleState::Skip;
                            }
                            3 => {
                                state = ModuleState::Leave;
                            }
                            _ => {
                                state = ModuleState::Mend;
                            }
                        }
                    }
                }
            }
        })
        {
            Trapped::Done(resume) => return resume,
            Trapped::Error => {
                basic.set_erl(state.line());
                failed = Some(state);
                state = ModuleState::Trapped;
            }
            Trapped::Transfer(target) => state = target,
        }
    }
}

fn store(basic: &Basic, shared: &mut Shared) {
    basic.check_stack();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        StartPart2,
        Line37,
        Line38,
        Line39,
    }
    impl State {
        /// What ERL gives.
        fn line(self) -> u32 {
            match self {
                Self::StartPart2 | Self::Line37 | Self::Line38 => 80,
                _ => 0,
            }
        }

        /// Where RESUME goes.
        fn retry(self) -> Self {
            self
        }

        /// Where RESUME NEXT goes.
        fn next(self) -> Self {
            match self {
                Self::StartPart2 => Self::Line37,
                Self::Line37 => Self::Line38,
                Self::Line38 => Self::Line39,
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
                        basic.println("entered once");
                        state = State::Line37;
                    }
                    State::Line37 => {
                        shared.a[shared.ix] = 9;
                        state = State::Line38;
                    }
                    State::Line38 => {
                        basic.println(("sub stored at", shared.ix));
                        state = State::Line39;
                    }
                    State::Line39 => {
                        return;
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                state = match module(basic, ModuleState::Trapped, shared) {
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
const LINES: Lines = Lines::new(377, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            130, 5, 134, 6, 145, 8, 154, 10, 165, 11, 169, 12, 173, 13, 176, 14, 185, 16,
            188, 17, 192, 19, 196, 20, 199, 22, 210, 23, 214, 24, 221, 26, 225, 27, 229,
            28, 236, 30, 240, 31, 247, 33, 251, 34, 258, 39, 292, 36, 339, 37, 343, 38,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
