// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    basic.session().start_random(4);
    let mut n: i16 = 32767;
    n = add(n, 1);
    let a_text = Str::from("text");
    let a: i16 = 2;
    let a_value = (1.0_f64 / 3.0) as f32;
    let total_cost: f32 = 5.0;
    basic.console()
        .println((n, " ", &a_text, a, " ", a_value, total_cost, str_padded(7_i16)));
    let byte: f32 = 1.0;
    basic.console().print(byte);
    basic.console().println(basic.session().rnd() as f32);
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
const LINES: Lines = Lines::new(30, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 7, 12, 6, 15, 7])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
