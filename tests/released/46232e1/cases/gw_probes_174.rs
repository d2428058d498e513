// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Several entries share one RETURN, and the main line falls into them
    sub_100(basic);
    sub_110(basic);
    sub_120(basic);
    if true {
        sub_120(basic);
        basic.println("rest of THEN");
    } else {
        basic.println("no");
    }
    if false {
        basic.println("no");
    } else {
        sub_110(basic);
        basic.println("rest of ELSE");
    }
    if true {
        sub_120(basic);
    } else {
        basic.println("no");
    }
    basic.println("falling in");
    sub_100(basic);
    raise(3);
}

fn sub_100(basic: &Basic) {
    basic.print("a");
    sub_110(basic);
}

fn sub_110(basic: &Basic) {
    basic.print("b");
    sub_120(basic);
}

fn sub_120(basic: &Basic) {
    basic.println("c");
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
const LINES: Lines = Lines::new(56, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "",
        &[
            6, 20, 10, 30, 16, 40, 22, 50, 26, 60, 27, 100, 28, 130, 32, 100, 33, 110,
            37, 110, 38, 120, 42, 120,
        ],
    ),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
