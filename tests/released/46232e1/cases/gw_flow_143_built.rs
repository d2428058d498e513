#[allow(unused_imports)]
pub use self::program::interface::*;

mod program {
    // Converted from case.bas by basic2rs.
    use basic2rs_runtime::gw::*;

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
        let mut n: f32 = 0.0;
        n = sub_30(basic, n);
        basic.println("back");
        basic.println("fall");
        let _n = sub_30(basic, n);
        raise(3);
    }

    fn sub_30(basic: &Basic, mut n: f32) -> f32 {
        basic.println("sub");
        n += 1.0;
        if n == 2.0 {
            basic.end();
        }
        n
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(78, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[61, 10, 63, 20, 64, 30, 65, 40, 69, 30])];
    const PROGRAM: Program = Program::new(GW_BASIC).lines(LINES);
}
