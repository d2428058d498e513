// Converted from case.bas by basic2rs.
use basic2rs_runtime::gw::*;

fn program(basic: &Basic) {
    let mut a_array: AutoArray<i32> = AutoArray::default();
    let mut a: i32 = 0;
    let b: Array<i32> = Array::new([0..=10, 0..=10]);
    let mut n: i32 = 0;
    let mut c: Array<Str> = Array::new([0..=10]);
    let mut d: Array<i32> = Array::new([0..=10]);

    #[derive(Clone, Copy)]
    enum State {
        Start,
        Line30,
        Line30Part2,
        Line30Part3,
        Line40,
        Line50,
        Line60,
        Line60Part2,
        Line60Part3,
        Line60Part4,
        Line60Part5,
        Line70,
        Line80,
        Line90,
        Line90Part2,
        Line90Part3,
        Line90Part4,
        Line100,
        Line110,
        Line110Part2,
        Line110Part3,
        Line200,
        Line200Part2,
        Line200Part3,
    }
    impl State {
        /// What ERL gives.
        fn line(self) -> u32 {
            match self {
                Self::Line30 | Self::Line30Part3 => 30,
                Self::Line40 => 40,
                Self::Line50 => 50,
                Self::Line60
                | Self::Line60Part3
                | Self::Line60Part4
                | Self::Line60Part5 => 60,
                Self::Line70 => 70,
                Self::Line80 => 80,
                Self::Line90
                | Self::Line90Part2
                | Self::Line90Part3
                | Self::Line90Part4 => 90,
                Self::Line100 => 100,
                Self::Line110 | Self::Line110Part2 => 110,
                Self::Line200 | Self::Line200Part2 => 200,
                _ => 0,
            }
        }

        /// Where RESUME NEXT goes.
        fn next(self) -> Self {
            match self {
                Self::Line30 => Self::Line30Part2,
                Self::Line30Part3 => Self::Line40,
                Self::Line40 => Self::Line50,
                Self::Line50 => Self::Line60,
                Self::Line60 => Self::Line60Part2,
                Self::Line60Part3 => Self::Line60Part4,
                Self::Line60Part4 => Self::Line60Part5,
                Self::Line60Part5 => Self::Line70,
                Self::Line70 => Self::Line80,
                Self::Line80 => Self::Line90,
                Self::Line90 => Self::Line90Part2,
                Self::Line90Part2 => Self::Line90Part3,
                Self::Line90Part3 => Self::Line90Part4,
                Self::Line90Part4 => Self::Line100,
                Self::Line100 => Self::Line110,
                Self::Line110 => Self::Line110Part2,
                Self::Line110Part2 => Self::Line110Part3,
                Self::Line200 => Self::Line200Part2,
                Self::Line200Part2 => Self::Line200Part3,
                _ => self,
            }
        }
    }
    let mut state = State::Start;
    let mut failed = state;
    loop {
        match basic.trap(|| {
            loop {
                match state {
                    State::Start => {
                        // Arrays appear on first use with bound 10; DIM is executed
                        basic.on_error();
                        state = State::Line30;
                    }
                    State::Line30 => {
                        a_array[10] = 1;
                        state = State::Line30Part2;
                    }
                    State::Line30Part2 => {
                        a = 2;
                        state = State::Line30Part3;
                    }
                    State::Line30Part3 => {
                        basic.print((a_array[10], a)).println(b[(10, 10)]);
                        state = State::Line40;
                    }
                    State::Line40 => {
                        a_array[11] = 1;
                        state = State::Line50;
                    }
                    State::Line50 => {
                        a_array.dim([0..=20]);
                        state = State::Line60;
                    }
                    State::Line60 => {
                        a_array.erase();
                        state = State::Line60Part2;
                    }
                    State::Line60Part2 => {
                        n = 3;
                        state = State::Line60Part3;
                    }
                    State::Line60Part3 => {
                        a_array.dim([0..=n, 0..=n + 1]);
                        state = State::Line60Part4;
                    }
                    State::Line60Part4 => {
                        a_array[(3, 4)] = 5;
                        state = State::Line60Part5;
                    }
                    State::Line60Part5 => {
                        basic.print(a_array[(3, 4)]).println(a_array[(0, 0)]);
                        state = State::Line70;
                    }
                    State::Line70 => {
                        basic.println(a_array[1]);
                        state = State::Line80;
                    }
                    State::Line80 => {
                        basic.println(a_array[(-1, 0)]);
                        state = State::Line90;
                    }
                    State::Line90 => {
                        c[1].set("x");
                        state = State::Line90Part2;
                    }
                    State::Line90Part2 => {
                        c[2].set("y");
                        state = State::Line90Part3;
                    }
                    State::Line90Part3 => {
                        c.swap(1, 2);
                        state = State::Line90Part4;
                    }
                    State::Line90Part4 => {
                        basic.print(&c[1]).println(&c[2]);
                        state = State::Line100;
                    }
                    State::Line100 => {
                        raise(13);
                    }
                    State::Line110 => {
                        d[2] = 8;
                        state = State::Line110Part2;
                    }
                    State::Line110Part2 => {
                        basic.println(d[2]);
                        state = State::Line110Part3;
                    }
                    State::Line110Part3 => {
                        basic.end();
                    }
                    State::Line200 => {
                        basic.println(("error", basic.err(), "in", basic.erl()));
                        state = State::Line200Part2;
                    }
                    State::Line200Part2 => {
                        basic.resume();
                        state = failed.next();
                    }
                    State::Line200Part3 => {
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
const LINES: Lines = Lines::new(215, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "",
        &[
            101, 30, 113, 40, 117, 50, 121, 60, 141, 70, 145, 80, 149, 90, 165, 100, 168,
            110, 179, 200,
        ],
    ),
];
const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
