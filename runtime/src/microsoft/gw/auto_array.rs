//! An array that may be used before any DIM.

use std::cell::Cell;
use std::ops::{Index, IndexMut, Range, RangeInclusive};

use super::{Array, GwRules};
use crate::core::error::{Code, OrRaise, require};
use crate::values::array::{Subscripts, raise_subscript_error, rounded};
use crate::values::record::Record;

const DEFAULT_UPPER: i32 = 10;

/// An array whose first use, if no DIM came before, gives it bounds of `BASE` to 10.
#[derive(Clone, Debug, Default)]
pub struct AutoArray<T, const BASE: i32 = 0> {
    array: Array<T>,
    /// The rank of the first use, if that only read. The elements are made on the first write.
    read_rank: Cell<usize>,
    unwritten: T,
}

impl<T: Clone + Default, const BASE: i32> AutoArray<T, BASE> {
    /// `DIM`.
    #[track_caller]
    pub fn dim<const RANK: usize>(&mut self, bounds: [RangeInclusive<i32>; RANK]) {
        if self.read_rank.get() != 0 {
            Code::DUPLICATE.raise()
        }
        self.array.dim(bounds);
    }

    /// `ERASE`.
    #[track_caller]
    pub fn erase(&mut self) {
        require(self.array.exists() || self.read_rank.get() != 0);
        *self = Self::default();
    }

    /// `SWAP` of two elements.
    #[track_caller]
    pub fn swap(&mut self, first: impl Subscripts, second: impl Subscripts) {
        self.allocate(first);
        self.array.swap(first, second);
    }

    /// Makes the elements, unless they exist, as a use of the one at `subscripts` does.
    #[track_caller]
    pub fn allocate(&mut self, subscripts: impl Subscripts) {
        if !self.array.exists() {
            self.create(subscripts);
        }
    }

    #[cold]
    #[track_caller]
    fn use_without_dim<S: Subscripts>(&self, subscripts: S) {
        if self.read_rank.get() == 0 && !self.array.exists() {
            self.read_rank.set(S::RANK);
        }
        let default = i64::from(BASE)..=i64::from(DEFAULT_UPPER);
        let inside = rounded::<GwRules>(subscripts).iter().all(|subscript| default.contains(subscript));
        if self.array.exists() || self.read_rank.get() != S::RANK || !inside {
            raise_subscript_error::<GwRules>(subscripts)
        }
    }

    #[cold]
    #[track_caller]
    fn create<S: Subscripts>(&mut self, subscripts: S) {
        self.use_without_dim(subscripts);
        self.array.try_dim(&vec![BASE..=DEFAULT_UPPER; S::RANK]).or_raise();
    }
}

impl<T: Clone + Default, S: Subscripts, const BASE: i32> Index<S> for AutoArray<T, BASE> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, subscripts: S) -> &T {
        if let Some(offset) = self.array.offset(subscripts) {
            return &self.array.as_slice()[offset];
        }
        self.use_without_dim(subscripts);
        &self.unwritten
    }
}

impl<T: Clone + Default, S: Subscripts, const BASE: i32> IndexMut<S> for AutoArray<T, BASE> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, subscripts: S) -> &mut T {
        if !self.array.exists() {
            self.create(subscripts);
        }
        &mut self.array[subscripts]
    }
}

impl<T, const BASE: i32> AutoArray<T, BASE> {
    pub(crate) fn inner(&self) -> &Array<T> {
        &self.array
    }

    pub(crate) fn inner_mut(&mut self) -> &mut Array<T> {
        &mut self.array
    }
}

impl<T: Record, const BASE: i32> Record for AutoArray<T, BASE> {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.inner().store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.inner_mut().load(bytes);
    }

    fn element_count(&self) -> Option<usize> {
        self.inner().element_count()
    }

    fn store_elements(&self, elements: Range<usize>, bytes: &mut Vec<u8>) {
        self.inner().store_elements(elements, bytes);
    }

    fn load_elements(&mut self, elements: Range<usize>, bytes: &mut &[u8]) {
        self.inner_mut().load_elements(elements, bytes);
    }
}

impl<T: Record, const BASE: i32> AutoArray<T, BASE> {
    /// How many bytes lie before an element.
    #[track_caller]
    pub fn byte_offset(&self, subscripts: impl Subscripts) -> i32 {
        self.inner().byte_offset(subscripts)
    }
}
