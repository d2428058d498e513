//! Calls, with their arguments ordered so that Rust's borrows do not clash.
//!
//! BASIC lets an argument change a variable that an earlier one reads, or read one that another
//! passes by reference. Where a call does that, its values and subscripts go into `let`s first.
//!
//! ```text
//! Bump i%, i% + 1      =>      let value = add(i, 1);
//!                              bump(&mut i, value);
//! ```

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::code::{Code, Precedence, tuple};
use super::expression::{Form, has_own_type};
use super::routine::{ParameterMode, Routine, parameter_mode};
use crate::ir::{
    Access, Argument, Block, Expr, ExprKind, Function, Intrinsic, Node, Place, ProcedureId, Receiver, Type,
    VariableId, Visit,
};

/// A call, with the statements that must come before and after it.
#[derive(Default)]
pub(super) struct Call {
    pub before: TokenStream,
    /// Copies of variables, which are taken once all else is worked out.
    pub copies: TokenStream,
    /// Takes arrays out of their variables. That comes last, since an element of one may be among the copies.
    pub moves: TokenStream,
    pub call: TokenStream,
    pub after: TokenStream,
    /// Names the result while `after` runs.
    pub result: Option<syn::Ident>,
    /// Whether arguments go into `before`.
    pub hoists: bool,
}

impl Call {
    pub fn into_value(self) -> Code {
        let Self { before, copies, moves, call, after, result, .. } = self;
        match result {
            Some(result) => Code::after(
                quote!(#before #copies #moves let #result = #call; #after),
                Code::atom(quote!(#result)),
            ),
            None => Code::after(quote!(#before #copies #moves), Code::atom(call)),
        }
    }

    pub fn into_statements(self) -> TokenStream {
        let Self { before, copies, moves, call, after, .. } = self;
        quote!(#before #copies #moves #call; #after)
    }
}

impl Routine<'_> {
    /// Whether working `node` out borrows any variable mutably.
    pub fn changes_variables(&self, node: &(impl Visit + ?Sized)) -> bool {
        node.any(|node| match node {
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                self.program[*callee].effects.changes_shared()
            }
            Node::Place(_, Access::Pass(callee, index)) => self.program.writes_argument(callee, index),
            Node::Place(_, access) => access != Access::Read,
            node => node.is_call(),
        })
    }

    /// Whether working out `later` borrows mutably a variable that `argument` still borrows.
    fn disturbs(&self, later: &[Argument], argument: &Argument) -> bool {
        let is_changed = |variable: VariableId| {
            later.any(|node| match node {
                Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                    self.program[variable].is_shared && self.program[*callee].effects.changes_shared()
                }
                Node::Place(place, _) if place.variable != variable => false,
                Node::Place(_, Access::Pass(callee, index)) => self.program.writes_argument(callee, index),
                Node::Place(_, access) => access != Access::Read,
                node => node.is_call(),
            })
        };
        borrows(argument) && argument.any(|node| node.variable_id().is_some_and(is_changed))
    }

    /// Whether `node` needs `place`, or the struct that holds its variable.
    pub fn needs(&self, node: &(impl Visit + ?Sized), place: &Place) -> bool {
        node.touches(place) || self.program[place.variable].is_shared && node.has_call()
    }

    /// Whether the arguments cannot be worked out while the earlier ones are borrowed.
    pub fn clashes(&self, arguments: &[Argument], is_mutable: &dyn Fn(usize) -> bool) -> bool {
        // Usually no argument changes a variable, and then a long list needs no search by pairs.
        let last_change = arguments.iter().rposition(|argument| self.changes_variables(argument));
        let later =
            |index: usize| last_change.and_then(|last| arguments.get(index + 1..=last)).unwrap_or_default();
        arguments.iter().enumerate().any(|(index, argument)| match argument {
            Argument::Copied(_) => true,
            Argument::Tuple(members) | Argument::List(members) => {
                self.clashes(members, &|_| false)
                    || members.iter().any(|member| self.disturbs(later(index), member))
            }
            _ => {
                let others = || arguments[..index].iter().chain(&arguments[index + 1..]);
                let clashes_as_place = argument.place().is_some_and(|place| {
                    let is_needed = || {
                        place.subscripts().any(|subscript| self.needs(subscript, place))
                            || others().any(|other| self.needs(other, place))
                    };
                    place.subscripts().any(Visit::has_call) || is_mutable(index) && is_needed()
                });
                clashes_as_place || self.disturbs(later(index), argument)
            }
        })
    }

    pub fn evaluate(&mut self, expr: &Expr) -> TokenStream {
        if let ExprKind::Block(Block(statements), value) = &expr.kind {
            let (statements, value) =
                (self.statements(statements), value.as_ref().map(|value| self.evaluate(value)));
            return quote!(#statements #value);
        }
        if matches!(expr.ty, Type::Unit | Type::Never) {
            return self.call(expr, true).into_statements();
        }
        if let Some(guard) = expr.as_guard() {
            let call = self.guard_call(&guard);
            return quote!(#call;);
        }
        if matches!(expr.kind, ExprKind::Call(..)) || expr.arguments_of(Intrinsic::Fails).is_some() {
            return self.call(expr, true).into_statements();
        }
        let value = self.value(expr, false);
        quote!(_ = #value;)
    }

    pub fn call(&mut self, expr: &Expr, is_type_fixed: bool) -> Call {
        if let Some(guard) = expr.as_guard() {
            return Call { call: self.guard_value(&guard, false), ..Call::default() };
        }
        match &expr.kind {
            ExprKind::Runtime(function, arguments) => {
                self.runtime_call(*function, arguments, &expr.ty, is_type_fixed)
            }
            ExprKind::Call(callee, arguments) => self.procedure_call(*callee, arguments, &expr.ty),
            ExprKind::Object(operation, arguments) => self.object_operation(operation, arguments, &expr.ty),
            _ => unreachable!("not a call: {expr:?}"),
        }
    }

    pub fn runtime_call(
        &mut self,
        function: Function,
        arguments: &[Argument],
        ty: &Type,
        is_type_fixed: bool,
    ) -> Call {
        let hoists = self.clashes(arguments, &|index| matches!(arguments[index], Argument::Mutable(_)));
        let mut call = Call { hoists, ..Call::default() };
        let is_typed = is_type_fixed || arguments.iter().filter_map(Argument::value).any(has_own_type);
        let mut passed = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            passed.push(match (argument, argument.place()) {
                (_, Some(place)) if index == 0 && function.receiver == Receiver::First => {
                    let code = self.place_after(place, hoists.then_some(&mut call.before));
                    self.strip_dereference(place, code)
                }
                (Argument::Exact(printer), _) if index == 0 && function.receiver == Receiver::First => {
                    self.value(printer, true).at_least(Precedence::Atom)
                }
                (Argument::Exact(value) | Argument::Generic(value), _) if function.is_generic => {
                    self.value(value, is_typed || index > 0).tokens
                }
                _ => self.runtime_argument(argument, function.borrows, &mut call),
            });
        }
        let path = function.name.split("::").map(|part| format_ident!("{part}"));
        // A free function always names its type, since the other operand of an operator may be inferred from it.
        let is_type_inferred = is_type_fixed && function.receiver != Receiver::None;
        let wanted = (function.is_inferred && !is_type_inferred && *ty != Type::Unit && !ty.is_array())
            .then(|| self.emitter.rust_type(ty))
            .map(|ty| quote!(::<#ty>));
        let name = quote!(#(#path)::* #wanted);
        call.call = match function.receiver {
            Receiver::Path => name,
            Receiver::None => quote!(#name(#(#passed),*)),
            Receiver::Basic => quote!(basic.#name(#(#passed),*)),
            Receiver::First => {
                let receiver = passed.remove(0);
                quote!(#receiver.#name(#(#passed),*))
            }
        };
        // What is borrowed from a `let` cannot leave the block.
        if function.borrows && !call.before.is_empty() {
            let borrowed = std::mem::take(&mut call.call);
            call.call = quote!(Str::from(#borrowed));
            let owned = call.into_value().borrowed();
            return Call { call: quote!(text(#owned)), ..Call::default() };
        }
        call
    }

    pub fn runtime_argument(&mut self, argument: &Argument, is_lent: bool, call: &mut Call) -> TokenStream {
        match argument {
            Argument::Exact(value) | Argument::Generic(value) | Argument::Count(value)
                if call.hoists && !value.is_literal() && !matches!(value.ty, Type::Runtime(_)) =>
            {
                let value = if matches!(argument, Argument::Count(_)) {
                    super::expression::without_widening(value)
                } else {
                    value
                };
                let name = self.hoist(value, call);
                if value.ty == Type::String && is_lent { quote!(&#name) } else { name }
            }
            Argument::Exact(value) | Argument::Generic(value) if value.ty == Type::String => {
                // A fixed string is `Copy`, but too large to pass so.
                let is_fixed = match &value.kind {
                    ExprKind::Load(place) => matches!(self.program.type_of(place), Type::Fixed(_)),
                    _ => false,
                };
                self.lints.allow_if(is_fixed && !is_lent, "clippy::needless_borrows_for_generic_args");
                self.string(value, is_lent).tokens
            }
            Argument::Exact(value) => self.owned(value).tokens,
            Argument::Generic(value) => self.value(value, false).tokens,
            Argument::Count(value) => self.any_number(value).tokens,
            Argument::Optional(None) => quote!(None),
            Argument::Optional(Some(value)) => {
                let value = self.runtime_argument(&Argument::Exact(value.clone()), false, call);
                quote!(Some(#value))
            }
            Argument::Tuple(members) => {
                tuple(members.iter().map(|member| self.runtime_argument(member, is_lent, call)).collect())
            }
            Argument::List(members) => {
                let members = members.iter().map(|member| self.runtime_argument(member, is_lent, call));
                quote!([#(#members),*])
            }
            Argument::Closure(value) => {
                let body = self.closure_body(value);
                quote!(|| #body)
            }
            Argument::Bounds(bounds) => {
                let mut bound =
                    |value: &Expr| self.runtime_argument(&Argument::Exact(value.clone()), false, call);
                let (lower, upper): (Vec<_>, Vec<_>) =
                    bounds.iter().map(|(lower, upper)| (bound(lower), bound(upper))).unzip();
                quote!([#(#lower..=#upper),*])
            }
            // The runtime wants a variable's own type, which a string that is only read has lost.
            Argument::Borrow(place) if self.parameters.get(&place.variable) == Some(&ParameterMode::Text) => {
                let text = self.place(place);
                quote!(&Str::from(#text))
            }
            Argument::Borrow(place) if call.hoists => {
                let (name, code) = (self.scratch("copy"), self.place_after(place, Some(&mut call.before)));
                let receiver = self.strip_dereference(place, code);
                call.before.extend(quote!(let #name = #receiver.clone();));
                quote!(&#name)
            }
            Argument::Borrow(place) => self.reference(place, false, call),
            Argument::Mutable(place) | Argument::Reference(place) | Argument::Copied(place) => {
                self.reference(place, true, call)
            }
        }
    }

    pub fn hoist(&mut self, value: &Expr, call: &mut Call) -> TokenStream {
        let name = self.scratch("value");
        let code = if value.ty.is_number() || self.form(value) == Form::Owned {
            self.value(value, false)
        } else {
            self.owned(value)
        };
        call.before.extend(quote!(let #name = #code;));
        quote!(#name)
    }

    pub fn reference(&mut self, place: &Place, is_mutable: bool, call: &mut Call) -> TokenStream {
        match self.place_after(place, call.hoists.then_some(&mut call.before)) {
            code if code.precedence == Precedence::Prefix => self.strip_dereference(place, code),
            code if is_mutable => code.borrowed_mutably().tokens,
            code => code.borrowed().tokens,
        }
    }

    pub fn procedure_call(&mut self, callee: ProcedureId, arguments: &[Argument], ty: &Type) -> Call {
        let procedure = &self.program[callee];
        let modes: Vec<ParameterMode> = procedure
            .parameters
            .iter()
            .map(|&parameter| parameter_mode(self.program, callee, parameter))
            .collect();
        let mut call = Call {
            hoists: self.clashes(arguments, &|index| modes[index] == ParameterMode::Mutable),
            ..Call::default()
        };
        let (is_method, mut passed) = (self.emitter.is_method(callee), Vec::new());
        for (argument, &mode) in arguments.iter().zip(&modes) {
            // The callee's `&mut Shared` leaves no room for a borrow of a part of it.
            let blocks_shared = procedure.effects.changes_shared()
                && argument.any(|node| node.variable_id().is_some_and(|used| self.program[used].is_shared));
            passed.push(match (argument.place(), argument.value()) {
                (Some(place), _)
                    if matches!(argument, Argument::Copied(_))
                        && (mode == ParameterMode::Mutable || self.program.type_of(place).is_array()) =>
                {
                    self.copy_in_and_out(place, mode, &mut call)
                }
                (Some(place), _) => self.pass_place(place, mode, blocks_shared, &mut call),
                (_, Some(value)) => self.pass_value(value, mode, blocks_shared, &mut call),
                _ => unreachable!("{argument:?} for a procedure"),
            });
        }
        passed.extend(procedure.effects.uses_shared().then(|| quote!(shared)));
        let name = &self.emitter.names.procedures[callee.0];
        let receiver = is_method.then(|| without_borrow(passed.remove(0))).map(|receiver| quote!(#receiver.));
        let basic = procedure.effects.uses_basic.then(|| quote!(basic)).into_iter();
        let passed = basic.chain(passed);
        call.call = quote!(#receiver #name(#(#passed),*));
        call.result = (!call.after.is_empty() && *ty != Type::Unit && *ty != Type::Never)
            .then(|| self.scratch("returned"));
        call
    }

    pub fn pass_value(
        &mut self,
        value: &Expr,
        mode: ParameterMode,
        blocks_shared: bool,
        call: &mut Call,
    ) -> TokenStream {
        let is_hoisted = call.hoists && !self.is_invariant(value);
        if mode == ParameterMode::Text && !is_hoisted && !blocks_shared {
            let string = self.string(value, true);
            return if self.form(value) == Form::Borrowed { string.tokens } else { quote!(text(#string)) };
        }
        if let (ExprKind::Load(place), Type::Object(_), ParameterMode::Borrowed) =
            (&value.kind, &value.ty, mode)
            && !is_hoisted
            && !blocks_shared
        {
            return self.reference(place, false, call);
        }
        let code = match value.kind {
            _ if is_hoisted => Code::atom(self.hoist(value, call)),
            // The braces make a copy, which is what the parentheses did in BASIC.
            ExprKind::Load(_) | ExprKind::Constant(_)
                if (mode == ParameterMode::Mutable || mode == ParameterMode::Borrowed && blocks_shared)
                    && self.emitter.is_copy(&value.ty) =>
            {
                let value = self.value(value, true);
                Code { tokens: quote!({ #value }), precedence: Precedence::Block }
            }
            _ => self.owned(value),
        };
        match mode {
            ParameterMode::Owned => code.tokens,
            ParameterMode::Borrowed if code.precedence == Precedence::Block => quote!(&#code),
            ParameterMode::Borrowed => code.borrowed().tokens,
            ParameterMode::Text => {
                let borrowed = code.borrowed();
                quote!(text(#borrowed))
            }
            ParameterMode::Mutable if is_hoisted => quote!(&mut { #code }),
            ParameterMode::Mutable => code.borrowed_mutably().tokens,
        }
    }

    pub fn pass_place(
        &mut self,
        place: &Place,
        mode: ParameterMode,
        blocks_shared: bool,
        call: &mut Call,
    ) -> TokenStream {
        let ty = self.program.type_of(place);
        let blocks_shared = blocks_shared && self.program[place.variable].is_shared;
        if mode == ParameterMode::Mutable || mode == ParameterMode::Borrowed && !blocks_shared {
            return self.reference(place, mode == ParameterMode::Mutable, call);
        }
        let is_text = self.parameters.get(&place.variable) == Some(&ParameterMode::Text);
        let code = self.place_after(place, call.hoists.then_some(&mut call.before));
        let receiver = self.strip_dereference(place, code.clone());
        match mode {
            // A number is read last, as the callee would have read it, and before anything is borrowed.
            ParameterMode::Owned if call.hoists => {
                let name = self.scratch("value");
                let copy = if self.emitter.is_copy(ty) { code.tokens } else { quote!(#receiver.clone()) };
                call.copies =
                    [quote!(let #name = #copy;), std::mem::take(&mut call.copies)].into_iter().collect();
                quote!(#name)
            }
            ParameterMode::Owned => code.tokens,
            ParameterMode::Text if is_text => code.tokens,
            ParameterMode::Text if *ty == Type::Field => quote!(text(&#receiver.get())),
            ParameterMode::Text if blocks_shared || call.hoists && *ty != Type::String => {
                let name = self.scratch("copy");
                call.copies.extend(quote!(let #name = Str::from(&#code);));
                quote!(text(&#name))
            }
            ParameterMode::Text => quote!(text(&#code)),
            _ => quote!(&#receiver.clone()),
        }
    }

    pub fn copy_in_and_out(&mut self, place: &Place, mode: ParameterMode, call: &mut Call) -> TokenStream {
        let (name, code) = (self.scratch("copy"), self.place_after(place, Some(&mut call.before)));
        let receiver = self.strip_dereference(place, code.clone());
        let (take, store) = match self.program.type_of(place) {
            Type::Field => (quote!(#receiver.get()), quote!(#receiver.update(#name);)),
            Type::Fixed(_) => (quote!(Str::from(&#code)), quote!(#receiver.set(#name);)),
            ty if self.emitter.is_copy(ty) => (code.tokens.clone(), quote!(#code = #name;)),
            _ => (quote!(std::mem::take(&mut #code)), quote!(#code = #name;)),
        };
        let mutable = (mode == ParameterMode::Mutable).then(|| quote!(mut));
        let take = quote!(let #mutable #name = #take;);
        if self.program.type_of(place).is_array() {
            call.moves.extend(take);
            call.after = store.into_iter().chain(std::mem::take(&mut call.after)).collect();
        } else {
            call.copies.extend(take);
            call.after.extend(store);
        }
        quote!(&#mutable #name)
    }
}

/// An argument as the receiver of a method, which borrows it by itself.
fn without_borrow(argument: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> =
        argument.into_iter().skip_while(|token| matches!(&*token.to_string(), "&" | "mut")).collect();
    match tokens.first().map(TokenTree::to_string).as_deref() {
        Some("*" | "if") => quote!((#(#tokens)*)),
        Some(first) if first.starts_with('{') => quote!((#(#tokens)*)),
        _ => quote!(#(#tokens)*),
    }
}

/// Whether the argument holds on to a variable until the call is made.
fn borrows(argument: &Argument) -> bool {
    argument.place().is_some()
        || argument.value().is_some_and(|value| match value.ty {
            Type::String => value.any(|node| node.variable().is_some()),
            Type::Object(_) => matches!(value.kind, ExprKind::Load(_)),
            _ => false,
        })
}
