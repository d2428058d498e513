// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[allow(clippy::approx_constant)]
fn program(basic: &Basic) {
    let f = basic.freefile();
    basic.open("LOG.TXT", Mode::Output, f);
    basic.file(f).write(("Smith, J", 42_i16, -1.5_f32, ""));
    basic.file(f).println((1, 2, -3));
    basic.file(f).println(("  padded  ,", "next"));
    basic.close(f);
    basic.open("LOG.TXT", Mode::Append, 2);
    basic.file(2).using("###.## &").println((3.14159_f32, "pi"));
    basic.file(2).print("last");
    basic.close_all();
    basic.open("LOG.TXT", Mode::Input, 1);
    while !basic.eof(1) {
        let l = basic.line_input_from(1);
        basic.println(("<", &l, ">"));
    }
    basic.close(1);
    basic.open("LOG.TXT", Mode::Input, 1);
    let who: Str = basic.input_from(1);
    let n: i16 = basic.input_from(1);
    let x: f32 = basic.input_from(1);
    let none: Str = basic.input_from(1);
    basic.println((&who, n, x, len(&none)));
    let a: i16 = basic.input_from(1);
    let b: i16 = basic.input_from(1);
    let c: i16 = basic.input_from(1);
    basic.println(add(a, mul(b, c)));
    basic.print(f).print(basic.freefile()).println(truth(basic.eof(1)));
    basic.close_all();
    basic.write(("a", 1_i16, -2.5_f32, "b c"));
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
const LINES: Lines = Lines::new(48, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11, 6, 12, 7, 13, 8, 14, 9, 15, 10, 16, 11,
            17, 12, 18, 13, 19, 14, 21, 16, 22, 17, 23, 18, 27, 19, 28, 20, 31, 21, 32,
            22, 33, 23, 34, 24,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
