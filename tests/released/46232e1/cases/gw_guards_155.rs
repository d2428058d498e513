// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

const DATA: &[(u32, &str)] = &[(40, "\\x41 {0} r#")];

fn program(basic: &Basic) {
    // */ panic!() /* ```
    // \
    basic.print("\\n{}\\").println((chr(34), "*/ #\\"));
    let a: Str = basic.read();
    basic.println(&a);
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
const LINES: Lines = Lines::new(25, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[9, 20, 10, 30])];
const PROGRAM: Program = Program::new(GW_BASIC).data(DATA).lines(LINES);
