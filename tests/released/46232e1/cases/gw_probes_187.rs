// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[derive(Clone, Copy, PartialEq)]
enum Next {
    ReturnToLine40,
    Return,
}

#[derive(Default)]
struct Shared {
    loops: Loops,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    // RETURN n drops one level and goes elsewhere
    shared.loops.enter_subroutine();
    sub_100(basic, shared);
    basic.println("back in 20");
    let mut i: f32 = 1.0;
    shared.loops.open(1, 2, 3.0, 1.0);
    if shared.loops.repeats(f64::from(i)) {
        loop {
            shared.loops.enter_subroutine();
            if sub_300(i, shared) != Next::ReturnToLine40 {
                basic.println(("kept", i));
            }
            if shared.loops.select(2) == 1 {
                i += shared.loops.step() as f32;
                if shared.loops.repeats(f64::from(i)) {
                    continue;
                }
            } else {
                raise(1);
            }
            break;
        }
    }
    basic.println("nothing pending");
    shared.loops.leave_subroutine();
    raise(3);
}

fn sub_100(basic: &Basic, shared: &mut Shared) {
    shared.loops.enter_subroutine();
    sub_200(basic, shared);
    basic.println("at 110");
    shared.loops.leave_subroutine();
}

fn sub_200(basic: &Basic, shared: &mut Shared) {
    basic.println("at 200");
    shared.loops.leave_subroutine();
}

fn sub_300(i: f32, shared: &mut Shared) -> Next {
    if i == 2.0 {
        shared.loops.leave_subroutine();
        Next::ReturnToLine40
    } else {
        shared.loops.leave_subroutine();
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
const LINES: Lines = Lines::new(79, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[20, 20, 27, 30, 30, 40, 41, 50, 48, 100, 49, 110, 54, 200]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
