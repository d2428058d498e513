// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut a: Array<f32> = Array::dynamic([0..=2]);
    a[1] = 16777214.0;
    for _ in 1..=4 {
        a[1] += 1.0;
        let k = a[1] as i32;
        if k < 3 {
            basic.println(a[k]);
        }
    }
    basic.println(f64::from(a[1]) - 16777200.0);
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
const LINES: Lines = Lines::new(28, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[5, 10, 8, 20, 14, 30])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
