// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let a = Str::from("there");
    let mut n: f32 = 0.0;
    n = sub_30(basic, text(&a), n);
    let _n = sub_30(basic, text(&a), n);
}

fn sub_30(basic: &Basic, a: Text, mut n: f32) -> f32 {
    n += 1.0;
    if n == 2.0 {
        basic.pass_text("A$", a);
        basic.chain("b", 0);
    }
    n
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
const LINES: Lines = Lines::new(31, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[7, 10, 15, 30])];
const PROGRAM: Program = Program::new(GW_BASIC)
    .parts("case", &[b_bas::PROGRAM_PART])
    .lines(LINES);

mod b_bas {
    // Converted from b.bas by basic2rs.
    use basic2rs_runtime::gw::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("b", PROGRAM, program);

    fn program(basic: &Basic) {
        let mut a = Str::new();
        basic.receive("A$", &mut a);
        basic.println(&a);
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(50, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[45, 10])];
    const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
}
