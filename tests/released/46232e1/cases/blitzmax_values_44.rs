// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

const NAME: &str = "Zoë1";

fn program(basic: &Basic) {
    let mut s = Str::from(NAME);
    let t = s.clone();
    s.append("\t!");
    print(
        basic,
        (&t, " ", t.length(), " ", t.get(2), " ", s.to_upper(), " [", t.slice(-1, 6), "]"),
    );
    print(
        basic,
        (
            Str::from("a,b,,c").split(",").length(),
            " ",
            Str::from("+").join(Str::from(" x  y ").split("")),
            " ",
            Str::from("abab").find_last("ab", 0),
        ),
    );
    print(
        basic,
        (
            (t < "b") as i32,
            " ",
            (t == NAME) as i32,
            " ",
            mid("basic", 2, 3),
            right("basic", 9),
            rset("7", 3),
            hex(255),
        ),
    );
    print(
        basic,
        (
            instr("basic", "s", 1),
            Str::from("aXa").replace("a", "bb"),
            Str::from(" \n c ").trim(),
            chr(add(t.get(0), 1)),
            "-1",
        ),
    );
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
const LINES: Lines = Lines::new(60, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[9, 4, 10, 5, 14, 6, 24, 7, 37, 8]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
