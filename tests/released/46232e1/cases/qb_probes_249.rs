// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    basic.open_with_length("FLD.DAT", Mode::Random, 1, 16);
    let mut nm = FieldStr::default();
    basic.field(1, 0, 8, &mut nm);
    let mut age = FieldStr::default();
    basic.field(1, 8, 2, &mut age);
    let mut town = FieldStr::default();
    basic.field(1, 10, 6, &mut town);
    let mut whole = FieldStr::default();
    basic.field(1, 0, 16, &mut whole);
    lset(&mut nm, "Ada");
    lset(&mut age, mki(12849));
    rset(&mut town, "Bath");
    basic.println(("[", whole.get(), "]"));
    basic.put(1, Some(1));
    lset(&mut nm, "Bartholomew");
    lset(&mut age, mki(13363));
    lset(&mut town, "Ely");
    basic.put(1, Some(2));
    basic.get(1, Some(1));
    basic.print((nm.get(), "|")).println((cvi(age.get()), "|", town.get(), "|"));
    basic.get(1, Some(2));
    basic.print(("[", whole.get(), "]")).println(basic.lof(1));
    basic.close(1);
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
    ("case.bas", &[5, 1, 7, 2, 13, 3, 17, 5, 18, 6, 22, 8, 23, 9, 24, 10, 25, 11, 26, 12, 27, 13]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
