#[allow(unused_imports)]
pub use self::program::interface::*;

mod program {
    // Converted from case.bas by basic2rs.
    use basic2rs_runtime::blitzmax::*;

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

    #[derive(Default)]
    struct TOops {
        base: TBlitzException,
        code: Field<i32>,
    }

    impl Class for TOops {
        fn base(&self) -> Option<&dyn Class> {
            Some(&self.base)
        }
    }

    #[allow(clippy::collapsible_match)]
    fn program(basic: &Basic) {
        let none = Ref::<TOops>::null();
        let cells = Array::<i32>::new(1);
        for i in 1..=5 {
            let thrown_value = attempt(basic, || {
                let thrown = attempt(basic, || {
                    match i {
                        1 => {
                            throw(basic, Str::from("text").to_object());
                        }
                        2 => {
                            throw(basic, new_oops().to_object());
                        }
                        3 => {
                            print(basic, none.code.get());
                        }
                        4 => {
                            cells.set(i, 1);
                        }
                        5 => {
                            if i >= 5 {
                                runtime_error(basic, "too big");
                            }
                        }
                        _ => {}
                    }
                });
                if thrown.holds::<Ref<TOops>>() {
                    let oops = thrown.cast::<TOops>();
                    print(basic, ("oops ", oops.code.get()));
                } else if thrown.holds::<Ref<TArrayBoundsException>>() {
                    print(basic, "bounds");
                } else if !thrown.is_null() {
                    rethrow(basic, thrown.clone());
                }
            });
            if thrown_value.holds::<Str>() {
                let text_value = thrown_value.unbox::<Str>();
                print(basic, ("string ", &text_value));
            } else if thrown_value.holds::<Object>() {
                let other = thrown_value.clone();
                print(basic, other.to_text());
            }
        }
    }

    fn new_oops() -> Ref<TOops> {
        let this = Ref::<TOops>::create();
        this.code.set(7);
        this
    }

    // Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
    const LINES: Lines = Lines::new(125, line!(), LINE_PAIRS);
    const LINE_PAIRS: &[(&str, &[u32])] = &[
        (
            "case.bas",
            &[
                74, 5, 76, 7, 77, 8, 80, 10, 83, 11, 86, 12, 89, 13, 93, 14, 101, 17, 103,
                19, 105, 8, 110, 22, 113, 24, 119, 2, 120, 3,
            ],
        ),
    ];
    const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
}
