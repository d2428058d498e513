//! `TList`, a doubly linked list of objects.

use std::rc::{Rc, Weak};

use super::sort::merge_sort;
use super::{Array, Class, Field, Links, Object, Ref, runtime_error};
use crate::program::Basic;

/// A place in a [`TList`]. One that is removed still knows its neighbours, so that a loop can go on.
#[derive(Default)]
pub struct TLink {
    /// `_value`.
    pub value: Field<Object>,
    next: Field<Ref<Self>>,
    previous: Field<Weak<Self>>,
    /// Whether it is one of the two links that enclose a list's own.
    is_end: bool,
}

impl Class for TLink {
    fn unlink(&self, links: &mut Links) {
        links.take(&self.value);
        links.take(&self.next);
    }
}

fn couple(first: &Ref<TLink>, second: &Ref<TLink>) {
    if !first.is_null() && !second.is_null() {
        first.next.set(second.clone());
        second.previous.set(first.exact().map(Rc::downgrade).unwrap_or_default());
    }
}

fn unless_end(link: Ref<TLink>) -> Ref<TLink> {
    if link.is_null() || link.is_end { Ref::null() } else { link }
}

fn value_of(link: &Ref<TLink>) -> Object {
    if link.is_null() { Object::null() } else { link.value() }
}

impl TLink {
    fn before(&self) -> Ref<Self> {
        Ref::from_rc(self.previous.get().upgrade())
    }

    /// `Value`.
    pub fn value(&self) -> Object {
        self.value.get()
    }

    /// `NextLink`, which is `Null` for the last.
    pub fn next_link(&self) -> Ref<Self> {
        unless_end(self.next.get())
    }

    /// `PrevLink`, which is `Null` for the first.
    pub fn prev_link(&self) -> Ref<Self> {
        unless_end(self.before())
    }

    /// `Remove`.
    pub fn remove(&self) {
        self.value.set(Object::null());
        couple(&self.before(), &self.next.get());
    }
}

/// What `EachIn` walks a [`TList`] with.
#[derive(Default)]
pub struct TListEnum(Field<Ref<TLink>>);

impl Class for TListEnum {}

impl TListEnum {
    /// `HasNext`.
    pub fn has_next(&self) -> bool {
        !self.0.get().is_null()
    }

    /// `NextObject`.
    #[track_caller]
    pub fn next_object(&self) -> Object {
        let link = self.0.get();
        self.0.set(link.next_link());
        link.value()
    }
}

/// A `TList`. Where it must compare objects, it is given the program's `Compare`.
pub struct TList {
    head: Field<Ref<TLink>>,
    tail: Field<Ref<TLink>>,
}

impl Default for TList {
    fn default() -> Self {
        let [head, tail] = [(); 2].map(|()| Ref::new(TLink { is_end: true, ..TLink::default() }));
        couple(&head, &tail);
        Self { head: Field::new(head), tail: Field::new(tail) }
    }
}

impl Class for TList {
    fn unlink(&self, links: &mut Links) {
        links.take(&self.tail);
        links.take(&self.head);
    }
}

fn insert(value: Object, before: &Ref<TLink>, after: &Ref<TLink>) -> Ref<TLink> {
    let link = Ref::new(TLink { value: Field::new(value), ..TLink::default() });
    couple(&link, after);
    couple(before, &link);
    link
}

#[track_caller]
fn insertable(basic: &Basic<'_>, value: Object) -> Object {
    if value.is_null() {
        runtime_error(basic, "Can't insert Null object into list")
    }
    value
}

impl TList {
    fn links(&self) -> impl Iterator<Item = Ref<TLink>> {
        let present = |link: Ref<TLink>| (!link.is_null()).then_some(link);
        std::iter::successors(present(self.first_link()), move |link| present(link.next_link()))
    }

    fn from_values(values: impl Iterator<Item = Object>) -> Ref<Self> {
        let list = Ref::<Self>::create();
        let tail = list.tail.get();
        values.for_each(|value| _ = insert(value, &tail.before(), &tail));
        list
    }

    fn rearrange(&self, change: impl FnOnce(&mut [Ref<TLink>])) {
        let mut links: Vec<_> = self.links().collect();
        change(&mut links);
        links.insert(0, self.head.get());
        links.push(self.tail.get());
        links.windows(2).for_each(|pair| couple(&pair[0], &pair[1]));
    }

    /// `FromArray`.
    #[track_caller]
    pub fn from_array(basic: &Basic<'_>, values: Array<Object>) -> Ref<Self> {
        let list = Ref::<Self>::create();
        for value in values.values() {
            list.add_last(basic, value);
        }
        list
    }

    /// `ToArray`.
    pub fn to_array(&self) -> Array<Object> {
        self.links().map(|link| link.value()).collect()
    }

    /// `Clear`.
    pub fn clear(&self) {
        self.links().for_each(|link| link.remove());
    }

    /// `IsEmpty`.
    pub fn is_empty(&self) -> bool {
        self.first_link().is_null()
    }

    /// `Count`.
    pub fn count(&self) -> i32 {
        self.links().count() as i32
    }

    /// `FirstLink`.
    pub fn first_link(&self) -> Ref<TLink> {
        self.head.get().next_link()
    }

    /// `LastLink`.
    pub fn last_link(&self) -> Ref<TLink> {
        self.tail.get().prev_link()
    }

    /// `First`.
    pub fn first(&self) -> Object {
        value_of(&self.first_link())
    }

    /// `Last`.
    pub fn last(&self) -> Object {
        value_of(&self.last_link())
    }

    /// `AddFirst`.
    #[track_caller]
    pub fn add_first(&self, basic: &Basic<'_>, value: Object) -> Ref<TLink> {
        self.insert_after_link(basic, value, self.head.get())
    }

    /// `AddLast`.
    #[track_caller]
    pub fn add_last(&self, basic: &Basic<'_>, value: Object) -> Ref<TLink> {
        self.insert_before_link(basic, value, self.tail.get())
    }

    /// `InsertBeforeLink`.
    #[track_caller]
    pub fn insert_before_link(&self, basic: &Basic<'_>, value: Object, link: Ref<TLink>) -> Ref<TLink> {
        insert(insertable(basic, value), &link.before(), &link)
    }

    /// `InsertAfterLink`.
    #[track_caller]
    pub fn insert_after_link(&self, basic: &Basic<'_>, value: Object, link: Ref<TLink>) -> Ref<TLink> {
        insert(insertable(basic, value), &link, &link.next.get())
    }

    fn take(link: &Ref<TLink>) -> Object {
        let value = value_of(link);
        if !link.is_null() {
            link.remove();
        }
        value
    }

    /// `RemoveFirst`.
    pub fn remove_first(&self) -> Object {
        Self::take(&self.first_link())
    }

    /// `RemoveLast`.
    pub fn remove_last(&self) -> Object {
        Self::take(&self.last_link())
    }

    /// `FindLink`.
    pub fn find_link(&self, value: Object, mut compare: impl FnMut(Object, Object) -> i32) -> Ref<TLink> {
        self.links().find(|link| compare(link.value(), value.clone()) == 0).unwrap_or_default()
    }

    /// `Contains`.
    pub fn contains(&self, value: Object, compare: impl FnMut(Object, Object) -> i32) -> bool {
        !self.find_link(value, compare).is_null()
    }

    /// `Remove`: takes out the first value that equals `value`, and says whether there was one.
    pub fn remove(&self, value: Object, compare: impl FnMut(Object, Object) -> i32) -> bool {
        !Self::take(&self.find_link(value, compare)).is_null()
    }

    /// `ValueAtIndex`.
    #[track_caller]
    pub fn value_at_index(&self, basic: &Basic<'_>, index: i32) -> Object {
        let Ok(index) = usize::try_from(index) else { runtime_error(basic, "Object index must be positive") };
        let Some(link) = self.links().nth(index) else { runtime_error(basic, "List index out of range") };
        link.value()
    }

    /// `Swap`.
    #[track_caller]
    pub fn swap(&self, other: Ref<Self>) {
        self.head.0.swap(&other.head.0);
        self.tail.0.swap(&other.tail.0);
    }

    /// `Copy`.
    pub fn copy(&self) -> Ref<Self> {
        Self::from_values(self.links().map(|link| link.value()))
    }

    /// `Reverse`.
    pub fn reverse(&self) {
        self.rearrange(<[_]>::reverse);
    }

    /// `Reversed`.
    pub fn reversed(&self) -> Ref<Self> {
        let list = self.copy();
        list.reverse();
        list
    }

    /// `Sort`. Equal values keep their order.
    pub fn sort(&self, is_ascending: bool, mut compare: impl FnMut(Object, Object) -> i32) {
        let unwanted = if is_ascending { 1 } else { -1 };
        self.rearrange(|links| {
            merge_sort(links, |first, second| compare(first.value(), second.value()).signum() == unwanted)
        });
    }

    /// `ObjectEnumerator`.
    pub fn object_enumerator(&self) -> Ref<TListEnum> {
        Ref::new(TListEnum(Field::new(self.first_link())))
    }
}
