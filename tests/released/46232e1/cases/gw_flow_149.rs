// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut i: f32 = 1.0;
    let mut loops = Loops::default();
    loops.open(1, 1, 3.0, 1.0);
    if !loops.repeats(f64::from(i)) {
        basic.print(i);
        if loops.select(1) == 1 {
            i += loops.step() as f32;
            if !loops.repeats(f64::from(i)) {
                return;
            }
        } else {
            raise(1);
        }
    }
    loop {
        if i == 2.0 {
            basic.print("two");
            if loops.select(1) == 1 {
                i += loops.step() as f32;
                if loops.repeats(f64::from(i)) {
                    continue;
                }
            } else {
                raise(1);
            }
        }
        basic.print(i);
        if loops.select(1) == 1 {
            i += loops.step() as f32;
            if loops.repeats(f64::from(i)) {
                continue;
            }
        } else {
            raise(1);
        }
        break;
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
const LINES: Lines = Lines::new(55, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[9, 20, 21, 10, 31, 20])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
