// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let mut a: Array<i16> = Array::new([0..=3]);
    a[1] = 300;
    a[2] = -2;
    basic.def_seg(basic.varseg(1, &a, a.byte_offset(0)));
    let mut b: Array<i16> = Array::new([0..=3]);
    basic.bsave(
        "a.bin",
        basic.exposing_all(basic.exposing_all(basic.varptr(1, &a, a.byte_offset(1)), 1, &a), 2, &b),
        4,
    );
    basic.def_seg(basic.varseg(2, &b, b.byte_offset(0)));
    basic.bload("a.bin", Some(i32::from(basic.varptr(2, &b, b.byte_offset(0)))));
    basic.fetch(1, &mut a);
    basic.fetch(2, &mut b);
    basic.screen(Some(13), None, None, None);
    basic.pset((5, 100), Some(77));
    basic.def_seg(-24576);
    basic.bsave("s.bin", basic.exposing_all(basic.exposing_all(0, 1, &a), 2, &b), 64000);
    basic.cls();
    basic.bload("s.bin", None);
    basic.fetch(1, &mut a);
    basic.fetch(2, &mut b);
    basic.print(b[0]).print(b[1]).print(b[2]).println(basic.point(5, 100));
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
    ("case.bas", &[6, 2, 8, 3, 15, 4, 19, 5, 20, 6, 21, 7, 23, 8, 24, 9, 27, 10]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
