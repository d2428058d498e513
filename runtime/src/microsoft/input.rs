//! INPUT and LINE INPUT, and the splitting of comma-separated text that READ shares.

use super::format;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};
use crate::program::Basic;
use crate::values::number::Number;
use crate::values::text::{Str, for_tuples};

/// One item of a reply, a DATA statement or a file.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) quoted: bool,
    /// In a file, what follows a number is ignored; elsewhere it is a mistake.
    pub(crate) lenient: bool,
}

/// The first item of `line`, and what follows its comma.
pub(crate) fn split_entry(line: &[u8]) -> (Fallible<Entry<'_>>, Option<&[u8]>) {
    fn until(text: &[u8], end: u8) -> (&[u8], Option<&[u8]>) {
        let found = text.iter().position(|&byte| byte == end);
        found.map_or((text, None), |index| (&text[..index], Some(&text[index + 1..])))
    }
    let line = line.trim_ascii_start();
    let Some(inside) = line.strip_prefix(b"\"") else {
        let (text, rest) = until(line, b',');
        return (Ok(Entry { text: text.trim_ascii_end(), quoted: false, lenient: false }), rest);
    };
    let (text, after) = until(inside, b'"');
    let (stray, rest) = until(after.unwrap_or_default(), b',');
    let entry = Entry { text, quoted: true, lenient: false };
    (if stray.trim_ascii().is_empty() { Ok(entry) } else { Err(Code::SYNTAX) }, rest)
}

/// A type that INPUT and READ can give.
pub trait Value: Sized {
    const IS_NUMBER: bool;
    fn from_entry(entry: Entry<'_>, dialect: Dialect) -> Fallible<Self>;
}

impl Value for Str {
    const IS_NUMBER: bool = false;

    fn from_entry(entry: Entry<'_>, _: Dialect) -> Fallible<Self> {
        Ok(Str::from(entry.text))
    }
}

impl<N: Number> Value for N {
    const IS_NUMBER: bool = true;

    fn from_entry(entry: Entry<'_>, dialect: Dialect) -> Fallible<Self> {
        let number = match entry {
            Entry { lenient: true, .. } => format::scan(entry.text, dialect)?,
            Entry { quoted: true, .. } => return Err(Code::SYNTAX),
            _ => format::parse(entry.text, dialect)?,
        };
        if N::WHOLE {
            return N::from_whole(number.whole.unwrap_or(dialect.round(number.value) as i128))
                .ok_or(Code::OVERFLOW);
        }
        let value = N::from_f64(number.value);
        let largest = if dialect == Dialect::Gw { super::mbf::LARGEST.into() } else { f64::MAX };
        if value.to_f64().abs() <= largest { Ok(value) } else { Err(Code::OVERFLOW) }
    }
}

/// What one INPUT asks for: a number, a string, or a tuple of them.
pub trait Reply: Sized {
    fn take(rest: &mut Option<&[u8]>, dialect: Dialect) -> Fallible<Self>;
}

impl<V: Value> Reply for V {
    fn take(rest: &mut Option<&[u8]>, dialect: Dialect) -> Fallible<Self> {
        let (entry, after) = split_entry(rest.ok_or(Code::SYNTAX)?);
        *rest = after;
        V::from_entry(entry?, dialect)
    }
}

macro_rules! tuple_replies {
    ($($member:ident $index:tt),*) => {
        impl<$($member: Reply),*> Reply for ($($member,)*) {
            fn take(rest: &mut Option<&[u8]>, dialect: Dialect) -> Fallible<Self> {
                Ok(($($member::take(rest, dialect)?,)*))
            }
        }
    };
}
for_tuples!(tuple_replies);

impl Basic<'_> {
    #[track_caller]
    fn ask<T: Reply>(&self, prompt: &[u8], ends_line: bool) -> T {
        loop {
            let line = self.console.borrow_mut().ask(prompt, ends_line);
            let mut rest = Some(&line[..]);
            match T::take(&mut rest, self.dialect()) {
                Ok(reply) if rest.is_none() => return reply,
                result => self.ask_again(result.err(), ends_line),
            }
        }
    }

    fn ask_again(&self, reason: Option<Code>, line_has_ended: bool) {
        let mut console = self.console.borrow_mut();
        if !line_has_ended || self.dialect().is_qbasic() {
            console.print_message("");
        }
        if reason == Some(Code::OVERFLOW) {
            console.print_message("Overflow");
        }
        console.print_message(if self.dialect() == Dialect::Gw {
            "?Redo from start"
        } else {
            "Redo from start"
        });
    }

    /// `INPUT`: asks until the reply fits `T`, which is a tuple for several variables.
    #[track_caller]
    pub fn input<T: Reply>(&self, prompt: impl AsRef<[u8]>) -> T {
        self.ask(prompt.as_ref(), true)
    }

    /// `INPUT;`, which stays on the line.
    #[track_caller]
    pub fn input_inline<T: Reply>(&self, prompt: impl AsRef<[u8]>) -> T {
        self.ask(prompt.as_ref(), false)
    }

    /// `LINE INPUT`.
    #[track_caller]
    pub fn line_input(&self, prompt: impl AsRef<[u8]>) -> Str {
        Str::of(self.console.borrow_mut().ask(prompt.as_ref(), true))
    }

    /// `LINE INPUT;`, which stays on the line.
    #[track_caller]
    pub fn line_input_inline(&self, prompt: impl AsRef<[u8]>) -> Str {
        Str::of(self.console.borrow_mut().ask(prompt.as_ref(), false))
    }
}
