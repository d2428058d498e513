// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy, Default)]
struct Pair {
    first: i16,
    second: i32,
}

impl Record for Pair {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.first.store(bytes);
        self.second.store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.first.load(bytes);
        self.second.load(bytes);
    }
}

struct Shared {
    pairs: Array<Pair>,
    n: i16,
    word: Str,
}

impl Default for Shared {
    fn default() -> Self {
        Self {
            pairs: Array::new([1..=3]),
            n: 0,
            word: Str::new(),
        }
    }
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    basic.def_seg(-18432);
    basic.poke(2, 65);
    basic.fetch(1, &mut shared.pairs);
    basic.fetch(2, &mut shared.word);
    basic.fetch(3, &mut shared.n);
    basic.print(chr(basic.screen_at(1, 2, None)))
        .println(
            basic.peek(
                basic.exposing(
                    basic.exposing(basic.exposing(0, 1, &shared.pairs), 2, &mut shared.word),
                    3,
                    &shared.n,
                ),
            ),
        );
    basic.def_seg(basic.varseg(1, &shared.pairs, shared.pairs.byte_offset(1)));
    store(
        basic,
        f32::from(add(basic.varptr(1, &shared.pairs, shared.pairs.byte_offset(2) + 2), 1)),
        shared,
    );
    shared.n = 258;
    shared.word.set("hi");
    basic.default_seg();
    basic.poke(basic.varptr(2, &mut shared.word, 0), 72);
    basic.fetch(1, &mut shared.pairs);
    basic.fetch(2, &mut shared.word);
    basic.fetch(3, &mut shared.n);
    basic.print(shared.pairs[2].second)
        .println((
            basic.peek(
                basic.exposing(
                    basic.exposing(
                        basic.exposing(basic.varptr(3, &shared.n, 0), 1, &shared.pairs),
                        2,
                        &mut shared.word,
                    ),
                    3,
                    &shared.n,
                ),
            ),
            &shared.word,
        ));
}

fn store(basic: &Basic, offset: f32, shared: &mut Shared) {
    basic.poke(offset, 2);
    basic.fetch(1, &mut shared.pairs);
    basic.fetch(2, &mut shared.word);
    basic.fetch(3, &mut shared.n);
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
const LINES: Lines = Lines::new(103, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[40, 6, 45, 7, 55, 8, 56, 9, 64, 12, 68, 13, 86, 15]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
