// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Zones, TAB, SPC and the right margin
    basic.println(((1, Zone, -2, Zone, "three", Zone, 4, Zone, 5, Zone, 6, Zone), 7));
    basic.println(("exactly14chars", Zone, "next", Zone, Zone, "skipped one"));
    basic.println(("abcdef", Tab(3), "back", Tab(20), "on", Spc(3), "x", Tab(85), "y"));
    basic.print(("open", Tab(10)));
    basic.print("joined").println(basic.pos());
    let a: i32 = 1;
    let b = Str::from("b");
    basic.println((a, &b, a, "lit", a, -a));
    for i in 1..=20 {
        basic.print(i * 1111);
    }
    basic.newline();
    basic.println((string(70, "-"), "this moves down whole"));
    basic.println(string(80, "="));
    basic.println(string(90, "+"));
    basic.print("t")
        .print((chr(9), "u"))
        .print((chr(10), "v"))
        .print((chr(13), "w"))
        .print(chr(7))
        .println(chr(219));
    basic.write((1_i16, -2.5_f32, "q", &b));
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
const LINES: Lines = Lines::new(41, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "",
        &[
            6, 20, 7, 30, 8, 40, 9, 50, 10, 60, 13, 70, 15, 80, 18, 90, 19, 100, 20, 110,
            21, 120, 27, 130,
        ],
    ),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
