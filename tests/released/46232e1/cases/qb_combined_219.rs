// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let mut a: i16 = 1;
    'line_2: loop {
        'block_2: {
            if a > 4 {
                break 'line_2;
            }
            for plain in 1_i16..=2 {
                if a != 2 {
                    for b in 1_i16..=5 {
                        if b != 2 {
                            if a == 1 && b == 4 {
                                break;
                            }
                            if a == 3 && b == 3 {
                                break 'block_2;
                            }
                            if a == 4 && b == 4 {
                                break 'line_2;
                            }
                            basic.println((a, plain, b));
                        }
                    }
                }
            }
            basic.println(("end of", a));
        }
        a += 1;
    }
    basic.println("done");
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
const LINES: Lines = Lines::new(47, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[24, 9, 29, 12, 33, 14])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
