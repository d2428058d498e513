// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Limit and step are fixed at entry; the counter is an ordinary variable
    let n: f32 = 3.0;
    let s: f32 = 1.0;
    let mut i: f32 = 1.0;
    let i_limit = n;
    let i_step = s;
    while within(i, i_limit, i_step) {
        basic.print(i);
        i += i_step;
    }
    basic.println(("|", i));
    let i: i32 = 4;
    let i_limit = i + 1;
    let mut i: i32 = 1;
    while i <= i_limit {
        basic.print(i);
        i += 1;
    }
    basic.println(("|", i));
    let mut i: i32 = 1;
    while i <= 20 {
        basic.print(i);
        i *= 2;
        i += 1;
    }
    basic.println(("|", i));
    let mut x: f32 = 1.0;
    while x >= 0.0 {
        basic.print(x);
        x -= 0.25;
    }
    basic.println(("|", x));
    let mut i_int: i16 = 2;
    while i_int <= 7 {
        basic.print(i_int);
        i_int += 2;
    }
    basic.println(("|", i_int));
    let mut i: f32 = 1.0;
    while i <= 3.0 {
        i = sub_200(i);
        basic.print(i);
        i += 1.0;
    }
    basic.println(("|", i));
    for i in count(32765_i16, 32767) {
        basic.print(i);
    }
    basic.println("not reached");
}

fn sub_200(i: f32) -> f32 {
    i + 0.5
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
const LINES: Lines = Lines::new(72, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[13, 20, 21, 30, 27, 40, 34, 50, 40, 60, 46, 70, 51, 80, 54, 90]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
