// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut x: f32 = 0.0;
    basic.receive("X!", &mut x);
    let mut y = Str::new();
    basic.receive("Y$", &mut y);
    if basic.first_line() == 100 {
        basic.println((x, &y));
    } else {
        let x: f32 = 5.0;
        let y = Str::from("kept");
        basic.pass("X!", &x);
        basic.pass_text("Y$", &y);
        basic.pass_rest();
        basic.chain("middle", 0);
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
const LINES: Lines = Lines::new(32, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[6, 10, 10, 100, 17, 10])];
const PROGRAM: Program = Program::new(GW_BASIC)
    .parts("case", &[middle_bas::PROGRAM_PART])
    .lines(LINES);

mod middle_bas {
    // Converted from middle.bas by basic2rs.
    use basic2rs_runtime::gw::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("middle", PROGRAM, program);

    fn program(basic: &Basic) {
        let mut x: f32 = 0.0;
        basic.receive("X!", &mut x);
        x += 1.0;
        basic.pass("X!", &x);
        basic.pass_rest();
        basic.chain("case", 100);
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(54, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[46, 10])];
    const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
}
