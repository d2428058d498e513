// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    basic.console()
        .println((
            format(1234567.891, "#,##0.00"),
            " ",
            format(-0.5, "0.0%"),
            " ",
            format(7.0, "000"),
            " ",
            format(12345.0, "0.0E+00"),
            " ",
            format(0.25, ""),
        ));
    let leap = f64::from(date_serial(2024, 2, 29)) + time_serial(15, 4, 5);
    basic.console()
        .println((
            format(leap, "dddd d mmm yyyy, h:mm:ss AM/PM"),
            weekday_of(leap, 2),
            date_part("y", leap, 0, 0),
        ));
    basic.console()
        .println((
            format(date_add("yyyy", 1.0, leap), "yy-mm-dd"),
            date_diff("d", f64::from(date_value("12/31/2023")), leap, 0, 0),
            is_date("2/30/2024"),
            date_serial(1900, 1, 1),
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
const LINES: Lines = Lines::new(44, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 2, 18, 4, 24, 5])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
