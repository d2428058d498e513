//! State that only one family of dialects has, such as its table of open files.
//!
//! [`Basic`] holds it without knowing its type, so that it need not depend on any dialect.

use std::any::Any;
use std::cell::OnceCell;

use super::Basic;
use crate::core::error::Fallible;

pub(crate) trait DialectState: Any {
    /// Called on first use, when any device may be borrowed already.
    fn new(basic: &Basic<'_>) -> Self
    where
        Self: Sized;

    /// Called when the program starts again, or passes control to another.
    fn reset(&self) {}

    /// Called once the program has stopped, to write out what is pending.
    fn finish(&self) -> Fallible {
        Ok(())
    }
}

/// A list with one state of each type that has been asked for. It only grows, so references into it stay valid.
#[derive(Default)]
pub(super) struct DialectStates(OnceCell<Box<Node<dyn DialectState>>>);

struct Node<T: ?Sized> {
    next: DialectStates,
    state: T,
}

impl DialectStates {
    #[inline]
    pub fn get<T: DialectState>(&self, basic: &Basic<'_>) -> &T {
        let mut list = self;
        loop {
            let node = list.0.get_or_init(|| Box::new(Node { next: Self::default(), state: T::new(basic) }));
            match (&node.state as &dyn Any).downcast_ref() {
                Some(state) => return state,
                None => list = &node.next,
            }
        }
    }

    fn iter(&self) -> impl Iterator<Item = &dyn DialectState> {
        std::iter::successors(self.0.get(), |node| node.next.0.get()).map(|node| &node.state)
    }

    pub fn reset(&self) {
        self.iter().for_each(DialectState::reset);
    }

    /// Finishes every state, even after one has failed.
    pub fn finish(&self) -> Fallible {
        self.iter().map(DialectState::finish).fold(Ok(()), Result::and)
    }
}
