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
    basic.on_timer(0.01, 1);
    basic.trap_timer(EventTrap::On);
    if basic.has_event() {
        event(basic, shared);
    }
    idle(basic, shared);
    basic.println((shared.ticks, shared.deepest));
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
    event_sub(basic, shared);
}

fn event(basic: &Basic, shared: &mut Shared) {
    basic.check_stack();
    if basic.take_event() == 1 {
        if basic.has_event() {
            event(basic, shared);
        }
        shared.depth += 1.0;
        if shared.depth > shared.deepest {
            shared.deepest = shared.depth;
        }
        shared.start = f64::from(basic.timer());
        loop {
            if basic.has_event() {
                event(basic, shared);
            }
            if abs(f64::from(basic.timer()) - shared.start) > 0.029999999329447746 {
                break;
            }
        }
        shared.ticks += 1.0;
        if shared.ticks == 2.0 {
            if basic.has_event() {
                event(basic, shared);
            }
            basic.trap_timer(EventTrap::Off);
        }
        shared.depth -= 1.0;
        basic.note_return();
    }
}

fn event_sub(basic: &Basic, shared: &mut Shared) {
    basic.check_stack();
    if basic.take_event() == 1 {
        // Never runs: TIMER ON
        // Never runs: Idle
        // Never runs: PRINT ticks; deepest
        // Never runs: END
        if basic.has_event() {
            event_sub(basic, shared);
        }
        shared.depth += 1.0;
        if shared.depth > shared.deepest {
            shared.deepest = shared.depth;
        }
        shared.start = f64::from(basic.timer());
        loop {
            if basic.has_event() {
                event_sub(basic, shared);
            }
            if abs(f64::from(basic.timer()) - shared.start) > 0.029999999329447746 {
                break;
            }
        }
        shared.ticks += 1.0;
        if shared.ticks == 2.0 {
            if basic.has_event() {
                event_sub(basic, shared);
            }
            basic.trap_timer(EventTrap::Off);
        }
        shared.depth -= 1.0;
        basic.note_return();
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
const LINES: Lines = Lines::new(115, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            14, 2, 15, 3, 19, 4, 20, 5, 26, 14, 35, 2, 39, 15, 42, 7, 51, 9, 60, 10, 70,
            15, 77, 7, 86, 9, 95, 10,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
