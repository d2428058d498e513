// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

const DATA: &[(u32, &str)] = &[(30, "11,22")];

fn program(basic: &Basic) {
    // CLEAR and RUN forget variables, arrays, DEFtype, DATA position and RND
    let mut a: AutoArray<f32> = AutoArray::default();
    let mut x: f32 = 0.0;
    let mut s = Str::new();
    let mut w: f32;
    loop {
        a.dim([0..=20]);
        let d: f32 = basic.read();
        basic.print(("fresh", x))
            .print((a[20], "[", &s, "]", d))
            .println(int(basic.rnd() * 1000.0));
        x = 2.5;
        basic.println(x);
        a[20] = 6.0;
        w = basic.input("which? ");
        if w != 1.0 {
            break;
        }
        basic.clear();
        a = AutoArray::default();
        x = 0.0;
        s = Str::new();
    }
    if w == 2.0 {
        basic.restart();
    }
    basic.clear();
    let a: AutoArray<f32> = AutoArray::default();
    let w: f32 = 0.0;
    // Never runs: 80 PRINT "not reached"
    basic.print(("from 90", w)).println(a[10]);
    basic.println(a[20]);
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
const LINES: Lines = Lines::new(52, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[13, 20, 19, 30, 21, 40, 25, 50, 31, 60, 33, 70, 37, 90]),
];
const PROGRAM: Program = Program::new(GW_BASIC).data(DATA).lines(LINES);
