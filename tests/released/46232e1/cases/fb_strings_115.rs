// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let mut s = Str::from("abcd");
    let mut temporary = byte(&s, 0);
    temporary = sub(temporary, 32);
    set_byte(&mut s, 0, temporary);
    let temporary = byte(&s, 1);
    let temporary_int = byte(&s, 3);
    let temporary_2 = temporary;
    let temporary = temporary_int;
    set_byte(&mut s, 1, temporary);
    let temporary_int = temporary_2;
    set_byte(&mut s, 3, temporary_int);
    set_mid(&mut s, 3, -1, "XYZ");
    let value = str_of(1_i64);
    let value_2 = s.clone();
    append(&mut s, (value, value_2));
    append(&mut s, "A\"\\!");
    basic.console().println((&s, byte(&s, 0)));
    rset(&mut s, "r");
    basic.console().println(&s);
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
const LINES: Lines = Lines::new(37, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[6, 2, 9, 3, 16, 4, 17, 5, 20, 6, 21, 7, 22, 8, 23, 9]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
