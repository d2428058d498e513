// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[allow(clippy::approx_constant)]
fn program(basic: &Basic) {
    basic.console()
        .using("[###.##] [+##] [##-] [#,###] [**$#.#]")
        .println((3.14159_f64, 5_i64, -5_i64, 1234_i64, 2.25_f64));
    basic.console()
        .using("[!] [\\  \\] [&] _#&")
        .println(("abc", "abcdef", "x", 1.5_f64));
    basic.console().using("##|").println((1_i64, 100_i64, -1_i64));
    basic.console().using("##.##^^^^ .##").println((1234.5_f64, 0.5_f64));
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
const LINES: Lines = Lines::new(27, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[6, 1, 9, 2, 12, 3, 13, 4])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
