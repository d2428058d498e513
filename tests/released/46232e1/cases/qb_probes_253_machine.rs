// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    let mut n: i16 = 0;
    let mut i: i16 = 0;
    let mut j: i16 = 0;
    let mut k: i16 = 0;
    let mut k_limit: i16 = 0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line12,
        InDo,
        Line19,
        InWhile,
        Line19Part2,
        Line25,
        NextI,
        Found,
        Line35,
        Back,
        Line35Part2,
        Fall,
        Line41,
        Detour,
    }
    let mut state = State::Start;
    'dispatch: loop {
        match state {
            State::Start => {
                // GOTO into and out of IF, DO, WHILE, FOR and SELECT CASE.
                n = 0;
                // Never runs: IF n% = 99 THEN
                // Never runs: PRINT "skipped"
                // Never runs: PRINT "ELSE must not run"
                basic.println("inside THEN");
                state = State::InDo;
            }
            State::Line12 => {
                if n >= 3 {
                    state = State::InWhile;
                    continue;
                }
                basic.print("top");
                state = State::InDo;
            }
            State::InDo => {
                n = add(n, 1);
                basic.println(n);
                state = State::Line12;
            }
            State::Line19 => {
                if n <= 1 {
                    state = State::Line19Part2;
                    continue;
                }
                basic.print("w");
                state = State::InWhile;
            }
            State::InWhile => {
                n = sub(n, 1);
                state = State::Line19;
            }
            State::Line19Part2 => {
                basic.println(n);
                i = 1;
                state = State::Line25;
            }
            State::Line25 => {
                if i > 3 {
                    state = State::Found;
                    continue;
                }
                j = 1;
                while j <= 3 {
                    if i * j == 4 {
                        state = State::Found;
                        continue 'dispatch;
                    }
                    if j > i {
                        state = State::NextI;
                        continue 'dispatch;
                    }
                    basic.print(i * 10 + j);
                    j += 1;
                }
                state = State::NextI;
            }
            State::NextI => {
                i = add(i, 1);
                state = State::Line25;
            }
            State::Found => {
                basic.println(("found", i, j));
                k = 1;
                k_limit = 4;
                state = State::Line35;
            }
            State::Line35 => {
                if k > k_limit {
                    state = State::Line35Part2;
                    continue;
                }
                if k % 2 == 0 {
                    state = State::Detour;
                    continue;
                }
                state = State::Back;
            }
            State::Back => {
                basic.print(k);
                k = add(k, 1);
                state = State::Line35;
            }
            State::Line35Part2 => {
                basic.newline();
                match k {
                    5 => {
                        basic.println("five");
                        state = State::Fall;
                        continue;
                    }
                    6 => {
                        basic.println("six");
                        state = State::Fall;
                        continue;
                    }
                    _ => {
                        basic.println("other");
                    }
                }
                state = State::Line41;
            }
            State::Fall => {
                basic.println("fell through");
                state = State::Line41;
            }
            State::Line41 => {
                return;
            }
            State::Detour => {
                basic.print("even");
                state = State::Back;
            }
        }
    }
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
const LINES: Lines = Lines::new(162, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            38, 7, 46, 13, 50, 15, 51, 16, 59, 20, 63, 22, 67, 24, 86, 29, 92, 32, 96,
            34, 113, 38, 114, 39, 118, 40, 121, 43, 126, 46, 131, 50, 137, 48, 144, 54,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
