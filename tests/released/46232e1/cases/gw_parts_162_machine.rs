// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut a = Str::new();
    let mut n: f32 = 0.0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line10,
        Line10Part2,
        Line30,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                a.set("there");
                returns.push(State::Line10);
                state = State::Line30;
            }
            State::Line10 => {
                returns.push(State::Line10Part2);
                state = State::Line30;
            }
            State::Line10Part2 => {
                return;
            }
            State::Line30 => {
                n += 1.0;
                if n == 2.0 {
                    basic.pass_text("A$", &a);
                    basic.chain("b", 0);
                }
                state = returns.pop();
            }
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
const LINES: Lines = Lines::new(54, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[21, 10, 35, 30, 37, 40])];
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
    const LINES: Lines = Lines::new(73, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[68, 10])];
    const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
}
