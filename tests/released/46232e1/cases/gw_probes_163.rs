// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Arrays appear on first use with bound 10; DIM is executed
    basic.on_error();
    let mut a_array: AutoArray<i32> = AutoArray::default();
    if basic.fails(30, || a_array[10] = 1) {
        sub_200(basic);
    }
    let a: i32 = 2;
    let b: Array<i32> = Array::new([0..=10, 0..=10]);
    if basic.fails(30, || basic.print((a_array[10], a)).println(b[(10, 10)])) {
        sub_200(basic);
    }
    if basic.fails(40, || a_array[11] = 1) {
        sub_200(basic);
    }
    if basic.fails(50, || a_array.dim([0..=20])) {
        sub_200(basic);
    }
    if basic.fails(60, || a_array.erase()) {
        sub_200(basic);
    }
    let n: i32 = 3;
    if basic.fails(60, || a_array.dim([0..=n, 0..=n + 1])) {
        sub_200(basic);
    }
    if basic.fails(60, || a_array[(3, 4)] = 5) {
        sub_200(basic);
    }
    if basic.fails(60, || basic.print(a_array[(3, 4)]).println(a_array[(0, 0)])) {
        sub_200(basic);
    }
    if basic.fails(70, || basic.println(a_array[1])) {
        sub_200(basic);
    }
    if basic.fails(80, || basic.println(a_array[(-1, 0)])) {
        sub_200(basic);
    }
    let mut c: Array<Str> = Array::new([0..=10]);
    if basic.fails(90, || c[1].set("x")) {
        sub_200(basic);
    }
    if basic.fails(90, || c[2].set("y")) {
        sub_200(basic);
    }
    if basic.fails(90, || c.swap(1, 2)) {
        sub_200(basic);
    }
    if basic.fails(90, || basic.print(&c[1]).println(&c[2])) {
        sub_200(basic);
    }
    basic.fails(100, || raise(13));
    sub_200(basic);
    let mut d: Array<i32> = Array::new([0..=10]);
    if basic.fails(110, || d[2] = 8) {
        sub_200(basic);
    }
    if basic.fails(110, || basic.println(d[2])) {
        sub_200(basic);
        basic.end();
    }
    basic.end();
}

fn sub_200(basic: &Basic) {
    basic.println(("error", basic.err(), "in", basic.erl()));
    basic.resume();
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
const LINES: Lines = Lines::new(83, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "",
        &[
            8, 30, 16, 40, 19, 50, 22, 60, 35, 70, 38, 80, 42, 90, 54, 100, 57, 110, 68,
            200,
        ],
    ),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
