// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Lines are sorted; a repeated number replaces; a bare number deletes
    basic.println("new twenty");
    let abc: i32 = 2;
    basic.println(abc);
    basic.println("thirty");
    // Never runs: 40 PRINT "not reached":GOTO 777
    // remark:PRINT "no"
    basic.println("fifty");
    basic.println("still fifty");
    basic.println("last");
    raise(8);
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[6, 20, 9, 30, 12, 50, 14, 65529])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
