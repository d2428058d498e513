// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.screen(Some(7), None, None, None);
    basic.line((0, 0), (3, 0), Some(5));
    let mut a: Array<i16> = Array::new([0..=20]);
    let value = a.byte_offset(10);
    basic.get_image((0, 0), (7, 0), &mut a, value);
    let mut b: Array<i32> = Array::new([0..=5]);
    basic.get_image((0, 0), Step(7, 0), &mut b, 0);
    basic.put_image((2, 0), &a, a.byte_offset(10), PutAction::Xor);
    basic.put_image((10, 0), &b, 0, PutAction::Preset);
    let s = concat((
        str(basic.point(1, 0)),
        str(basic.point(3, 0)),
        str(basic.point(5, 0)),
        str(basic.point(10, 0)),
    ));
    basic.print(a[10]).print(a[11]).print((hex(a[12]), " ")).println((hex(a[13]), &s));
    basic.put_image((315, 0), &b, 0, PutAction::Xor);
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 1, 6, 3, 8, 4, 11, 5, 12, 6, 13, 7, 14, 8, 20, 9, 21, 10]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
