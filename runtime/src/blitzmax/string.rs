//! Strings: shared, unchanging runs of UTF-16.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use super::numerals::{leading_integer, leading_real};
use super::{Array, Class, Element, Field, Object, Ref, Text};
use crate::core::error::Code;

const SPACE: u16 = b' ' as u16;

/// A string as an object.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Units(Vec<u16>);

impl Units {
    /// Between the first units that differ, or else between the lengths.
    pub(super) fn difference(&self, other: &Self) -> i32 {
        let unequal = self.0.iter().zip(&other.0).find(|(own, other)| own != other);
        unequal.map_or(self.0.len() as i32 - other.0.len() as i32, |(&own, &other)| {
            i32::from(own) - i32::from(other)
        })
    }
}

impl Class for Units {
    fn describe(&self) -> Option<Str> {
        Some(Str::from_units(self.0.clone()))
    }
}

/// A `String`. A clone shares the text.
///
/// ```
/// use basic2rs_runtime::blitzmax::Str;
///
/// assert!(Str::concat(("No. ", 7)).slice(2, 7) == ". 7  ");
/// ```
#[derive(Clone, Default)]
pub struct Str(Option<Rc<Units>>);

impl Str {
    /// The empty string.
    #[inline]
    pub const fn new() -> Self {
        Self(None)
    }

    /// The pieces of `text`, one after another.
    pub fn concat(text: impl Text) -> Self {
        text.into_str()
    }

    /// `FromBytes` or `FromShorts`: the first `count` of the `codes`.
    #[track_caller]
    pub fn from_codes<T: Element + Into<u16>>(codes: Array<T>, count: i32) -> Self {
        if count > codes.length() {
            Code::SUBSCRIPT.raise()
        }
        Self::from_units(Vec::from_iter((0..count).map(|index| codes.get(index).into())))
    }

    pub(super) fn from_units(units: impl Into<Vec<u16>>) -> Self {
        let units = units.into();
        Self((!units.is_empty()).then(|| Rc::new(Units(units))))
    }

    #[inline]
    pub(super) fn units(&self) -> &[u16] {
        self.0.as_ref().map_or(&[], |units| &units.0)
    }

    /// `string :+ text`. It copies only if the string is shared.
    pub fn append(&mut self, text: impl Text) {
        text.append_to(&mut Rc::make_mut(self.0.get_or_insert_default()).0);
    }

    /// `length`.
    #[inline]
    pub fn length(&self) -> i32 {
        self.units().len() as i32
    }

    /// Whether its length is 0.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.units().is_empty()
    }

    /// `string[index]`.
    #[inline]
    #[track_caller]
    pub fn get(&self, index: i32) -> i32 {
        let Some(&unit) = self.units().get(index as usize) else { Code::SUBSCRIPT.raise() };
        unit.into()
    }

    /// `Asc`, which is -1 for the empty string.
    pub fn asc(&self) -> i32 {
        self.units().first().map_or(-1, |&unit| unit.into())
    }

    /// `string[start..end]`. Places outside the string are spaces.
    pub fn slice(&self, start: i32, end: i32) -> Self {
        let units = self.units();
        match units.get(start as usize..end as usize) {
            Some(inside) => Self::from_units(inside),
            None => Self::from_units(Vec::from_iter(
                (start..end).map(|index| units.get(index as usize).copied().unwrap_or(SPACE)),
            )),
        }
    }

    /// `string[start..]`.
    pub fn slice_from(&self, start: i32) -> Self {
        self.slice(start, self.length())
    }

    fn position(&self, wanted: &Self, start: usize) -> Option<usize> {
        let (rest, wanted) = (self.units().get(start..)?, wanted.units());
        let Some(first) = wanted.first() else { return Some(start) };
        rest.windows(wanted.len()).position(|part| part[0] == *first && part == wanted).map(|at| start + at)
    }

    /// `Find`: the first index of `wanted` from `start` on, or -1.
    pub fn find(&self, wanted: impl Text, start: i32) -> i32 {
        self.position(&wanted.into_str(), start.max(0) as usize).map_or(-1, |at| at as i32)
    }

    /// `FindLast`: the last index of `wanted` that is at least `from_end` before the end, or -1.
    pub fn find_last(&self, wanted: impl Text, from_end: i32) -> i32 {
        let wanted = wanted.into_str();
        let last = self.length() - from_end.max(wanted.length());
        (0..=last).rfind(|&at| self.units()[at as usize..].starts_with(wanted.units())).unwrap_or(-1)
    }

    /// `Contains`.
    pub fn contains(&self, wanted: impl Text) -> bool {
        self.find(wanted, 0) >= 0
    }

    /// `StartsWith`.
    pub fn starts_with(&self, start: impl Text) -> bool {
        self.units().starts_with(start.into_str().units())
    }

    /// `EndsWith`.
    pub fn ends_with(&self, end: impl Text) -> bool {
        self.units().ends_with(end.into_str().units())
    }

    /// `Trim`: without the spaces and control characters at either end.
    pub fn trim(&self) -> Self {
        let (units, is_kept) = (self.units(), |&unit: &u16| unit > SPACE);
        let ends = units.iter().position(is_kept).zip(units.iter().rposition(is_kept));
        ends.map_or(Self::new(), |(first, last)| Self::from_units(&units[first..=last]))
    }

    /// The parts between the `separator`s, which must not be empty.
    fn parts(&self, separator: &Self) -> Vec<&[u16]> {
        let (mut parts, mut start) = (Vec::new(), 0);
        while let Some(end) = self.position(separator, start) {
            parts.push(&self.units()[start..end]);
            start = end + separator.units().len();
        }
        parts.push(&self.units()[start..]);
        parts
    }

    /// `Replace`.
    pub fn replace(&self, old: impl Text, new: impl Text) -> Self {
        let old = old.into_str();
        if old.is_empty() {
            return self.clone();
        }
        Self::from_units(self.parts(&old).join(new.into_str().units()))
    }

    /// `Split`. An empty separator gives the words between spaces and control characters.
    pub fn split(&self, separator: impl Text) -> Array<Self> {
        let separator = separator.into_str();
        let parts = if separator.is_empty() {
            self.units().split(|&unit| unit <= SPACE).filter(|word| !word.is_empty()).collect()
        } else {
            self.parts(&separator)
        };
        parts.into_iter().map(Self::from_units).collect()
    }

    /// `Join`: the `parts` with this string between them.
    pub fn join(&self, parts: Array<Self>) -> Self {
        let parts: Vec<Self> = parts.values().collect();
        Self::from_units(Vec::from_iter(parts.iter().map(Self::units)).join(self.units()))
    }

    /// A letter whose other case is several letters stays as it is.
    fn recased<I: ExactSizeIterator<Item = char>>(&self, recase: impl Fn(char) -> I) -> Self {
        let other = |unit: u16| {
            let mut letters = Some(recase(char::from_u32(unit.into())?)).filter(|own| own.len() == 1)?;
            u16::try_from(letters.next()?).ok()
        };
        Self::from_units(Vec::from_iter(self.units().iter().map(|&unit| other(unit).unwrap_or(unit))))
    }

    /// `ToLower`.
    pub fn to_lower(&self) -> Self {
        self.recased(char::to_lowercase)
    }

    /// `ToUpper`.
    pub fn to_upper(&self) -> Self {
        self.recased(char::to_uppercase)
    }

    /// `ToInt`, or `Int(string)`.
    pub fn to_int(&self) -> i32 {
        self.to_long() as i32
    }

    /// `ToLong`, or `Long(string)`.
    pub fn to_long(&self) -> i64 {
        leading_integer(&self.to_string())
    }

    /// `ToFloat`, or `Float(string)`.
    pub fn to_float(&self) -> f32 {
        self.to_double() as f32
    }

    /// `ToDouble`, or `Double(string)`.
    pub fn to_double(&self) -> f64 {
        leading_real(&self.to_string())
    }
}

impl Field<Str> {
    /// `field :+ text`.
    pub fn append(&self, text: impl Text) {
        let mut string = self.0.take();
        string.append(text);
        self.set(string);
    }
}

impl Element for Str {
    fn to_object(&self) -> Object {
        Ref::from_rc(Some(self.0.clone().unwrap_or_default())).upcast()
    }

    fn from_object(object: &Object) -> Option<Self> {
        object.cast::<Units>().exact().map(|units| Self(Some(units.clone())))
    }
}

impl From<&str> for Str {
    fn from(text: &str) -> Self {
        text.into_str()
    }
}

impl fmt::Display for Str {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&String::from_utf16_lossy(self.units()))
    }
}

impl PartialEq for Str {
    fn eq(&self, other: &Self) -> bool {
        self.units() == other.units()
    }
}

impl PartialOrd for Str {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.units().partial_cmp(other.units())
    }
}

impl PartialEq<&str> for Str {
    fn eq(&self, other: &&str) -> bool {
        self.units().iter().copied().eq(other.encode_utf16())
    }
}

impl PartialOrd<&str> for Str {
    fn partial_cmp(&self, other: &&str) -> Option<Ordering> {
        self.units().iter().copied().partial_cmp(other.encode_utf16())
    }
}
