//! `basic!` and `include_basic!` as expressions.

#![forbid(unsafe_code)]

use basic2rs_runtime::{Error, Host};

/// What `run` prints.
fn printed(run: impl FnOnce(Host<'_>) -> Result<(), Error>) -> String {
    let mut screen = Vec::new();
    run(Host::new().input("ADA\n".as_bytes()).output(&mut screen)).unwrap();
    String::from_utf8(screen).unwrap()
}

#[test]
fn numbered_lines() {
    let screen = printed(|host| {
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
                use basic2rs_runtime::gw::*;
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
                const DATA: &[(u32, &str)] = &[(40, "TWO WORDS, 2, 1.5E1")];
                fn program(basic: &Basic) {
                    basic.at("", 10);
                    let a: Str = basic.read();
                    basic.at("", 10);
                    let mut b: i16 = basic.read();
                    basic.at("", 10);
                    let c: f32 = basic.read();
                    loop {
                        basic.at("", 20);
                        remark(basic, text(&a), b, c);
                        if b >= 3 {
                            break;
                        }
                        b += 1;
                    }
                }
                fn remark(basic: &Basic, a: Text, b: i16, c: f32) {
                    let __caller = basic2rs_runtime::embed::Line::keep(basic);
                    basic.at("", 100);
                    basic.println((a, b, c));
                }
                const PROGRAM: Program = Program::new(GW_BASIC).data(DATA);
            }
            program::interface::run
        })(host)
    });
    assert_eq!(screen, "TWO WORDS 2  15 \nTWO WORDS 3  15 \n");
}

#[test]
fn strings_take_what_the_lexer_refuses() {
    let screen = printed(|host| {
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
                    let x = i32::from(7_i16 / 2);
                    basic.at("expressions.rs", 36);
                    basic.println(("C:\\DOS", x));
                }
                const PROGRAM: Program = Program::new(QBASIC);
            }
            program::interface::run
        })(host)
    });
    assert_eq!(screen, "C:\\DOS 3 \n");
}

#[test]
fn files() {
    assert_eq!(
        printed(|host| ({
            #[allow(
                unused,
                nonstandard_style,
                clippy::all,
                clippy::pedantic,
                clippy::nursery,
                clippy::restriction
            )]
            mod program {
                use basic2rs_runtime::gw::*;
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
                    basic.at("", 10);
                    let n: Str = basic.input("NAME? ");
                    basic.at("", 20);
                    basic.println(("HELLO, ", &n));
                }
                const PROGRAM: Program = Program::new(GW_BASIC);
            }
            program::interface::run
        })(host,)),
        "NAME? ADA\nHELLO, ADA\n"
    );
    assert_eq!(
        printed(|host| ({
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
                const RATE: i16 = 5;
                fn program(basic: &Basic) {
                    basic.at("menu.bas", 2);
                    basic.println(("RATE", RATE));
                    basic.at("menu.bas", 3);
                    basic.run("greet");
                }
                const PROGRAM: Program = Program::new(QBASIC).parts("menu", &[greet_bas::PROGRAM_PART]);
                mod greet_bas {
                    use basic2rs_runtime::qb::*;
                    pub const PROGRAM_PART: ProgramPart = ProgramPart::new("greet", PROGRAM, program);
                    fn program(basic: &Basic) {
                        basic.at("greet.bas", 1);
                        let n: Str = basic.input("NAME? ");
                        basic.at("greet.bas", 2);
                        basic.println(("HELLO, ", &n));
                    }
                    const PROGRAM: Program = Program::new(QBASIC);
                }
            }
            program::interface::run
        })(host,)),
        "RATE 5 \nNAME? ADA\nHELLO, ADA\n"
    );
}

#[test]
fn the_dialect_decides() {
    assert_eq!(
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
                use basic2rs_runtime::gw::*;
                #[allow(unused, clippy::all, clippy::pedantic)]
                pub mod interface {
                    use basic2rs_runtime::embed::{self, List};
                    use basic2rs_runtime::{Error, Host};
                    type Machine<'a> = embed::Machine<'a, super::Shared>;
                    pub fn run(host: Host<'_>) -> Result<(i32), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| super::program(basic, shared))?;
                        machine.read(|basic, shared| (embed::value(basic, &shared.n)))
                    }
                }
                #[derive(Default)]
                struct Shared {
                    #[allow(dead_code)]
                    n: f32,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    shared.n = 3.0;
                }
                const PROGRAM: Program = Program::new(GW_BASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(),),
        Ok(3)
    );
    assert_eq!(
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
                    pub fn run(host: Host<'_>) -> Result<(i32), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| super::program(basic, shared))?;
                        machine.read(|basic, shared| (embed::value(basic, &shared.n)))
                    }
                }
                #[derive(Default)]
                struct Shared {
                    #[allow(dead_code)]
                    n: i32,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    shared.n = 2;
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(),),
        Ok(2)
    );
}

#[test]
fn clause_names_are_free_for_basic() {
    let screen = printed(|host| {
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
                    let strict: i32 = 2;
                    basic.at("expressions.rs", 61);
                    basic.print(strict);
                }
                const PROGRAM: Program = Program::new(QBASIC);
            }
            program::interface::run
        })(host)
    });
    assert_eq!(screen, " 2 ");
}

#[test]
fn qbasic_exchanges_every_kind_of_value() {
    let (words, title, is_loud) = (["a", "é"], String::from("日本"), true);
    let (mut count, mut text, mut grown, mut cells) =
        (1_usize, String::from("x"), vec![1_u8], [1.5_f32, 2.5]);
    let results = ({
        #[allow(
            unused,
            nonstandard_style,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction
        )]
        mod program {
            use basic2rs_runtime::qb64::*;
            #[allow(unused, clippy::all, clippy::pedantic)]
            pub mod interface {
                use basic2rs_runtime::embed::{self, List};
                use basic2rs_runtime::{Error, Host};
                type Machine<'a> = embed::Machine<'a, super::Shared>;
                pub fn run(
                    host: Host<'_>,
                    rust_0: &[&str],
                    rust_1: &str,
                    rust_2: bool,
                    rust_3: i64,
                    rust_4: &mut usize,
                    rust_5: &mut String,
                    rust_6: &mut Vec<u8>,
                    rust_7: &mut [f32],
                ) -> Result<(String, Vec<i32>, i64, bool), Error> {
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.words =
                            List::from_items(rust_0.iter().map(|item| embed::value(basic, &item)).collect());
                        shared.title = embed::value(basic, &rust_1);
                        shared.is_loud = embed::value(basic, &rust_2);
                        shared.big = embed::value(basic, &rust_3);
                        shared.count = embed::value(basic, &rust_4);
                        shared.text = embed::value(basic, &rust_5);
                        shared.grown =
                            List::from_items(rust_6.iter().map(|item| embed::value(basic, &item)).collect());
                        shared.cells =
                            List::from_items(rust_7.iter().map(|item| embed::value(basic, &item)).collect());
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| {
                        *rust_4 = embed::value(basic, &shared.count);
                        *rust_5 = embed::value(basic, &shared.text);
                        *rust_6 = List::items(&shared.grown)
                            .iter()
                            .map(|item| embed::value(basic, &item))
                            .collect();
                        embed::store(
                            rust_7,
                            List::items(&shared.cells)
                                .iter()
                                .map(|item| embed::value(basic, &item))
                                .collect(),
                        );
                        (
                            embed::value(basic, &shared.joined),
                            List::items(&shared.squares)
                                .iter()
                                .map(|item| embed::value(basic, &item))
                                .collect(),
                            embed::value(basic, &shared.twice),
                            embed::value(basic, &shared.is_quiet),
                        )
                    })
                }
            }
            #[derive(Default)]
            struct Shared {
                words: Array<Str>,
                title: Str,
                is_loud: i16,
                big: i64,
                count: i32,
                text: Str,
                grown: Array<i16>,
                cells: Array<f32>,
                #[allow(dead_code)]
                joined: Str,
                squares: Array<i32>,
                #[allow(dead_code)]
                twice: i64,
                #[allow(dead_code)]
                is_quiet: i16,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.at("expressions.rs", 78);
                shared.joined = concat((&shared.title, &shared.words[0], &shared.words[1]));
                shared.count = (i64::from(shared.count) + 1) as i32;
                shared.text = ucase(&shared.text);
                basic.at("expressions.rs", 80);
                shared.grown.redim([0..=1]);
                basic.at("expressions.rs", 80);
                shared.grown[1] = 255;
                basic.at("expressions.rs", 81);
                shared.cells.swap(0, 1);
                basic.at("expressions.rs", 82);
                shared.squares.redim([1..=3]);
                basic.at("expressions.rs", 83);
                fill(basic, shared);
                shared.twice = i64::wrapping_mul(shared.big, 2);
                shared.is_quiet = !shared.is_loud;
            }
            fn fill(basic: &Basic, shared: &mut Shared) {
                let __caller = basic2rs_runtime::embed::Line::keep(basic);
                for i in 1..=3 {
                    basic.at("expressions.rs", 87);
                    shared.squares[i] = cint64((i * i) as f32) as i32;
                }
            }
            const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(
        ::basic2rs_runtime::Host::new(),
        &words[..],
        &title,
        is_loud,
        1 << 40,
        &mut count,
        &mut text,
        &mut grown,
        &mut cells[..],
    );
    assert_eq!(results, Ok(("日本aé".into(), vec![1, 4, 9], 1 << 41, false)));
    assert_eq!((count, &*text, grown, cells), (2, "X", vec![0, 255], [2.5, 1.5]));
}

#[test]
fn an_empty_slice_has_no_elements() {
    assert_eq!(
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
                    pub fn run(host: Host<'_>, rust_0: &[f64]) -> Result<(i32), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.none = List::from_items(
                                rust_0.iter().map(|item| embed::value(basic, &item)).collect(),
                            );
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| (embed::value(basic, &shared.last)))
                    }
                }
                #[derive(Default)]
                struct Shared {
                    none: Array<f64>,
                    #[allow(dead_code)]
                    last: i32,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    basic.at("expressions.rs", 96);
                    shared.last = i32::from(shared.none.ubound(1));
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), &[]),
        Ok(-1)
    );
}

#[test]
fn gw_basic_finds_variables_by_name() {
    let (tax_rate, mut sums) = (0.5, [1, 2]);
    let results = ({
        #[allow(
            unused,
            nonstandard_style,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction
        )]
        mod program {
            use basic2rs_runtime::gw::*;
            #[allow(unused, clippy::all, clippy::pedantic)]
            pub mod interface {
                use basic2rs_runtime::embed::{self, List};
                use basic2rs_runtime::{Error, Host};
                type Machine<'a> = embed::Machine<'a, super::Shared>;
                pub fn run(
                    host: Host<'_>,
                    rust_0: f64,
                    rust_1: &str,
                    rust_2: &mut [i32],
                    rust_3: &mut dyn FnMut(f64) -> f64,
                    rust_4: &mut dyn FnMut(&str) -> String,
                ) -> Result<(f64, String, Vec<i16>), Error> {
                    let rust_3 = std::cell::RefCell::new(rust_3);
                    let rust_4 = std::cell::RefCell::new(rust_4);
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.tax_rate = embed::value(basic, &rust_0);
                        shared.who = embed::value(basic, &rust_1);
                        shared.sums =
                            List::from_items(rust_2.iter().map(|item| embed::value(basic, &item)).collect());
                        let basic = &super::Basic { basic, rust_3: &rust_3, rust_4: &rust_4 };
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| {
                        embed::store(
                            rust_2,
                            List::items(&shared.sums).iter().map(|item| embed::value(basic, &item)).collect(),
                        );
                        (
                            embed::value(basic, &shared.t),
                            embed::value(basic, &shared.g),
                            List::items(&shared.all1).iter().map(|item| embed::value(basic, &item)).collect(),
                        )
                    })
                }
            }
            struct Basic<'a, 'b, 'c> {
                basic: &'a basic2rs_runtime::qb::Basic<'b>,
                rust_3: &'a std::cell::RefCell<dyn FnMut(f64) -> f64 + 'c>,
                rust_4: &'a std::cell::RefCell<dyn FnMut(&str) -> String + 'c>,
            }
            impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                type Target = basic2rs_runtime::qb::Basic<'b>;
                fn deref(&self) -> &Self::Target {
                    self.basic
                }
            }
            fn fn_half(basic: &Basic, __0: f64) -> f64 {
                let __0: f64 = basic2rs_runtime::embed::value(basic, &__0);
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_3.borrow_mut())(__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            fn fn_half_of(basic: &Basic, __0: f64) -> f32 {
                let __0: f64 = basic2rs_runtime::embed::value(basic, &__0);
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_3.borrow_mut())(__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            fn fn_half_2(basic: &Basic, __0: f64) -> i16 {
                let __0: f64 = basic2rs_runtime::embed::value(basic, &__0);
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_3.borrow_mut())(__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            fn fn_shout(basic: &Basic, __0: Text) -> Str {
                let __0: String = basic2rs_runtime::embed::value(basic, &__0);
                let __result =
                    basic2rs_runtime::embed::call_rust(basic, || (basic.rust_4.borrow_mut())(&__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            #[derive(Default)]
            struct Shared {
                all1: Array<i16>,
                #[allow(dead_code)]
                t: f32,
                tax_rate: f32,
                #[allow(dead_code)]
                g: Str,
                who: Str,
                sums: Array<i16>,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.at("", 10);
                shared.all1.dim([0..=1]);
                basic.at("", 20);
                shared.t = basic.finite(fn_half_of(basic, 10.0) * shared.tax_rate);
                basic.at("", 20);
                shared.g = fn_shout(basic, text(&shared.who));
                basic.at("", 30);
                shared.sums[1] = add(shared.sums[0], fn_half_2(basic, 8.0));
                basic.at("", 30);
                shared.all1[1] = 7;
            }
            const PROGRAM: Program = Program::new(GW_BASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(
        ::basic2rs_runtime::Host::new(),
        tax_rate,
        "ADA",
        &mut sums[..],
        &mut { |x| x / 2.0 },
        &mut { str::to_lowercase },
    );
    assert_eq!((results, sums), (Ok((2.5, "ada".into(), vec![0, 7])), [1, 5]));
}

#[test]
fn freebasic_exchanges() {
    let mut values = vec![3_u64, 4];
    let results = ({
        #[allow(
            unused,
            nonstandard_style,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction
        )]
        mod program {
            use basic2rs_runtime::fb::*;
            #[allow(unused, clippy::all, clippy::pedantic)]
            pub mod interface {
                use basic2rs_runtime::embed::{self, List};
                use basic2rs_runtime::{Error, Host};
                type Machine<'a> = embed::Machine<'a, super::Shared>;
                pub fn run(
                    host: Host<'_>,
                    rust_0: &mut Vec<u64>,
                    rust_1: &str,
                    rust_2: bool,
                    rust_3: &mut dyn FnMut(i32) -> i32,
                    rust_4: &mut dyn FnMut(&str, String) -> String,
                ) -> Result<(String, bool), Error> {
                    let rust_3 = std::cell::RefCell::new(rust_3);
                    let rust_4 = std::cell::RefCell::new(rust_4);
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.values =
                            List::from_items(rust_0.iter().map(|item| embed::value(basic, &item)).collect());
                        shared.label = embed::value(basic, &rust_1);
                        shared.wanted = embed::value(basic, &rust_2);
                        let basic = &super::Basic { basic, rust_3: &rust_3, rust_4: &rust_4 };
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| {
                        *rust_0 = List::items(&shared.values)
                            .iter()
                            .map(|item| embed::value(basic, &item))
                            .collect();
                        (embed::value(basic, &shared.text), embed::value(basic, &shared.found))
                    })
                }
            }
            struct Basic<'a, 'b, 'c> {
                basic: &'a basic2rs_runtime::qb::Basic<'b>,
                rust_3: &'a std::cell::RefCell<dyn FnMut(i32) -> i32 + 'c>,
                rust_4: &'a std::cell::RefCell<dyn FnMut(&str, String) -> String + 'c>,
            }
            impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                type Target = basic2rs_runtime::qb::Basic<'b>;
                fn deref(&self) -> &Self::Target {
                    self.basic
                }
            }
            fn twice(basic: &Basic, __0: i32) -> i32 {
                let __0: i32 = basic2rs_runtime::embed::value(basic, &__0);
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_3.borrow_mut())(__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            fn join(basic: &Basic, __0: Text, __1: Text) -> Str {
                let __0: String = basic2rs_runtime::embed::value(basic, &__0);
                let __1: String = basic2rs_runtime::embed::value(basic, &__1);
                let __result =
                    basic2rs_runtime::embed::call_rust(basic, || (basic.rust_4.borrow_mut())(&__0, __1));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            #[derive(Default)]
            struct Shared {
                values: Array<u64>,
                label: Str,
                wanted: bool,
                #[allow(dead_code)]
                text: Str,
                #[allow(dead_code)]
                found: bool,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.at("expressions.rs", 123);
                shared.values.redim_preserve([0..=2]);
                for i in 0_i64..=1 {
                    basic.at("expressions.rs", 125);
                    shared.values[2] = add(shared.values[2], shared.values[i]);
                }
                basic.at("expressions.rs", 127);
                shared.text = join(basic, text(&shared.label), text(&str_of(twice(basic, 21))));
                shared.found = shared.wanted;
            }
            const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new(), &mut values, "n", true, &mut { |n| n * 2 }, &mut {
        |a, b| b + a
    });
    assert_eq!((results, values), (Ok(("42n".into(), true)), vec![3, 4, 7]));
}

#[test]
fn blitzmax_exchanges() {
    let (mut values, mut seen) = ([3, 1, 2], Vec::new());
    let results = ({
        #[allow(
            unused,
            nonstandard_style,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction
        )]
        mod program {
            use basic2rs_runtime::blitzmax::*;
            #[allow(unused, clippy::all, clippy::pedantic)]
            pub mod interface {
                use basic2rs_runtime::embed::{self, List};
                use basic2rs_runtime::{Error, Host};
                type Machine<'a> = embed::Machine<'a, super::Shared>;
                pub fn run(
                    host: Host<'_>,
                    rust_0: &mut [i32],
                    rust_1: &str,
                    rust_2: &mut dyn FnMut(&str),
                    rust_3: &mut dyn FnMut(f64) -> f64,
                ) -> Result<(Vec<String>, f64), Error> {
                    let rust_2 = std::cell::RefCell::new(rust_2);
                    let rust_3 = std::cell::RefCell::new(rust_3);
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.values =
                            List::from_items(rust_0.iter().map(|item| embed::value(basic, &item)).collect());
                        shared.label = embed::value(basic, &rust_1);
                        let basic = &super::Basic { basic, rust_2: &rust_2, rust_3: &rust_3 };
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| {
                        embed::store(
                            rust_0,
                            List::items(&shared.values)
                                .iter()
                                .map(|item| embed::value(basic, &item))
                                .collect(),
                        );
                        (
                            List::items(&shared.parts)
                                .iter()
                                .map(|item| embed::value(basic, &item))
                                .collect(),
                            embed::value(basic, &shared.total),
                        )
                    })
                }
            }
            struct Basic<'a, 'b, 'c> {
                basic: &'a basic2rs_runtime::qb::Basic<'b>,
                rust_2: &'a std::cell::RefCell<dyn FnMut(&str) + 'c>,
                rust_3: &'a std::cell::RefCell<dyn FnMut(f64) -> f64 + 'c>,
            }
            impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                type Target = basic2rs_runtime::qb::Basic<'b>;
                fn deref(&self) -> &Self::Target {
                    self.basic
                }
            }
            fn note(basic: &Basic, __0: &Str) {
                let __0: String = basic2rs_runtime::embed::value(basic, &__0);
                let __result =
                    basic2rs_runtime::embed::call_rust(basic, || (basic.rust_2.borrow_mut())(&__0));
                Default::default()
            }
            fn twice(basic: &Basic, __0: f64) -> f64 {
                let __0: f64 = basic2rs_runtime::embed::value(basic, &__0);
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_3.borrow_mut())(__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            #[derive(Default)]
            struct Shared {
                values: Array<i32>,
                label: Str,
                #[allow(dead_code)]
                parts: Array<Str>,
                total: f64,
            }
            #[allow(clippy::assign_op_pattern)]
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.at("expressions.rs", 142);
                shared.values.sort(true);
                let items = shared.values.clone();
                for position in 0..items.length() {
                    basic.at("expressions.rs", 143);
                    let value = items.item(position);
                    basic.at("expressions.rs", 144);
                    shared.total = shared.total + twice(basic, f64::from(value));
                }
                basic.at("expressions.rs", 146);
                shared.parts = Str::concat((&shared.label, " b")).split(" ");
                basic.at("expressions.rs", 147);
                note(basic, &shared.label);
            }
            const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8);
        }
        program::interface::run
    })(
        ::basic2rs_runtime::Host::new(),
        &mut values[..],
        "é日",
        &mut { |text| seen.push(text.to_owned()) },
        &mut { |n| n * 2.0 },
    );
    assert_eq!(
        (results, values, seen),
        (Ok((vec!["é日".into(), "b".into()], 12.0)), [1, 2, 3], vec!["é日".to_owned()])
    );
}

#[test]
fn closures_borrow_and_are_called_from_procedures() {
    fn cube(n: i32) -> i32 {
        n.pow(3)
    }
    let mut calls = 0;
    let mut tick = || calls += 1;
    let result = ({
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
                    rust_0: &mut dyn FnMut(i32) -> i32,
                    rust_1: &mut dyn FnMut(),
                ) -> Result<(i32), Error> {
                    let rust_0 = std::cell::RefCell::new(rust_0);
                    let rust_1 = std::cell::RefCell::new(rust_1);
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        let basic = &super::Basic { basic, rust_0: &rust_0, rust_1: &rust_1 };
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| (embed::value(basic, &shared.total)))
                }
            }
            struct Basic<'a, 'b, 'c> {
                basic: &'a basic2rs_runtime::qb::Basic<'b>,
                rust_0: &'a std::cell::RefCell<dyn FnMut(i32) -> i32 + 'c>,
                rust_1: &'a std::cell::RefCell<dyn FnMut() + 'c>,
            }
            impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                type Target = basic2rs_runtime::qb::Basic<'b>;
                fn deref(&self) -> &Self::Target {
                    self.basic
                }
            }
            fn cube(basic: &Basic, __0: i32) -> i32 {
                let __0: i32 = basic2rs_runtime::embed::value(basic, &__0);
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_0.borrow_mut())(__0));
                basic2rs_runtime::embed::value(basic, &__result)
            }
            fn tick(basic: &Basic) {
                let __result = basic2rs_runtime::embed::call_rust(basic, || (basic.rust_1.borrow_mut())());
                Default::default()
            }
            #[derive(Default)]
            struct Shared {
                #[allow(dead_code)]
                total: i32,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.at("expressions.rs", 165);
                shared.total = sum(basic, 3);
            }
            fn sum(basic: &Basic, n: i16) -> i32 {
                let __caller = basic2rs_runtime::embed::Line::keep(basic);
                basic.at("expressions.rs", 167);
                basic.check_stack();
                basic.at("expressions.rs", 167);
                tick(basic);
                let mut result: i32 = 0;
                if n != 0 {
                    basic.at("expressions.rs", 168);
                    result = add(cube(basic, i32::from(n)), sum(basic, sub(n, 1)));
                }
                result
            }
            const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new(), &mut |__0| cube(__0), &mut || tick());
    assert_eq!((result, calls), (Ok(36), 4));
}

#[test]
fn results_outlive_end_and_trapped_errors() {
    let result = ({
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
                pub fn run(host: Host<'_>, rust_0: i16) -> Result<(i16), Error> {
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.divisor = embed::value(basic, &rust_0);
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| (embed::value(basic, &shared.code)))
                }
            }
            #[derive(Default)]
            struct Shared {
                divisor: i16,
                #[allow(dead_code)]
                code: i16,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.on_error();
                basic.at("expressions.rs", 180);
                divide(basic, shared);
                basic.at("expressions.rs", 181);
                basic.end();
            }
            fn divide(basic: &Basic, shared: &mut Shared) {
                let __caller = basic2rs_runtime::embed::Line::keep(basic);
                basic.at("expressions.rs", 184);
                if basic.fails(0, || {
                    basic.at("expressions.rs", 184);
                    let _x = div(1.0, f32::from(shared.divisor));
                }) {
                    basic.at("expressions.rs", 184);
                    failed(basic, shared);
                }
            }
            fn failed(basic: &Basic, shared: &mut Shared) {
                let __caller = basic2rs_runtime::embed::Line::keep(basic);
                shared.code = basic.err();
                basic.at("expressions.rs", 182);
                basic.resume();
            }
            const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new(), 0);
    assert_eq!(result, Ok(11));
}

#[test]
fn errors_name_their_line() {
    let error = ({
        #[allow(
            unused,
            nonstandard_style,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction
        )]
        mod program {
            use basic2rs_runtime::gw::*;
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
                basic.at("", 10);
                basic.print("");
                let a: i16 = 32767;
                basic.at("", 20);
                let _a = cint(f32::from(a) * basic.rnd() * 1000.0);
            }
            const PROGRAM: Program = Program::new(GW_BASIC);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new());
    assert_eq!(error.unwrap_err().to_string(), "Overflow in 20");

    let (start, mut kept) = (198, 1);
    let error = ({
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
                pub fn run(host: Host<'_>, rust_0: &mut i16) -> Result<(), Error> {
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.kept = embed::value(basic, &rust_0);
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| {
                        *rust_0 = embed::value(basic, &shared.kept);
                        ()
                    })
                }
            }
            #[derive(Default)]
            struct Shared {
                kept: i16,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                shared.kept = 2;
                basic.at("expressions.rs", 202);
                let _x = sqr(less(basic, shared.kept));
            }
            fn less(basic: &Basic, n: i16) -> f32 {
                let __caller = basic2rs_runtime::embed::Line::keep(basic);
                basic.at("expressions.rs", 204);
                sqr(f32::from(n)) - 9.0
            }
            const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new(), &mut kept);
    assert_eq!(
        error.unwrap_err().to_string(),
        format!("Illegal function call in line {} of expressions.rs", start + 4)
    );
    assert_eq!(kept, 1);
}

#[test]
fn a_value_that_does_not_fit_is_an_error() {
    let code = |error: Error| error.code();
    assert_eq!(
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
                    pub fn run(host: Host<'_>) -> Result<(u8), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| super::program(basic, shared))?;
                        machine.read(|basic, shared| (embed::value(basic, &shared.n)))
                    }
                }
                #[derive(Default)]
                struct Shared {
                    #[allow(dead_code)]
                    n: i16,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    shared.n = 256;
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(),)
        .map_err(code),
        Err(6)
    );
    assert_eq!(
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
                    pub fn run(host: Host<'_>, rust_0: f64) -> Result<(), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.x = embed::value(basic, &rust_0);
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| ())
                    }
                }
                #[derive(Default)]
                struct Shared {
                    x: f64,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    shared.x += 1.0;
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), f64::NAN)
        .map_err(code),
        Err(6)
    );
    assert_eq!(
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
                use basic2rs_runtime::gw::*;
                #[allow(unused, clippy::all, clippy::pedantic)]
                pub mod interface {
                    use basic2rs_runtime::embed::{self, List};
                    use basic2rs_runtime::{Error, Host};
                    type Machine<'a> = embed::Machine<'a, super::Shared>;
                    pub fn run(host: Host<'_>, rust_0: i32) -> Result<(), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.n = embed::value(basic, &rust_0);
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| ())
                    }
                }
                #[derive(Default)]
                struct Shared {
                    n: f32,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    shared.n += 1.0;
                }
                const PROGRAM: Program = Program::new(GW_BASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), 16_777_217)
        .map_err(code),
        Err(6)
    );
    assert_eq!(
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
                use basic2rs_runtime::gw::*;
                #[allow(unused, clippy::all, clippy::pedantic)]
                pub mod interface {
                    use basic2rs_runtime::embed::{self, List};
                    use basic2rs_runtime::{Error, Host};
                    type Machine<'a> = embed::Machine<'a, super::Shared>;
                    pub fn run(host: Host<'_>, rust_0: &str) -> Result<(), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.a = embed::value(basic, &rust_0);
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| ())
                    }
                }
                #[derive(Default)]
                struct Shared {
                    a: Str,
                }
                fn program(basic: &Basic, shared: &Shared) {
                    let _b = shared.a.clone();
                }
                const PROGRAM: Program = Program::new(GW_BASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), &"x".repeat(256))
        .map_err(code),
        Err(15)
    );
    assert_eq!(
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
                    pub fn run(host: Host<'_>, rust_0: &str) -> Result<(), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.a = embed::value(basic, &rust_0);
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| ())
                    }
                }
                #[derive(Default)]
                struct Shared {
                    a: Str,
                }
                fn program(basic: &Basic, shared: &Shared) {
                    let _b = shared.a.clone();
                }
                const PROGRAM: Program = Program::new(QBASIC);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), "日")
        .map_err(code),
        Err(5)
    );
    assert_eq!(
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
                    pub fn run(host: Host<'_>, rust_0: &mut [i32]) -> Result<(), Error> {
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            shared.a = List::from_items(
                                rust_0.iter().map(|item| embed::value(basic, &item)).collect(),
                            );
                            super::program(basic, shared)
                        })?;
                        machine.read(|basic, shared| {
                            embed::store(
                                rust_0,
                                List::items(&shared.a)
                                    .iter()
                                    .map(|item| embed::value(basic, &item))
                                    .collect(),
                            );
                            ()
                        })
                    }
                }
                #[derive(Default)]
                struct Shared {
                    a: Array<i32>,
                }
                fn program(basic: &Basic, shared: &mut Shared) {
                    basic.at("expressions.rs", 222);
                    shared.a.redim([0..=5]);
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), &mut [0; 2])
        .map_err(code),
        Err(9)
    );
}

#[test]
fn a_legacy_warning_can_be_let_through() {
    let error = ({
        #[allow(
            unused,
            nonstandard_style,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction
        )]
        mod program {
            use basic2rs_runtime::gw::*;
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
                basic.at("", 10);
                raise(8);
            }
            const PROGRAM: Program = Program::new(GW_BASIC);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new())
    .unwrap_err();
    assert_eq!(error.to_string(), "Undefined line number in 10");
}

#[test]
#[allow(dead_code)]
fn names_do_not_leak_in_or_out() {
    struct Result;
    struct Host;
    mod program {
        pub const BASIC: i32 = 4;
    }
    fn add() {}
    let (basic, shared, run, machine) = (1, 2, 3, 5);
    let result = ({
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
                pub fn run(host: Host<'_>, rust_0: i32, rust_1: i32, rust_2: i32) -> Result<(i32), Error> {
                    let mut machine = Machine::new(super::PROGRAM, host);
                    machine.run(|basic, shared| {
                        shared.basic = embed::value(basic, &rust_0);
                        shared.a = embed::value(basic, &rust_1);
                        shared.machine = embed::value(basic, &rust_2);
                        super::program(basic, shared)
                    })?;
                    machine.read(|basic, shared| (embed::value(basic, &shared.n)))
                }
            }
            #[derive(Default)]
            struct Shared {
                basic: i32,
                a: i32,
                machine: i32,
                #[allow(dead_code)]
                n: i32,
            }
            fn program(basic: &Basic, shared: &mut Shared) {
                basic.at("expressions.rs", 244);
                shared.n = add(add(shared.basic, shared.a), shared.machine);
            }
            const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
        }
        program::interface::run
    })(::basic2rs_runtime::Host::new(), basic, shared + run + program::BASIC, machine);
    assert_eq!(result, Ok(15));
}

#[test]
fn another_macro_can_forward_tokens() {
    macro_rules! forward {
        ($($token:tt)*) => {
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
                        pub fn run(host: Host<'_>) -> Result<(i32), Error> {
                            let mut machine = Machine::new(super::PROGRAM, host);
                            machine.run(|basic, shared| super::program(basic, shared))?;
                            machine.read(|basic, shared| (embed::value(basic, &shared.n)))
                        }
                    }
                    #[derive(Default)]
                    struct Shared {
                        n: i32,
                    }
                    fn program(basic: &Basic, shared: &mut Shared) {
                        shared.n = 1;
                        shared.n += 1;
                    }
                    const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
                }
                program::interface::run
            })(::basic2rs_runtime::Host::new())
        };
    }
    let result = forward! {
        yield n: i32;
        n = 1
        n = n + 1
    };
    assert_eq!(result, Ok(2));
}

#[test]
fn a_panic_in_a_closure_is_not_a_basic_error() {
    let outcome = std::panic::catch_unwind(|| {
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
                    pub fn run(host: Host<'_>, rust_0: &mut dyn FnMut()) -> Result<(), Error> {
                        let rust_0 = std::cell::RefCell::new(rust_0);
                        let mut machine = Machine::new(super::PROGRAM, host);
                        machine.run(|basic, shared| {
                            let basic = &super::Basic { basic, rust_0: &rust_0 };
                            super::program(basic)
                        })?;
                        machine.read(|basic, shared| ())
                    }
                }
                struct Basic<'a, 'b, 'c> {
                    basic: &'a basic2rs_runtime::qb::Basic<'b>,
                    rust_0: &'a std::cell::RefCell<dyn FnMut() + 'c>,
                }
                impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                    type Target = basic2rs_runtime::qb::Basic<'b>;
                    fn deref(&self) -> &Self::Target {
                        self.basic
                    }
                }
                fn fail(basic: &Basic) {
                    let __result =
                        basic2rs_runtime::embed::call_rust(basic, || (basic.rust_0.borrow_mut())());
                    Default::default()
                }
                fn program(basic: &Basic) {
                    basic.on_error();
                    basic.at("expressions.rs", 268);
                    basic.fails(0, || fail(basic));
                    basic.at("expressions.rs", 269);
                    basic.end();
                }
                const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
            }
            program::interface::run
        })(::basic2rs_runtime::Host::new(), &mut { || std::panic::resume_unwind(Box::new(7)) })
    });
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&7));
}
