// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[derive(Clone, Copy, PartialEq)]
enum Next {
    GoToLine30,
    ReturnToLine30,
    Return,
}

#[derive(Default)]
struct Shared {
    n: f32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    'to_30: {
        basic.on_timer(0.01, 1);
        basic.trap_timer(EventTrap::On);
        if basic.has_event() {
            match event(basic, shared) {
                Next::GoToLine30 | Next::ReturnToLine30 => break 'to_30,
                Next::Return => {}
            }
        }
        loop {
            if basic.has_event() {
                match event(basic, shared) {
                    Next::GoToLine30 | Next::ReturnToLine30 => break,
                    Next::Return => {}
                }
            }
        }
    }
    loop {
        if basic.has_event() {
            match event(basic, shared) {
                Next::GoToLine30 | Next::ReturnToLine30 => continue,
                Next::Return => {}
            }
        }
        basic.println(shared.n);
        if shared.n < 2.0 {
            loop {
                if basic.has_event() {
                    match event(basic, shared) {
                        Next::GoToLine30 | Next::ReturnToLine30 => break,
                        Next::Return => {}
                    }
                }
            }
        } else {
            return;
        }
    }
}

fn sub_50(basic: &Basic, shared: &mut Shared) -> Next {
    basic.check_stack();
    if basic.has_event() {
        match event(basic, shared) {
            Next::GoToLine30 => return Next::GoToLine30,
            Next::ReturnToLine30 => return Next::GoToLine30,
            Next::Return => {}
        }
    }
    basic.note_return();
    Next::Return
}

fn event(basic: &Basic, shared: &mut Shared) -> Next {
    basic.check_stack();
    if basic.take_event() == 1 {
        if basic.has_event() {
            match event(basic, shared) {
                Next::GoToLine30 => return Next::GoToLine30,
                Next::ReturnToLine30 => return Next::GoToLine30,
                Next::Return => {}
            }
        }
        shared.n += 1.0;
        basic.note_gosub();
        if sub_50(basic, shared) == Next::GoToLine30 {
            Next::GoToLine30
        } else {
            if shared.n == 2.0 {
                if basic.has_event() {
                    match event(basic, shared) {
                        Next::GoToLine30 => return Next::GoToLine30,
                        Next::ReturnToLine30 => return Next::GoToLine30,
                        Next::Return => {}
                    }
                }
                basic.trap_timer(EventTrap::Off);
            }
            basic.note_return();
            Next::ReturnToLine30
        }
    } else {
        Next::Return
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
const LINES: Lines = Lines::new(116, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[19, 10, 29, 20, 38, 30, 47, 20, 60, 50, 73, 50, 76, 40]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
