// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    count: i32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    loop {
        let operand = tick(shared);
        if mul(gap(tick(shared), operand), shared.count) >= 6 {
            break;
        }
        if shared.count != 2 && shared.count != 0
            && ({
                let operand = tick(shared);
                gap(tick(shared), operand) == 1
            })
        {
            print(basic, ("at ", shared.count));
        }
    }
    print(basic, shared.count);
}

fn tick(shared: &mut Shared) -> i32 {
    shared.count = add(shared.count, 1);
    shared.count
}

fn gap(a: i32, b: i32) -> i32 {
    sub(a, b)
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
const LINES: Lines = Lines::new(48, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[12, 10, 16, 13, 22, 14, 25, 17])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
