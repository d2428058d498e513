// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    basic.console()
        .println((
            format(0.0, "##"),
            " ",
            format(2500.0, "0,.0"),
            " ",
            format(-120.0, "0.0e+0-"),
            " ",
            len(rtrim(&concat(("a ", chr(0))))),
        ));
    basic.console()
        .println((
            hour_of(time_value("1:30 pm, 2 May 2001")),
            day_of(f64::from(date_value("1:30 pm, 2 May 2001"))),
            time_value("25:00"),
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
const LINES: Lines = Lines::new(34, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 2, 15, 3])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
