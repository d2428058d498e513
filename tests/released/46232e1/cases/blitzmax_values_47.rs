// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    count: i32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    let digits = Array::<i32>::from([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    let operand = tick(shared);
    let operand_value = tick(shared);
    let operand_2 = tick(shared);
    print(basic, (tick(shared), operand.trim(), operand_value.trim(), &operand_2));
    print(basic, (digits.get(tick(shared).to_int()), ",", digits.get(tick(shared).to_int())));
    print(basic, Str::from(",").join(Array::from([tick(shared), tick(shared)])));
    let list = TList::from_array(
        basic,
        Array::from([Str::from("a"), Str::from("b")]).view::<Object>(),
    );
    print(basic, (list.remove_first().unbox::<Str>(), list.remove_first().unbox::<Str>()));
}

fn tick(shared: &mut Shared) -> Str {
    shared.count = add(shared.count, 1);
    Str::concat(shared.count)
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
const LINES: Lines = Lines::new(41, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[11, 2, 12, 7, 16, 8, 17, 9, 18, 10, 22, 11]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
