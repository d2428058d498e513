// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

#[derive(Clone, Copy, Default)]
struct Spot {
    x: i16,
}

impl Record for Spot {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.x.store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.x.load(bytes);
    }
}

#[derive(Default)]
struct Shared {
    total: i32,
    names: Array<Str>,
    here: Spot,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    shared.names.redim([0..=2]);
    shared.total = 70000;
    shared.names[2].set("b");
    shared.here.x = 4;
    let _hidden: i32 = 1;
    leave(basic, shared);
}

fn leave(basic: &Basic, shared: &Shared) {
    basic.pass("1", &shared.total);
    basic.pass("2", &shared.names);
    basic.pass_record("3", &shared.here);
    basic.chain("next", 0);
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
const LINES: Lines = Lines::new(54, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[28, 6, 30, 7, 33, 8, 40, 10])];
const PROGRAM: Program = Program::new(QBASIC)
    .parts("case", &[next_bas::PROGRAM_PART])
    .lines(LINES);

mod next_bas {
    // Converted from next.bas by basic2rs.
    use basic2rs_runtime::qb::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("next", PROGRAM, program);

    #[derive(Clone, Copy, Default)]
    struct Place {
        across: i16,
    }

    impl Record for Place {
        fn store(&self, bytes: &mut Vec<u8>) {
            self.across.store(bytes);
        }

        fn load(&mut self, bytes: &mut &[u8]) {
            self.across.load(bytes);
        }
    }

    fn program(basic: &Basic) {
        let mut sum: i32 = 0;
        basic.receive("1", &mut sum);
        let mut words: Array<Str> = Array::default();
        basic.receive("2", &mut words);
        let mut there = Place::default();
        basic.receive_record("3", &mut there);
        basic.print(sum).println((&words[words.ubound(1)], there.across));
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(92, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("next.bas", &[83, 4, 88, 5])];
    const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
}
