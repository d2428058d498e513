#[allow(unused_imports)]
pub use self::program::interface::*;

mod program {
    // Converted from payroll.bas by basic2rs.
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

        /// The pay for a week, with overtime.
        ///
        /// Calls `Gross` in the BASIC.
        pub fn gross(hours: f32, rate: f32) -> Result<f64, Error> {
            let mut instance = Instance::new();
            let result = instance.gross(hours, rate)?;
            instance.close().map(|()| result)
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

            /// The pay for a week, with overtime.
            ///
            /// Calls `Gross` in the BASIC.
            pub fn gross(&mut self, hours: f32, rate: f32) -> Result<f64, Error> {
                self.0
                    .call(|basic, shared| {
                        let result = super::gross(
                            embed::value(basic, &hours),
                            embed::value(basic, &rate),
                        );
                        embed::value(basic, &result)
                    })
            }

            /// Calls `Pay` in the BASIC.
            pub fn pay(&mut self, amount: f64) -> Result<(), Error> {
                self.0
                    .call(|basic, shared| {
                        let result = super::pay(embed::value(basic, &amount), shared);
                    })
            }

            /// Calls `PaidSoFar` in the BASIC.
            pub fn paid_so_far(&mut self) -> Result<f64, Error> {
                self.0
                    .call(|basic, shared| {
                        let result = super::paid_so_far(shared);
                        embed::value(basic, &result)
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

    const NORMAL_HOURS: i16 = 40;
    const OVERTIME: f32 = 1.5;

    #[derive(Default)]
    struct Shared {
        paid: f64,
    }

    fn program(basic: &Basic, shared: &mut Shared) {
        // $INCLUDE: 'rates.bi'
        loop {
            let hours: f32 = basic.input("Hours (0 to stop)? ");
            if hours == 0.0 {
                break;
            }
            let rate: f32 = basic.input("Rate? ");
            pay(gross(hours, rate), shared);
        }
        basic.using("Total: $$#,###.##").println(shared.paid);
    }

    /// The pay for a week, with overtime.
    fn gross(hours: f32, rate: f32) -> f64 {
        if hours < 0.0 {
            raise(5);
        }
        let mut extra = hours - f32::from(NORMAL_HOURS);
        if extra < 0.0 {
            extra = 0.0;
        }
        f64::from(finite((hours - extra + extra * OVERTIME) * rate))
    }

    fn pay(amount: f64, shared: &mut Shared) {
        shared.paid += amount;
    }

    fn paid_so_far(shared: &Shared) -> f64 {
        shared.paid
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(141, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[
        ("payroll.bas", &[110, 5, 114, 7, 115, 8, 117, 10, 123, 15, 129, 18]),
    ];
    const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
}
