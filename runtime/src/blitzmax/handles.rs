//! Integers that stand for objects, as a program without Strict may use them.

use std::cell::RefCell;
use std::collections::HashMap;

use super::{Object, State};
use crate::program::Basic;

#[derive(Default)]
pub(super) struct Handles(RefCell<Table>);

#[derive(Default)]
struct Table {
    objects: HashMap<i32, Object>,
    by_address: HashMap<usize, i32>,
    last: i32,
}

/// `HandleFromObject`. The handle keeps the object until it is released; that of `Null` is 0.
pub fn handle_from_object(basic: &Basic<'_>, object: Object) -> i32 {
    if object.is_null() {
        return 0;
    }
    let Table { objects, by_address, last } = &mut *basic.dialect_state::<State>().handles.0.borrow_mut();
    *by_address.entry(object.address()).or_insert_with(|| {
        *last = last.wrapping_add(1).max(1);
        objects.insert(*last, object);
        *last
    })
}

/// `HandleToObject`, which is `Null` for a number that is no handle.
pub fn handle_to_object(basic: &Basic<'_>, handle: i32) -> Object {
    basic.dialect_state::<State>().handles.0.borrow().objects.get(&handle).cloned().unwrap_or_default()
}

/// `Release`.
pub fn release(basic: &Basic<'_>, handle: i32) {
    let table = &mut *basic.dialect_state::<State>().handles.0.borrow_mut();
    table.objects.remove(&handle).map(|object| table.by_address.remove(&object.address()));
}
