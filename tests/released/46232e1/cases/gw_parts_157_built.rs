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

    const DATA: &[(u32, &str)] = &[(30, "first")];

    fn program(basic: &Basic) {
        let mut t: AutoArray<f32> = AutoArray::default();
        t.dim([0..=20]);
        let a: f32 = 1.0;
        let _b: i32 = 2;
        let n = Str::from("x");
        t[20] = 7.0;
        basic.open("log", Mode::Output, 1);
        let _d: Str = basic.read();
        basic.pass("A!", &a);
        basic.pass_text("N$", &n);
        basic.pass("T!()", &t);
        basic.chain("second", 0);
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(77, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[63, 10, 68, 20])];
    const PROGRAM: Program = Program::new(GW_BASIC)
        .data(DATA)
        .parts("case", &[second_bas::PROGRAM_PART])
        .lines(LINES);

    mod second_bas {
    // Converted from second.bas by basic2rs.
    use basic2rs_runtime::gw::*;

    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("second", PROGRAM, program);

    const DATA: &[(u32, &str)] = &[(20, "second")];

    fn program(basic: &Basic) {
        let mut a: f32 = 0.0;
        basic.receive("A!", &mut a);
        let mut n = Str::new();
        basic.receive("N$", &mut n);
        let mut t: AutoArray<f32> = AutoArray::default();
        basic.receive("T!()", &mut t);
        let mut a_int: i16 = 0;
        basic.receive("A%", &mut a_int);
        let d: Str = basic.read();
        let b: i32 = 0;
        basic.print((a, b, &n)).println((t[20], a_int, &d));
        basic.file(1).println("still open");
        basic.println(basic.idiv(1, cint(log(0.0_f32))));
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(109, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[("", &[94, 10, 105, 30])];
    const PROGRAM: Program = Program::new(GW_BASIC).data(DATA).lines(LINES);
}
}
