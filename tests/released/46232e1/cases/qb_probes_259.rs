// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.println(("a", Zone, "b", Zone, "c", Zone, "d", Zone, "e", Zone, "wraps"));
    basic.println((1, Zone, -2, Zone, 3.5_f32));
    basic.println(("exactly14chars", Zone, "next"));
    basic.print((Zone, "second"));
    basic.println((Zone, "third"));
    basic.println(("ab", Tab(10), "ten", Tab(5), "five"));
    basic.print(("x", Spc(3), "y")).println(basic.pos());
    basic.print(("open", Zone));
    basic.println("closed");
    basic.println(string(100, "="));
    for i in 1_i16..=20 {
        basic.print(1000 + i);
    }
    basic.newline();
    basic.println((string(70, "."), "does not fit on the line"));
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
const LINES: Lines = Lines::new(33, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            5, 1, 6, 2, 7, 3, 8, 4, 10, 5, 11, 6, 12, 7, 13, 8, 14, 9, 16, 10, 18, 11,
            19, 12,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
