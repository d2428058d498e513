// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Edges of the string functions
    let a = Str::from("abcdef");
    basic.print("[")
        .print((mid_from(&a, 7), "]["))
        .print((mid(&a, 5, 9), "]["))
        .print((left(&a, 0), "]["))
        .println((right(&a, 9), "]"));
    basic.print((instr(&a, ""), instr("", "")))
        .print(instr_from(3, &a, ""))
        .print(instr_from(7, &a, ""))
        .println((instr_from(3, &a, "b"), instr(&a, "ef")));
    let mut b = a.clone();
    set_mid_from(&mut b, 5, "XYZ");
    set_mid(&mut b, 1, 1, "QR");
    basic.println((&a, " ", &b));
    let mut c = space(5);
    rset(&mut c, "ab");
    basic.print(("[", &c, "]"));
    lset(&mut c, "toolong");
    basic.println(("[", &c, "]"));
    basic.print(string(3, "xy"))
        .print(asc(chr(200)))
        .print(truth(chr(200) > "z"))
        .println((cvi(mki(-2)), mki(16706)));
    let mut s = Str::new();
    for i in 1..=300 {
        append(&mut s, "x");
        if i > 253 {
            basic.println(len(&s));
        }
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
const LINES: Lines = Lines::new(49, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[7, 20, 12, 30, 17, 40, 20, 50, 25, 60, 31, 70]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
