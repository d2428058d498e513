// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Clone, Copy, Default, PartialEq)]
#[allow(clippy::enum_variant_names)]
enum Callback {
    #[default]
    Null,
    Half,
    Sqr,
}

impl Element for Callback {}

#[derive(Clone, Copy, Default, PartialEq)]
enum Callback2 {
    #[default]
    Null,
    Raise,
}

impl Element for Callback2 {}

#[derive(Clone, Copy, Default, PartialEq)]
enum Callback3 {
    #[default]
    Null,
}

impl Element for Callback3 {}

#[derive(Default)]
struct TButton {
    action: Field<Callback2>,
}

impl Class for TButton {}

fn program(basic: &Basic) {
    let all = Array::from([Callback::Half, Callback::Sqr]);
    let mut count: i32 = 0;
    let none = Callback3::Null;
    call_callback2(&callable(new_button().action.get()), &mut count);
    print(
        basic,
        (
            int(apply(&Callback::Half, 16.0)),
            " ",
            int(apply(&all.get(1), 16.0)),
            " ",
            count,
            " ",
            (all.get(0) == Callback::Half) as i32,
            (all.get(0) == all.get(1)) as i32,
        ),
    );
    if none == Callback3::Null {
        print(basic, "unset");
    }
    call_callback3(&callable(none));
}

fn raise(n: &mut i32) {
    *n = add(*n, 1);
}

fn half(x: f64) -> f64 {
    x / 2.0
}

fn apply(f: &Callback, x: f64) -> f64 {
    call_callback(&callable(*f), x)
}

fn new_button() -> Ref<TButton> {
    let this = Ref::<TButton>::create();
    this.action.set(Callback2::Raise);
    this
}

fn call_callback2(function: &Callback2, argument: &mut i32) -> i32 {
    if *function == Callback2::Raise {
        raise(argument);
    } else {
        null_function_error();
    }
    0
}

fn call_callback3(_function: &Callback3) -> i32 {
    null_function_error();
}

fn call_callback(function: &Callback, argument: f64) -> f64 {
    if *function == Callback::Half {
        half(argument)
    } else if *function == Callback::Sqr {
        f64::sqrt(argument)
    } else {
        null_function_error();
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
const LINES: Lines = Lines::new(115, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            40, 14, 43, 15, 44, 16, 58, 17, 60, 18, 72, 12, 76, 2, 77, 3, 83, 15, 91, 18,
            96, 12,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
