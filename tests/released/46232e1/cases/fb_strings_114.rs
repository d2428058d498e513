// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let s = Str::from("freebasic");
    basic.console()
        .println((
            left(&s, 4),
            "|",
            right(&s, 99),
            "|",
            mid(&s, 5, 3),
            "|",
            mid_from(&s, 0),
            "|",
            left(&s, -1),
            "|",
            asc(&s, 20),
        ));
    basic.console()
        .println((
            instr(1, &s, "ba"),
            instr_any(6, &s, "ic"),
            instr_rev(&s, "e", -1),
            instr_rev_any(&s, "fr", 1),
            instr(1, &s, ""),
        ));
    basic.console()
        .println((
            trim("  a "),
            ltrim_each("xyxyz", "xy"),
            rtrim_any("a01", "10"),
            ucase(&s),
            string_of(2, "-"),
            string(2, 65),
            chars([72, 105]),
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
const LINES: Lines = Lines::new(51, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[6, 2, 20, 3, 28, 4])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
