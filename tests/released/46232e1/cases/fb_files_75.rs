// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

fn program(basic: &Basic) {
    let f = i64::from(basic.disk().free_file());
    _ = basic.disk().open("notes.txt", Mode::Output, f);
    basic.channel(f).write((12_i64, "a, b"));
    _ = basic.channel(f).close();
    _ = basic.disk().open("notes.txt", Mode::Append, f);
    basic.channel(f).println((2.5_f64, " rest"));
    _ = basic.disk().close_all();
    basic.console().print(basic.disk().length("notes.txt"));
    basic.console().println(basic.disk().open("notes.txt", Mode::Input, f));
    let n = basic.channel(f).input_whole();
    let s = basic.channel(f).input_text();
    let d = basic.channel(f).input_number();
    basic.console().print((n, &s, d));
    basic.console().print(basic.channel(f).eof());
    let s = basic.channel(f).input_line();
    basic.console().print(&s);
    basic.console().println(basic.channel(f).eof());
    _ = basic.channel(f).close();
    _ = basic.disk().rename("notes.txt", "old.txt");
    basic.console().print(basic.disk().dir("*.txt", 33));
    basic.console().print(basic.disk().kill("old.txt"));
    basic.console().print(basic.disk().exists("old.txt"));
    basic.console().print(basic.disk().open("old.txt", Mode::Input, 1));
    basic.console().println(basic.session().err());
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
const LINES: Lines = Lines::new(42, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            5, 2, 6, 3, 7, 4, 8, 5, 9, 6, 10, 7, 11, 8, 12, 9, 14, 10, 17, 11, 19, 12,
            20, 13, 22, 14, 23, 15, 24, 16,
        ],
    ),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
