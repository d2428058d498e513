// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[allow(clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    let mut f: Fixed<4> = Fixed::default();
    f.set("");
    let mut z: Fixed<4> = Fixed::default();
    set_terminated(&mut z, "abcdef");
    let mut names: Array<Fixed<2>> = Array::new([0..=1]);
    let mut element: i64 = 0;
    while element < names.count() {
        names[Nth(element)].set("");
        element += 1;
    }
    basic.console()
        .println(("[", &f, "][", &names[1], "]", terminated(&z), len(terminated(&z)), 4_i64));
    let mut f: Fixed<4> = Fixed::default();
    f.set("xy");
    set_byte(&mut z, 1, 0);
    basic.console().println(("[", &f, "]", terminated(&z), len(&f)));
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[9, 1, 16, 2, 20, 3, 21, 4])];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
