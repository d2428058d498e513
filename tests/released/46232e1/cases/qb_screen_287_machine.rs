// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Default)]
struct Shared {
    ticks: f32,
    deepest: f32,
    depth: f32,
    start: f64,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line3,
        Tick,
        Line7,
        Line9,
        Line9Part2,
        Line9Part3,
        Line10,
        Line10Part2,
        Event,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                basic.on_timer(0.01, 1);
                basic.trap_timer(EventTrap::On);
                if !basic.has_event() {
                    state = State::Line3;
                    continue;
                }
                returns.push(State::Line3);
                state = State::Event;
            }
            State::Line3 => {
                idle(basic, shared);
                basic.println((shared.ticks, shared.deepest));
                return;
            }
            State::Tick => {
                if !basic.has_event() {
                    state = State::Line7;
                    continue;
                }
                returns.push(State::Line7);
                state = State::Event;
            }
            State::Line7 => {
                shared.depth += 1.0;
                if shared.depth > shared.deepest {
                    shared.deepest = shared.depth;
                }
                shared.start = f64::from(basic.timer());
                state = State::Line9;
            }
            State::Line9 => {
                if !basic.has_event() {
                    state = State::Line9Part2;
                    continue;
                }
                returns.push(State::Line9Part2);
                state = State::Event;
            }
            State::Line9Part2 => {
                if abs(f64::from(basic.timer()) - shared.start) > 0.029999999329447746 {
                    state = State::Line9Part3;
                    continue;
                }
                state = State::Line9;
            }
            State::Line9Part3 => {
                shared.ticks += 1.0;
                if shared.ticks != 2.0 {
                    state = State::Line10Part2;
                    continue;
                }
                if !basic.has_event() {
                    state = State::Line10;
                    continue;
                }
                returns.push(State::Line10);
                state = State::Event;
            }
            State::Line10 => {
                basic.trap_timer(EventTrap::Off);
                state = State::Line10Part2;
            }
            State::Line10Part2 => {
                shared.depth -= 1.0;
                basic.note_return();
                state = returns.pop();
            }
            State::Event => {
                if basic.take_event() == 1 {
                    state = State::Tick;
                } else {
                    state = returns.pop();
                }
            }
        }
    }
}

fn idle(basic: &Basic, shared: &mut Shared) {
    loop {
        if basic.has_event() {
            handle_event(basic, shared);
        }
        if shared.ticks >= 2.0 {
            break;
        }
    }
}

fn handle_event(basic: &Basic, shared: &mut Shared) {
    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line2,
        Tick,
        Line7,
        Line9,
        Line9Part2,
        Line9Part3,
        Line10,
        Line10Part2,
        Event,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                returns.push(State::Line2);
                state = State::Event;
            }
            State::Line2 => {
                return;
            }
            State::Tick => {
                // Never runs: TIMER ON
                // Never runs: Idle
                // Never runs: PRINT ticks; deepest
                // Never runs: END
                if !basic.has_event() {
                    state = State::Line7;
                    continue;
                }
                returns.push(State::Line7);
                state = State::Event;
            }
            State::Line7 => {
                shared.depth += 1.0;
                if shared.depth > shared.deepest {
                    shared.deepest = shared.depth;
                }
                shared.start = f64::from(basic.timer());
                state = State::Line9;
            }
            State::Line9 => {
                if !basic.has_event() {
                    state = State::Line9Part2;
                    continue;
                }
                returns.push(State::Line9Part2);
                state = State::Event;
            }
            State::Line9Part2 => {
                if abs(f64::from(basic.timer()) - shared.start) > 0.029999999329447746 {
                    state = State::Line9Part3;
                    continue;
                }
                state = State::Line9;
            }
            State::Line9Part3 => {
                shared.ticks += 1.0;
                if shared.ticks != 2.0 {
                    state = State::Line10Part2;
                    continue;
                }
                if !basic.has_event() {
                    state = State::Line10;
                    continue;
                }
                returns.push(State::Line10);
                state = State::Event;
            }
            State::Line10 => {
                basic.trap_timer(EventTrap::Off);
                state = State::Line10Part2;
            }
            State::Line10Part2 => {
                shared.depth -= 1.0;
                basic.note_return();
                state = returns.pop();
            }
            State::Event => {
                if basic.take_event() == 1 {
                    state = State::Tick;
                } else {
                    state = returns.pop();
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
const LINES: Lines = Lines::new(226, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            33, 2, 34, 3, 43, 4, 44, 5, 52, 7, 68, 9, 88, 10, 98, 12, 104, 15, 114, 14,
            141, 2, 156, 7, 172, 9, 192, 10, 202, 12, 208, 15,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
