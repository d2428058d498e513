//! What the command strings of DRAW and PLAY share: numbers, substrings and variables.
//!
//! A string can name a variable, as in `"U=SIZE;"` or through VARPTR$. Compiled variables have no
//! names, so the program lends the values of those that its strings may name.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::print::{Item, Items};
use crate::core::error::{Code, Fallible, OrRaise};
use crate::program::Basic;
use crate::values::number::Numeric;
use crate::values::text::Str;

/// The first of the three bytes that VARPTR$ gives. No name starts with it.
const POINTER: u8 = 3;
/// Pointers from here on are to copies, and are given out in turn.
const FIRST_COPY: u16 = 0x8000;
const DEEPEST: usize = 64;

enum Value {
    Number(f64),
    Text(Vec<u8>),
}

/// Values, by the name or pointer that stands for them.
#[derive(Default)]
pub(crate) struct NamedValues {
    values: HashMap<Vec<u8>, Value>,
    copies: u16,
}

pub(crate) struct Commands<'a> {
    rest: &'a [u8],
    /// What is left of the strings that X has interrupted.
    outer: Vec<&'a [u8]>,
    named_values: &'a NamedValues,
}

impl<'a> Commands<'a> {
    pub fn new(text: &'a [u8], named_values: &'a NamedValues) -> Self {
        Self { rest: text, outer: Vec::new(), named_values }
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_ascii_start();
        self.rest.first().map(u8::to_ascii_uppercase)
    }

    pub fn take(&mut self, wanted: u8) -> bool {
        let is_there = self.peek() == Some(wanted);
        self.rest = &self.rest[usize::from(is_there)..];
        is_there
    }

    /// The letter of the next command, in capitals.
    pub fn command(&mut self) -> Fallible<Option<u8>> {
        loop {
            let Some(letter) = self.peek() else {
                let Some(outer) = self.outer.pop() else { return Ok(None) };
                self.rest = outer;
                continue;
            };
            self.take(letter);
            match letter {
                b';' => {}
                b'X' if self.outer.len() == DEEPEST => return Err(Code::OUT_OF_MEMORY),
                b'X' => {
                    let Value::Text(inner) = self.variable()? else { return Err(Code::TYPE_MISMATCH) };
                    self.outer.push(std::mem::replace(&mut self.rest, inner));
                }
                _ => return Ok(Some(letter)),
            }
        }
    }

    fn variable(&mut self) -> Fallible<&'a Value> {
        let is_pointer = self.peek() == Some(POINTER);
        let length = if is_pointer { Some(3) } else { self.rest.iter().position(|&byte| byte == b';') };
        let (key, rest) =
            length.and_then(|length| self.rest.split_at_checked(length)).ok_or(Code::ILLEGAL_CALL)?;
        let name = || key.iter().filter(|&&byte| byte != b' ').map(u8::to_ascii_uppercase).collect();
        self.rest = &rest[usize::from(!is_pointer)..];
        self.named_values
            .values
            .get(&if is_pointer { key.to_vec() } else { name() })
            .ok_or(Code::ILLEGAL_CALL)
    }

    /// The number that comes next, if one does.
    pub fn number(&mut self, range: RangeInclusive<i32>) -> Fallible<Option<i32>> {
        let sign = if self.take(b'-') { Some(-1) } else { self.take(b'+').then_some(1) };
        let mut size = None;
        if self.take(b'=') {
            let Value::Number(value) = self.variable()? else { return Err(Code::TYPE_MISMATCH) };
            size = Some(value.round() as i32);
        } else {
            while let Some(digit @ b'0'..=b'9') = self.peek() {
                self.take(digit);
                size = Some(size.unwrap_or(0i32).saturating_mul(10).saturating_add((digit - b'0').into()));
            }
        }
        match size.map(|size| size.saturating_mul(sign.unwrap_or(1))) {
            Some(number) if range.contains(&number) => Ok(Some(number)),
            None if sign.is_none() => Ok(None),
            _ => Err(Code::ILLEGAL_CALL),
        }
    }

    pub fn required(&mut self, range: RangeInclusive<i32>) -> Fallible<i32> {
        self.number(range)?.ok_or(Code::ILLEGAL_CALL)
    }

    /// Two numbers with a comma between.
    pub fn pair(&mut self, range: RangeInclusive<i32>) -> Fallible<(i32, i32)> {
        let first = self.required(range.clone())?;
        if self.take(b',') { Ok((first, self.required(range)?)) } else { Err(Code::ILLEGAL_CALL) }
    }
}

impl Basic<'_> {
    /// Tells DRAW and PLAY the value of the variable that their strings call `name`.
    #[track_caller]
    pub fn lend(&self, name: impl AsRef<[u8]>, value: impl Items) {
        let mut keep = |item: Item<'_>| {
            let value = match item {
                Item::Number(Numeric::Whole(whole)) => Value::Number(whole as f64),
                Item::Number(Numeric::Single(single)) => Value::Number(single.into()),
                Item::Number(Numeric::Double(double)) => Value::Number(double),
                Item::Text(text) => Value::Text(text.into()),
                _ => return Err(Code::TYPE_MISMATCH),
            };
            self.microsoft().named_values.borrow_mut().values.insert(name.as_ref().into(), value);
            Ok(())
        };
        value.each(&mut keep).or_raise();
    }

    /// `VARPTR$` of the variable with this number, whose value it also lends. With 0, of a copy of `value`.
    #[track_caller]
    pub fn varptr_text(&self, variable: u16, value: impl Items) -> Str {
        let mut number = variable;
        if variable == 0 {
            let copies = &mut self.microsoft().named_values.borrow_mut().copies;
            *copies = copies.wrapping_add(1);
            number = *copies | FIRST_COPY;
        }
        let [low, high] = number.to_le_bytes();
        self.lend([POINTER, low, high], value);
        Str::from(&[POINTER, low, high])
    }
}
