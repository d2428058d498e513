// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[derive(Default)]
struct Shared {
    y: f32,
    x: FixedArray<f32, 11>,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    // DEF FN is executed, can be replaced, and its parameter hides a global
    let x: i32 = 100;
    shared.y = 1.0;
    let mut fna_single_body: i16 = 1;
    basic.println((fn_a(basic, 2.0, fna_single_body, shared), x));
    shared.y = 10.0;
    basic.println(fn_a(basic, 2.0, fna_single_body, shared));
    basic.println((fn_b(basic, 5.0, fna_single_body, shared), shared.y));
    for _ in 1..=2 {
        basic.print(fn_a(basic, 3.0, fna_single_body, shared));
        fna_single_body = 2;
    }
    basic.println(fn_b(basic, 5.0, fna_single_body, shared));
    basic.print(fn_p()).print(fn_i(5.0)).println(fn_t(3));
    basic.print(fn_j(text("ab"), 4.0)).println(fn_j(text(&fn_j(text("c"), 2.0)), 5.0));
    shared.x[1] = 7.0;
    basic.println(fn_c(1.0, shared));
    let fnz_single_body: i16 = 0;
    basic.println(fn_z(1.0, fnz_single_body));
}

#[track_caller]
fn fn_a(basic: &Basic, x: f32, fna_single_body: i16, shared: &Shared) -> f32 {
    match fna_single_body {
        1 => fn_a_of(x, shared),
        2 => fn_a_2(basic, x),
        _ => {
            raise(18);
        }
    }
}

fn fn_a_of(x: f32, shared: &Shared) -> f32 {
    x + shared.y
}

#[track_caller]
fn fn_a_2(basic: &Basic, x: f32) -> f32 {
    basic.finite(x * x)
}

#[track_caller]
fn fn_b(basic: &Basic, y: f32, fna_single_body: i16, shared: &mut Shared) -> f32 {
    let hidden = shared.y;
    shared.y = y;
    let result = basic.finite(fn_a(basic, 1.0, fna_single_body, shared) * 2.0);
    shared.y = hidden;
    result
}

fn fn_p() -> f32 {
    3.5
}

#[track_caller]
fn fn_i(v: f32) -> i16 {
    cint(v / 2.0)
}

fn fn_t(n: i16) -> f32 {
    f32::from(n)
}

#[track_caller]
fn fn_j(a: Text, n: f32) -> Str {
    concat((left(&concat((a, "....")), cint(n)), "|"))
}

#[track_caller]
fn fn_c(x: f32, shared: &Shared) -> f32 {
    shared.x[x] + x
}

#[track_caller]
fn fn_z(x: f32, fnz_single_body: i16) -> f32 {
    if fnz_single_body == 1 {
        fn_z_of(x)
    } else {
        raise(18);
    }
}

fn fn_z_of(x: f32) -> f32 {
    x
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
const LINES: Lines = Lines::new(110, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[17, 20, 20, 30, 22, 40, 26, 50, 27, 60, 28, 70, 31, 80]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
