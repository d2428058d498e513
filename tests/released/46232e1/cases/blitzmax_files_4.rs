// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let out = write_stream(basic, "Scores.dat");
    out.write_line(basic, "café");
    out.write_int(basic, -2);
    out.write_double(basic, 0.5);
    out.write_byte(basic, 300);
    out.write_string(basic, "end");
    out.close();
    let own = open_stream(basic, "Scores.dat", true, true);
    print(basic, own.read_line(basic));
    print(basic, (own.pos(), "/", own.size()));
    own.write_short(basic, 7);
    print(basic, own.read_short(basic));
    print(basic, own.read_double(basic) as f32);
    print(basic, own.read_byte(basic));
    print(basic, own.read_string(basic, 3));
    print(basic, own.eof() as i32);
    own.seek(basic, 6);
    let operand_value = read_stream(basic, "none");
    let operand = read_stream(basic, "scores.DAT");
    print(
        basic,
        (own.read_short(basic), " ", !operand.is_null() as i32, !operand_value.is_null() as i32),
    );
    let thrown = attempt(basic, || {
        own.read_string(basic, 99);
    });
    if thrown.holds::<Ref<TStreamException>>() {
        let problem = thrown.cast::<TStreamException>();
        print(basic, problem.to_text());
    } else if !thrown.is_null() {
        rethrow(basic, thrown.clone());
    }
    own.close();
    own.read_byte(basic);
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
    (
        "case.bas",
        &[
            5, 2, 6, 3, 7, 4, 11, 5, 12, 6, 13, 7, 14, 8, 15, 9, 16, 10, 21, 11, 22, 12,
            28, 13, 29, 14, 33, 16, 35, 13, 37, 18, 38, 19,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
