// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let mut kept: i32 = 0;
    'to_onward: {
        print(basic, find(basic));
        loop {
            let mut leaving: i32 = 0;
            let thrown = attempt(basic, || {
                'block_16: {
                    kept = 5;
                    leaving = 1;
                    break 'block_16;
                }
            });
            if thrown.holds::<Str>() {} else if !thrown.is_null() {
                rethrow(basic, thrown.clone());
            } else if leaving == 1 {
                break;
            }
        }
        let mut leaving: i32 = 0;
        let thrown = attempt(basic, || {
            'block_22: {
                leaving = 1;
                break 'block_22;
            }
        });
        if thrown.holds::<Str>() {} else if !thrown.is_null() {
            rethrow(basic, thrown.clone());
        } else if leaving == 1 {
            break 'to_onward;
        }
        print(basic, "never");
    }
    let thrown = attempt(basic, || {
        print(basic, kept);
        basic.end();
    });
    if thrown.holds::<Object>() {
        print(basic, "never");
    }
}

fn find(basic: &Basic) -> i32 {
    let mut result: i32 = 0;
    for i in 1..=9 {
        let mut leaving: i32 = 0;
        let thrown_value = attempt(basic, || {
            'block_3: {
                let mut leaving_int: i32 = 0;
                let thrown = attempt(basic, || {
                    'block_4: {
                        if i == 1 {
                            leaving_int = 1;
                            break 'block_4;
                        }
                        if i == 3 {
                            result = i * 10;
                            leaving_int = 2;
                            break 'block_4;
                        }
                    }
                });
                if thrown.holds::<Str>() {} else if !thrown.is_null() {
                    rethrow(basic, thrown.clone());
                } else if leaving_int == 1 {
                    leaving = 1;
                    break 'block_3;
                } else if leaving_int == 2 {
                    leaving = 2;
                    break 'block_3;
                }
                print(basic, ("pass ", i));
            }
        });
        if thrown_value.holds::<Str>() {} else if !thrown_value.is_null() {
            rethrow(basic, thrown_value.clone());
        } else if leaving != 1 && leaving == 2 {
            return result;
        }
    }
    result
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
const LINES: Lines = Lines::new(98, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            7, 14, 10, 16, 24, 22, 35, 26, 37, 28, 38, 29, 39, 30, 42, 32, 50, 3, 53, 4,
            75, 9, 79, 3,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
