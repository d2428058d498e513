// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // ON ERROR GOTO 0 in a handler reports the original error and line
    basic.on_error();
    if basic.fails(30, || basic.println(basic.div(1.0_f32, 0.0))) {
        sub_100(basic);
    }
    if basic.fails(40, || {
        let _a = cint(40000);
    })
    {
        sub_100(basic);
    }
    basic.fails(50, || raise(8));
    sub_100(basic);
    basic.fails(60, || raise(18));
    sub_100(basic);
    let mut a_text = Str::new();
    if basic.fails(70, || a_text = string(200, "x")) {
        sub_100(basic);
    }
    if basic.fails(70, || {
        let value = a_text.clone();
        append(&mut a_text, value);
    })
    {
        sub_100(basic);
    }
    if basic.fails(80, || basic.println(mid_from("abc", 0))) {
        sub_100(basic);
        basic.end();
    }
    basic.end();
}

fn sub_100(basic: &Basic) {
    basic.println(("trapped", basic.err(), basic.erl()));
    if basic.err() == 5 {
        basic.on_error_off();
    }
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
const LINES: Lines = Lines::new(57, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[7, 30, 10, 40, 16, 50, 18, 60, 21, 70, 31, 80, 33, 90, 39, 100, 43, 110]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
