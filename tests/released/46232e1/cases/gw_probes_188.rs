// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::gw::*;

#[allow(clippy::eq_op, clippy::identity_op)]
fn program(basic: &Basic) {
    // Conversion to integer rounds halves away from zero
    for x in count(-2.5_f32, 2.5) {
        let i = cint(x);
        basic.print((x, i)).println((cint(x), int(x), fix(x)));
    }
    basic.print((8_i16 / 2, -7_i16 / 2))
        .print((7_i16 / -2, 8_i16 % 3, -7_i16 % 3))
        .println(7_i16 % -3);
    let mut a: Array<i32> = Array::new([0..=10]);
    a[3] = 9;
    basic.print(a[2.5_f32])
        .print(chr(65))
        .print(left("abcdef", 3))
        .println(string(2, chr(42)));
    basic.print((3_i16 & 7, !1_i16, 0_i16 | 0));
    basic.println("but .4 is true");
    basic.println((int(100000.5_f32), int(-0.001_f32), fix(-99999.5_f32), 7.0_f32 / 2.0));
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
const LINES: Lines = Lines::new(37, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[9, 20, 12, 30, 16, 40, 21, 50, 23, 60])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
