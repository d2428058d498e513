// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[allow(clippy::eq_op, clippy::erasing_op, clippy::identity_op)]
fn program(basic: &Basic) {
    // Operator precedence and truth values
    basic.print(-basic.pow(2.0_f32, 2.0))
        .print(basic.pow(2.0_f32, -1.0))
        .println((
            basic.pow(basic.pow(2.0_f32, 3.0), 2.0),
            12.0_f32 / -3.0 * 4.0,
            12.0_f32 / 3.0 * 4.0,
            2.0_f32 - -3.0,
            -3.0_f32 * -2.0,
        ));
    basic.println((17_i16 / (3 * 2), 17_i16 % (5 / 2), 1_i16 + 7 % 4, 10.0_f32 - 4.0 - 3.0));
    basic.println((
        truth(1_i16 != 2),
        !0_i16 & 5,
        1_i16 | (2 & 4),
        5_i16 ^ (1 | 2),
        !0_i16 | 0,
        !(5_i16 ^ 3),
    ));
    basic.println((
        truth(truth(3_i16 > 2) > 1),
        truth(truth(1_i16 < 2) < 3),
        truth(truth(1_i16 == 1) == -1),
        truth(2_i16 >= 2),
        truth(2_i16 <= 1),
        truth(1_i16 != 2),
        truth(1_i16 != 1),
    ));
    let b: i32 = 0;
    let a = i32::from(truth(b == 0));
    basic.print((a, b, truth(text("a") < "B"), truth(text("ab") > "a"), truth(text("") < " ")))
        .println(truth(concat(("a", "b")) == "ab"));
    let z: i32 = 3;
    if -z <= 2 {
        basic.println("sign binds first");
    }
    if 0 & cint(fn_a(basic, basic.rnd())) != 0 {
        basic.println("no");
    }
    basic.print("both sides were evaluated").println(int(basic.rnd() * 1000.0));
}

#[track_caller]
fn fn_a(basic: &Basic, x: f32) -> f32 {
    basic.finite(x * 2.0)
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
const LINES: Lines = Lines::new(64, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[7, 20, 16, 30, 17, 40, 25, 50, 36, 60, 40, 70, 42, 80, 45, 90]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
