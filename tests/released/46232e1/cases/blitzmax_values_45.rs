// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let a = Array::<i32>::from([3, 1, 2]);
    let b = a.clone();
    let c = a.slice(0, 4);
    let grid = Array::<f32, 2>::new([2, 3]);
    let rows = Array::<Array<Str>>::new(2);
    b.sort(true);
    c.sort(false);
    grid.set([1, 2], 5.0);
    rows.set(1, rows.get(1).concat(Array::from([Str::from("x")])));
    print(
        basic,
        (
            a.get(0),
            a.get(2),
            " ",
            c.get(0),
            c.get(3),
            " ",
            (a == b) as i32,
            (a == c) as i32,
            a.slice(1, 1).is_empty() as i32,
        ),
    );
    print(
        basic,
        (
            grid.length(),
            " ",
            grid.dimensions().get(1),
            " ",
            grid.get([1, 2]),
            " ",
            rows.get(1).get(0),
            rows.length(),
        ),
    );
    print(basic, grid.get([0, 3]));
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
const LINES: Lines = Lines::new(55, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 28, 8, 41, 9]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
