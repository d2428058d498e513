// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    end_handlers: Array<Callback>,
}

#[derive(Clone, Copy, Default, PartialEq)]
#[allow(clippy::enum_variant_names)]
enum Callback {
    #[default]
    Null,
    A,
    B,
}

impl Element for Callback {}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    run_until_end(|| {
        main_code(basic, shared);
    });
    let items = shared.end_handlers.clone();
    for position in 0..items.length() {
        call_callback(basic, &callable(items.item(position)));
    }
}

fn a(basic: &Basic) {
    print(basic, "a");
}

fn b(basic: &Basic) {
    print(basic, "b");
}

fn main_code(basic: &Basic, shared: &mut Shared) {
    shared.end_handlers = Array::from([Callback::A]).concat(shared.end_handlers.clone());
    shared.end_handlers = Array::from([Callback::B]).concat(shared.end_handlers.clone());
    basic.end();
    // Never runs: Print "never"
}

fn call_callback(basic: &Basic, function: &Callback) -> i32 {
    if *function == Callback::A {
        a(basic);
    } else if *function == Callback::B {
        b(basic);
    } else {
        null_function_error();
    }
    0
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
const LINES: Lines = Lines::new(68, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[22, 1, 32, 1, 36, 2, 40, 3, 41, 4, 42, 5, 48, 1]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
