// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb64::*;

#[derive(Clone, Default)]
struct Entry {
    word: Str,
    hits: u32,
}

fn program(basic: &Basic) {
    // QB64's additions to the core language.
    let mut book: Array<Entry> = Array::default();
    book.redim([0..=0]);
    let mut big: i64 = 1;
    for i in 1_i64..=20 {
        big = i64::wrapping_mul(big, i);
    }
    basic.println((big, 8));
    let mut ub: u8 = 255;
    ub = (i64::from(ub) + 1) as u8;
    let sb: i8 = -128;
    basic.println((ub, sb, 10));
    for i in 1_i64..=4 {
        if i != 3 {
            let value = (i64::from(book.ubound_long(1)) + 1) as i32;
            book.redim_preserve([0..=value]);
            let value: Str = string(i, chr(96 + i));
            let index = book.ubound_long(1);
            book[index].word = value;
            let value: u32 = (4000000000 + i) as u32;
            let index = book.ubound_long(1);
            book[index].hits = value;
        }
    }
    for i in 1..=i64::from(book.ubound_long(1)) {
        basic.print(&book[i].word).println(book[i].hits);
    }
    basic.print(("[", trim("  both  "), "]", shl(1, 40), shr(256, 4)))
        .println((asc_at("hello", 2), instrrev("a.b.c", ".")));
    let _matched = false;
    if 5_i16 > 1 {
        let _matched = true;
        basic.println("above one");
    }
    if 5_i16 >= 4 && 5_i16 <= 6 {
        let _matched = true;
        basic.println("about five");
    }
    if 5_i16 == 9 {
        let _matched = true;
        basic.println("nine");
    }
    basic.println(twice(3000000000));
}

fn twice(n: i64) -> i64 {
    i64::wrapping_add(n, n)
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
const LINES: Lines = Lines::new(71, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            13, 9, 18, 12, 22, 13, 25, 16, 27, 17, 30, 18, 35, 20, 38, 21, 43, 23, 47,
            24, 51, 25, 53, 27,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
