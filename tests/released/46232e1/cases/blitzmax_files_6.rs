// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let console = standard_io_stream();
    console.write_string(basic, "name");
    print(basic, ("[", input(basic, "? "), "]"));
    print(basic, ("[", console.read_line(basic), "]"));
    print(basic, console.eof() as i32);
    let operand = read_stdin(basic);
    print(basic, ("[", console.read_line(basic), &operand, "]"));
    print(basic, console.eof() as i32);
    input(basic, ">");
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 2, 7, 3, 8, 4, 10, 5, 13, 6])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
