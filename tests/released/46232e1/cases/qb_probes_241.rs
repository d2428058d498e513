// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    // One variable passed for two parameters: both names are the same storage.
    let mut x: i16 = 1;
    bump_aliased(basic, &mut x);
    basic.println(("same", x));
    let mut x: i16 = 1;
    let mut y: i16 = 1;
    bump(basic, &mut x, &mut y);
    basic.println(("distinct", x, y));
    let mut x: i16 = 2;
    relay_aliased(basic, &mut x);
    basic.println(("relayed", x));
    let mut s = Str::from("ab");
    glue_aliased(basic, &mut s);
    basic.println(&s);
    let mut m: i32 = 12345;
    let mut n: i32 = 678;
    xor_swap(&mut m, &mut n);
    basic.println((m, n));
    xor_swap_aliased(&mut m);
    basic.println(m);
}

fn bump(basic: &Basic, a: &mut i16, b: &mut i16) {
    *a = add(*a, 10);
    basic.println(("b sees", *b));
    *b = mul(*b, 2);
    basic.println(("a sees", *a));
}

fn xor_swap(a: &mut i32, b: &mut i32) {
    *a ^= *b;
    *b ^= *a;
    *a ^= *b;
}

fn bump_aliased(basic: &Basic, a: &mut i16) {
    *a = add(*a, 10);
    basic.println(("b sees", *a));
    *a = mul(*a, 2);
    basic.println(("a sees", *a));
}

fn relay_aliased(basic: &Basic, p: &mut i16) {
    bump_aliased(basic, p);
    *p = add(*p, *p);
}

fn glue_aliased(basic: &Basic, a: &mut Str) {
    append(a, "-");
    let value = a.clone();
    append(a, value);
    basic.println((len(&*a), len(&*a)));
}

#[allow(clippy::eq_op)]
fn xor_swap_aliased(a: &mut i32) {
    *a ^= *a;
    *a ^= *a;
    *a ^= *a;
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
const LINES: Lines = Lines::new(77, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            7, 6, 11, 7, 14, 8, 17, 9, 21, 10, 23, 11, 28, 13, 29, 14, 30, 15, 31, 16,
            41, 13, 42, 14, 43, 15, 44, 16, 48, 27, 49, 28, 53, 19, 54, 20, 56, 21,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
