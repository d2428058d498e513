// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    // Write, append and read back a text file
    basic.open("NOTES.TXT", Mode::Output, 1);
    basic.file(1).write(("a,b", 1.5_f32, -2_i16));
    basic.file(1).println((3, 4, Zone, "five"));
    basic.close_all();
    basic.open("NOTES.TXT", Mode::Append, 2);
    basic.file(2).using("##.#").println(2.26_f32);
    basic.close(2);
    basic.open("NOTES.TXT", Mode::Input, 1);
    let a: Str = basic.input_from(1);
    let b: f32 = basic.input_from(1);
    let c: f32 = basic.input_from(1);
    let d: f32 = basic.input_from(1);
    let e: f32 = basic.input_from(1);
    let f: Str = basic.input_from(1);
    basic.print((&a, b, c, d, e, &f)).println(truth(basic.eof(1)));
    let l = basic.line_input_from(1);
    basic.print(("[", &l, "]")).println(truth(basic.eof(1)));
    basic.close_all();
    basic.open_with_length("RECS.DAT", Mode::Random, 1, 8);
    let mut n = FieldStr::default();
    basic.field(1, 0, 6, &mut n);
    let mut v = FieldStr::default();
    basic.field(1, 6, 2, &mut v);
    for i in 1..=3 {
        lset(&mut n, concat(("rec", str(i))));
        lset(&mut v, mki((i * 100) as i16));
        basic.put(1, None);
    }
    basic.get(1, Some(2));
    basic.print(n.get()).print(cvi(v.get())).print(basic.loc(1)).println(basic.lof(1));
    basic.close_all();
    basic.open("ABSENT.TXT", Mode::Input, 1);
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
const LINES: Lines = Lines::new(51, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[6, 20, 10, 30, 13, 40, 14, 50, 21, 60, 24, 70, 30, 80, 34, 90, 37, 100]),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
