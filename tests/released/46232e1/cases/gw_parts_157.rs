// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

const DATA: &[(u32, &str)] = &[(30, "first")];

fn program(basic: &Basic) {
    let mut t: AutoArray<f32> = AutoArray::default();
    t.dim([0..=20]);
    let a: f32 = 1.0;
    let _b: i32 = 2;
    let n = Str::from("x");
    t[20] = 7.0;
    basic.open("log", Mode::Output, 1);
    let _d: Str = basic.read();
    basic.pass("A!", &a);
    basic.pass_text("N$", &n);
    basic.pass("T!()", &t);
    basic.chain("second", 0);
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[8, 10, 13, 20])];
const PROGRAM: Program = Program::new(GW_BASIC)
    .data(DATA)
    .parts("case", &[second_bas::PROGRAM_PART])
    .lines(LINES);

mod second_bas {
    // Converted from second.bas by basic2rs.
    use basic2rs_runtime::gw::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("second", PROGRAM, program);

    const DATA: &[(u32, &str)] = &[(20, "second")];

    fn program(basic: &Basic) {
        let mut a: f32 = 0.0;
        basic.receive("A!", &mut a);
        let mut n = Str::new();
        basic.receive("N$", &mut n);
        let mut t: AutoArray<f32> = AutoArray::default();
        basic.receive("T!()", &mut t);
        let mut a_int: i16 = 0;
        basic.receive("A%", &mut a_int);
        let d: Str = basic.read();
        let b: i32 = 0;
        basic.print((a, b, &n)).println((t[20], a_int, &d));
        basic.file(1).println("still open");
        basic.println(basic.idiv(1, cint(log(0.0_f32))));
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(64, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[49, 10, 60, 30])];
    const PROGRAM: Program = Program::new(GW_BASIC).data(DATA).lines(LINES);
}
