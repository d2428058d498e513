//! Objects: counted references to structs, each of which holds the struct of the Type it extends.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

use super::array::Element;
use super::string::Units;
use super::{NULL_OBJECT, Str};

/// The fields of a `Type`.
pub trait Class: Any {
    /// The fields of the Type that it extends.
    fn base(&self) -> Option<&dyn Class> {
        None
    }

    /// Hands over its own fields that may hold objects, just before it is dropped.
    fn unlink(&self, _links: &mut Links) {}

    /// What `ToString` gives, for a class of the runtime's that has its own.
    fn describe(&self) -> Option<Str> {
        self.base()?.describe()
    }

    /// What tells it from other objects, for a class that only wraps a value.
    #[doc(hidden)]
    fn identity(&self) -> Option<usize> {
        None
    }
}

fn lineage(object: &dyn Class) -> impl Iterator<Item = &dyn Class> {
    std::iter::successors(Some(object), |part| part.base())
}

#[inline]
fn part<T: Class>(object: &dyn Class) -> Option<&T> {
    lineage(object).find_map(|part| (part as &dyn Any).downcast_ref())
}

/// The class that all others extend.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Root;

impl Class for Root {}

/// A reference to any object, string or array.
pub type Object = Ref<Root>;

/// Which class an object was made as.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClassId(Option<TypeId>);

impl ClassId {
    /// Whether it is `T` itself.
    #[inline]
    pub fn is<T: Class>(self) -> bool {
        self.0 == Some(TypeId::of::<T>())
    }
}

/// `Null`, or a reference to a `T` or to an object of a Type that extends it.
///
/// ```
/// use basic2rs_runtime::blitzmax::*;
///
/// #[derive(Default)]
/// struct Counter {
///     count: Field<i32>,
/// }
/// impl Class for Counter {}
///
/// let counter = Ref::<Counter>::create();
/// counter.upcast::<Root>().cast::<Counter>().count.set(3);
/// assert_eq!(counter.count.get(), 3);
/// ```
pub struct Ref<T: Class>(Target<T>);

enum Target<T> {
    /// The usual case, whose fields are one load away.
    Exact(Option<Rc<T>>),
    Derived(Rc<dyn Class>),
}

impl<T: Class> Ref<T> {
    /// `Null`.
    #[inline]
    pub const fn null() -> Self {
        Self(Target::Exact(None))
    }

    /// A new object whose fields are zero, empty or `Null`.
    pub fn create() -> Self
    where
        T: Default,
    {
        Self::new(T::default())
    }

    pub(super) fn new(fields: T) -> Self {
        Self::from_rc(Some(Rc::new(fields)))
    }

    pub(super) fn from_rc(object: Option<Rc<T>>) -> Self {
        Self(Target::Exact(object))
    }

    /// The object, if its class is `T` itself.
    pub(super) fn exact(&self) -> Option<&Rc<T>> {
        if let Target::Exact(object) = &self.0 { object.as_ref() } else { None }
    }

    #[inline]
    fn whole(&self) -> Option<&dyn Class> {
        match &self.0 {
            Target::Exact(object) => object.as_deref().map(|object| object as _),
            Target::Derived(object) => Some(&**object),
        }
    }

    #[inline]
    fn share(&self) -> Option<Rc<dyn Class>> {
        match &self.0 {
            Target::Exact(object) => object.clone().map(|object| object as _),
            Target::Derived(object) => Some(object.clone()),
        }
    }

    pub(super) fn part<U: Class>(&self) -> Option<&U> {
        part(self.whole()?)
    }

    pub(super) fn address(&self) -> usize {
        self.whole().map_or(0, |object| object.identity().unwrap_or(std::ptr::from_ref(object).addr()))
    }

    #[inline]
    fn is_last(&self) -> bool {
        match &self.0 {
            Target::Exact(object) => object.as_ref().is_some_and(|object| Rc::strong_count(object) == 1),
            Target::Derived(object) => Rc::strong_count(object) == 1,
        }
    }

    /// Whether it is `Null`.
    #[inline]
    pub fn is_null(&self) -> bool {
        matches!(self.0, Target::Exact(None))
    }

    /// The same reference, for a method to be called on. Throws if it is `Null`.
    #[inline]
    #[track_caller]
    pub fn non_null(&self) -> Self {
        if self.is_null() {
            NULL_OBJECT.raise()
        }
        self.clone()
    }

    /// The class that the object was made as.
    #[inline]
    pub fn class(&self) -> ClassId {
        ClassId(self.whole().map(|object| (object as &dyn Any).type_id()))
    }

    /// The same object as a `U`, which `T` extends.
    #[inline]
    pub fn upcast<U: Class>(&self) -> Ref<U> {
        self.share().map_or(Ref::null(), |object| Ref(Target::Derived(object)))
    }

    /// `U(object)`: the same object if it is a `U`, and otherwise `Null`.
    pub fn cast<U: Class>(&self) -> Ref<U> {
        if self.class().is::<U>() {
            return Ref::from_rc(self.share().and_then(|object| (object as Rc<dyn Any>).downcast().ok()));
        }
        let is_instance = TypeId::of::<U>() == TypeId::of::<Root>() || self.part::<U>().is_some();
        if is_instance { self.upcast() } else { Ref::null() }
    }

    /// `ToString`, where the program does not override it.
    #[track_caller]
    pub fn to_text(&self) -> Str {
        let Some(object) = self.whole() else { NULL_OBJECT.raise() };
        object.describe().unwrap_or_else(|| Str::from(&*format!("{:#x}", self.address())))
    }

    /// `Compare`, where the program does not override it: strings by their text, and all else by address.
    #[track_caller]
    pub fn compare(&self, other: Object) -> i32 {
        match (self.part::<Units>(), other.part::<Units>()) {
            (Some(own), Some(other)) => own.difference(other),
            _ if self.is_null() => NULL_OBJECT.raise(),
            _ => self.address().cmp(&other.address()) as i32,
        }
    }

    /// `SendMessage`, where the program does not override it. It gives `Null`.
    #[track_caller]
    pub fn send_message(&self, _message: Object, _source: Object) -> Object {
        self.non_null();
        Object::null()
    }
}

/// `CompareObjects`, in a program that does not override `Compare`.
#[track_caller]
pub fn compare_objects(first: Object, second: Object) -> i32 {
    first.compare(second)
}

impl<T: Class> Deref for Ref<T> {
    type Target = T;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &T {
        let fields = match &self.0 {
            Target::Exact(object) => object.as_deref(),
            Target::Derived(object) => part(&**object),
        };
        let Some(fields) = fields else { NULL_OBJECT.raise() };
        fields
    }
}

impl<T: Class> Clone for Ref<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(match &self.0 {
            Target::Exact(object) => Target::Exact(object.clone()),
            Target::Derived(object) => Target::Derived(object.clone()),
        })
    }
}

impl<T: Class> Default for Ref<T> {
    #[inline]
    fn default() -> Self {
        Self::null()
    }
}

/// Whether both are one object. Strings count as one if their text is equal.
impl<T: Class> PartialEq for Ref<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
            || TypeId::of::<T>() == TypeId::of::<Root>()
                && self.part::<Units>().is_some_and(|own| other.part() == Some(own))
    }
}

impl<T: Class> Drop for Ref<T> {
    #[inline]
    fn drop(&mut self) {
        if self.is_last()
            && let Some(object) = self.whole()
        {
            Links::release(object);
        }
    }
}

impl<T: Class> Element for Ref<T> {
    const IS_INSTANCE: bool = true;

    fn to_object(&self) -> Object {
        self.upcast()
    }

    fn from_object(object: &Object) -> Option<Self> {
        Some(object.cast::<T>()).filter(|instance| !instance.is_null())
    }

    fn unlink(mut self, links: &mut Links) {
        if self.is_last() {
            links.0.extend(self.share());
            self.0 = Target::Exact(None);
        }
    }
}

/// The objects that die with another. They are dropped in a loop, so that a long chain of them
/// takes no stack.
pub struct Links(Vec<Rc<dyn Class>>);

impl Links {
    /// Empties `field`.
    #[inline]
    pub fn take<T: Element>(&mut self, field: &Field<T>) {
        field.0.take().unlink(self);
    }

    #[inline(never)]
    fn release(object: &dyn Class) {
        let mut links = Self(Vec::new());
        lineage(object).for_each(|part| part.unlink(&mut links));
        while let Some(next) = links.0.pop() {
            lineage(&*next).for_each(|part| part.unlink(&mut links));
        }
    }
}

/// A field of an object. Every reference to the object may change it.
#[derive(Default)]
pub struct Field<T>(pub(super) Cell<T>);

impl<T: Clone + Default> Field<T> {
    pub(super) fn new(value: T) -> Self {
        Self(Cell::new(value))
    }

    /// Its value.
    #[inline]
    pub fn get(&self) -> T {
        let value = self.0.take();
        let copy = value.clone();
        // What was put in its place owns nothing.
        std::mem::forget(self.0.replace(value));
        copy
    }

    /// Gives it a new value.
    #[inline]
    pub fn set(&self, value: T) {
        self.0.set(value);
    }
}
