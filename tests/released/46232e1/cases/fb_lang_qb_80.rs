// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Copy, PartialEq)]
enum Next {
    ReturnToBack,
    Return,
}

#[derive(Default)]
struct Shared {
    gosubs: i64,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    let mut k: f32 = 0.0;
    while k <= 2.0 {
        match cint(k) {
            1 => {
                shared.gosubs = add(shared.gosubs, 1);
                if one(basic, shared) == Next::ReturnToBack {
                    back(basic, shared);
                    raise(3);
                }
            }
            2 => {
                shared.gosubs = add(shared.gosubs, 1);
                if two(basic, shared) == Next::ReturnToBack {
                    back(basic, shared);
                    raise(3);
                }
            }
            _ => {}
        }
        k += 1.0;
    }
    if k != 3.0 {
        basic.console().println("skipped");
    }
    shared.gosubs = add(shared.gosubs, 1);
    leave(basic, shared);
    back(basic, shared);
    raise(3);
}

fn back(basic: &Basic, shared: &mut Shared) {
    if shared.gosubs <= 0 {
        basic.console().println("a stray RETURN does nothing");
        basic.end();
    }
    shared.gosubs = sub(shared.gosubs, 1);
}

fn one(basic: &Basic, shared: &mut Shared) -> Next {
    basic.check_stack();
    basic.console().println("one");
    if shared.gosubs > 0 {
        shared.gosubs = sub(shared.gosubs, 1);
        Next::Return
    } else {
        two(basic, shared)
    }
}

fn two(basic: &Basic, shared: &mut Shared) -> Next {
    basic.check_stack();
    shared.gosubs = add(shared.gosubs, 1);
    if one(basic, shared) == Next::ReturnToBack {
        back(basic, shared);
        Next::Return
    } else {
        basic.console().println("two");
        if shared.gosubs > 0 {
            shared.gosubs = sub(shared.gosubs, 1);
            Next::Return
        } else {
            leave(basic, shared);
            Next::ReturnToBack
        }
    }
}

fn leave(basic: &Basic, shared: &mut Shared) {
    if shared.gosubs <= 0 {
        basic.end();
    }
    shared.gosubs = sub(shared.gosubs, 1);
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
const LINES: Lines = Lines::new(102, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            22, 3, 24, 9, 29, 3, 31, 9, 39, 6, 42, 7, 44, 9, 49, 10, 56, 11, 62, 12, 67,
            12, 78, 13, 86, 13,
        ],
    ),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
