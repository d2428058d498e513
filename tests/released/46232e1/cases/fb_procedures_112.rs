// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Copy, Default)]
struct Pair {
    loose: i32,
    firm: i32,
}

impl Pair {
    fn own(&self) -> Str {
        pick_of(f64::from(self.loose))
    }
}

fn program(basic: &Basic) {
    let plain: Array<i32> = Array::new([0..=1]);
    let mut fixed: Array<i32> = Array::new([0..=1]);
    fixed.initialise(0, [1, 2]);
    let p = blank_pair();
    let k: i32 = 3;
    basic.console().print(sum(&plain, 1));
    basic.console().print(sum_of(&fixed, 1.0));
    basic.console().println(relay(&plain));
    basic.console().print(pick(plain[0]));
    basic.console().print(pick_of(f64::from(fixed[0])));
    basic.console().print(pick(p.loose));
    basic.console().print(pick_of(f64::from(p.firm)));
    basic.console().print(pick_of(f64::from(k)));
    basic.console().println(p.own());
}

#[allow(clippy::field_reassign_with_default)]
fn blank_pair() -> Pair {
    let mut this = Pair::default();
    this.firm = 2;
    this
}

fn sum(_a: &Array<i32>, _n: i32) -> Str {
    Str::from("free ")
}

fn sum_of(_a: &Array<i32>, _n: f64) -> Str {
    Str::from("const ")
}

fn pick(_n: i32) -> Str {
    Str::from("long ")
}

fn pick_of(_n: f64) -> Str {
    Str::from("double ")
}

fn relay(a: &Array<i32>) -> Str {
    sum_of(a, 1.0)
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
const LINES: Lines = Lines::new(71, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[12, 11, 17, 13, 22, 14, 25, 15, 57, 12]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
