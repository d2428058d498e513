// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[allow(clippy::neg_cmp_op_on_partial_ord)]
fn program(basic: &Basic) {
    let mut k: f32 = 0.0;
    let mut gosubs: i64 = 0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line2,
        Line3,
        Line2Part2,
        Line60,
        Line7,
        Back,
        One,
        Two,
        Line12,
        Leave,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                k = 0.0;
                state = State::Line2;
            }
            State::Line2 => {
                if !(k <= 2.0) {
                    state = State::Line2Part2;
                    continue;
                }
                match cint(k) {
                    1 => {
                        gosubs = add(gosubs, 1);
                        returns.push(State::Line3);
                        state = State::One;
                        continue;
                    }
                    2 => {
                        gosubs = add(gosubs, 1);
                        returns.push(State::Line3);
                        state = State::Two;
                        continue;
                    }
                    _ => {}
                }
                state = State::Line3;
            }
            State::Line3 => {
                k += 1.0;
                state = State::Line2;
            }
            State::Line2Part2 => {
                if k == 3.0 {
                    state = State::Line60;
                    continue;
                }
                basic.console().println("skipped");
                state = State::Line60;
            }
            State::Line60 => {
                gosubs = add(gosubs, 1);
                returns.push(State::Line7);
                state = State::Leave;
            }
            State::Line7 => {
                basic.console().println("not reached");
                state = State::Back;
            }
            State::Back => {
                if gosubs > 0 {
                    gosubs = sub(gosubs, 1);
                    state = returns.pop();
                    continue;
                }
                basic.console().println("a stray RETURN does nothing");
                basic.end();
            }
            State::One => {
                basic.console().println("one");
                if gosubs <= 0 {
                    state = State::Two;
                    continue;
                }
                gosubs = sub(gosubs, 1);
                state = returns.pop();
            }
            State::Two => {
                gosubs = add(gosubs, 1);
                returns.push(State::Line12);
                state = State::One;
            }
            State::Line12 => {
                basic.console().println("two");
                if gosubs <= 0 {
                    state = State::Leave;
                    continue;
                }
                gosubs = sub(gosubs, 1);
                state = returns.pop();
            }
            State::Leave => {
                if gosubs > 0 {
                    gosubs = sub(gosubs, 1);
                    returns.pop();
                    state = State::Back;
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
const LINES: Lines = Lines::new(130, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[39, 3, 62, 6, 67, 7, 71, 8, 77, 9, 80, 10, 84, 11, 94, 12, 109, 13]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
