// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct TBox {
    n: Field<i32>,
}

impl Class for TBox {}

fn program(basic: &Basic) {
    let box_value = Ref::<TBox>::create();
    let cells = Array::<i32>::new(2);
    let mut passes: i32 = 0;
    box_value.n.set(1);
    while box_value.n.get() <= 2 {
        box_value.n.set(add(box_value.n.get(), 1));
    }
    cells.set(1, 5);
    while cells.get(1) < 8 {
        cells.set(1, add(cells.get(1), 1));
    }
    print(basic, (box_value.n.get(), " ", cells.get(1)));
    for b in count(255_u8, 255).wrapping() {
        print(basic, b);
        passes = add(passes, 1);
        if passes == 2 {
            break;
        }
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
const LINES: Lines = Lines::new(45, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[13, 3, 16, 4, 20, 5, 24, 6, 26, 8]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
