// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut a: AutoArray<f32> = AutoArray::default();

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line10,
        Line50,
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    loop {
        match state {
            State::Start => {
                basic.screen(Some(1), None, None, None);
                if basic.rnd() >= 2.0 {
                    state = State::Line10;
                    continue;
                }
                returns.push(State::Line10);
                state = State::Line50;
            }
            State::Line10 => {
                basic.pset((1, 100), Some(2));
                basic.get_image((0, 100), (3, 100), &mut a, 0);
                basic.put_image((8, 100), &a, 0, PutAction::Pset);
                basic.def_seg(-18432);
                basic.print(basic.point(9, 100)).println(basic.peek(4000));
                return;
            }
            State::Line50 => {
                a.dim([0..=3]);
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
const LINES: Lines = Lines::new(53, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[18, 10, 27, 20, 30, 30, 35, 50])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
