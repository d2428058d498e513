// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let list = handle_from_object(basic, Ref::<TList>::create().to_object());
    let same = handle_from_object(basic, handle_to_object(basic, list));
    handle_to_object(basic, list)
        .cast::<TList>()
        .add_last(basic, Str::from("x").to_object());
    print(
        basic,
        (
            handle_to_object(basic, same).cast::<TList>().count(),
            " ",
            (list == same) as i32,
            (list != 0) as i32,
        ),
    );
    release(basic, list);
    let list: i32 = 0;
    print(basic, (list, " ", handle_to_object(basic, same).is_null() as i32));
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
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[5, 1, 6, 2, 7, 3, 10, 4, 21, 6])];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
