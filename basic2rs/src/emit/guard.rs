//! Guards that call a handler. Each handler that has any gets a function, so that a guard is one line.
//!
//! ```text
//! n = n * 2: IF a(n) THEN …      =>      guard(basic, shared, |_| n = mul(n, 2));
//!                                        if guard_or(basic, shared, true, |shared| shared.a[n] != 0) { … }
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::routine::Routine;
use super::usage::GuardUse;
use crate::ir::{Expr, ExprKind, Guarded, Node, ProcedureId, Stmt, StmtKind, Visit};

impl Emitter<'_> {
    /// The functions that guard statements and conditions for `handler`, if it needs any.
    pub(super) fn guard_functions(&self, handler: ProcedureId) -> Option<Vec<TokenStream>> {
        let ([name, test_name], &GuardUse { has_line, has_fallback }) =
            (self.names.guards.get(&handler)?, self.usage.guards.get(&handler)?);
        let (called, effects) = (&self.names.procedures[handler.0], &self.program[handler].effects);
        let (shared, ty) = effects.uses_shared().then(|| (quote!(shared), quote!(&mut Shared))).unzip();
        let parameter = shared.as_ref().map(|shared| quote!(#shared: #ty,));
        let (line, set_line) = has_line.then(|| (quote!(line: u32,), quote!(basic.set_erl(line);))).unzip();
        let arguments = effects.uses_basic.then(|| quote!(basic)).into_iter().chain(shared.clone());
        let handle = quote!(#set_line #called(#(#arguments),*););
        let attempt = match (&shared, self.usage.retries) {
            (Some(_), _) => quote!(basic.attempt(|| statement(shared))),
            (None, true) => quote!(basic.attempt(&mut statement)),
            (None, false) => quote!(basic.attempt(statement)),
        };
        let (statement, body) = if self.usage.retries {
            let body = quote! {
                loop {
                    if let Some(value) = #attempt { return Some(value); }
                    #handle
                    if !basic.retries() { return None; }
                }
            };
            (quote!(mut statement: impl FnMut(#ty) -> T), body)
        } else {
            (
                quote!(statement: impl FnOnce(#ty) -> T),
                quote!(let value = #attempt; if value.is_none() { #handle } value),
            )
        };
        let summary = format!(
            " Runs a statement, and `{called}` if it fails. `None` means that RESUME NEXT skipped it."
        );
        let guard = quote! {
            #[doc = #summary]
            #[inline(always)]
            fn #name<T>(basic: &Basic, #parameter #line #statement) -> Option<T> { #body }
        };
        let test = has_fallback.then(|| {
            let (passed, kind) = (shared.into_iter().chain(has_line.then(|| quote!(line))), format_ident!("{}", if self.usage.retries { "FnMut" } else { "FnOnce" }));
            quote! {
                /// Works out a test. If that fails, `skipped` leads to where RESUME NEXT goes on.
                #[inline(always)]
                fn #test_name<T>(basic: &Basic, #parameter #line skipped: T, test: impl #kind(#ty) -> T) -> T {
                    #name(basic, #(#passed,)* test).unwrap_or(skipped)
                }
            }
        });
        Some([guard].into_iter().chain(test).collect())
    }
}

impl Routine<'_> {
    /// Without a fallback, the call gives an `Option`.
    pub fn guard_call(&mut self, guard: &Guarded<'_>) -> TokenStream {
        let program = self.program;
        let uses_shared = guard.body.any(|node| match node {
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                program[*callee].effects.uses_shared()
            }
            node => node.variable_id().is_some_and(|variable| program[variable].is_shared),
        });
        let lends = program[guard.handler].effects.uses_shared();
        let shared = lends.then(|| quote!(shared,));
        let parameter = lends.then(|| if uses_shared { quote!(shared) } else { quote!(_) });
        let (name, line) = (
            &self.emitter.names.guards[&guard.handler][usize::from(guard.fallback.is_some())],
            guard.line.map(|line| self.value(line, true)),
        );
        let (line, body) = (line.map(|line| quote!(#line,)), self.closure_body(guard.body));
        let fallback =
            guard.fallback.map(|fallback| self.value(fallback, true)).map(|fallback| quote!(#fallback,));
        quote!(#name(basic, #shared #line #fallback |#parameter| #body))
    }

    /// The guard's value. Without a fallback, that is whether the statement was skipped, or if `is_negated` was not.
    pub fn guard_value(&mut self, guard: &Guarded<'_>, is_negated: bool) -> TokenStream {
        let call = self.guard_call(guard);
        match guard.fallback {
            Some(_) => call,
            None if is_negated => quote!(#call.is_some()),
            None => quote!(#call.is_none()),
        }
    }

    pub fn closure_body(&mut self, value: &Expr) -> TokenStream {
        let only = match &value.kind {
            ExprKind::Block(block, None) => <&[Stmt; 1]>::try_from(&block.0[..]).ok(),
            _ => None,
        };
        let result = match only {
            Some([Stmt { kind: StmtKind::Eval(call), .. }]) => call,
            _ => value,
        };
        let is_bare_call = matches!(&result.kind, ExprKind::Call(callee, arguments)
            if arguments.is_empty()
                && !self.program[*callee].effects.uses_basic);
        self.lints.allow_if(is_bare_call, "clippy::redundant_closure");
        let Some([only]) = only else { return self.value(value, true).tokens };
        let code = self.unmarked(only, super::statement::Tail::Nothing);
        super::code::without_semicolon(code.clone()).unwrap_or_else(|| quote!({ #code }))
    }
}
