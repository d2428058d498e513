// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.print(ack(basic, 2, 3)).print(is_even(basic, 10)).println(is_odd(basic, 10));
    basic.println(flip(basic, text("stressed")));
    let mut c: i32 = 0;
    tally(basic, 6, &mut c);
    basic.println(c);
    frames(basic, 3);
    basic.print(unset(1)).print(unset(0)).println(unset(2));
}

fn ack(basic: &Basic, m: i16, n: i16) -> i16 {
    basic.check_stack();
    if m == 0 {
        add(n, 1)
    } else if n == 0 {
        ack(basic, sub(m, 1), 1)
    } else {
        ack(basic, sub(m, 1), ack(basic, m, sub(n, 1)))
    }
}

fn is_even(basic: &Basic, n: i16) -> i16 {
    basic.check_stack();
    if n == 0 { -1 } else { is_odd(basic, sub(n, 1)) }
}

fn is_odd(basic: &Basic, n: i16) -> i16 {
    basic.check_stack();
    let mut result: i16 = 0;
    if n != 0 {
        result = is_even(basic, sub(n, 1));
    }
    result
}

fn flip(basic: &Basic, s: Text) -> Str {
    basic.check_stack();
    let mut result = Str::new();
    if len(s) != 0 {
        result = concat((flip(basic, mid_from(s, 2)), left(s, 1)));
    }
    result
}

fn unset(n: i16) -> i16 {
    // Assigning to the name does not return; with no assignment the result is 0.
    let mut result: i16 = 0;
    if n >= 1 {
        result = 10;
    }
    if n >= 2 {
        result = 20;
    }
    result
}

fn tally(basic: &Basic, depth: i16, count: &mut i32) {
    basic.check_stack();
    *count = add(*count, 1);
    for _ in 1_i16..=2 {
        if depth > 0 {
            tally(basic, depth - 1, count);
        }
    }
}

fn frames(basic: &Basic, depth: i16) {
    basic.check_stack();
    let mut own: Array<i16> = Array::dynamic([1..=2]);
    own[1] = depth;
    if depth > 1 {
        frames(basic, depth - 1);
    }
    own[2] = add(own[2], 1);
    basic.print(own[1]).println(own[2]);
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
const LINES: Lines = Lines::new(92, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            5, 8, 6, 9, 8, 10, 10, 11, 11, 12, 15, 14, 19, 15, 26, 18, 31, 21, 40, 24,
            61, 32, 65, 34, 71, 38, 73, 39, 75, 40, 77, 41, 78, 42,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
