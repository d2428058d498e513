//! `TMap`, which keeps its keys in order.

use std::cell::{Cell, RefCell};

use super::{Class, Element, Field, Links, Object, Ref, runtime_error};
use crate::program::Basic;

/// The nodes are kept in pages of at most this many, so that an insertion moves few of them.
const PAGE: usize = 256;

/// A key and its value.
#[derive(Default)]
pub struct TKeyValue {
    /// `_key`.
    pub key: Field<Object>,
    /// `_value`.
    pub value: Field<Object>,
}

impl Class for TKeyValue {
    fn unlink(&self, links: &mut Links) {
        links.take(&self.key);
        links.take(&self.value);
    }
}

impl TKeyValue {
    /// `Key`.
    pub fn key(&self) -> Object {
        self.key.get()
    }

    /// `Value`.
    pub fn value(&self) -> Object {
        self.value.get()
    }
}

/// An entry of a [`TMap`].
#[derive(Default)]
pub struct TNode {
    /// Its key and value.
    pub base: TKeyValue,
    next: Field<Ref<Self>>,
    is_removed: Cell<bool>,
}

impl Class for TNode {
    fn base(&self) -> Option<&dyn Class> {
        Some(&self.base)
    }

    fn unlink(&self, links: &mut Links) {
        links.take(&self.next);
    }
}

/// What `EachIn` walks a [`TMap`] with.
pub struct TNodeEnumerator {
    node: Field<Ref<TNode>>,
    part: fn(&Ref<TNode>) -> Object,
}

impl Default for TNodeEnumerator {
    fn default() -> Self {
        Self { node: Field::default(), part: Ref::upcast }
    }
}

impl Class for TNodeEnumerator {}

impl TNodeEnumerator {
    fn current(&self) -> Ref<TNode> {
        let mut node = self.node.get();
        while !node.is_null() && node.is_removed.get() {
            node = node.next.get();
        }
        node
    }

    /// `HasNext`.
    pub fn has_next(&self) -> bool {
        !self.current().is_null()
    }

    /// `NextObject`.
    #[track_caller]
    pub fn next_object(&self) -> Object {
        let node = self.current();
        self.node.set(node.next.get());
        (self.part)(&node)
    }
}

/// The keys or the values of a [`TMap`].
#[derive(Default)]
pub struct TMapEnumerator(Ref<TNodeEnumerator>);

impl Class for TMapEnumerator {}

impl TMapEnumerator {
    /// `ObjectEnumerator`.
    pub fn object_enumerator(&self) -> Ref<TNodeEnumerator> {
        self.0.clone()
    }
}

/// A `TMap`. It is given the program's `Compare` for its keys.
#[derive(Default)]
pub struct TMap {
    /// No page is empty. It is never borrowed while keys are compared, since that runs the program.
    pages: RefCell<Vec<Vec<Ref<TNode>>>>,
}

impl Class for TMap {
    fn unlink(&self, links: &mut Links) {
        self.pages.take().into_iter().flatten().for_each(|node| node.unlink(links));
    }
}

/// A page, and a place in it.
type Position = (usize, usize);

/// The index below `count` for which `compare` gives 0, or else the first for which it is negative.
fn bisect(count: usize, mut compare: impl FnMut(usize) -> i32) -> Result<usize, usize> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        match compare(middle) {
            0 => return Ok(middle),
            1.. => low = middle + 1,
            _ => high = middle,
        }
    }
    Err(low)
}

impl TMap {
    fn node(&self, (page, index): Position) -> Ref<TNode> {
        self.pages.borrow().get(page).and_then(|page| page.get(index)).cloned().unwrap_or_default()
    }

    fn node_before(&self, (page, index): Position) -> Option<Ref<TNode>> {
        let pages = self.pages.borrow();
        pages.get(page)?.get(..index)?.last().or_else(|| pages[..page].last()?.last()).cloned()
    }

    /// Where `key` is, or where it belongs.
    fn search(
        &self,
        key: &Object,
        mut compare: impl FnMut(Object, Object) -> i32,
    ) -> Result<Position, Position> {
        let mut against = |position| compare(key.clone(), self.node(position).base.key());
        let count = self.pages.borrow().len();
        let page = match bisect(count, |page| against((page, 0))) {
            Ok(page) => return Ok((page, 0)),
            Err(0) => return Err((0, 0)),
            Err(later) => later - 1,
        };
        let others = self.pages.borrow().get(page).map_or(0, |page| page.len() - 1);
        let position = |index: usize| (page, index + 1);
        bisect(others, |index| against(position(index))).map(position).map_err(position)
    }

    fn add(&self, (page, index): Position, key: Object, value: Object) {
        let base = TKeyValue { key: Field::new(key), value: Field::new(value) };
        let (node, before) = (Ref::new(TNode { base, ..TNode::default() }), self.node_before((page, index)));
        node.next.set(before.map_or_else(|| self.node((0, 0)), |before| before.next.0.replace(node.clone())));
        let mut pages = self.pages.borrow_mut();
        let Some(nodes) = pages.get_mut(page) else { return pages.push(vec![node]) };
        nodes.insert(index.min(nodes.len()), node);
        if nodes.len() > PAGE {
            let upper = nodes.split_off(PAGE / 2);
            pages.insert(page + 1, upper);
        }
    }

    /// `Insert`.
    #[track_caller]
    pub fn insert(
        &self,
        basic: &Basic<'_>,
        key: Object,
        value: Object,
        compare: impl FnMut(Object, Object) -> i32,
    ) {
        if key.is_null() {
            runtime_error(basic, "Can't insert Null key into map")
        }
        match self.search(&key, compare) {
            Ok(position) => self.node(position).base.value.set(value),
            Err(position) => self.add(position, key, value),
        }
    }

    /// `Contains`.
    pub fn contains(&self, key: Object, compare: impl FnMut(Object, Object) -> i32) -> bool {
        self.search(&key, compare).is_ok()
    }

    /// `ValueForKey`, which is `Null` for a key that is not there.
    pub fn value_for_key(&self, key: Object, compare: impl FnMut(Object, Object) -> i32) -> Object {
        self.search(&key, compare).map_or(Object::null(), |position| self.node(position).base.value())
    }

    /// `Remove`. Says whether the key was there.
    pub fn remove(&self, key: Object, compare: impl FnMut(Object, Object) -> i32) -> bool {
        let Ok((page, index)) = self.search(&key, compare) else { return false };
        let node = self.node((page, index));
        node.is_removed.set(true);
        self.node_before((page, index)).inspect(|before| before.next.set(node.next.get()));
        let mut pages = self.pages.borrow_mut();
        pages[page].remove(index);
        if pages[page].is_empty() {
            pages.remove(page);
        }
        true
    }

    /// `Clear`.
    pub fn clear(&self) {
        self.pages.take().into_iter().flatten().for_each(|node| node.is_removed.set(true));
    }

    /// `IsEmpty`.
    pub fn is_empty(&self) -> bool {
        self.pages.borrow().is_empty()
    }

    /// `Copy`.
    pub fn copy(&self) -> Ref<Self> {
        let copy = Ref::<Self>::create();
        for node in self.pages.borrow().iter().rev().flat_map(|page| page.iter().rev()) {
            copy.add((0, 0), node.base.key(), node.base.value());
        }
        copy
    }

    fn enumerator(&self, part: fn(&Ref<TNode>) -> Object) -> Ref<TNodeEnumerator> {
        Ref::new(TNodeEnumerator { node: Field::new(self.node((0, 0))), part })
    }

    /// `Keys`.
    pub fn keys(&self) -> Ref<TMapEnumerator> {
        Ref::new(TMapEnumerator(self.enumerator(|node| node.base.key())))
    }

    /// `Values`.
    pub fn values(&self) -> Ref<TMapEnumerator> {
        Ref::new(TMapEnumerator(self.enumerator(|node| node.base.value())))
    }

    /// `ObjectEnumerator`, which gives each [`TNode`].
    pub fn object_enumerator(&self) -> Ref<TNodeEnumerator> {
        self.enumerator(Ref::upcast)
    }
}
