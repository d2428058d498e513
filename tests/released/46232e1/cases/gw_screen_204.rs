// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    basic.screen(Some(2), None, None, None);
    let mut s: Array<f32> = Array::dynamic([0..=2]);
    let box_value: f32 = 5.0;
    s[2] = 3.0;
    let i: i32 = 2;
    let t = Str::from("D=BOX;");
    let tune = Str::from("L=BOX;C");
    basic.lend("S(I)", s[i]);
    basic.lend("BOX", box_value);
    basic.lend("T$", &t);
    basic.lend("TUNE$", &tune);
    basic.draw("BM10,20 R=BOX; XT$; L=S(I);");
    basic.lend("BOX", box_value);
    basic.lend("T$", &t);
    basic.lend("TUNE$", &tune);
    basic.play("XTUNE$;");
    basic.print(basic.last_point(0)).println(basic.last_point(1));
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
const LINES: Lines = Lines::new(35, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[5, 10, 12, 20, 21, 30])];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
