// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

const PATH: &str = "x.y\\z/name.tar.gz";

fn program(basic: &Basic) {
    if create_dir(basic, "a\\b", true) && change_dir(basic, "a")
        && !change_dir(basic, "none")
    {
        print(basic, strip_dir(current_dir(basic)));
    }
    save_text(basic, "π", "wide.txt");
    save_string(basic, "narrow", "b/n.txt");
    let operand_2 = load_byte_array(basic, "b/n.txt");
    let operand_value = load_string(basic, "b/n.txt");
    let operand = file_size(basic, "wide.txt");
    print(basic, (load_text(basic, "wide.txt"), operand, &operand_value, operand_2.get(0)));
    if copy_file(basic, "wide.txt", "c.txt") && rename_file(basic, "wide.txt", "d.txt") {
        print(basic, Str::from(",").join(load_dir(basic, ".", true)));
    }
    if delete_file(basic, "c.txt") && !delete_dir(basic, "b", false)
        && delete_dir(basic, "b", true)
    {
        print(basic, (file_type(basic, "d.txt") == 1) as i32);
    }
    let dir = read_dir(basic, ".");
    print(
        basic,
        Str::from("/")
            .join(
                Array::from([
                    next_file(basic, dir),
                    next_file(basic, dir),
                    next_file(basic, dir),
                    next_file(basic, dir),
                ]),
            ),
    );
    close_dir(basic, dir);
    print(
        basic,
        (
            extract_dir(PATH),
            " ",
            extract_ext(PATH),
            " ",
            strip_all(PATH),
            " ",
            strip_ext("x.y/z"),
            " ",
            strip_slash("/"),
        ),
    );
    let operand_2 = real_path(basic, "/q/r");
    print(basic, real_path(basic, "/p/../q/./r").slice_from(add(-4, operand_2.length())));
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
const LINES: Lines = Lines::new(69, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[7, 2, 12, 3, 13, 4, 14, 5, 18, 6, 21, 7, 26, 8, 27, 9, 39, 10, 40, 12, 54, 13]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
