//! Small arrays whose bounds are part of their type. They need no pointer, and their checks are against constants.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut, RangeInclusive};

use super::array::{Rules, Subscripts, raise_subscript_error};
use crate::core::error::Code;

/// `ROWS` by `COLUMNS` elements, with subscripts from `LOWER`. With one column, it takes one subscript.
#[derive(Clone, Debug)]
pub struct FixedArray<T, R, const ROWS: usize, const COLUMNS: usize, const LOWER: i64> {
    items: [[T; COLUMNS]; ROWS],
    is_dimensioned: bool,
    rules: PhantomData<R>,
}

impl<T: Copy + Default, R, const ROWS: usize, const COLUMNS: usize, const LOWER: i64> Default
    for FixedArray<T, R, ROWS, COLUMNS, LOWER>
{
    fn default() -> Self {
        Self { items: [[T::default(); COLUMNS]; ROWS], is_dimensioned: false, rules: PhantomData }
    }
}

impl<T: Copy, R: Rules, const ROWS: usize, const COLUMNS: usize, const LOWER: i64>
    FixedArray<T, R, ROWS, COLUMNS, LOWER>
{
    const RANK: usize = if COLUMNS == 1 { 1 } else { 2 };

    /// `DIM`, which may run only once.
    ///
    /// # Panics
    ///
    /// If the bounds are not those of the type.
    #[track_caller]
    pub fn dim<const RANK: usize>(&mut self, bounds: [RangeInclusive<i32>; RANK]) {
        let own = [ROWS, COLUMNS].map(|count| LOWER as i32..=LOWER as i32 + count as i32 - 1);
        assert!(bounds[..] == own[..Self::RANK], "the array's type has other bounds");
        if std::mem::replace(&mut self.is_dimensioned, true) {
            Code::DUPLICATE.raise()
        }
    }

    /// `SWAP` of two elements.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, first: impl Subscripts, second: impl Subscripts) {
        let (old_first, old_second) = (self[first], self[second]);
        (self[first], self[second]) = (old_second, old_first);
    }

    #[inline(always)]
    #[track_caller]
    fn locate<S: Subscripts>(subscripts: S) -> [usize; 2] {
        let (mut place, mut dimension) = ([0; 2], 0);
        subscripts.each::<R>(&mut |subscript| {
            place[dimension % 2] = subscript.wrapping_sub(LOWER) as u64;
            dimension += 1;
        });
        if S::RANK != Self::RANK || place[0] >= ROWS as u64 || place[1] >= COLUMNS as u64 {
            raise_subscript_error::<R>(subscripts)
        }
        [place[0] as usize, place[1] as usize]
    }
}

impl<T: Copy, R: Rules, S: Subscripts, const ROWS: usize, const COLUMNS: usize, const LOWER: i64> Index<S>
    for FixedArray<T, R, ROWS, COLUMNS, LOWER>
{
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, subscripts: S) -> &T {
        let [row, column] = Self::locate(subscripts);
        &self.items[row][column]
    }
}

impl<T: Copy, R: Rules, S: Subscripts, const ROWS: usize, const COLUMNS: usize, const LOWER: i64> IndexMut<S>
    for FixedArray<T, R, ROWS, COLUMNS, LOWER>
{
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, subscripts: S) -> &mut T {
        let [row, column] = Self::locate(subscripts);
        &mut self.items[row][column]
    }
}
