// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Integer sums widen to single; only storing or 16-bit operators overflow
    let a: i16 = 32767;
    let b: i16 = -32768;
    basic.println((
        f32::from(a) + 1.0,
        f32::from(a) * 2.0,
        f32::from(b) - 1.0,
        -f32::from(b),
        abs(f32::from(b)),
        200.0_f32 * 200.0,
        32767.0_f32 + 1.0,
        -1,
        15,
    ));
    basic.print((hex(-1_i16), " ")).print((hex(65535.0_f32), " ")).println(oct(8_i16));
    basic.on_error();
    let mut _c: i16 = 0;
    if basic.fails(60, || _c = add(a, 1)) {
        sub_200(basic);
    }
    if basic.fails(70, || basic.println(cint(40000) / 2)) {
        sub_200(basic);
    }
    if basic.fails(80, || basic.println(cint(40000) % 7)) {
        sub_200(basic);
    }
    if basic.fails(90, || basic.println(cint(40000) & 1)) {
        sub_200(basic);
    }
    let mut c: i16 = 32767;
    if basic.fails(100, || basic.println(c)) {
        sub_200(basic);
    }
    if basic.fails(100, || c = cint(32767.5_f32)) {
        sub_200(basic);
    }
    basic.on_error_off();
    let _a = add(a, 1);
    basic.end();
}

fn sub_200(basic: &Basic) {
    basic.println(("error", basic.err(), "in", basic.erl()));
    basic.resume();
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
const LINES: Lines = Lines::new(62, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[8, 30, 19, 40, 22, 60, 25, 70, 28, 80, 31, 90, 35, 100, 42, 110, 47, 200]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
