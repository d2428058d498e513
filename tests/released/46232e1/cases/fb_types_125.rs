// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone)]
struct Spot {
    x: i64,
    y: i64,
    name: Str,
    marks: Array<i64>,
}

impl Default for Spot {
    fn default() -> Self {
        Self {
            x: 0,
            y: 0,
            name: Str::new(),
            marks: Array::new([0..=1]),
        }
    }
}

fn program(basic: &Basic) {
    let _a = blank_spot();
    let mut b = {
        let mut spot = blank_spot();
        spot.x = 3;
        spot.y = 4;
        spot.name.set("b");
        spot.marks.initialise(0, [5, 6]);
        spot.clone()
    };
    let mut list: Array<Spot> = Array::new([0..=1]);
    let mut element: i64 = 0;
    while element < list.count() {
        list[Nth(element)] = blank_spot();
        element += 1;
    }
    let i: i64 = 0;
    let index = i;
    list[index].y = 9;
    list[1] = {
        let mut spot = blank_spot();
        spot.x = 7;
        spot.clone()
    };
    let a = b.clone();
    b.marks[1] = 0;
    let x = a.x;
    let y = a.y;
    basic.console()
        .println((list[0].x, list[0].y, list[1].x, a.marks[1], &a.name, x, y, 56_i64));
}

#[allow(clippy::field_reassign_with_default)]
fn blank_spot() -> Spot {
    let mut this = Spot::default();
    this.x = 1;
    this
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
const LINES: Lines = Lines::new(73, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[24, 6, 41, 10, 42, 12, 48, 13, 51, 16]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
