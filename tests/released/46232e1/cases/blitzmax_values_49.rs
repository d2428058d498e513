// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

const DATA: &[Datum] = &[Datum::Float(1.5), Datum::Text("12"), Datum::Int(8)];

fn program(basic: &Basic) {
    let s = read_data(basic, DATA).to_text();
    let n = read_data(basic, DATA).to_int();
    restore_data(basic, 2);
    let f = read_data(basic, DATA).to_double() as f32;
    print(basic, (&s, " ", n, " ", f));
    let _n = read_data(basic, DATA).to_int();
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
const LINES: Lines = Lines::new(26, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[7, 3, 10, 5, 11, 6, 12, 7])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
