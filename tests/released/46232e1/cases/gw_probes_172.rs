// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Leave a loop by GOTO, come back into it, and restart one many times
    let mut i: i32 = 1;
    while i <= 4 {
        if i as i16 % 2 == 0 {
            basic.println(("outside", i));
        } else {
            basic.println(("body", i));
        }
        i += 1;
    }
    basic.println(("after", i));
    let mut n: f32 = 0.0;
    let mut k: i32;
    'line_70: loop {
        k = 1;
        while k <= 10 {
            n += 1.0;
            if n < 500.0 {
                continue 'line_70;
            }
            if k == 3 {
                break;
            }
            k += 1;
        }
        break;
    }
    basic.println(("restarts", n, "left at", k));
    let mut a: i32 = 1;
    let mut b: i32 = 0;
    while a <= 3 {
        b = 1;
        while b <= 9 && b <= a {
            basic.print(a * 10 + b);
            b += 1;
        }
        a += 1;
    }
    basic.newline();
    basic.println((a, b));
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
const LINES: Lines = Lines::new(58, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[9, 200, 11, 40, 15, 60, 32, 110, 38, 140, 43, 160]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
