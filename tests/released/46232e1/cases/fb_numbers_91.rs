// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let b: u8 = 200;
    let c = add(b, b);
    let mut l: i32 = 2147483647;
    let mut big: i64 = 9223372036854775807;
    basic.console().print((i64::from(b) + i64::from(b), " ", c, i64::from(l) + 1));
    l = add(l, 1);
    big = add(big, 1);
    basic.console()
        .println((l, big, " ", 18446744073709551615_u64, " ", 3000000000_u64));
    basic.console()
        .println((
            -3_i64,
            -1_i64,
            1099511627776_i64,
            -4_i64,
            pow(2.0, -1.0),
            -1_i64,
            -5_i64,
            -7_i64,
        ));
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
const LINES: Lines = Lines::new(38, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[9, 4, 12, 6, 14, 7])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
