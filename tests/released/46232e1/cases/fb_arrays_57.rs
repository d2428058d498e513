// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let mut list: Array<i64> = Array::default();
    basic.console().println((list.lbound(1), list.ubound(1)));
    push(&mut list, 4);
    push(&mut list, 9);
    list.redim_preserve([10..=12]);
    basic.console().print((list[10], list[11], list[12]));
    list.redim([0..=1]);
    basic.console().print(list[0]);
    list.erase();
    basic.console().println(list.ubound(1));
}

fn push(items: &mut Array<i64>, n: i64) {
    let value = items.ubound(1) + 1;
    items.redim_preserve([0..=value]);
    let value: i64 = n;
    let index = items.ubound(1);
    items[index] = value;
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
const LINES: Lines = Lines::new(36, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[6, 2, 7, 7, 9, 8, 10, 9, 11, 10, 12, 11, 13, 12, 14, 13, 18, 4, 20, 5]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
