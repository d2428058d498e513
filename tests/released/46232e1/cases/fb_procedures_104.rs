// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[allow(clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    let n: i64 = 0;
    let mut s = Str::new();
    let mut r: i64 = 0;
    let t = Str::new();
    change(n, &mut s, &mut r, t.clone());
    basic.console().println((n, &s, r, &t, "."));
    let mut f: Fixed<3> = Fixed::default();
    f.set("");
    let mut argument = Str::from(&f);
    change(n, &mut argument, &mut r, t.clone());
    let mut f: Fixed<3> = Fixed::default();
    f.set(&argument);
    basic.console().println((&f, "."));
}

fn change(_n: i64, s: &mut Str, r: &mut i64, mut _t: Str) {
    let _n: i64 = 1;
    s.set("s");
    *r = 1;
    _t.set("t");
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
const LINES: Lines = Lines::new(39, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[10, 6, 11, 7, 15, 9, 18, 10])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
