// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    basic.console()
        .println((
            (
                hex(255, 4),
                " ",
                hex(255, 0),
                " ",
                oct(8, 0),
                " ",
                bin(5, 0),
                -1_i64,
                8_i64,
                6_i64,
                " ",
                18_u64,
            ),
            (3_i64, 15_i64),
        ));
    basic.console()
        .println((
            val("&H1F"),
            val(" 1.5e2x"),
            val_whole("12.9") as i32,
            val_whole("7"),
            unpack::<i32>(pack(-9_i32)),
            unpack::<f64>(pack(0.25_f64)),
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
const LINES: Lines = Lines::new(45, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 23, 2])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
