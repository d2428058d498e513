// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let mut a: i16 = 1;
    let mut x: i16 = 0;
    let mut y: i16 = 0;
    let mut z: i16 = 0;
    let mut count: i16 = 0;
    'line_2: while a <= 2 {
        for _ in 1_i16..=2 {
            for _ in 1_i16..=2 {
                for _ in 1_i16..=2 {
                    for _ in 1_i16..=2 {
                        for _ in 1_i16..=2 {
                            for _ in 1_i16..=2 {
                                for _ in 1_i16..=2 {
                                    for _ in 1_i16..=2 {
                                        for _ in 1_i16..=2 {
                                            for _ in 1_i16..=2 {
                                                for _ in 1_i16..=2 {
                                                    for _ in 1_i16..=2 {
                                                        for _ in 1_i16..=2 {
                                                            for _ in 1_i16..=2 {
                                                                for _ in 1_i16..=2 {
                                                                    for _ in 1_i16..=2 {
                                                                        for _ in 1_i16..=2 {
                                                                            for _ in 1_i16..=2 {
                                                                                for _ in 1_i16..=2 {
                                                                                    for _ in 1_i16..=2 {
                                                                                        for _ in 1_i16..=2 {
                                                                                            for _ in 1_i16..=2 {
                                                                                                x = 1;
                                                                                                while x <= 2 {
                                                                                                    y = 1;
                                                                                                    while y <= 2 {
                                                                                                        z = 1;
                                                                                                        while z <= 2 {
                                                                                                            count = add(count, 1);
                                                                                                            if count == 5 {
                                                                                                                break 'line_2;
                                                                                                            }
                                                                                                            z += 1;
                                                                                                        }
                                                                                                        y += 1;
                                                                                                    }
                                                                                                    x += 1;
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                    }
                                                                                }
                                                                            }
                                                                        }
                                                                    }
                                                                }
                                                            }
                                                        }
                                                    }
                                                }
                                            }
                                        }
                                    }
                                }
                            }
                        }
                    }
                }
            }
        }
        a += 1;
    }
    basic.println((count, a, x, y, z));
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
const LINES: Lines = Lines::new(87, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[39, 28, 73, 56])];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
