// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

const DATA: &[(u32, &str)] = &[(2, "pear, fig, Zoo, melon, yam")];

#[allow(clippy::manual_range_contains)]
fn program(basic: &Basic) {
    for n in 1_i16..=6 {
        if n != 3 {
            let selected = fetch(basic);
            if selected == "fig" || (selected >= "lime" && selected <= "nut") {
                basic.println((n, "first"));
            } else if selected > "t" {
                basic.println((n, "late"));
            } else if selected < "a" {
                basic.println((n, "capital"));
            }
        }
    }
}

fn fetch(basic: &Basic) -> Str {
    let word: Str = basic.read();
    basic.println(&word);
    word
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
const LINES: Lines = Lines::new(39, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[10, 4, 12, 5, 14, 6, 16, 7, 23, 11]),
];
const PROGRAM: Program = Program::new(QBASIC).data(DATA).lines(LINES);
