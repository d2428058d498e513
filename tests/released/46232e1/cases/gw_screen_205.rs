// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[derive(Default)]
struct Shared {
    a: AutoArray<f32>,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    basic.screen(Some(1), None, None, None);
    if basic.rnd() < 2.0 {
        sub_50(shared);
    }
    basic.pset((1, 100), Some(2));
    basic.get_image((0, 100), (3, 100), &mut shared.a, 0);
    basic.put_image((8, 100), &shared.a, 0, PutAction::Pset);
    basic.def_seg(-18432);
    basic.print(basic.point(9, 100)).println(basic.peek(4000));
}

fn sub_50(shared: &mut Shared) {
    shared.a.dim([0..=3]);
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
const LINES: Lines = Lines::new(37, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[11, 10, 15, 20, 18, 30, 23, 50])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
