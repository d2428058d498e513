// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy, Default)]
struct Tag {
    code: Fixed<3>,
    label: Fixed<6>,
}

#[allow(clippy::field_reassign_with_default, clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    let f: Fixed<5> = Fixed::default();
    basic.println((len(&f), 9));
    let mut f: Fixed<5> = Fixed::default();
    f.set("ab");
    basic.println((
        "[",
        &f,
        "]",
        len(&f),
        truth(f == "ab"),
        truth(f == "ab   "),
        truth(rtrim(&f) == "ab"),
    ));
    let mut f: Fixed<5> = Fixed::default();
    f.set("abcdefgh");
    basic.println(("[", &f, "]"));
    let value = concat((&f, "z"));
    f.set(value);
    basic.println(("[", &f, "]"));
    let mut f: Fixed<5> = Fixed::default();
    f.set("");
    basic.print(("[", &f, "]")).println(asc(&f));
    set_mid_from(&mut f, 2, "wxyz123");
    basic.println(("[", &f, "]"));
    let mut t = Tag::default();
    t.code.set("ABCDE");
    t.label.set("hi");
    let u = t;
    t.label.set("other");
    basic.println((&u.code, "|", &u.label, "|", &t.label, "|"));
    let mut row: Array<Fixed<4>> = Array::new([1..=2]);
    row[1].set("x");
    row[2].set("123456");
    row.swap(1, 2);
    basic.print((&row[1], "|")).println((&row[2], "|"));
    let mut v = Str::from("......");
    lset(&mut v, "ab");
    basic.println(("[", &v, "]"));
    rset(&mut v, "cd");
    basic.println(("[", &v, "]"));
    let mut v = Str::from("hello");
    set_mid(&mut v, 2, 2, "ABCD");
    basic.println(&v);
    set_mid_from(&mut v, 4, "12345");
    basic.println(&v);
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
const LINES: Lines = Lines::new(70, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            13, 7, 16, 8, 27, 9, 28, 10, 33, 11, 34, 12, 41, 14, 43, 15, 46, 16, 49, 18,
            51, 19, 53, 20, 55, 21,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
