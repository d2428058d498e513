// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    // Computed jumps, RETURN to a label, numbered lines mixed with labels.
    let mut i: i16 = 0;
    while i <= 4 {
        basic.print(i);
        match i {
            1 => {
                one(basic);
            }
            2 => {
                sub_200(basic);
            }
            3 => {
                three(basic);
            }
            _ => {}
        }
        basic.print("back");
        basic.newline();
        i += 1;
    }
    let x: f32 = 1.6;
    if on_index(cint(x)) != 2 {
        basic.println("ten");
    }
    basic.println("twenty");
    escape();
    basic.println("landed");
    if i != 5 {
        basic.println("thirty");
    }
    if i > 1 {
        if i > 9 {
            basic.println("big");
        } else {
            basic.println("middle");
            basic.println("too");
        }
    } else {
        basic.println("small");
    }
    let d: i16 = 0;
    let _d = count(basic, d);
    basic.newline();
}

fn one(basic: &Basic) {
    basic.print("one ");
}

fn sub_200(basic: &Basic) {
    basic.print("two ");
    three(basic);
}

fn three(basic: &Basic) {
    basic.print("three ");
}

fn escape() {}

fn count(basic: &Basic, mut d: i16) -> i16 {
    basic.check_stack();
    d = add(d, 1);
    if d < 4 {
        d = count(basic, d);
    }
    basic.print(d);
    sub(d, 1)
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
const LINES: Lines = Lines::new(86, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            8, 3, 11, 4, 22, 5, 26, 8, 27, 9, 29, 10, 30, 11, 31, 14, 33, 16, 37, 17, 46,
            18, 47, 19, 51, 21, 55, 22, 56, 23, 60, 23, 66, 26, 69, 27, 71, 28,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
