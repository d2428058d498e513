// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[allow(clippy::approx_constant)]
fn program(basic: &Basic) {
    basic.using("###.##").println((3.14159_f32, -2.718_f32, 100, 0.5_f32));
    basic.using("[##]").println((7, -7, 123));
    basic.using("#,###,###.##").println(1234567.891_f64);
    basic.using("+##.# ##.#- ##.#+").println((14.26_f32, -4.26_f32, 4.26_f32));
    basic.using("$$###.## **###.## **$##.##").println((12.3_f32, 12.3_f32, 12.3_f32));
    basic.using("##.##^^^^").println(12345.67_f32);
    basic.using(".###").println(0.1234_f32);
    basic.using("! \\  \\ &|").println(("first", "second", "third"));
    basic.using("\\    \\|").println("ab");
    basic.using("_### is ##%").println((1, 50));
    basic.using("## ").print((1, 2, 3));
    basic.println("same line");
    let f = concat(("Total: ", string(5, "#")));
    basic.using(&f).println(99.7_f32);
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
const LINES: Lines = Lines::new(33, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11, 6, 12, 7, 13, 8, 14, 9, 15, 10, 16, 11,
            17, 12, 18, 13, 19, 14,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
