// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let n: i16 = 0;
    while n > 0 {
        basic.println("never");
    }
    let mut n: i16 = 40;
    while n > 1 && n % 2 != 1 {
        n /= 2;
        basic.print(n);
    }
    basic.newline();
    let mut k: i16 = 0;
    'line_10: while n < 9 {
        n += 1;
        k = 0;
        'line_12: loop {
            for _ in 1_i16..=3 {
                k = add(k, 1);
                if n == 8 && k == 2 {
                    break 'line_10;
                }
                if k == 4 {
                    break 'line_12;
                }
            }
        }
        basic.println((n, k));
    }
    basic.println(("left at", n, k));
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
const LINES: Lines = Lines::new(46, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[7, 3, 12, 7, 14, 9, 21, 14, 30, 19, 32, 21]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
