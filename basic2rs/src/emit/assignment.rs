//! Statements that store values.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::tuple;
use super::expression::{Form, operator_tokens};
use super::routine::Routine;
use crate::ir::{Argument, Expr, ExprKind, Function, Operator, Place, Step, Type, VariableId, Visit};

/// An assignment that Rust writes as `place += change` or the like.
pub(super) struct Update<'a> {
    pub old: &'a Expr,
    operator: Operator,
    change: &'a Expr,
}

pub(super) fn update<'a>(place: &Place, value: &'a Expr) -> Option<Update<'a>> {
    use Operator::*;
    let ExprKind::Binary(
        operator @ (Add | Subtract | Multiply | Divide | Remainder | And | Or | Xor),
        left,
        right,
    ) = &value.kind
    else {
        return None;
    };
    let is_old =
        |side: &Expr| matches!(&side.kind, ExprKind::Load(loaded) if loaded == place) && !side.acts();
    let commutes = !matches!(operator, Subtract | Divide | Remainder);
    let (old, change) = if is_old(left) {
        (left, right)
    } else {
        Some((right, left)).filter(|_| commutes && is_old(right))?
    };
    (!change.has_call() || !change.mentions(place.variable) && old.is_inert() && std::ptr::eq(old, right))
        .then_some(Update { old, operator: *operator, change })
}

/// Whether clippy would ask for `+=`, which works the operands out in another order.
pub(super) fn looks_like_update(place: &Place, value: &Expr) -> bool {
    let ExprKind::Binary(operator, left, _) = &value.kind else { return false };
    !operator.is_comparison() && matches!(&left.kind, ExprKind::Load(loaded) if loaded == place)
}

impl Routine<'_> {
    /// Whether Rust could not work out the place's subscripts while it holds the place.
    fn has_clashing_subscripts(&self, place: &Place) -> bool {
        place.subscripts().any(|subscript| subscript.has_call() || subscript.touches(place))
    }

    pub fn assign(&mut self, place: &Place, value: &Expr) -> TokenStream {
        let ty = self.program.type_of(place);
        let keeps_buffer = *ty == Type::String
            && !self.may_be_unset.contains(&place.variable)
            && self.form(value) != Form::Owned
            && !self.needs(value, place)
            && !value.has_call();
        if keeps_buffer || matches!(ty, Type::Fixed(_) | Type::Field) {
            let mut prelude = TokenStream::new();
            // BASIC works out the value before the subscripts, and a method call would not.
            if place.is_indexed() && value.acts() {
                let (name, value) = (self.scratch("value"), self.owned(value));
                prelude.extend(quote!(let #name: Str = #value;));
                let target = self.place_after(place, Some(&mut prelude));
                return quote!(#prelude #target.set(#name););
            }
            return self
                .runtime_call(
                    Function::method("set"),
                    &[Argument::Mutable(place.clone()), Argument::Exact(value.clone())],
                    &Type::Unit,
                    true,
                )
                .into_statements();
        }
        if self.has_clashing_subscripts(place) {
            let (name, ty, value) =
                (self.scratch("value"), self.emitter.rust_type(&value.ty), self.owned(value));
            let mut prelude = quote!(let #name: #ty = #value;);
            let target = self.place_after(place, Some(&mut prelude));
            return quote!(#prelude #target = #name;);
        }
        if let Some(Update { operator, change, .. }) = update(place, value) {
            let symbol: TokenStream = format!("{}=", operator_tokens(operator).0).parse().unwrap_or_default();
            let (target, change) = (self.place(place), self.value(change, true));
            return quote!(#target #symbol #change;);
        }
        let (value, target) = (self.owned(value), self.place(place));
        quote!(#target = #value;)
    }

    pub fn assign_each(&mut self, places: &[Place], values: &Expr) -> TokenStream {
        let values = self.value(values, true);
        let is_plain = |place: &Place| {
            !matches!(self.program.type_of(place), Type::Fixed(_) | Type::Field)
                && !self.has_clashing_subscripts(place)
        };
        if places.iter().all(is_plain) {
            let targets = tuple(places.iter().map(|place| self.place(place).tokens).collect());
            return quote!(#targets = #values;);
        }
        let (mut names, mut types, mut stores) = (Vec::new(), Vec::new(), TokenStream::new());
        for place in places {
            let (name, ty) = (self.scratch("reply"), self.program.type_of(place));
            let target = self.place_after(place, Some(&mut stores));
            let receiver = self.strip_dereference(place, target.clone());
            stores.extend(if ty.is_set_by_method() {
                quote!(#receiver.set(#name);)
            } else {
                quote!(#target = #name;)
            });
            types.push(self.emitter.rust_type(if ty.is_string() { &Type::String } else { ty }));
            names.push(quote!(#name));
        }
        let (names, types) = (tuple(names), tuple(types));
        quote!(let #names: #types = #values; #stores)
    }

    pub fn swap(&mut self, first: &Place, second: &Place) -> TokenStream {
        if first.variable != second.variable {
            let places = [first, second].map(|place| Argument::Mutable(place.clone()));
            return self
                .runtime_call(Function::pure("std::mem::swap"), &places, &Type::Unit, true)
                .into_statements();
        }
        let mut prelude = TokenStream::new();
        if let ([Step::Index(left)], [Step::Index(right)]) = (&first.steps[..], &second.steps[..]) {
            let hoists = self.has_clashing_subscripts(first) || self.has_clashing_subscripts(second);
            let [left, right] =
                [left, right].map(|subscripts| self.subscripts(subscripts, hoists.then_some(&mut prelude)));
            let array = self.receiver(&first.variable.into());
            return quote!(#prelude #array.swap(#left, #right););
        }
        let [left, right] = [first, second].map(|place| self.place_after(place, Some(&mut prelude)));
        let copy =
            |place: &Place, code: &super::code::Code| match self.emitter.is_copy(self.program.type_of(place))
            {
                true => code.tokens.clone(),
                false => {
                    let receiver = self.strip_dereference(place, code.clone());
                    quote!(#receiver.clone())
                }
            };
        let (old_left, old_right) = (copy(first, &left), copy(second, &right));
        quote!(#prelude (#left, #right) = (#old_right, #old_left);)
    }

    pub fn reset(&mut self, variables: &[VariableId]) -> TokenStream {
        let returns = self
            .machine
            .as_ref()
            .and_then(|machine| machine.returns.clone())
            .map(|returns| quote!(#returns = Returns::default();));
        let assign = |&variable: &VariableId| {
            let (place, value) =
                (self.place(&variable.into()), self.emitter.initial_value(&self.program[variable]));
            quote!(#place = #value;)
        };
        variables.iter().map(assign).chain(returns).collect()
    }
}
