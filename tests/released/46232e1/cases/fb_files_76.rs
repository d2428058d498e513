// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Copy, Default)]
struct Entry {
    flag: i8,
    amount: i32,
    code: Fixed<2>,
}

impl Record for Entry {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.flag.store(bytes);
        self.amount.store(bytes);
        self.code.store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.flag.load(bytes);
        self.amount.load(bytes);
        self.code.load(bytes);
    }
}

#[allow(clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    let written = {
        let mut entry = blank_entry();
        entry.flag = 1;
        entry.amount = 258;
        entry.code.set("ab");
        entry
    };
    let mut found = blank_entry();
    _ = basic.disk().open("data.bin", Mode::Binary, 1);
    _ = basic.channel(1).put(0, &written, [1, 3, 6, 2]);
    let mut b: u8 = 0;
    _ = basic.channel(1).get(6, &mut b, []);
    basic.console().print((basic.channel(1).lof(), " ", b));
    basic.console().println(basic.channel(1).position());
    _ = basic.disk().close_all();
    _ = basic.disk().open_with("data.bin", Mode::Random, 1, "", "", 12);
    _ = basic.channel(1).put(3, &written, [1, 3, 6, 2]);
    _ = basic.channel(1).get(3, &mut found, [1, 3, 6, 2]);
    basic.console().println((basic.channel(1).lof(), found.amount, &found.code));
}

#[allow(clippy::field_reassign_with_default)]
fn blank_entry() -> Entry {
    let mut this = Entry::default();
    this.code.set("");
    this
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
const LINES: Lines = Lines::new(66, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[27, 6, 35, 8, 36, 9, 38, 10, 39, 11, 41, 12, 42, 13, 43, 14, 44, 15, 45, 16]),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
