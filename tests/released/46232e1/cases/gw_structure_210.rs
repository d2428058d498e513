// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    for k in 1..=2 {
        let loop_of_next_50: i32;
        let mut i: f32 = if k == 2 {
            loop_of_next_50 = 1;
            10.0
        } else {
            loop_of_next_50 = 2;
            1.0
        };
        loop {
            basic.print(i);
            if loop_of_next_50 == 1 {
                i += 10.0;
                if i <= 30.0 {
                    continue;
                }
            } else {
                i += 1.0;
                if i <= 2.0 {
                    continue;
                }
            }
            break;
        }
        basic.print("/");
    }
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
const LINES: Lines = Lines::new(44, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[15, 40, 29, 60])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
