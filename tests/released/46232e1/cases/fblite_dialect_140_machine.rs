// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    descend(basic, 2);
}

fn descend(basic: &Basic, n: i64) {
    basic.check_stack();
    let mut gosubs: i64 = 0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line3,
        Line4,
        Deeper,
        Show,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                gosubs = add(gosubs, 1);
                returns.push(State::Line3);
                state = State::Show;
            }
            State::Line3 => {
                if n <= 1 {
                    state = State::Line4;
                    continue;
                }
                gosubs = add(gosubs, 1);
                returns.push(State::Line4);
                state = State::Deeper;
            }
            State::Line4 => {
                return;
            }
            State::Deeper => {
                descend(basic, sub(n, 1));
                state = State::Show;
            }
            State::Show => {
                basic.console().print(n);
                if gosubs > 0 {
                    gosubs = sub(gosubs, 1);
                    state = returns.pop();
                    continue;
                }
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
const LINES: Lines = Lines::new(69, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 9, 9, 3, 35, 4, 42, 6, 46, 7]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
