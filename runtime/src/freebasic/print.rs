//! `Print`, `Print Using` and `Write`.

use super::channel::Channel;
use super::convert::write_value;
use super::using::Template;
use crate::values::text::{Str, Text, for_tuples};

const ZONE_WIDTH: usize = 14;
const SCREEN_WIDTH: i64 = 80;

/// One thing to print.
#[derive(Clone, Copy)]
pub enum Item<'a> {
    Signed(i64),
    Unsigned(u64),
    /// With the number of digits that its type shows.
    Float(f64, usize),
    Bool(bool),
    Text(&'a [u8]),
    Comma,
    Tab(i64),
    Spc(i64),
}

/// A comma in `Print`: moves to the next multiple of 14 columns.
#[derive(Clone, Copy, Debug)]
pub struct Comma;

/// `Tab(column)`.
#[derive(Clone, Copy, Debug)]
pub struct Tab(pub i64);

/// `Spc(count)`.
#[derive(Clone, Copy, Debug)]
pub struct Spc(pub i64);

/// A value that can be printed.
pub trait Scalar {
    #[doc(hidden)]
    fn item(&self) -> Item<'_>;
}

/// A value, or a tuple of them.
pub trait Items {
    #[doc(hidden)]
    fn each(&self, visit: &mut dyn FnMut(Item<'_>));
}

macro_rules! scalars {
    ($([$($parameter:tt)*] $type:ty, $value:ident => $item:expr;)*) => {$(
        impl<$($parameter)*> Scalar for $type {
            fn item(&self) -> Item<'_> {
                let $value = self;
                $item
            }
        }

        impl<$($parameter)*> Items for $type {
            fn each(&self, visit: &mut dyn FnMut(Item<'_>)) {
                visit(self.item());
            }
        }
    )*};
}
scalars! {
    [] i8, value => Item::Signed((*value).into());
    [] i16, value => Item::Signed((*value).into());
    [] i32, value => Item::Signed((*value).into());
    [] i64, value => Item::Signed(*value);
    [] u8, value => Item::Unsigned((*value).into());
    [] u16, value => Item::Unsigned((*value).into());
    [] u32, value => Item::Unsigned((*value).into());
    [] u64, value => Item::Unsigned(*value);
    [] f32, value => Item::Float((*value).into(), 7);
    [] f64, value => Item::Float(*value, 16);
    [] bool, value => Item::Bool(*value);
    [] Str, value => Item::Text(&value.0);
    [] Text<'_>, value => Item::Text(value.0);
    [T: AsRef<[u8]> + ?Sized] &T, value => Item::Text((*value).as_ref());
    [] Comma, _comma => Item::Comma;
    [] Tab, tab => Item::Tab(tab.0);
    [] Spc, spaces => Item::Spc(spaces.0);
}

impl Items for () {
    fn each(&self, _: &mut dyn FnMut(Item<'_>)) {}
}

macro_rules! tuple_items {
    ($($member:ident $index:tt),*) => {
        impl<$($member: Items),*> Items for ($($member,)*) {
            fn each(&self, visit: &mut dyn FnMut(Item<'_>)) {
                $(self.$index.each(visit);)*
            }
        }
    };
}
for_tuples!(tuple_items);

/// Prints through the format of `Print Using`.
#[derive(Clone, Copy)]
pub struct Printer<'b, 'a>(Channel<'b, 'a>);

impl Printer<'_, '_> {
    /// Prints `items`, and leaves the line open.
    #[track_caller]
    pub fn print(self, items: impl Items) {
        self.0.compose(&items, true, false);
    }

    /// Prints `items`, and ends the line.
    #[track_caller]
    pub fn println(self, items: impl Items) {
        self.0.compose(&items, true, true);
    }
}

impl<'b, 'a> Channel<'b, 'a> {
    /// `Print items;`
    #[track_caller]
    pub fn print(self, items: impl Items) {
        self.compose(&items, false, false);
    }

    /// `Print items`
    #[track_caller]
    pub fn println(self, items: impl Items) {
        self.compose(&items, false, true);
    }

    /// Starts a `Print Using`.
    pub fn using(self, format: impl AsRef<[u8]>) -> Printer<'b, 'a> {
        self.state().template.replace(Template::new(format.as_ref()));
        Printer(self)
    }

    /// Goes on with the last `Print Using`.
    pub fn still_using(self) -> Printer<'b, 'a> {
        Printer(self)
    }

    /// `Write items`
    #[track_caller]
    pub fn write(self, items: impl Items) {
        let mut out = written(&items);
        out.pop();
        out.push(b'\n');
        self.send(&out);
    }

    /// The first items of a `Write`, each with a comma after it. The line does not end.
    #[track_caller]
    pub fn write_part(self, items: impl Items) {
        self.send(&written(&items));
    }

    #[track_caller]
    fn compose(self, items: &dyn Items, is_formatted: bool, ends_line: bool) {
        let (mut out, before) = (Vec::with_capacity(80), self.column());
        items.each(&mut |item| {
            let used = || {
                out.iter()
                    .rposition(|&byte| byte == b'\n')
                    .map_or(before + out.len(), |at| out.len() - at - 1)
            };
            let gap = match item {
                Item::Comma => ZONE_WIDTH - used() % ZONE_WIDTH,
                Item::Spc(count) => count.max(0) as usize,
                Item::Tab(column) => {
                    let wraps = self.is_console() && column > SCREEN_WIDTH;
                    let wanted = (if wraps { column % SCREEN_WIDTH } else { column }.max(1) - 1) as usize;
                    wanted.checked_sub(used()).unwrap_or_else(|| {
                        out.push(b'\n');
                        wanted
                    })
                }
                _ if is_formatted => return self.state().template.borrow_mut().write(&mut out, item),
                _ => return write_value(&mut out, item, true),
            };
            out.resize(out.len() + gap.min(i32::MAX as usize), b' ');
        });
        out.extend(ends_line.then_some(b'\n'));
        self.send(&out);
    }
}

/// The items as `Write` shows them, each with a comma after it.
fn written(items: &dyn Items) -> Vec<u8> {
    let mut out = Vec::new();
    items.each(&mut |item| {
        let quote = matches!(item, Item::Text(_)).then_some(b'"');
        out.extend(quote);
        write_value(&mut out, item, false);
        out.extend(quote.into_iter().chain([b',']));
    });
    out
}
