// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[allow(clippy::if_same_then_else)]
fn program(basic: &Basic) {
    // DEFtype takes effect when executed; each sigil is its own variable
    let a: f32 = 1.5;
    sub_200();
    let a_int: i16 = 3;
    basic.println((a_int, a, a_int));
    let a_double: f64 = 3.25;
    let a_text = Str::from("s");
    let mut a_array: Array<i16> = Array::new([0..=10]);
    a_array[1] = 5;
    let mut a_2: Array<f32> = Array::new([0..=10]);
    a_2[1] = 4.5;
    basic.print((a_int, a, a_double, &a_text)).print(a_array[1]).println(a_2[1]);
    let s = Str::from("text");
    let t = concat((&s, "!"));
    basic.println((&t, len(&t)));
    let mut default_types: i16 = 3;
    let mut d = f64::from(1.0_f32 / 4.0);
    d += 1000000.0;
    let e = d as f32;
    basic.println((d, int(e)));
    let mut x: f32 = 0.0;
    let mut x_int: i16 = 0;
    for _ in 1..=2 {
        if default_types == 3 {
            x = 7.75;
        } else {
            x_int = 8;
        }
        if default_types == 3 {
            basic.print(x);
        } else {
            basic.print(x_int);
        }
        if default_types == 3 {
            default_types = 4;
        } else {
            default_types = 4;
        }
    }
    basic.println(x);
    basic.println(a);
    let long_name1: i32 = 1;
    let long_name2: i32 = 2;
    let total: i32 = 3;
    let form: i32 = 4;
    basic.println((long_name1, long_name2, total, form));
}

fn sub_200() {
    let _default_types: i16 = 1;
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
const LINES: Lines = Lines::new(69, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[8, 20, 14, 30, 19, 40, 25, 50, 35, 60, 46, 70, 51, 80]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
