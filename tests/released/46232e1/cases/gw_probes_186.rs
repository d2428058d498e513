// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

#[allow(clippy::if_same_then_else)]
fn program(basic: &Basic) {
    let mut x: f32 = 0.0;
    let mut k: i32 = 0;
    let mut a: Array<i32> = Array::new([0..=10]);
    let mut i: f32 = 0.0;

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line30,
        Line30Part2,
        Line30Part3,
        Line40,
        Line40Part2,
        Line40Part3,
        Line40Part4,
        Line50,
        Line50Part2,
        Line50Part3,
        Line60,
        Line60Part2,
        Line70,
        Line80,
        Line80Part2,
        Line80Part3,
        Line80Part4,
        Line80Part5,
        Line80Part6,
        Line90,
        Line90Part2,
        Line90Part3,
        Line90Part4,
        Line100,
        Line100Part2,
        Line110,
        Line110Part2,
        Line150,
        Line150Part2,
        Line150Part3,
        Line200,
        Line210,
        Line210Part2,
        Line210Part3,
        Line220,
        Line220Part2,
        Line230,
        Line240,
        Line240Part2,
    }
    impl State {
        /// What ERL gives.
        fn line(self) -> u32 {
            match self {
                Self::Line30 | Self::Line30Part2 | Self::Line30Part3 => 30,
                Self::Line40Part2 | Self::Line40Part3 | Self::Line40Part4 => 40,
                Self::Line50 | Self::Line50Part2 | Self::Line50Part3 => 50,
                Self::Line60 | Self::Line60Part2 => 60,
                Self::Line70 => 70,
                Self::Line80Part2
                | Self::Line80Part3
                | Self::Line80Part4
                | Self::Line80Part5 => 80,
                Self::Line90Part2 | Self::Line90Part4 => 90,
                Self::Line100 | Self::Line100Part2 => 100,
                Self::Line110Part2 => 110,
                Self::Line150 | Self::Line150Part2 | Self::Line150Part3 => 150,
                Self::Line200 => 200,
                Self::Line210Part2 => 210,
                Self::Line220 => 220,
                Self::Line230 => 230,
                Self::Line240 => 240,
                _ => 0,
            }
        }

        /// Where RESUME goes.
        fn retry(self) -> Self {
            self
        }

        /// Where RESUME NEXT goes.
        fn next(self) -> Self {
            match self {
                Self::Line30 => Self::Line30Part2,
                Self::Line30Part2 => Self::Line30Part3,
                Self::Line30Part3 => Self::Line40,
                Self::Line40Part2 => Self::Line40Part3,
                Self::Line40Part3 => Self::Line40Part4,
                Self::Line40Part4 => Self::Line50,
                Self::Line50 => Self::Line50Part2,
                Self::Line50Part2 => Self::Line50Part3,
                Self::Line50Part3 => Self::Line60,
                Self::Line60 => Self::Line60Part2,
                Self::Line60Part2 => Self::Line70,
                Self::Line70 => Self::Line80,
                Self::Line80Part2 => Self::Line80Part3,
                Self::Line80Part3 => Self::Line80Part4,
                Self::Line80Part4 => Self::Line80Part6,
                Self::Line80Part5 => Self::Line80Part6,
                Self::Line90Part2 => Self::Line90Part3,
                Self::Line90Part4 => Self::Line100,
                Self::Line100 => Self::Line100Part2,
                Self::Line100Part2 => Self::Line110,
                Self::Line110Part2 => Self::Line150,
                Self::Line150 => Self::Line150Part2,
                Self::Line150Part2 => Self::Line150Part3,
                Self::Line150Part3 => Self::Line200,
                Self::Line200 => Self::Line210,
                Self::Line210Part2 => Self::Line210Part3,
                Self::Line220 => Self::Line220Part2,
                Self::Line230 => Self::Line240,
                Self::Line240 => Self::Line240Part2,
                _ => self,
            }
        }
    }
    let mut state = State::Start;
    let mut returns = Returns::<State>::default();
    let mut failed = state;
    loop {
        match basic.trap(|| {
            loop {
                match state {
                    State::Start => {
                        // RESUME, RESUME 0, RESUME NEXT and RESUME n work on statements, not lines
                        basic.on_error();
                        x = -4.0;
                        state = State::Line30;
                    }
                    State::Line30 => {
                        basic.print("a");
                        state = State::Line30Part2;
                    }
                    State::Line30Part2 => {
                        basic.println(sqr(x));
                        state = State::Line30Part3;
                    }
                    State::Line30Part3 => {
                        basic.println("b");
                        state = State::Line40;
                    }
                    State::Line40 => {
                        k = 11;
                        state = State::Line40Part2;
                    }
                    State::Line40Part2 => {
                        basic.print("c");
                        state = State::Line40Part3;
                    }
                    State::Line40Part3 => {
                        a[k] = 5;
                        state = State::Line40Part4;
                    }
                    State::Line40Part4 => {
                        basic.println(a[k]);
                        state = State::Line50;
                    }
                    State::Line50 => {
                        basic.print("d");
                        state = State::Line50Part2;
                    }
                    State::Line50Part2 => {
                        raise(200);
                    }
                    State::Line50Part3 => {
                        basic.println("e");
                        state = State::Line60;
                    }
                    State::Line60 => {
                        raise(77);
                    }
                    State::Line60Part2 => {
                        basic.println("not reached");
                        state = State::Line70;
                    }
                    State::Line70 => {
                        basic.println("not reached");
                        state = State::Line80;
                    }
                    State::Line80 => {
                        if true {
                            state = State::Line80Part2;
                        } else {
                            state = State::Line80Part5;
                        }
                    }
                    State::Line80Part2 => {
                        basic.print("f");
                        state = State::Line80Part3;
                    }
                    State::Line80Part3 => {
                        raise(200);
                    }
                    State::Line80Part4 => {
                        basic.println("g");
                        state = State::Line80Part6;
                    }
                    State::Line80Part5 => {
                        basic.println("no");
                        state = State::Line80Part6;
                    }
                    State::Line80Part6 => {
                        i = 1.0;
                        state = State::Line90;
                    }
                    State::Line90 => {
                        if i > 2.0 {
                            state = State::Line90Part4;
                            continue;
                        }
                        state = State::Line90Part2;
                    }
                    State::Line90Part2 => {
                        returns.push(State::Line90Part3);
                        state = State::Line150;
                    }
                    State::Line90Part3 => {
                        i += 1.0;
                        state = State::Line90;
                    }
                    State::Line90Part4 => {
                        basic.println("loop survived");
                        state = State::Line100;
                    }
                    State::Line100 => {
                        basic.print(("h", 1)).println((asc(""), 2));
                        state = State::Line100Part2;
                    }
                    State::Line100Part2 => {
                        basic.println("i");
                        state = State::Line110;
                    }
                    State::Line110 => {
                        basic.on_error_off();
                        state = State::Line110Part2;
                    }
                    State::Line110Part2 => {
                        raise(200);
                    }
                    State::Line150 => {
                        raise(201);
                    }
                    State::Line150Part2 => {
                        basic.println(("in sub", i));
                        state = State::Line150Part3;
                    }
                    State::Line150Part3 => {
                        state = returns.pop();
                    }
                    State::Line200 => {
                        basic.print(("<", basic.err(), basic.erl(), ">"));
                        state = State::Line210;
                    }
                    State::Line210 => {
                        if basic.erl() != 30 {
                            state = State::Line210Part3;
                            continue;
                        }
                        x = -x;
                        state = State::Line210Part2;
                    }
                    State::Line210Part2 => {
                        basic.resume();
                        state = failed.retry();
                    }
                    State::Line210Part3 => {
                        if basic.erl() != 40 {
                            state = State::Line220Part2;
                            continue;
                        }
                        k = 10;
                        state = State::Line220;
                    }
                    State::Line220 => {
                        basic.resume();
                        state = failed.retry();
                    }
                    State::Line220Part2 => {
                        if basic.err() == 77 {
                            state = State::Line230;
                            continue;
                        }
                        state = State::Line240;
                    }
                    State::Line230 => {
                        basic.resume();
                        state = State::Line80;
                    }
                    State::Line240 => {
                        basic.resume();
                        state = failed.next();
                    }
                    State::Line240Part2 => {
                        basic.run_off_end();
                    }
                }
            }
        })
        {
            Trapped::Done(()) => break,
            Trapped::Error => {
                basic.set_erl(state.line());
                failed = state;
                state = State::Line200;
            }
            Trapped::Transfer(target) => state = target,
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
const LINES: Lines = Lines::new(326, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "",
        &[
            135, 30, 151, 40, 163, 50, 174, 60, 181, 70, 192, 80, 218, 90, 230, 100, 242,
            110, 245, 150, 255, 200, 267, 210, 279, 220, 290, 230, 294, 240,
        ],
    ),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
