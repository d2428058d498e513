// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy, Default)]
struct Head {
    magic: Fixed<3>,
    size: i32,
    flag: i16,
}

impl Record for Head {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.magic.store(bytes);
        self.size.store(bytes);
        self.flag.store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.magic.load(bytes);
        self.size.load(bytes);
        self.flag.load(bytes);
    }
}

#[allow(clippy::field_reassign_with_default, clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    let mut h = Head::default();
    h.magic.set("QBX");
    h.size = 16909060;
    h.flag = -2;
    basic.open("RAW.BIN", Mode::Binary, 1);
    basic.put_from(1, None, &h);
    let s = Str::from("text");
    basic.put_from(1, None, &s);
    let f: f32 = 1.5;
    basic.put_from(1, None, &f);
    let d: f64 = -2.25;
    basic.put_from(1, None, &d);
    basic.print(basic.lof(1)).print(basic.seek_position(1)).println(basic.loc(1));
    let p_limit = basic.lof(1);
    let mut b: Fixed<1> = Fixed::default();
    for p in count(1, p_limit) {
        basic.get_into(1, Some(p), &mut b);
        basic.print((right(&concat(("0", hex(asc(&b)))), 2), " "));
    }
    basic.newline();
    let mut n: i16 = 0;
    basic.get_into(1, Some(4), &mut n);
    basic.println(n);
    let mut buf = space(3);
    basic.get_into(1, Some(10), &mut buf);
    basic.println(&buf);
    basic.seek(1, 14);
    let raw = basic.input_bytes(4, 1);
    basic.println(cvs(&raw));
    let n: i16 = 16961;
    basic.put_from(1, Some(1), &n);
    basic.get_into(1, Some(1), &mut h);
    basic.println((&h.magic, h.size, h.flag));
    basic.close(1);
    basic.print(cvi(mki(-300)))
        .print(cvl(mkl(70000)))
        .println((cvd(mkd(12.5)), mki(26984)));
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
const LINES: Lines = Lines::new(78, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            32, 8, 33, 9, 35, 10, 37, 11, 39, 12, 40, 13, 41, 14, 43, 17, 44, 15, 45, 16,
            47, 18, 49, 19, 51, 20, 54, 21, 58, 22, 59, 23, 61, 24, 62, 25,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
