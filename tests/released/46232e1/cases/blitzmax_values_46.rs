// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    word: Str,
    count: i32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    shared.word = Str::from("old");
    let operand = change(shared);
    print(basic, (&shared.word, &operand));
    shared.word = Str::from("old");
    let operand = shared.word.clone();
    print(basic, (change(shared), &operand));
    let operand = tick(shared);
    let operand_int = tick(shared);
    print(basic, (pair(&Str::concat(tick(shared)), &Str::concat(operand_int)), " ", operand));
    print(basic, sub(tick(shared), tick(shared)));
    let operand = tick(shared);
    if f64::powf(f64::from(tick(shared)), f64::from(operand)) == 117649.0 {
        print(basic, "power");
    }
    let operand = tick(shared);
    print(basic, modulo(tick(shared), operand));
    shared.word = Str::from("old");
    let operand = change(shared);
    shared.word = Str::concat((&shared.word, &operand));
    print(basic, &shared.word);
}

fn change(shared: &mut Shared) -> Str {
    shared.word = Str::from("new");
    Str::from("!")
}

fn tick(shared: &mut Shared) -> i32 {
    shared.count = add(shared.count, 1);
    shared.count
}

fn pair(a: &Str, b: &Str) -> Str {
    Str::concat((a, b))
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
const LINES: Lines = Lines::new(59, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[13, 14, 17, 16, 18, 17, 21, 18, 22, 19, 26, 20, 29, 22, 31, 23]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
