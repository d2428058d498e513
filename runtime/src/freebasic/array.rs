//! Arrays of up to eight dimensions. The last subscript varies fastest.

use std::ops::{Index, IndexMut, RangeInclusive};

use super::{OUT_OF_BOUNDS, OUT_OF_MEMORY};
use crate::values::record::Record;
use crate::values::text::Str;

/// The translator relies on this to show that sums of bounds cannot overflow. It is as far as addresses reach.
pub const LARGEST_BOUND: i64 = (1 << 48) - 1;

const MOST_DIMENSIONS: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    lower: i64,
    count: usize,
}

/// An array, indexed by an integer, a tuple of them, or [`Nth`].
#[derive(Clone, Debug)]
pub struct Array<T> {
    items: Vec<T>,
    extents: [Extent; MOST_DIMENSIONS],
    rank: u8,
    is_fixed: bool,
}

/// Picks an element by its place in memory, from 0, whatever the array's bounds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nth(pub i64);

/// What picks an element.
pub trait Subscripts: Copy {
    #[doc(hidden)]
    fn offset<T>(self, array: &Array<T>) -> usize;
}

impl Subscripts for Nth {
    #[inline(always)]
    fn offset<T>(self, _: &Array<T>) -> usize {
        self.0 as usize
    }
}

macro_rules! single_subscripts {
    ($($type:ty),*) => {$(
        impl Subscripts for $type {
            #[inline(always)]
            fn offset<T>(self, array: &Array<T>) -> usize {
                i64::from(self).wrapping_sub(array.extents[0].lower) as usize
            }
        }
    )*};
}
single_subscripts!(i8, u8, i16, u16, i32, u32, i64);

macro_rules! tuple_subscripts {
    ($(($($member:ident $index:tt),*))*) => {$(
        impl<$($member: Copy + Into<i64>),*> Subscripts for ($($member,)*) {
            #[inline(always)]
            #[track_caller]
            fn offset<T>(self, array: &Array<T>) -> usize {
                let mut offset = 0usize;
                $(
                    let extent = array.extents[$index];
                    let steps = self.$index.into().wrapping_sub(extent.lower) as usize;
                    if steps >= extent.count {
                        OUT_OF_BOUNDS.raise()
                    }
                    offset = offset.wrapping_mul(extent.count).wrapping_add(steps);
                )*
                offset
            }
        }
    )*};
}
tuple_subscripts! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self { items: Vec::new(), extents: Default::default(), rank: 0, is_fixed: false }
    }
}

impl<T: Clone + Default> Array<T> {
    /// An array whose bounds never change.
    #[inline]
    #[track_caller]
    pub fn new<const RANK: usize>(bounds: [RangeInclusive<i64>; RANK]) -> Self {
        Self { is_fixed: true, ..Self::resizable(bounds) }
    }

    /// An array that `ReDim` and `Erase` may resize.
    #[inline]
    #[track_caller]
    pub fn resizable<const RANK: usize>(bounds: [RangeInclusive<i64>; RANK]) -> Self {
        let mut array = Self::default();
        array.redim_preserve(bounds);
        array
    }

    /// `ReDim`. Bounds that hold no element leave the array empty.
    #[track_caller]
    pub fn redim<const RANK: usize>(&mut self, bounds: [RangeInclusive<i64>; RANK]) {
        if !self.is_fixed {
            self.erase();
        }
        self.redim_preserve(bounds);
    }

    /// `ReDim Preserve`. Elements keep their places in memory, not their subscripts.
    /// As in FreeBASIC, a fixed array and bounds that hold no element change nothing.
    #[inline]
    #[track_caller]
    pub fn redim_preserve<const RANK: usize>(&mut self, bounds: [RangeInclusive<i64>; RANK]) {
        if self.is_fixed || bounds.iter().any(RangeInclusive::is_empty) {
            return;
        }
        if bounds.iter().any(|range| *range.start() < !LARGEST_BOUND || *range.end() > LARGEST_BOUND) {
            OUT_OF_BOUNDS.raise()
        }
        let (mut extents, mut total) = ([Extent::default(); MOST_DIMENSIONS], 1usize);
        for (extent, range) in extents.iter_mut().zip(&bounds) {
            let count = (range.end().abs_diff(*range.start()) as usize).saturating_add(1);
            *extent = Extent { lower: *range.start(), count };
            total = total.saturating_mul(count);
        }
        if self.items.try_reserve(total.saturating_sub(self.items.len())).is_err() {
            OUT_OF_MEMORY.raise()
        }
        self.items.resize(total, T::default());
        (self.extents, self.rank) = (extents, RANK as u8);
    }

    /// `Erase`: empties a resizable array, and resets the elements of a fixed one.
    pub fn erase(&mut self) {
        if self.is_fixed { self.items.fill(T::default()) } else { *self = Self::default() }
    }
}

impl<T> Array<T> {
    /// Stores `values` from the [`Nth`] element on.
    pub fn initialise<const COUNT: usize>(&mut self, first: i64, values: [T; COUNT]) {
        self.items.iter_mut().skip(first as usize).zip(values).for_each(|(slot, value)| *slot = value);
    }

    /// The number of elements.
    #[inline]
    pub fn count(&self) -> i64 {
        self.items.len() as i64
    }

    #[inline]
    fn extent(&self, dimension: i64) -> Extent {
        match dimension {
            0 => Extent { lower: 1, count: self.rank.into() },
            _ => self.extents.get(dimension.wrapping_sub(1) as usize).copied().unwrap_or_default(),
        }
    }

    /// `LBound`: 0 for a dimension that the array lacks, and 1 for dimension 0.
    #[inline]
    pub fn lbound(&self, dimension: i64) -> i64 {
        self.extent(dimension).lower
    }

    /// `UBound`: -1 for a dimension that the array lacks, and the number of them for dimension 0.
    #[inline]
    pub fn ubound(&self, dimension: i64) -> i64 {
        let extent = self.extent(dimension);
        extent.lower.wrapping_add(extent.count as i64 - 1)
    }

    /// Exchanges two elements.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, first: impl Subscripts, second: impl Subscripts) {
        let (first, second) = (self.locate(first), self.locate(second));
        self.items.swap(first, second);
    }

    #[inline(always)]
    #[track_caller]
    fn locate(&self, subscripts: impl Subscripts) -> usize {
        let offset = subscripts.offset(self);
        if offset < self.items.len() { offset } else { OUT_OF_BOUNDS.raise() }
    }
}

impl Array<Str> {
    /// As [`initialise`](Self::initialise), from literals.
    pub fn initialise_texts<const COUNT: usize>(&mut self, first: i64, values: [&str; COUNT]) {
        self.initialise(first, values.map(Str::from));
    }
}

impl<T, S: Subscripts> Index<S> for Array<T> {
    type Output = T;

    #[inline(always)]
    #[track_caller]
    fn index(&self, subscripts: S) -> &T {
        &self.items[self.locate(subscripts)]
    }
}

impl<T, S: Subscripts> IndexMut<S> for Array<T> {
    #[inline(always)]
    #[track_caller]
    fn index_mut(&mut self, subscripts: S) -> &mut T {
        let offset = self.locate(subscripts);
        &mut self.items[offset]
    }
}

impl<T: Record> Record for Array<T> {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.items.iter().for_each(|item| item.store(bytes));
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.items.iter_mut().for_each(|item| item.load(bytes));
    }
}

impl Record for bool {
    fn store(&self, bytes: &mut Vec<u8>) {
        u8::from(*self).store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        let mut byte = u8::from(*self);
        byte.load(bytes);
        *self = byte != 0;
    }
}
