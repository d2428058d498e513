// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct TOops {}

impl Class for TOops {}

fn program(basic: &Basic) {
    let thrown = attempt(basic, || {
        main_code(basic);
    });
    if !thrown.is_null() {
        report_unhandled(basic, || object_to_string(&thrown.non_null()));
    }
}

fn oops_to_string(_this: &Ref<TOops>) -> Str {
    Str::from("my words")
}

fn main_code(basic: &Basic) {
    let thrown = attempt(basic, || {
        throw(basic, Ref::<TOops>::create().to_object());
    });
    if !thrown.holds::<Str>() && !thrown.is_null() {
        rethrow(basic, thrown.clone());
    }
}

fn object_to_string(this: &Object) -> Str {
    let class = this.class();
    if class.is::<TOops>() {
        oops_to_string(&this.cast::<TOops>())
    } else {
        this.to_text()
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
const LINES: Lines = Lines::new(51, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[10, 1, 23, 5, 24, 6, 27, 5, 34, 1]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
