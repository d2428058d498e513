// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

const DATA: &[(u32, &str)] = &[(40, "one, not a program")];

fn program(basic: &Basic) {
    let a: Str = basic.read();
    let _b: Str = basic.read();
    let n: f32 = basic.input("? ");
    match on_index(cint(n)) {
        1 => {
            basic.chain(&a, 0);
        }
        2 => {
            basic.run(concat(("level", "2")));
        }
        _ => {}
    }
    basic.chain(&a, 0);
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
const LINES: Lines = Lines::new(33, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[7, 10, 12, 20, 15, 30, 19, 20])];
const PROGRAM: Program = Program::new(GW_BASIC)
    .data(DATA)
    .parts("case", &[level2_bas::PROGRAM_PART, one_bas::PROGRAM_PART])
    .lines(LINES);

mod level2_bas {
    // Converted from level2.bas by basic2rs.
    use basic2rs_runtime::gw::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("level2", PROGRAM, program);

    fn program(basic: &Basic) {
        basic.println("two");
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(51, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[47, 10])];
    const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
}

mod one_bas {
    // Converted from one.bas by basic2rs.
    use basic2rs_runtime::gw::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("one", PROGRAM, program);

    fn program(basic: &Basic) {
        basic.println("one");
        basic.run("CASE.BAS");
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(68, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[63, 10])];
    const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
}
