// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Default)]
struct Guard {
    id: Str,
}

#[derive(Default)]
struct Shared {
    whole: Guard,
}

impl Guard {
    fn destroy(&self, basic: &Basic) {
        basic.console().print(concat(("-", &self.id)));
    }
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    #[derive(Clone, Copy)]
    enum State {
        Start,
    }
    let mut state = State::Start;
    loop {
        match state {
            State::Start => {
                shared.whole = guard_new(basic, text("w"));
                for i in 1_i64..=3 {
                    let g = guard_new(basic, text(&str_of(i)));
                    if i != 1 {
                        g.destroy(basic);
                        break;
                        // Never runs: Next
                    }
                    g.destroy(basic);
                }
                let g = guard_new(basic, text("s"));
                g.destroy(basic);
                // Never runs: End Scope
                basic.console().println(work(basic));
                let last = guard_new(basic, text("m"));
                last.destroy(basic);
                finish(basic, shared);
                return;
            }
        }
    }
}

#[allow(clippy::field_reassign_with_default)]
fn guard_new(basic: &Basic, s: Text) -> Guard {
    let mut this = Guard::default();
    this.id.set(s);
    basic.console().print(concat(("+", &this.id)));
    this
}

fn work(basic: &Basic) -> i64 {
    let g = guard_new(basic, text("f"));
    let mut temporary = Guard::default();
    let result = len({
        temporary = guard_new(basic, text("t"));
        temporary.id.clone()
    });
    temporary.destroy(basic);
    g.destroy(basic);
    // Never runs: End Function
    result
}

fn finish(basic: &Basic, shared: &Shared) {
    shared.whole.destroy(basic);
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
const LINES: Lines = Lines::new(90, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            16, 7, 31, 23, 33, 13, 35, 15, 39, 14, 41, 18, 42, 19, 44, 22, 45, 24, 47,
            19, 58, 6, 63, 9, 65, 10, 76, 23,
        ],
    ),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
