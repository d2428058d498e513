// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    #[derive(Clone, Copy)]
    enum State {
        Start,
        Caught,
    }
    let mut state = State::Start;
    loop {
        match state {
            State::Start => {
                let handler: i64 = 1;
                basic.session().set_err(24);
                if handler == 1 {
                    state = State::Caught;
                    continue;
                }
                basic.session().fail(24);
            }
            State::Caught => {
                loop {
                    basic.console().println(basic.session().err());
                    let handler: i64 = 0;
                    basic.session().set_err(25);
                    if handler != 1 {
                        basic.session().fail(25);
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
const LINES: Lines = Lines::new(47, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[15, 2, 24, 4, 26, 6])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
