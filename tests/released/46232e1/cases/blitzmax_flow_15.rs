// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[allow(clippy::self_assignment, dead_code)]
fn program(basic: &Basic) {
    let mut n: i32 = 0;
    loop {
        n = add(n, 1);
        if n != 1 {
            if n == 3 {
                break;
            }
            print(basic, ("while ", n));
        }
    }
    loop {
        n = add(n, 1);
        if n >= 9 {
            print(basic, "never");
        }
        if n == 5 {
            break;
        }
    }
    n = n;
    while n <= 9 {
        match n {
            6 => {}
            8 => break,
            _ => {
                print(basic, ("for ", n));
            }
        }
        n += 1;
    }
    let items = Array::<i32>::from([1, 2, 3, 4]);
    for position in 0..items.length() {
        let n = items.item(position);
        if n != 1 {
            if n == 3 {
                break;
            }
            print(basic, ("each ", n));
        }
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
const LINES: Lines = Lines::new(59, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[13, 7, 19, 12, 31, 19, 36, 21, 43, 24]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
