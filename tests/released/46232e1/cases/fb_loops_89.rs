// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Copy, Default)]
struct Power {
    n: i64,
}

impl Power {
    fn operator_for(&self, basic: &Basic) {
        basic.console().print("twos");
    }

    fn operator_step(&mut self) {
        self.n = mul(self.n, 2);
    }

    fn operator_next(&self, last: &Power) -> i64 {
        truth(self.n <= last.n)
    }

    fn operator_for_own(&self, basic: &Basic, by: &Power) {
        basic.console().print(concat(("by ", str_of(by.n))));
    }

    fn operator_step_own(&mut self, by: &Power) {
        self.n = mul(self.n, by.n);
    }

    fn operator_next_own(&self, last: &Power, _by: &Power) -> i64 {
        truth(self.n < last.n)
    }
}

fn program(basic: &Basic) {
    let mut p = power_new(basic, 1);
    let last = power_new(basic, 8);
    p.operator_for(basic);
    while p.operator_next(&last) != 0 {
        basic.console().print(p.n);
        p.operator_step();
    }
    basic.console().println(());
    let mut p = power_new(basic, 1);
    let last = power_new(basic, 125);
    let step = power_new(basic, 5);
    p.operator_for_own(basic, &step);
    while p.operator_next_own(&last, &step) != 0 {
        basic.console().print(p.n);
        p.operator_step_own(&step);
    }
}

#[allow(clippy::field_reassign_with_default)]
fn power_new(basic: &Basic, start: i64) -> Power {
    let mut this = Power::default();
    this.n = start;
    basic.console().print("");
    this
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
const LINES: Lines = Lines::new(73, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[11, 12, 23, 15, 36, 18, 44, 19, 58, 11]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
