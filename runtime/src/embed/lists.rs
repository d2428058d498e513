//! Arrays, from and to `Vec`.

use super::abort;
use crate::core::error::Code;
use crate::freebasic::fb;
use crate::values::array::{Array, Rules};
use crate::values::number::or_overflow;
use crate::{blitzmax, microsoft::gw};

/// Any dialect's array.
///
/// ```
/// use basic2rs_runtime::{embed::List, qb::Array};
///
/// let array: Array<i32> = List::from_items(vec![4, 5]);
/// assert_eq!((array[1], array.ubound(1), array.items()), (5, 1, vec![4, 5]));
/// ```
pub trait List {
    /// The type of an element.
    type Item;

    /// An array of one dimension, whose first subscript is 0.
    #[track_caller]
    fn from_items(items: Vec<Self::Item>) -> Self;

    /// The elements, in the order in which they are stored.
    fn items(&self) -> Vec<Self::Item>;
}

/// Copies an array's elements back to the slice that it was made from.
#[track_caller]
pub fn store<T>(slice: &mut [T], items: Vec<T>) {
    if slice.len() != items.len() {
        let (wanted, found) = (slice.len(), items.len());
        abort(Code::SUBSCRIPT, format!("An array of {found} elements does not fit a slice of {wanted}"))
    }
    slice.iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
}

impl<T: Clone, R: Rules> List for Array<T, R> {
    type Item = T;

    fn from_items(items: Vec<T>) -> Self {
        or_overflow(i32::try_from(items.len()).ok());
        Self::from_vec(items)
    }

    fn items(&self) -> Vec<T> {
        self.as_slice().to_vec()
    }
}

impl<T: Clone + Default, const BASE: i32> List for gw::AutoArray<T, BASE> {
    type Item = T;

    fn from_items(items: Vec<T>) -> Self {
        let mut array = Self::default();
        *array.inner_mut() = List::from_items(items);
        array
    }

    fn items(&self) -> Vec<T> {
        self.inner().items()
    }
}

impl<T: Clone + Default> List for fb::Array<T> {
    type Item = T;

    fn from_items(items: Vec<T>) -> Self {
        let mut array = Self::resizable([0..=items.len() as i64 - 1]);
        (0..).zip(items).for_each(|(index, item)| array[fb::Nth(index)] = item);
        array
    }

    fn items(&self) -> Vec<T> {
        (0..self.count()).map(|index| self[fb::Nth(index)].clone()).collect()
    }
}

impl<T: blitzmax::Element> List for blitzmax::Array<T> {
    type Item = T;

    fn from_items(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }

    fn items(&self) -> Vec<T> {
        (0..self.length()).map(|index| self.item(index)).collect()
    }
}
