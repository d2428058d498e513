//! BASIC's procedures as a Rust module.

#![forbid(unsafe_code)]

use basic2rs_runtime::Host;

fn discount(price: f64) -> f64 {
    price - 1.0
}

#[doc = " A shop."]
pub mod shop {
    #[allow(unused_imports)]
    pub use self::program::interface::*;
    #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    mod program {
        use basic2rs_runtime::control::count;
        use basic2rs_runtime::qb::*;
        #[allow(unused, clippy::all, clippy::pedantic)]
        pub mod interface {
            use basic2rs_runtime::embed::{self, List};
            use basic2rs_runtime::{Error, Host};
            type Machine<'a> = embed::Machine<'a, super::Shared>;
            #[doc = r" Runs the program on the process's console."]
            pub fn run() -> Result<(), Error> {
                run_with(Host::new())
            }
            #[doc = r" Runs the program with the input, output and folder of `host`."]
            pub fn run_with(host: Host<'_>) -> Result<(), Error> {
                Instance::with_host(host).run()
            }
            #[doc = " The sum of two numbers."]
            #[doc = ""]
            #[doc = " Calls `Add` in the BASIC."]
            pub fn add(a: i16, b: i16) -> Result<i16, Error> {
                let mut instance = Instance::new();
                let result = instance.add(a, b)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Greeting` in the BASIC."]
            pub fn greeting(who: &str) -> Result<String, Error> {
                let mut instance = Instance::new();
                let result = instance.greeting(who)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Longest` in the BASIC."]
            pub fn longest(words: &[impl AsRef<str>]) -> Result<String, Error> {
                let mut instance = Instance::new();
                let result = instance.longest(words)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Exchange` in the BASIC."]
            pub fn exchange(a: &mut i32, b: &mut i32) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.exchange(a, b)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Reverse` in the BASIC."]
            pub fn reverse(values: &mut [i32]) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.reverse(values)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `CountTo` in the BASIC."]
            pub fn count_to(n: i16, values: &mut Vec<i16>) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.count_to(n, values)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Reduce` in the BASIC."]
            pub fn reduce(own: &mut Item) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.reduce(own)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Total` in the BASIC."]
            pub fn total(items: &[Item]) -> Result<f32, Error> {
                let mut instance = Instance::new();
                let result = instance.total(items)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Quit` in the BASIC."]
            pub fn quit() -> Result<f32, Error> {
                let mut instance = Instance::new();
                let result = instance.quit()?;
                instance.close().map(|()| result)
            }
            #[doc = " `TYPE Item`."]
            #[derive(Clone, Debug, Default, PartialEq)]
            pub struct Item {
                #[doc = " `title`."]
                pub title: String,
                #[doc = " `price`."]
                pub price: f64,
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
                    self.0.run(|basic, shared| super::program(basic, shared))
                }
                #[doc = r" Closes the files that calls have left open. Dropping it does too, but cannot report failure."]
                pub fn close(mut self) -> Result<(), Error> {
                    self.0.close()
                }
                #[doc = " The sum of two numbers."]
                #[doc = ""]
                #[doc = " Calls `Add` in the BASIC."]
                pub fn add(&mut self, a: i16, b: i16) -> Result<i16, Error> {
                    self.0.call(|basic, shared| {
                        let result = super::add_of(basic, embed::value(basic, &a), embed::value(basic, &b));
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Greeting` in the BASIC."]
                pub fn greeting(&mut self, who: &str) -> Result<String, Error> {
                    self.0.call(|basic, shared| {
                        let who_copy: super::Str = embed::value(basic, &who);
                        let result = super::greeting(basic, super::text(&who_copy));
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Longest` in the BASIC."]
                pub fn longest(&mut self, words: &[impl AsRef<str>]) -> Result<String, Error> {
                    self.0.call(|basic, shared| {
                        let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
                        let words_copy =
                            List::from_items(words.iter().map(|item| embed::value(basic, &item)).collect());
                        let result = super::longest(basic, &words_copy);
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Exchange` in the BASIC."]
                pub fn exchange(&mut self, a: &mut i32, b: &mut i32) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let mut a_copy = embed::value(basic, &a);
                        let mut b_copy = embed::value(basic, &b);
                        let result = super::exchange(basic, &mut a_copy, &mut b_copy);
                        *a = embed::value(basic, &a_copy);
                        *b = embed::value(basic, &b_copy);
                    })
                }
                #[doc = " Calls `Reverse` in the BASIC."]
                pub fn reverse(&mut self, values: &mut [i32]) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let mut values_copy =
                            List::from_items(values.iter().map(|item| embed::value(basic, &item)).collect());
                        let result = super::reverse(basic, &mut values_copy);
                        embed::store(
                            values,
                            List::items(&values_copy).iter().map(|item| embed::value(basic, &item)).collect(),
                        );
                    })
                }
                #[doc = " Calls `CountTo` in the BASIC."]
                pub fn count_to(&mut self, n: i16, values: &mut Vec<i16>) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let mut values_copy =
                            List::from_items(values.iter().map(|item| embed::value(basic, &item)).collect());
                        let result = super::count_to(basic, embed::value(basic, &n), &mut values_copy);
                        *values =
                            List::items(&values_copy).iter().map(|item| embed::value(basic, &item)).collect();
                    })
                }
                #[doc = " Calls `Reduce` in the BASIC."]
                pub fn reduce(&mut self, own: &mut Item) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let mut own_copy = super::Item {
                            title: embed::value(basic, &own.title),
                            price: embed::value(basic, &own.price),
                        };
                        let result = super::reduce(basic, &mut own_copy);
                        *own = Item {
                            title: embed::value(basic, &own_copy.title),
                            price: embed::value(basic, &own_copy.price),
                        };
                    })
                }
                #[doc = " Calls `Total` in the BASIC."]
                pub fn total(&mut self, items: &[Item]) -> Result<f32, Error> {
                    self.0.call(|basic, shared| {
                        let items_copy = List::from_items(
                            items
                                .iter()
                                .map(|item| super::Item {
                                    title: embed::value(basic, &item.title),
                                    price: embed::value(basic, &item.price),
                                })
                                .collect(),
                        );
                        let result = super::total(basic, &items_copy);
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Sell` in the BASIC."]
                pub fn sell(&mut self, price: f32) -> Result<f32, Error> {
                    self.0.call(|basic, shared| {
                        let result = super::sell(basic, embed::value(basic, &price), shared);
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Quit` in the BASIC."]
                pub fn quit(&mut self) -> Result<f32, Error> {
                    self.0.call(|basic, shared| {
                        let result = super::quit(basic);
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
        fn discount(basic: &Basic, __0: f64) -> f64 {
            let __0: f64 = basic2rs_runtime::embed::value(basic, &__0);
            let __result = basic2rs_runtime::embed::call_rust(basic, || super::rust::F0(__0));
            basic2rs_runtime::embed::value(basic, &__result)
        }
        #[derive(Clone, Copy, Default)]
        struct Item {
            #[allow(dead_code)]
            title: Fixed<4>,
            price: f64,
        }
        #[derive(Default)]
        struct Shared {
            rate: f64,
            sold: FixedArray<i32, 2, 1>,
        }
        fn program(basic: &Basic, shared: &mut Shared) {
            shared.rate = 0.5;
            basic.at("modules.rs", 25);
            exchange_on_sold(basic, 1, 1, shared);
        }
        fn add_of(basic: &Basic, a: i16, b: i16) -> i16 {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 29);
            add(a, b)
        }
        fn greeting(basic: &Basic, who: Text) -> Str {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 33);
            concat(("Hello, ", who))
        }
        fn longest(basic: &Basic, words: &Array<Str>) -> Str {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 37);
            let i_limit = i32::from(words.ubound(1));
            let mut best = Str::new();
            for i in 0..=i_limit {
                basic.at("modules.rs", 38);
                if len(&words[i]) > len(&best) {
                    basic.at("modules.rs", 38);
                    best.set(&words[i]);
                }
            }
            best
        }
        fn exchange(basic: &Basic, a: &mut i32, b: &mut i32) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            std::mem::swap(a, b);
        }
        fn reverse(basic: &Basic, values: &mut Array<i32>) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 48);
            let last = f32::from(values.ubound(1));
            for i in count(0.0, int((last - 1.0) / 2.0)) {
                basic.at("modules.rs", 50);
                exchange_aliased(basic, values, i, last - i);
            }
        }
        fn count_to(basic: &Basic, n: i16, values: &mut Array<i16>) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 55);
            values.redim([1..=i32::from(n)]);
            for i in 1..i32::from(n) + 1 {
                basic.at("modules.rs", 56);
                values[i] = i as i16;
            }
        }
        fn reduce(basic: &Basic, own: &mut Item) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 60);
            own.price = discount(basic, own.price);
        }
        fn total(basic: &Basic, items: &Array<Item>) -> f32 {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 64);
            let i_limit = i32::from(items.ubound(1));
            let mut sum: f32 = 0.0;
            for i in 0..i_limit + 1 {
                basic.at("modules.rs", 64);
                sum = csng(f64::from(sum) + items[i].price);
            }
            sum
        }
        fn sell(basic: &Basic, price: f32, shared: &mut Shared) -> f32 {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 69);
            shared.sold[1] = add(shared.sold[1], 1);
            basic.at("modules.rs", 70);
            basic.print("SALE").println(shared.sold[1]);
            basic.at("modules.rs", 71);
            csng(f64::from(price) * (1.0 + shared.rate))
        }
        fn quit(basic: &Basic) -> f32 {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 75);
            basic.end();
        }
        fn exchange_on_sold(basic: &Basic, a_index: i16, b_index: i16, shared: &mut Shared) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 44);
            shared.sold.swap(a_index, b_index);
        }
        fn exchange_aliased(basic: &Basic, whole: &mut Array<i32>, a_index: f32, b_index: f32) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 44);
            whole.swap(a_index, b_index);
        }
        const PROGRAM: Program = Program::new(QBASIC).charset(Charset::UTF8);
    }
    mod rust {
        #[allow(unused_imports)]
        use super::super::*;
        pub const F0: fn(f64) -> f64 = discount;
    }
}

#[test]
fn procedures_take_rusts_types() {
    assert_eq!(shop::add(2, 3), Ok(5));
    assert_eq!(shop::greeting("世界").unwrap(), "Hello, 世界");
    assert_eq!(shop::longest(&["a", "ccc", "bb"]).unwrap(), "ccc");
    assert_eq!(shop::longest(&[String::from("a")]).unwrap(), "a");
}

#[test]
fn what_a_procedure_changes_is_mut() {
    let (mut a, mut b, mut values, mut grown) = (1, 2, [1, 2, 3], Vec::new());
    shop::exchange(&mut a, &mut b).unwrap();
    shop::reverse(&mut values).unwrap();
    shop::count_to(2, &mut grown).unwrap();
    assert_eq!((a, b, values, grown), (2, 1, [3, 2, 1], vec![1, 2]));
}

#[test]
fn a_type_is_a_struct() {
    let mut item = shop::Item { title: "tea".into(), price: 3.0 };
    shop::reduce(&mut item).unwrap();
    assert_eq!(item, shop::Item { title: "tea ".into(), price: 2.0 });
    assert_eq!(shop::total(&[item.clone(), item]), Ok(4.0));
}

#[test]
fn an_instance_keeps_variables() {
    let mut screen = Vec::new();
    let mut shop = shop::Instance::with_host(Host::new().output(&mut screen));
    assert_eq!(shop.sell(2.0), Ok(2.0));
    shop.run().unwrap();
    assert_eq!((shop.sell(2.0), shop.sell(4.0)), (Ok(3.0), Ok(6.0)));
    shop.close().unwrap();
    assert_eq!(screen, b"SALE 1 \nSALE 1 \nSALE 2 \n");
}

#[test]
fn errors_and_end_return() {
    let mut shop = shop::Instance::new();
    assert_eq!(shop.add(32767, 1).unwrap_err().message(), "Overflow");
    assert_eq!(shop.quit().unwrap_err().code(), 0);
    assert_eq!(shop.add(1, 1), Ok(2));
}

mod listing {
    #[allow(unused_imports)]
    pub use self::program::interface::*;
    #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    mod program {
        use basic2rs_runtime::gw::*;
        #[allow(unused, clippy::all, clippy::pedantic)]
        pub mod interface {
            use basic2rs_runtime::embed::{self, List};
            use basic2rs_runtime::{Error, Host};
            type Machine<'a> = embed::Machine<'a, super::Shared>;
            #[doc = r" Runs the program on the process's console."]
            pub fn run() -> Result<(), Error> {
                run_with(Host::new())
            }
            #[doc = r" Runs the program with the input, output and folder of `host`."]
            pub fn run_with(host: Host<'_>) -> Result<(), Error> {
                Instance::with_host(host).run()
            }
            #[doc = " Calls `FNSQUARE` in the BASIC."]
            pub fn fn_square(x: f32) -> Result<f32, Error> {
                let mut instance = Instance::new();
                let result = instance.fn_square(x)?;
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
                    self.0.run(|basic, shared| super::program(basic, shared))
                }
                #[doc = r" Closes the files that calls have left open. Dropping it does too, but cannot report failure."]
                pub fn close(mut self) -> Result<(), Error> {
                    self.0.close()
                }
                #[doc = " Calls `FNSQUARE` in the BASIC."]
                pub fn fn_square(&mut self, x: f32) -> Result<f32, Error> {
                    self.0.call(|basic, shared| {
                        let result = super::fn_square(basic, embed::value(basic, &x));
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `FNSCALED` in the BASIC."]
                pub fn fn_scaled(&mut self, x: f32) -> Result<f32, Error> {
                    self.0.call(|basic, shared| {
                        let result = super::fn_scaled(basic, embed::value(basic, &x), shared);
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
        #[derive(Default)]
        struct Shared {
            k: f32,
        }
        fn program(basic: &Basic, shared: &mut Shared) {
            shared.k = 3.0;
        }
        #[track_caller]
        fn fn_square(basic: &Basic, x: f32) -> f32 {
            basic.finite(x * x)
        }
        #[track_caller]
        fn fn_scaled(basic: &Basic, x: f32, shared: &Shared) -> f32 {
            basic.finite(x * shared.k)
        }
        const PROGRAM: Program = Program::new(GW_BASIC).charset(Charset::UTF8);
    }
}

#[test]
fn gw_basic_offers_def_fn() {
    assert_eq!(listing::fn_square(4.0), Ok(16.0));
    let mut listing = listing::Instance::new();
    listing.run().unwrap();
    assert_eq!(listing.fn_scaled(2.0), Ok(6.0));
}

mod free {
    #[allow(unused_imports)]
    pub use self::program::interface::*;
    #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    mod program {
        use basic2rs_runtime::fb::*;
        #[allow(unused, clippy::all, clippy::pedantic)]
        pub mod interface {
            use basic2rs_runtime::embed::{self, List};
            use basic2rs_runtime::{Error, Host};
            type Machine<'a> = embed::Machine<'a, super::Shared>;
            #[doc = r" Runs the program on the process's console."]
            pub fn run() -> Result<(), Error> {
                run_with(Host::new())
            }
            #[doc = r" Runs the program with the input, output and folder of `host`."]
            pub fn run_with(host: Host<'_>) -> Result<(), Error> {
                Instance::with_host(host).run()
            }
            #[doc = " Calls `IsLong` in the BASIC."]
            pub fn is_long(text: &str) -> Result<bool, Error> {
                let mut instance = Instance::new();
                let result = instance.is_long(text)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Grow` in the BASIC."]
            pub fn grow(values: &mut Vec<f64>, text: &mut String) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.grow(values, text)?;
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
                    self.0.run(|basic, shared| super::program(basic, shared))
                }
                #[doc = r" Closes the files that calls have left open. Dropping it does too, but cannot report failure."]
                pub fn close(mut self) -> Result<(), Error> {
                    self.0.close()
                }
                #[doc = " Calls `Raised` in the BASIC."]
                pub fn raised(&mut self, n: i64) -> Result<i64, Error> {
                    self.0.call(|basic, shared| {
                        let result = super::raised(basic, embed::value(basic, &n), shared);
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `IsLong` in the BASIC."]
                pub fn is_long(&mut self, text: &str) -> Result<bool, Error> {
                    self.0.call(|basic, shared| {
                        let text_copy: super::Str = embed::value(basic, &text);
                        let result = super::is_long(basic, super::text(&text_copy));
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Grow` in the BASIC."]
                pub fn grow(&mut self, values: &mut Vec<f64>, text: &mut String) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let mut values_copy =
                            List::from_items(values.iter().map(|item| embed::value(basic, &item)).collect());
                        let mut text_copy = embed::value(basic, &text);
                        let result = super::grow(basic, &mut values_copy, &mut text_copy);
                        *values =
                            List::items(&values_copy).iter().map(|item| embed::value(basic, &item)).collect();
                        *text = embed::value(basic, &text_copy);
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
        #[derive(Default)]
        struct Shared {
            level: i64,
        }
        fn program(basic: &Basic, shared: &mut Shared) {
            shared.level = 10;
        }
        fn raised(basic: &Basic, n: i64, shared: &Shared) -> i64 {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            add(n, shared.level)
        }
        fn is_long(basic: &Basic, text_text: Text) -> bool {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            len(text_text) > 3
        }
        fn grow(basic: &Basic, values: &mut Array<f64>, text_text: &mut Str) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 152);
            let value = values.ubound(1) + 1;
            values.redim_preserve([0..=value]);
            basic.at("modules.rs", 153);
            append(text_text, "!");
        }
        const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8);
    }
}

#[test]
fn freebasic_offers_procedures() {
    let (mut values, mut text, mut instance) = (vec![1.0], String::from("a"), free::Instance::new());
    free::grow(&mut values, &mut text).unwrap();
    instance.run().unwrap();
    assert_eq!(
        (values, &*text, free::is_long("four"), instance.raised(1)),
        (vec![1.0, 0.0], "a!", Ok(true), Ok(11))
    );
}

mod blitz {
    #[allow(unused_imports)]
    pub use self::program::interface::*;
    #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    mod program {
        use basic2rs_runtime::blitzmax::*;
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
            #[doc = " Calls `Sum` in the BASIC."]
            pub fn sum(values: &[i32]) -> Result<i32, Error> {
                let mut instance = Instance::new();
                let result = instance.sum(values)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Fill` in the BASIC."]
            pub fn fill(values: &mut [i32], count: &mut i32) -> Result<(), Error> {
                let mut instance = Instance::new();
                let result = instance.fill(values, count)?;
                instance.close().map(|()| result)
            }
            #[doc = " Calls `Words` in the BASIC."]
            pub fn words(text: &str) -> Result<Vec<String>, Error> {
                let mut instance = Instance::new();
                let result = instance.words(text)?;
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
                #[doc = " Calls `Sum` in the BASIC."]
                pub fn sum(&mut self, values: &[i32]) -> Result<i32, Error> {
                    self.0.call(|basic, shared| {
                        let values_copy =
                            List::from_items(values.iter().map(|item| embed::value(basic, &item)).collect());
                        let result = super::sum(basic, &values_copy);
                        embed::value(basic, &result)
                    })
                }
                #[doc = " Calls `Fill` in the BASIC."]
                pub fn fill(&mut self, values: &mut [i32], count: &mut i32) -> Result<(), Error> {
                    self.0.call(|basic, shared| {
                        let values_copy =
                            List::from_items(values.iter().map(|item| embed::value(basic, &item)).collect());
                        let mut count_copy = embed::value(basic, &count);
                        let result = super::fill(basic, &values_copy, &mut count_copy);
                        embed::store(
                            values,
                            List::items(&values_copy).iter().map(|item| embed::value(basic, &item)).collect(),
                        );
                        *count = embed::value(basic, &count_copy);
                    })
                }
                #[doc = " Calls `Words` in the BASIC."]
                pub fn words(&mut self, text: &str) -> Result<Vec<String>, Error> {
                    self.0.call(|basic, shared| {
                        let text_copy = embed::value(basic, &text);
                        let result = super::words(basic, &text_copy);
                        List::items(&result).iter().map(|item| embed::value(basic, &item)).collect()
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
        fn sum(basic: &Basic, values: &Array<i32>) -> i32 {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            let mut total: i32 = 0;
            let items = values.clone();
            for position in 0..items.length() {
                basic.at("modules.rs", 174);
                let value = items.item(position);
                total = add(total, value);
            }
            total
        }
        fn fill(basic: &Basic, values: &Array<i32>, count: &mut i32) {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 181);
            values.set(0, 9);
            *count = values.length();
        }
        fn words(basic: &Basic, text_value: &Str) -> Array<Str> {
            let __caller = basic2rs_runtime::embed::Line::keep(basic);
            basic.at("modules.rs", 186);
            text_value.split(" ")
        }
        const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8);
    }
}

#[test]
fn blitzmax_offers_functions() {
    let (mut values, mut count) = ([1, 2], 0);
    blitz::fill(&mut values, &mut count).unwrap();
    assert_eq!((blitz::sum(&values), count), (Ok(11), 2));
    assert_eq!(blitz::words("a b").unwrap(), ["a", "b"]);
}

// The comma is rustfmt's.
mod greet {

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
        fn program(basic: &Basic) {
            basic.at("", 10);
            let n: Str = basic.input("NAME? ");
            basic.at("", 20);
            basic.println(("HELLO, ", &n));
        }
        const PROGRAM: Program = Program::new(GW_BASIC);
    }
}

#[test]
fn a_file_can_be_a_module() {
    let mut screen = Vec::new();
    greet::run_with(Host::new().input("BO\n".as_bytes()).output(&mut screen)).unwrap();
    assert_eq!(screen, b"NAME? BO\nHELLO, BO\n");
}
