#[allow(unused_imports)]
pub use self::program::interface::*;

mod program {
    // Converted from case.bas by basic2rs.
    use basic2rs_runtime::qb::*;

    #[allow(unused, clippy::all, clippy::pedantic)]
    pub mod interface {
        use basic2rs_runtime::embed::{self, List};
        use basic2rs_runtime::{Error, Host};
        type Machine<'a> = embed::Machine<'a, ()>;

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
                self.0.run(|basic, shared| super::program(basic))
            }

            /// Closes the files that calls have left open. Dropping it does too, but cannot report failure.
            pub fn close(mut self) -> Result<(), Error> {
                self.0.close()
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

    fn program(basic: &Basic) {
        let gate: i16 = -1;
        let mut i: i16 = 99;
        if gate == 0 {
            i = 1;
            while i <= 3 {
                basic.println("never");
                i += 1;
            }
        }
        basic.println(i);
        if gate != 0 {
            for i in 1_i16..=4 {
                basic.print(i);
            }
        }
        basic.newline();
        if 2_i16 > 1 {
            for i in 7_i16..=7 {
                basic.println(("once", i));
            }
        }
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(84, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[
        ("case.bas", &[65, 4, 69, 6, 72, 9, 75, 11, 78, 13]),
    ];
    const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
}
