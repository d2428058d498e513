#[allow(unused_imports)]
pub use self::program::interface::*;

mod program {
    // Converted from case.bas by basic2rs.
    use basic2rs_runtime::qb::*;

    #[allow(unused, clippy::all, clippy::pedantic)]
    pub mod interface {
        use basic2rs_runtime::embed::{self, List};
        use basic2rs_runtime::{Error, Host};
        type Machine<'a> = embed::Machine<'a, super::Shared>;

        /// Runs the program on the process's console.
        pub fn run() -> Result<(), Error> {
            run_with(Host::new())
        }

        /// Runs the program with the input, output and folder of `host`.
        pub fn run_with(host: Host<'_>) -> Result<(), Error> {
            Instance::with_host(host).run()
        }

        /// One copy of the program. It keeps shared and static variables, open files, DATA and RND between calls.
        pub struct Instance<'a>(Machine<'a>);
        impl<'a> Instance<'a> {
            /// A copy on the process's console, in which nothing has run.
            pub fn new() -> Self {
                Self::with_host(Host::new())
            }

            /// A copy with the input, output and folder of `host`.
            pub fn with_host(host: Host<'a>) -> Self {
                Self(Machine::new(super::PROGRAM, host))
            }

            /// Runs the code outside procedures, from new variables. Later calls see what it leaves in them.
            pub fn run(&mut self) -> Result<(), Error> {
                self.0.run(|basic, shared| super::program(basic, shared))
            }

            /// Closes the files that calls have left open. Dropping it does too, but cannot report failure.
            pub fn close(mut self) -> Result<(), Error> {
                self.0.close()
            }

            /// Calls `Leave` in the BASIC.
            pub fn leave(&mut self) -> Result<(), Error> {
                self.0
                    .call(|basic, shared| {
                        let result = super::leave(basic, shared);
                    })
            }
        }
        impl Default for Instance<'_> {
            fn default() -> Self {
                Self::new()
            }
        }
        impl std::fmt::Debug for Instance<'_> {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.debug_struct("Instance").finish_non_exhaustive()
            }
        }
    }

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

    fn program(basic: &Basic, shared: &mut Shared) {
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

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(106, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("case.bas", &[90, 6, 92, 7, 95, 8, 102, 10])];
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
    const LINES: Lines = Lines::new(144, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("next.bas", &[135, 4, 140, 5])];
    const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
}
}
