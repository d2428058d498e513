//! Classes, and what is done with objects.

use proc_macro2::TokenStream;

use super::Emitter;
use super::call::Call;
use super::routine::Routine;
use crate::ir::{Argument, ObjectOperation, ObjectType, Type};

impl Emitter<'_> {
    pub(super) fn class_items(&self) -> Vec<TokenStream> {
        Vec::new()
    }

    pub(super) fn object_type(&self, ty: &ObjectType) -> TokenStream {
        match *ty {}
    }

    pub(super) fn object_is_copy(&self, ty: &ObjectType) -> bool {
        match *ty {}
    }

    pub(super) fn object_default(&self, ty: &ObjectType) -> TokenStream {
        match *ty {}
    }
}

impl Routine<'_> {
    pub fn object_operation(&mut self, operation: &ObjectOperation, _: &[Argument], _: &Type) -> Call {
        match *operation {}
    }
}
