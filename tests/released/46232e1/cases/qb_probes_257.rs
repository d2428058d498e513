// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

const NEG: f32 = -1.25;
const BOTH: i16 = 6;

#[allow(clippy::eq_op, clippy::identity_op)]
fn program(basic: &Basic) {
    let two: f32 = 2.0;
    let three: f32 = 3.0;
    basic.print(-pow(two, 2.0))
        .print(pow(pow(two, three), 2.0))
        .println((8.0 * pow(two, -2.0), NEG, BOTH));
    basic.println((
        17_i16 / (2 * 3),
        17_i16 % (5 * 2),
        17_i16 % (10 / 3),
        10_i16 - 4 - 3,
        2_i16 + 7 % 4,
    ));
    basic.println((
        !0_i16,
        !5_i16,
        truth(1_i16 != 2),
        truth(truth(3_i16 > 2) > 1),
        truth(truth(1_i16 < 2) == -1),
    ));
    basic.println((
        12_i16 & 10,
        12_i16 | 10,
        12_i16 ^ 10,
        !(12_i16 ^ 10),
        !12_i16 | 10,
        1_i16 | (2 & 4),
    ));
    basic.println((-1, 65535, -32768, 65536, 15));
    basic.println((
        truth(text("a") < "B"),
        truth(text("ab") < "abc"),
        truth(text("") < " "),
        truth(text("Z") >= "Z"),
    ));
    let a: i16 = 5;
    let b: i16 = 5;
    let c = truth(a == b);
    basic.println(c);
    if 1_i16 & 2 != 0 {
        basic.println("logical");
    } else {
        basic.println("bitwise");
    }
    if 1_i16 != -1 {
        basic.println("NOT 1 is true");
    }
    if noisy(basic, 0) & noisy(basic, 0) != 0 {
        basic.println("no");
    } else {
        basic.println("no short circuit");
    }
}

fn noisy(basic: &Basic, n: i16) -> i16 {
    basic.print("called ");
    n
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
const LINES: Lines = Lines::new(78, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            11, 4, 14, 5, 21, 6, 28, 7, 36, 8, 37, 9, 46, 10, 48, 11, 53, 12, 55, 13, 63,
            15,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
