// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.device_width("LPT1:", 10);
    basic.printer().print("one");
    basic.printer().using("##").println(basic.lpos());
    basic.printer().println(("123456", "789012"));
    basic.open("LPT1:", Mode::Output, 1);
    basic.file(1).println("two");
    basic.close_all();
    basic.open("lpt1.txt", Mode::Input, 1);
    while !basic.eof(1) {
        let a = basic.line_input_from(1);
        basic.println(&a);
    }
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
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 2, 8, 3, 9, 4, 12, 5, 13, 6]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
