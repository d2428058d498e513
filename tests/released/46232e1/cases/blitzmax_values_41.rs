// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[allow(dead_code)]
const BITS: i32 = 32;

fn program(basic: &Basic) {
    let top: i32 = 2147483647;
    let two: i32 = 2;
    let mut small: u8 = 200;
    print(basic, (add(top, two), " -2147483647"));
    print(basic, (-7 / two, " ", -7 % two, " ", i32::from(small) + i32::from(small)));
    print(
        basic,
        (shr(-8, two), " ", sar(-8, two), " ", shl(1, two + 31), " ", shr(-1, i64::from(two * 31))),
    );
    small = (i32::from(small) + 100) as u8;
    print(basic, (small, " ", -two as u16, " -2 ", int(top as f32 * 4.0)));
    print(basic, "-1");
    print(
        basic,
        (
            6 ^ two,
            " ",
            !two,
            " ",
            abs(-two),
            " ",
            sgn(-two),
            " ",
            min(two, 1),
            " ",
            max(two as f32, 1.5),
        ),
    );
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
const LINES: Lines = Lines::new(49, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[11, 3, 12, 4, 13, 5, 18, 7, 19, 9, 20, 10]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
