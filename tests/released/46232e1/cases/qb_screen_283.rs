// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.screen(Some(13), None, None, None);
    let mut colours: Array<i32> = Array::new([0..=256]);
    colours[2] = i32::from(1_i16 + 2 * 256) + 3 * 65536;
    basic.palette_using(&colours, colours.byte_offset(1), 4);
    basic.out(968, 2);
    basic.out(969, 40);
    basic.out(967, 1);
    basic.print(basic.inp(969))
        .print(basic.inp(969))
        .print(basic.inp(969))
        .println(basic.inp(969));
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
const LINES: Lines = Lines::new(29, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 7, 3, 8, 4, 9, 5, 11, 6, 12, 7]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
