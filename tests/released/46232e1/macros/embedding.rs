//! A converted program leaves its host's process alone, and keeps nothing between runs.

use std::sync::Barrier;

use basic2rs_runtime::{Error, Host};

mod legacy {
    #[allow(unused_imports)]
    pub use self::program::interface::*;
    #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    mod program {
        use basic2rs_runtime::gw::*;
        #[allow(unused, clippy::all, clippy::pedantic)]
        pub mod interface {
            use basic2rs_runtime::embed::{self, List};
            use basic2rs_runtime::{Error, Host};
            type Machine<'a> = embed::Machine<'a, ()>;
            #[doc = r" Runs the program on the process's console."]
            pub fn run() -> Result<(), Error> {
                run_with(Host::new())
            }
            #[doc = r" Runs the program with the input, output and folder of `host`."]
            pub fn run_with(host: Host<'_>) -> Result<(), Error> {
                Instance::with_host(host).run()
            }
            #[doc = r" One copy of the program. It keeps shared and static variables, open files, DATA and RND between calls."]
            pub struct Instance<'a>(Machine<'a>);
            impl<'a> Instance<'a> {
                #[doc = r" A copy on the process's console, in which nothing has run."]
                pub fn new() -> Self {
                    Self::with_host(Host::new())
                }
                #[doc = r" A copy with the input, output and folder of `host`."]
                pub fn with_host(host: Host<'a>) -> Self {
                    Self(Machine::new(super::PROGRAM, host))
                }
                #[doc = r" Runs the code outside procedures, from new variables. Later calls see what it leaves in them."]
                pub fn run(&mut self) -> Result<(), Error> {
                    self.0.run(|basic, shared| super::program(basic))
                }
                #[doc = r" Closes the files that calls have left open. Dropping it does too, but cannot report failure."]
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
        const DATA: &[(u32, &str)] = &[(90, "7")];
        fn program(basic: &Basic) {
            basic.at("", 10);
            let a: f32 = basic.read();
            let mut n: i32 = 0;
            n += 1;
            basic.at("", 10);
            let mut t: Array<i32> = Array::dynamic([0..=20]);
            basic.at("", 20);
            let w: Str = basic.input("WHO? ");
            basic.at("", 30);
            basic.print((&w, a, n)).println(basic.rnd());
            if w == "END" {
                return;
            }
            if w != "SYSTEM" {
                if w == "FAIL" {
                    basic.at("", 60);
                    t[21 + n] = 1;
                }
                if w == "AGAIN" {
                    basic.at("", 70);
                    basic.restart();
                }
                basic.at("", 80);
                basic.println("DONE");
            }
        }
        const PROGRAM: Program = Program::new(GW_BASIC).charset(Charset::UTF8).data(DATA);
    }
}

fn run(typed: &str) -> (Result<(), Error>, String) {
    let mut screen = Vec::new();
    let result = legacy::run_with(Host::new().input(typed.as_bytes()).output(&mut screen));
    (result, String::from_utf8(screen).unwrap())
}

fn greeting(who: &str) -> String {
    format!("WHO? {who}\n{who} 7  1  .1213501 \n")
}

#[test]
fn end_and_system_return() {
    assert_eq!(run("END\n"), (Ok(()), greeting("END")));
    assert_eq!(run("SYSTEM\n"), (Ok(()), greeting("SYSTEM")));
}

#[test]
fn an_error_returns_with_the_output_so_far() {
    let (result, screen) = run("FAIL\n");
    let error = result.unwrap_err();
    assert_eq!((error.code(), error.line(), screen), (9, Some(60), greeting("FAIL")));
}

#[test]
fn running_out_of_input_is_an_error() {
    assert_eq!(run("").0.unwrap_err().code(), 62);
}

#[test]
fn each_run_starts_afresh() {
    let once = greeting("A") + "DONE\n";
    assert_eq!([run("A\n").1, run("A\n").1], [&*once; 2]);
    assert_eq!(run("AGAIN\nA\n").1, greeting("AGAIN") + &once);

    let mut screen = Vec::new();
    let mut instance =
        legacy::Instance::with_host(Host::new().input("A\nA\n".as_bytes()).output(&mut screen));
    instance.run().and_then(|()| instance.run()).unwrap();
    drop(instance);
    assert_eq!(screen, once.repeat(2).as_bytes());
}

#[test]
fn threads_share_nothing() {
    let barrier = &Barrier::new(4);
    let run = |id: i32| {
        ({
            #[allow(
                unused,
                nonstandard_style,
                clippy::all,
                clippy::pedantic,
                clippy::nursery,
                clippy::restriction
            )]
            mod program {
                use basic2rs_runtime::qb::*;
                #[allow(unused, clippy::all, clippy::pedantic)]
                pub mod interface {
                    use basic2rs_runtime::embed::{self, List};
                    use basic2rs_runtime::{Error, Host};
                    type Machine<'a> = embed::Machine<'a, super::Shared>;
                    pub fn run(
                        host: Host<'_>,
                        rust_0: i32,
                        rust_1: &mut dyn FnMut(),
                    ) -> Result<(i32), Error> {
                        let rust_1 = std::cell::RefCell::new(rust_1);
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.id = embed::value(basic, &rust_0);
                            let basic = &super::Basic { basic, rust_1: &rust_1 };
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| (embed::value(basic, &shared.sum)))
                    }
                }
                struct Basic<'a, 'b, 'c> {
                    basic: &'a basic2rs_runtime::qb::Basic<'b>,
                    rust_1: &'a std::cell::RefCell<dyn FnMut() + 'c>,
                }
                impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                    type Target = basic2rs_runtime::qb::Basic<'b>;
                    fn deref(&self) -> &Self::Target {
                        self.basic
                    }
                }
                fn wait(basic: &Basic) {
                    let __result =
                        basic2rs_runtime::embed::call_rust(basic, || (basic.rust_1.borrow_mut())());
                    Default::default()
                }
                const DATA: &[(u32, &str)] = &[(76, "1, 20, 300")];
                #[derive(Default)]
                struct Shared {
                    id: i32,
                    sum: i32,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    for _ in 1..=3 {
                        basic.at("embedding.rs", 72);
                        let n: f32 = basic.read();
                        basic.at("embedding.rs", 73);
                        wait(basic);
                        basic.at("embedding.rs", 74);
                        shared.sum = clng(f64::from(shared.sum) + f64::from(n) * f64::from(shared.id));
                    }
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8).data(DATA);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), id, &mut { || _ = barrier.wait() })
    };
    let sums = std::thread::scope(|scope| {
        [1, 2, 3, 4].map(|id| scope.spawn(move || run(id))).map(|thread| thread.join().unwrap())
    });
    assert_eq!(sums, [321, 642, 963, 1284].map(Ok));
}

#[test]
fn endless_recursion_is_an_error_on_an_ordinary_thread() {
    let run = || {
        ({
            #[allow(
                unused,
                nonstandard_style,
                clippy::all,
                clippy::pedantic,
                clippy::nursery,
                clippy::restriction
            )]
            mod program {
                use basic2rs_runtime::qb::*;
                #[allow(unused, clippy::all, clippy::pedantic)]
                pub mod interface {
                    use basic2rs_runtime::embed::{self, List};
                    use basic2rs_runtime::{Error, Host};
                    type Machine<'a> = embed::Machine<'a, ()>;
                    pub fn run(host: Host<'_>) -> Result<(), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| super::program(basic))?;
                        machine.read(|basic, shared| ())
                    }
                }
                fn program(basic: &Basic) {
                    basic.at("embedding.rs", 89);
                    descend(basic, 1.0);
                }
                #[allow(unconditional_recursion)]
                fn descend(basic: &Basic, n: f32) {
                    let __caller = basic2rs_runtime::embed::Line::keep(basic);
                    basic.at("embedding.rs", 91);
                    basic.check_stack();
                    basic.at("embedding.rs", 91);
                    descend(basic, n + 1.0);
                }
                const PROGRAM: Program = Program::new(QBASIC);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new())
    };
    assert_eq!(std::thread::spawn(run).join().unwrap().unwrap_err().message(), "Out of stack space");
}

mod journal {
    #[allow(unused_imports)]
    pub use self::program::interface::*;
    #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    mod program {
        use basic2rs_runtime::qb::*;
        #[allow(unused, clippy::all, clippy::pedantic)]
        pub mod interface {
            use basic2rs_runtime::embed::{self, List};
            use basic2rs_runtime::{Error, Host};
            type Machine<'a> = embed::Machine<'a, ()>;
            #[doc = r" Runs the program on the process's console."]
            pub fn run() -> Result<(), Error> {
                run_with(Host::new())
            }
            #[doc = r" Runs the program with the input, output and folder of `host`."]
            pub fn run_with(host: Host<'_>) -> Result<(), Error> {
                Instance::with_host(host).run()
            }
            #[doc = " Calls `Start` in the BASIC."]
            pub fn start() -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.start()?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Note` in the BASIC."]
            pub fn note(text: &str) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.note(text)?;
                instance.close().map(|()| result)
            }
            #[doc = r" One copy of the program. It keeps shared and static variables, open files, DATA and RND between calls."]
            pub struct Instance<'a>(Machine<'a>);
            impl<'a> Instance<'a> {
                #[doc = r" A copy on the process's console, in which nothing has run."]
                pub fn new() -> Self {
                    Self::with_host(Host::new())
                }
                #[doc = r" A copy with the input, output and folder of `host`."]
                pub fn with_host(host: Host<'a>) -> Self {
                    Self(Machine::new(super::PROGRAM, host))
                }
                #[doc = r" Runs the code outside procedures, from new variables. Later calls see what it leaves in them."]
                pub fn run(&mut self) -> Result<(), Error> {
                    self.0.run(|basic, shared| super::program(basic))
                }
                #[doc = r" Closes the files that calls have left open. Dropping it does too, but cannot report failure."]
                pub fn close(mut self) -> Result<(), Error> {
                    self.0.close()
                }
                #[doc = " Calls `Start` in the BASIC."]
                pub fn start(&mut self) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let result = super::start(basic);
                    })
                }
                #[doc = " Calls `Note` in the BASIC."]
                pub fn note(&mut self, text: &str) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let text_copy: super::Str = embed::value(basic, &text);
                        let result = super::note(basic, super::text(&text_copy));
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
        fn program(basic: &Basic) {}
        fn start(basic: &Basic) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("embedding.rs", 101);
            basic.open("LOG.TXT", Mode::Output, 1);
        }
        fn note(basic: &Basic, text_text: Text) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("embedding.rs", 104);
            basic.file(1).print(text_text);
        }
        const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
    }
}

#[test]
fn an_instance_keeps_files_open_in_its_folder() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("journal");
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let mut journal = journal::Instance::with_host(Host::new().directory(&folder));
    journal.start().and_then(|()| journal.note("one ")).and_then(|()| journal.note("two")).unwrap();
    drop(journal);
    assert_eq!(std::fs::read(folder.join("LOG.TXT")).unwrap(), b"one two");
}
