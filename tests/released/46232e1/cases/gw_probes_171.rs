// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

const DATA: &[(u32, &str)] = &[(20, "4,8,15,16,23,42")];

fn program(basic: &Basic) {
    // The only NEXT of a loop sits in a branch
    let mut v: f32 = 0.0;
    let mut i: i32;
    'to_30: {
        i = 1;
        while i <= 6 {
            v = basic.read();
            if v >= 16.0 {
                break 'to_30;
            }
            i += 1;
        }
        basic.println("none");
    }
    'to_60: {
        basic.println(("found", v, "at", i));
        basic.restore(0);
        let mut i: f32 = 1.0;
        if i <= 6.0 {
            loop {
                let v: f32 = basic.read();
                if v > 99.0 {
                    basic.println("big");
                } else {
                    i += 1.0;
                    if i <= 6.0 {
                        continue;
                    }
                    break;
                }
                break 'to_60;
            }
        }
        basic.println(("none over 99", i));
    }
    let i: i32 = 3;
    if i <= 1 {
        basic.println("never");
    } else {
        basic.println("a skipped loop lands inside the IF");
    }
    basic.println("done");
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
const LINES: Lines = Lines::new(62, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[13, 30, 22, 40, 27, 60, 44, 70, 48, 80])];
const PROGRAM: Program = Program::new(GW_BASIC).data(DATA).lines(LINES);
