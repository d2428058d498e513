//! Arrays of any rank and bounds.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut, RangeInclusive};

use super::number::{Number, or_overflow};
use super::text::for_tuples;
use crate::core::error::{Code, Fallible, OrRaise};

const NO_ORIGIN: i64 = i64::MIN / 3;
const MOST_BYTES: usize = 1 << 31;

/// A dialect's way with subscripts.
pub trait Rules {
    fn round(subscript: impl Number) -> i64;
    /// The error for subscripts or bounds that do not fit.
    fn error(subscripts: &[i64]) -> Code;
}

/// A number, or a tuple of them. Fractions are rounded.
pub trait Subscripts: Copy {
    const RANK: usize;
    fn each<R: Rules>(self, visit: &mut impl FnMut(i64));
}

impl<N: Number> Subscripts for N {
    const RANK: usize = 1;

    #[inline(always)]
    fn each<R: Rules>(self, visit: &mut impl FnMut(i64)) {
        visit(R::round(self));
    }
}

macro_rules! tuple_subscripts {
    ($($member:ident $index:tt),*) => {
        impl<$($member: Subscripts),*> Subscripts for ($($member,)*) {
            const RANK: usize = 0 $(+ $member::RANK)*;

            #[inline(always)]
            fn each<R: Rules>(self, visit: &mut impl FnMut(i64)) {
                $(self.$index.each::<R>(visit);)*
            }
        }
    };
}
for_tuples!(tuple_subscripts);

pub(crate) fn rounded<R: Rules>(subscripts: impl Subscripts) -> Vec<i64> {
    let mut all = Vec::new();
    subscripts.each::<R>(&mut |subscript| all.push(subscript));
    all
}

#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    lower: i64,
    count: usize,
}

/// An array, indexed as `a[i]` or `a[(i, j)]`. The default has no dimensions yet.
#[derive(Clone, Debug)]
pub struct Array<T, R> {
    items: Vec<T>,
    extents: Vec<Extent>,
    /// The lower bound if the rank is 1, and otherwise so far out that no subscript fits:
    /// one comparison then checks both rank and range.
    origin: i64,
    /// The extents if the rank is 2, and otherwise empty, for the same reason.
    plane: [Extent; 2],
    /// ERASE clears a static array instead of freeing it, and REDIM refuses it.
    is_static: bool,
    rules: PhantomData<R>,
}

impl<T, R> Default for Array<T, R> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            extents: Vec::new(),
            origin: NO_ORIGIN,
            plane: Default::default(),
            is_static: false,
            rules: PhantomData,
        }
    }
}

impl<T: Clone + Default, R: Rules> Array<T, R> {
    /// It is inlined so that the compiler sees constant bounds, and can then drop checks of subscripts.
    #[inline(always)]
    fn allocate(bounds: &[RangeInclusive<i32>]) -> Fallible<Self> {
        let extent = |range: &RangeInclusive<i32>| {
            let lower = i64::from(*range.start());
            Extent { lower, count: (i64::from(*range.end()) - lower + 1) as usize }
        };
        let (items, extents) = Self::storage(bounds, extent)?;
        let (origin, plane, total) = match bounds {
            [only] => (extent(only).lower, Default::default(), extent(only).count),
            [rows, columns] => (
                NO_ORIGIN,
                [extent(rows), extent(columns)],
                extent(rows).count.wrapping_mul(extent(columns).count),
            ),
            _ => (NO_ORIGIN, Default::default(), items.len()),
        };
        assert!(items.len() == total);
        Ok(Self { items, extents, origin, plane, is_static: false, rules: PhantomData })
    }

    #[inline(never)]
    fn storage(
        bounds: &[RangeInclusive<i32>],
        extent: fn(&RangeInclusive<i32>) -> Extent,
    ) -> Fallible<(Vec<T>, Vec<Extent>)> {
        if let Some(empty) = bounds.iter().find(|range| range.is_empty()) {
            return Err(R::error(&[(*empty.end()).into()]));
        }
        let (mut items, extents) = (Vec::new(), Vec::from_iter(bounds.iter().map(extent)));
        let total = extents.iter().fold(1usize, |total, extent| total.saturating_mul(extent.count));
        if total.saturating_mul(size_of::<T>().max(1)) > MOST_BYTES || items.try_reserve_exact(total).is_err()
        {
            return Err(Code::OUT_OF_MEMORY);
        }
        items.resize(total, T::default());
        Ok((items, extents))
    }

    /// A static array: one whose bounds are constants.
    #[inline(always)]
    #[track_caller]
    pub fn new<const RANK: usize>(bounds: [RangeInclusive<i32>; RANK]) -> Self {
        Self { is_static: true, ..Self::allocate(&bounds).or_raise() }
    }

    /// An array as `DIM` makes it when it is executed.
    #[inline(always)]
    #[track_caller]
    pub fn dynamic<const RANK: usize>(bounds: [RangeInclusive<i32>; RANK]) -> Self {
        Self::allocate(&bounds).or_raise()
    }

    /// `DIM`, on an array that has no dimensions yet.
    #[inline(always)]
    #[track_caller]
    pub fn dim<const RANK: usize>(&mut self, bounds: [RangeInclusive<i32>; RANK]) {
        self.try_dim(&bounds).or_raise();
    }

    #[inline(always)]
    pub(crate) fn try_dim(&mut self, bounds: &[RangeInclusive<i32>]) -> Fallible {
        if self.exists() {
            return Err(Code::DUPLICATE);
        }
        *self = Self::allocate(bounds)?;
        Ok(())
    }

    /// `REDIM`.
    #[inline(always)]
    #[track_caller]
    pub fn redim<const RANK: usize>(&mut self, bounds: [RangeInclusive<i32>; RANK]) {
        if !self.is_static {
            self.erase();
        }
        self.dim(bounds);
    }

    /// `REDIM _PRESERVE`: elements keep their order in memory, where the first subscript runs fastest.
    #[track_caller]
    pub fn redim_preserve<const RANK: usize>(&mut self, bounds: [RangeInclusive<i32>; RANK]) {
        if self.is_static {
            Code::DUPLICATE.raise()
        }
        let old = std::mem::replace(self, Self::allocate(&bounds).or_raise());
        self.items.iter_mut().zip(old.items).for_each(|(slot, item)| *slot = item);
    }

    /// `ERASE`.
    #[inline]
    pub fn erase(&mut self) {
        if self.is_static { self.items.fill(T::default()) } else { *self = Self::default() }
    }
}

impl<T, R: Rules> Array<T, R> {
    /// A dynamic array of one dimension, from 0. It may have no elements.
    pub fn from_vec(items: Vec<T>) -> Self {
        Self { extents: vec![Extent { lower: 0, count: items.len() }], origin: 0, items, ..Self::default() }
    }

    pub(crate) fn exists(&self) -> bool {
        !self.extents.is_empty()
    }

    /// The elements, with the first subscript running fastest.
    pub fn as_slice(&self) -> &[T] {
        &self.items
    }

    /// The elements, with the first subscript running fastest.
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.items
    }

    #[inline]
    #[track_caller]
    fn extent(&self, dimension: i64) -> Extent {
        let Some(extent) = self.extents.get(dimension.wrapping_sub(1) as usize) else {
            Code::SUBSCRIPT.raise()
        };
        *extent
    }

    /// `LBOUND`. The first dimension is number 1.
    #[inline]
    #[track_caller]
    pub fn lbound(&self, dimension: impl Into<i64>) -> i16 {
        or_overflow(self.lbound_long(dimension).try_into().ok())
    }

    /// `UBOUND`.
    #[inline]
    #[track_caller]
    pub fn ubound(&self, dimension: impl Into<i64>) -> i16 {
        or_overflow(self.ubound_long(dimension).try_into().ok())
    }

    /// `LBOUND`, where it is a LONG.
    #[inline]
    #[track_caller]
    pub fn lbound_long(&self, dimension: impl Into<i64>) -> i32 {
        self.extent(dimension.into()).lower as i32
    }

    /// `UBOUND`, where it is a LONG.
    #[inline]
    #[track_caller]
    pub fn ubound_long(&self, dimension: impl Into<i64>) -> i32 {
        let extent = self.extent(dimension.into());
        (extent.lower + extent.count as i64 - 1) as i32
    }

    /// `SWAP` of two elements.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, first: impl Subscripts, second: impl Subscripts) {
        let (first, second) = (self.locate(first), self.locate(second));
        self.items.swap(first, second);
    }

    #[inline(always)]
    pub(crate) fn offset<S: Subscripts>(&self, subscripts: S) -> Option<usize> {
        let mut offset = 0usize;
        if S::RANK == 1 {
            subscripts.each::<R>(&mut |subscript| offset = subscript.wrapping_sub(self.origin) as usize);
        } else if S::RANK == 2 {
            let (mut pair, mut dimension) = ([0; 2], 0);
            subscripts.each::<R>(&mut |subscript| (pair[dimension], dimension) = (subscript, dimension + 1));
            let [rows, columns] = self.plane;
            let row = pair[0].wrapping_sub(rows.lower) as usize;
            if row >= rows.count || i32::try_from(pair[1]).is_err() {
                return None;
            }
            // With the row inside, the column is inside just when the offset is.
            offset = usize::try_from(
                ((pair[1] - columns.lower).wrapping_mul(rows.count as i64) as u64).wrapping_add(row as u64),
            )
            .ok()?;
        } else {
            let extents = &self.extents[..];
            if extents.len() != S::RANK {
                return None;
            }
            let (mut dimension, mut stride, mut inside) = (0, 1usize, true);
            subscripts.each::<R>(&mut |subscript| {
                let extent = extents[dimension];
                let steps = subscript.wrapping_sub(extent.lower) as usize;
                inside = inside && steps < extent.count;
                offset = offset.wrapping_add(steps.wrapping_mul(stride));
                stride = stride.wrapping_mul(extent.count);
                dimension += 1;
            });
            if !inside {
                return None;
            }
        }
        (offset < self.items.len()).then_some(offset)
    }

    #[inline(always)]
    #[track_caller]
    fn locate(&self, subscripts: impl Subscripts) -> usize {
        let Some(offset) = self.offset(subscripts) else { raise_subscript_error::<R>(subscripts) };
        offset
    }
}

#[cold]
#[inline(never)]
#[track_caller]
pub(crate) fn raise_subscript_error<R: Rules>(subscripts: impl Subscripts) -> ! {
    R::error(&rounded::<R>(subscripts)).raise()
}

impl<T, R: Rules, S: Subscripts> Index<S> for Array<T, R> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, subscripts: S) -> &T {
        &self.items[self.locate(subscripts)]
    }
}

impl<T, R: Rules, S: Subscripts> IndexMut<S> for Array<T, R> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, subscripts: S) -> &mut T {
        let offset = self.locate(subscripts);
        &mut self.items[offset]
    }
}
