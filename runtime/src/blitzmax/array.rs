//! Arrays, which are shared by reference and never change their length.

use std::any::Any;
use std::rc::Rc;

use super::sort::quicksort;
use super::{Class, Field, Links, Object, Ref};
use crate::core::error::{Code, Halt};

/// What an array or a field can hold. Numbers and functions need none of the methods.
pub trait Element: Clone + Default + 'static {
    /// Whether it is a reference to a `Type`, or to `Object`.
    #[doc(hidden)]
    const IS_INSTANCE: bool = false;

    /// A string, array or object as an `Object`.
    fn to_object(&self) -> Object {
        Object::null()
    }

    /// The `object`, if it is one of these.
    #[doc(hidden)]
    fn from_object(_object: &Object) -> Option<Self> {
        None
    }

    /// Drops it, but leaves to `links` the objects that only it keeps.
    #[doc(hidden)]
    fn unlink(self, _links: &mut Links) {}
}

impl Element for u8 {}
impl Element for u16 {}
impl Element for i32 {}
impl Element for i64 {}
impl Element for f32 {}
impl Element for f64 {}

impl Object {
    /// Whether it is a `T`: a string, an array or an instance.
    pub fn holds<T: Element>(&self) -> bool {
        T::from_object(self).is_some()
    }

    /// The cast to a string or an array, which is empty if the object is something else.
    pub fn unbox<T: Element>(&self) -> T {
        T::from_object(self).unwrap_or_default()
    }
}

/// The elements of an array, whatever their type.
trait Objects: Any {
    fn load(&self, index: usize) -> Option<Object>;
    fn store(&self, index: usize, value: &Object) -> Option<()>;
    fn address(&self) -> usize;
    fn holds_instances(&self) -> bool;
    fn unlink(&self, links: &mut Links);
}

impl<T: Element> Objects for Rc<[Field<T>]> {
    fn load(&self, index: usize) -> Option<Object> {
        self.get(index).map(|element| element.get().to_object())
    }

    fn store(&self, index: usize, value: &Object) -> Option<()> {
        self.get(index).map(|element| element.set(value.unbox()))
    }

    fn address(&self) -> usize {
        if self.is_empty() { 0 } else { self.as_ptr().addr() }
    }

    fn holds_instances(&self) -> bool {
        T::IS_INSTANCE
    }

    fn unlink(&self, links: &mut Links) {
        if std::mem::needs_drop::<T>() && Rc::strong_count(self) == 1 {
            self.iter().for_each(|element| links.take(element));
        }
    }
}

/// An array as an object.
#[derive(Clone)]
struct Boxed {
    elements: Rc<dyn Objects>,
    sizes: Vec<i32>,
}

impl Class for Boxed {
    fn unlink(&self, links: &mut Links) {
        if Rc::strong_count(&self.elements) == 1 {
            self.elements.unlink(links);
        }
    }

    fn identity(&self) -> Option<usize> {
        Some(self.elements.address().max(1))
    }
}

/// An `i32` for one dimension, and `[i32; N]` for more.
pub trait Subscripts<const N: usize> {
    #[doc(hidden)]
    fn each(self) -> [i32; N];
}

impl Subscripts<1> for i32 {
    #[inline]
    fn each(self) -> [i32; 1] {
        [self]
    }
}

impl<const N: usize> Subscripts<N> for [i32; N] {
    #[inline]
    fn each(self) -> Self {
        self
    }
}

/// An array of `N` dimensions. A clone shares the elements, and `Null` is the empty array.
///
/// ```
/// use basic2rs_runtime::blitzmax::Array;
///
/// let grid = Array::<i32, 2>::new([2, 3]);
/// grid.clone().set([1, 2], 7);
/// assert_eq!((grid.get([1, 2]), grid.length()), (7, 6));
/// ```
#[derive(Clone)]
pub struct Array<T, const N: usize = 1> {
    own: Option<Rc<[Field<T>]>>,
    /// In place of `own`, the elements of an array whose element type extends this one's.
    viewed: Option<Rc<Boxed>>,
    sizes: [i32; N],
}

#[track_caller]
fn checked_length(length: Option<i32>) -> usize {
    let Some(length) = length else { Halt::Fatal(Code::OUT_OF_MEMORY, None).throw() };
    length as usize
}

impl<T: Element, const N: usize> Array<T, N> {
    /// `New T[sizes]`. It is empty unless every size is above 0.
    #[track_caller]
    pub fn new(sizes: impl Subscripts<N>) -> Self {
        let sizes = sizes.each();
        if sizes.iter().any(|&size| size <= 0) {
            return Self::default();
        }
        let length = checked_length(sizes.iter().try_fold(1_i32, |product, &size| product.checked_mul(size)));
        Self { own: Some((0..length).map(|_| Field::default()).collect()), viewed: None, sizes }
    }

    #[inline]
    fn own(&self) -> &[Field<T>] {
        self.own.as_deref().unwrap_or_default()
    }

    /// The place of an element in the order of rows, or one that no array has.
    #[inline]
    fn offset(&self, subscripts: [i32; N]) -> i32 {
        if N == 1 {
            return subscripts[0];
        }
        let step = |offset: i32, (subscript, size): (i32, i32)| {
            (0..size).contains(&subscript).then(|| offset * size + subscript)
        };
        subscripts.into_iter().zip(self.sizes).try_fold(0, step).unwrap_or(-1)
    }

    /// `array[subscripts]`.
    #[inline]
    #[track_caller]
    pub fn get(&self, subscripts: impl Subscripts<N>) -> T {
        self.item(self.offset(subscripts.each()))
    }

    /// `array[subscripts] = value`.
    #[inline]
    #[track_caller]
    pub fn set(&self, subscripts: impl Subscripts<N>, value: T) {
        self.set_item(self.offset(subscripts.each()) as usize, value);
    }

    /// The element that `EachIn` gives after `index` others.
    #[inline]
    #[track_caller]
    pub fn item(&self, index: i32) -> T {
        match self.own().get(index as usize) {
            Some(element) => element.get(),
            None if std::mem::needs_drop::<T>() => load(self.viewed.as_deref(), index as usize).unbox(),
            None => Code::SUBSCRIPT.raise(),
        }
    }

    #[inline]
    #[track_caller]
    fn set_item(&self, index: usize, value: T) {
        match self.own().get(index) {
            Some(element) => element.set(value),
            None if std::mem::needs_drop::<T>() => store(self.viewed.as_deref(), index, value.to_object()),
            None => Code::SUBSCRIPT.raise(),
        }
    }

    pub(super) fn values(&self) -> impl Iterator<Item = T> {
        (0..self.length()).map(|index| self.item(index))
    }

    /// `length`: the number of elements in all dimensions together.
    #[inline]
    pub fn length(&self) -> i32 {
        self.sizes.iter().product()
    }

    /// Whether it has no elements.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.length() == 0
    }

    /// `Dimensions`.
    pub fn dimensions(&self) -> Array<i32> {
        self.sizes.into_iter().filter(|&size| size > 0).collect()
    }

    /// The same elements as an array of `U`, which `T` extends.
    pub fn view<U: Element>(&self) -> Array<U, N> {
        Array { own: None, viewed: Some(self.boxed()), sizes: self.sizes }
    }

    fn boxed(&self) -> Rc<Boxed> {
        self.viewed.clone().unwrap_or_else(|| {
            Rc::new(Boxed {
                elements: Rc::new(self.own.clone().unwrap_or_default()),
                sizes: self.sizes.into(),
            })
        })
    }

    fn address(&self) -> usize {
        let viewed = || self.viewed.as_ref().map_or(0, |viewed| viewed.elements.address());
        self.own.as_ref().map_or_else(viewed, Objects::address)
    }

    fn sort_with(&self, precedes: impl FnMut(&T, &T) -> bool) {
        let mut values: Vec<T> = self.values().collect();
        quicksort(&mut values, precedes);
        values.into_iter().enumerate().for_each(|(index, value)| self.set_item(index, value));
    }

    /// `Sort`, for numbers and strings.
    pub fn sort(&self, is_ascending: bool)
    where
        T: PartialOrd,
    {
        self.sort_with(|first, second| if is_ascending { first < second } else { first > second });
    }

    /// `Sort`, for objects.
    pub fn sort_by(&self, is_ascending: bool, mut compare: impl FnMut(Object, Object) -> i32) {
        let wanted = if is_ascending { -1 } else { 1 };
        self.sort_with(|first, second| compare(first.to_object(), second.to_object()).signum() == wanted);
    }
}

#[cold]
#[track_caller]
fn load(viewed: Option<&Boxed>, index: usize) -> Object {
    let Some(value) = viewed.and_then(|viewed| viewed.elements.load(index)) else { Code::SUBSCRIPT.raise() };
    value
}

#[cold]
#[track_caller]
fn store(viewed: Option<&Boxed>, index: usize, value: Object) {
    if viewed.and_then(|viewed| viewed.elements.store(index, &value)).is_none() {
        Code::SUBSCRIPT.raise()
    }
}

impl<T: Element> Array<T> {
    /// `array[start..end]`, a copy. Places outside the array are zero, empty or `Null`.
    #[track_caller]
    pub fn slice(&self, start: i32, end: i32) -> Self {
        checked_length(end.max(start).checked_sub(start));
        let inside = 0..self.length();
        (start..end)
            .map(|index| if inside.contains(&index) { self.item(index) } else { T::default() })
            .collect()
    }

    /// `array[start..]`.
    #[track_caller]
    pub fn slice_from(&self, start: i32) -> Self {
        self.slice(start, self.length())
    }

    /// `array + other`.
    pub fn concat(&self, other: Self) -> Self {
        self.values().chain(other.values()).collect()
    }
}

impl<T: Element> FromIterator<T> for Array<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let own: Rc<[_]> = values.into_iter().map(Field::new).collect();
        Self { sizes: [own.len() as i32], own: Some(own), viewed: None }
    }
}

impl<T: Element, const LENGTH: usize> From<[T; LENGTH]> for Array<T> {
    fn from(values: [T; LENGTH]) -> Self {
        values.into_iter().collect()
    }
}

impl<T, const N: usize> Default for Array<T, N> {
    #[inline]
    fn default() -> Self {
        Self { own: None, viewed: None, sizes: [0; N] }
    }
}

/// Whether both are one array. All empty arrays are.
impl<T: Element, const N: usize> PartialEq for Array<T, N> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl<T: Element, const N: usize> Element for Array<T, N> {
    fn to_object(&self) -> Object {
        Ref::from_rc(Some(self.boxed())).upcast()
    }

    fn from_object(object: &Object) -> Option<Self> {
        let boxed = object.cast::<Boxed>().exact()?.clone();
        if boxed.elements.address() == 0 {
            return Some(Self::default());
        }
        let sizes = boxed.sizes[..].try_into().ok()?;
        let own = (&*boxed.elements as &dyn Any).downcast_ref().cloned();
        let viewed = (own.is_none() && T::IS_INSTANCE && boxed.elements.holds_instances()).then_some(boxed);
        (own.is_some() || viewed.is_some()).then_some(Self { own, viewed, sizes })
    }

    fn unlink(self, links: &mut Links) {
        self.own.inspect(|own| own.unlink(links));
        Ref::from_rc(self.viewed).unlink(links);
    }
}
