// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    last: i32,
    last_is_set: bool,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    print(
        basic,
        (
            tag(Str::from("a"), 2, &Str::from("!")),
            tag(Str::from("b"), 2, &Str::from("?")),
            tag(Str::from("c"), 1, &Str::from("!")),
        ),
    );
    let operand = ticket(basic, shared);
    print(
        basic,
        (
            fib(basic, 20),
            " ",
            ticket(basic, shared),
            " ",
            operand,
            " ",
            {
                nothing();
                0_i32
            },
        ),
    );
}

fn tag(mut word: Str, times: i32, mark: &Str) -> Str {
    for _ in count(1, times).wrapping() {
        word.append(mark);
    }
    word
}

fn fib(basic: &Basic, n: i32) -> i64 {
    if n < 2 {
        i64::from(n)
    } else {
        basic.deeper(move || { add(fib(basic, n - 1), fib(basic, n - 2)) })
    }
}

fn ticket(basic: &Basic, shared: &mut Shared) -> i32 {
    if !shared.last_is_set {
        shared.last = first(basic);
        shared.last_is_set = true;
    }
    shared.last = add(shared.last, 1);
    shared.last
}

fn first(basic: &Basic) -> i32 {
    print(basic, "first");
    40
}

fn nothing() {}

/// Runs the program on the process's console.
pub fn run() -> Result<(), Error> {
    run_with(Host::new())
}

/// Runs the program with the input, output and folder of `host`.
pub fn run_with(host: Host) -> Result<(), Error> {
    PROGRAM.run(host, program)
}

// Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
const LINES: Lines = Lines::new(81, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[13, 2, 21, 3, 41, 5, 50, 10, 56, 13, 64, 17]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
