//! The public face of an embedded program: `run`, and its procedures with Rust's own types.

use std::collections::{BTreeSet, HashSet};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::{element_of, written_name};
use crate::emit::Emitter;
use crate::emit::names::{Namespace, function_name, snake};
use crate::emit::routine::{ParameterMode, parameter_mode};
use crate::emit::text::heading;
use crate::ir::callees;
use crate::ir::{
    Access, Argument, Expr, ExprKind, Intrinsic, MAIN, Node, ObjectOperation, ObjectType, ProcedureId,
    RecordId, Type, VariableId, Visit,
};

/// Which way a value goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Toward {
    Basic,
    Rust,
}

/// How one argument passes.
#[derive(Default)]
struct Passing {
    ty: TokenStream,
    before: TokenStream,
    argument: TokenStream,
    after: TokenStream,
}

fn is_text(ty: &Type) -> bool {
    ty.is_string() || *ty == Type::Object(ObjectType::String)
}

impl Emitter<'_> {
    /// `pub mod interface`, around `items`.
    pub(in crate::emit) fn interface(&self, items: TokenStream) -> TokenStream {
        // A program that stays in text modes wants the fonts only for screenshots.
        let fonts = self.program.features.contains("window").then(|| {
            let message =
                "this BASIC has graphics: turn on the `graphics` or `window` feature of basic2rs-runtime";
            quote!(
                const _: () = assert!(embed::HAS_GRAPHICS, #message);
            )
        });
        let shared = if self.has_shared() { quote!(super::Shared) } else { quote!(()) };
        quote! {
            #[allow(unused, clippy::all, clippy::pedantic)]
            pub mod interface {
                use basic2rs_runtime::embed::{self, List};
                use basic2rs_runtime::{Error, Host};
                type Machine<'a> = embed::Machine<'a, #shared>;
                #fonts
                #items
            }
        }
    }

    /// The call of the code outside procedures.
    pub(super) fn call_main(&self) -> TokenStream {
        let shared = self.program[MAIN].effects.uses_shared().then(|| quote!(shared));
        quote!(super::program(basic, #shared))
    }

    /// The items of a module that offers `exports`.
    pub(in crate::emit) fn exports(&self, exports: &[ProcedureId]) -> TokenStream {
        let mut names = Namespace::default();
        ["new", "with_host", "run", "run_with", "close"].iter().for_each(|taken| _ = names.claim(taken, ""));
        let mut records = BTreeSet::new();
        let (mut methods, mut functions) = (Vec::new(), Vec::new());
        for &id in exports {
            let procedure = &self.program[id];
            let variables =
                procedure.parameters.iter().map(|parameter| parameter.variable).chain(procedure.result);
            variables.for_each(|variable| self.note_records(&self.program[variable].ty, &mut records));
            let name = function_name(written_name(&procedure.name), procedure.is_formula);
            let (method, function) = self.export(id, &names.claim(&name, "sub"));
            methods.push(method);
            functions.extend(function);
        }
        let (records, main) = (records.into_iter().map(|id| self.public_record(id)), self.call_main());
        quote! {
            /// Runs the program on the process's console.
            pub fn run() -> Result<(), Error> {
                run_with(Host::new())
            }
            /// Runs the program with the input, output and folder of `host`.
            pub fn run_with(host: Host<'_>) -> Result<(), Error> {
                Instance::with_host(host).run()
            }
            #(#functions)*
            #(#records)*
            /// One copy of the program. It keeps shared and static variables, open files, DATA and RND between calls.
            pub struct Instance<'a>(Machine<'a>);
            impl<'a> Instance<'a> {
                /// A copy on the process's console, in which nothing has run.
                pub fn new() -> Self {
                    Self::with_host(Host::new())
                }
                /// A copy with the input, output and folder of `host`.
                pub fn with_host(host: Host<'a>) -> Self {
                    Self(Machine::new(super::PROGRAM, host))
                }
                /// Runs the code outside procedures, from new variables. Later calls see what it leaves in them.
                pub fn run(&mut self) -> Result<(), Error> {
                    self.0.run(|basic, shared| #main)
                }
                /// Closes the files that calls have left open. Dropping it does too, but cannot report failure.
                pub fn close(mut self) -> Result<(), Error> {
                    self.0.close()
                }
                #(#methods)*
            }
            impl Default for Instance<'_> {
                fn default() -> Self {
                    Self::new()
                }
            }
            impl std::fmt::Debug for Instance<'_> {
                fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    out.debug_struct("Instance").finish_non_exhaustive()
                }
            }
        }
    }

    /// A method, and a function too unless it uses variables that a new instance would not have set.
    fn export(&self, id: ProcedureId, name: &Ident) -> (TokenStream, Option<TokenStream>) {
        let (procedure, mut locals) = (&self.program[id], Namespace::default());
        ["basic", "shared", "result", "instance", "item", "copies"]
            .iter()
            .for_each(|taken| _ = locals.claim(taken, ""));
        let names: Vec<Ident> = procedure
            .parameters
            .iter()
            .map(|parameter| {
                locals.claim(&snake(written_name(&self.program[parameter.variable].name)), "value")
            })
            .collect();
        let passings: Vec<Passing> = names
            .iter()
            .enumerate()
            .map(|(index, name)| self.passing(id, index, name, &locals.claim(&format!("{name}_copy"), "")))
            .collect();
        let each = |part: fn(&Passing) -> &TokenStream| passings.iter().map(part);
        let (types, before, after) =
            (each(|passing| &passing.ty), each(|passing| &passing.before), each(|passing| &passing.after));
        let arguments = procedure
            .effects
            .uses_basic
            .then(|| quote!(basic))
            .into_iter()
            .chain(each(|passing| &passing.argument).cloned());
        let arguments = arguments.chain(procedure.effects.uses_shared().then(|| quote!(shared)));
        let (result_type, result) =
            match procedure.result.filter(|_| !procedure.diverges).map(|result| &self.program[result].ty) {
                Some(ty) => (self.public_type(ty), self.convert(ty, quote!(result), Toward::Rust)),
                None => (quote!(()), quote!()),
            };
        let parameters = quote!(#(#names: #types),*);
        let remarks = Some(heading(&procedure.remarks, true))
            .filter(|remarks| !remarks.to_string().contains("comment ="));
        let separator = remarks.as_ref().filter(|remarks| !remarks.is_empty()).map(|_| quote!(#[doc = ""]));
        let origin = format!(" Calls `{}` in the BASIC.", written_name(&procedure.name));
        let head = quote!(#remarks #separator #[doc = #origin] pub fn #name);
        let callee = &self.names.procedures[id.0];
        let method = quote! {
            #head(&mut self, #parameters) -> Result<#result_type, Error> {
                self.0.call(|basic, shared| {
                    #(#before)*
                    let result = super::#callee(#(#arguments),*);
                    #(#after)*
                    #result
                })
            }
        };
        let function = quote! {
            #head(#parameters) -> Result<#result_type, Error> {
                let mut instance = Instance::new();
                let result = instance.#name(#(#names),*)?;
                instance.close().map(|()| result)
            }
        };
        (method, (!procedure.effects.uses_shared() || self.names.shared.is_empty()).then_some(function))
    }

    fn passing(&self, id: ProcedureId, index: usize, name: &Ident, copy: &Ident) -> Passing {
        let parameter = self.program[id].parameters[index];
        let (ty, mode) = (&self.program[parameter.variable].ty, parameter_mode(self.program, id, parameter));
        let value = self.convert(ty, quote!(#name), Toward::Basic);
        let (before, argument) = match mode {
            ParameterMode::Owned if element_of(ty).is_some() => {
                (quote!(let #copy = #value;), quote!(Clone::clone(&#copy)))
            }
            ParameterMode::Owned => (quote!(), value),
            ParameterMode::Borrowed => (quote!(let #copy = #value;), quote!(&#copy)),
            ParameterMode::Text => (quote!(let #copy: super::Str = #value;), quote!(super::text(&#copy))),
            ParameterMode::Mutable => (quote!(let mut #copy = #value;), quote!(&mut #copy)),
        };
        let (public, back) = (self.public_type(ty), self.convert(ty, quote!(#copy), Toward::Rust));
        let element = element_of(ty).map(|element| self.public_type(element));
        let changes_elements = matches!(ty, Type::Object(ObjectType::Array(..))) && self.changes_elements(id);
        let (ty, after) = match element {
            Some(_)
                if mode == ParameterMode::Mutable
                    && self.resizes(id, parameter.variable, &mut HashSet::new()) =>
            {
                (quote!(&mut #public), quote!(*#name = #back;))
            }
            Some(element) if mode == ParameterMode::Mutable || changes_elements => {
                (quote!(&mut [#element]), quote!(embed::store(#name, #back);))
            }
            Some(_) if element_of(ty).is_some_and(is_text) => (quote!(&[impl AsRef<str>]), quote!()),
            Some(element) => (quote!(&[#element]), quote!()),
            None if mode == ParameterMode::Mutable => (quote!(&mut #public), quote!(*#name = #back;)),
            None if is_text(ty) => (quote!(&str), quote!()),
            None if matches!(ty, Type::Record(_)) => (quote!(&#public), quote!()),
            None => (public, quote!()),
        };
        let is_generic = ty.to_string().contains("impl");
        let strings =
            is_generic.then(|| quote!(let #name: Vec<&str> = #name.iter().map(AsRef::as_ref).collect();));
        Passing { ty, before: quote!(#strings #before), argument, after }
    }

    /// Whether procedure `id` may give the array `variable` another size.
    fn resizes(&self, id: ProcedureId, variable: VariableId, seen: &mut HashSet<VariableId>) -> bool {
        let is_whole =
            |argument: &Argument| matches!(argument, Argument::Mutable(place) if *place == variable.into());
        seen.insert(variable)
            && self.program[id].body.any(|node| match node {
                Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) => {
                    matches!(function.intrinsic, Some(Intrinsic::Dim | Intrinsic::Redim))
                        && arguments.iter().any(is_whole)
                }
                Node::Place(place, Access::Assign) => *place == variable.into(),
                Node::Place(place, Access::Pass(callee, index)) if *place == variable.into() => {
                    self.resizes(callee, self.program[callee].parameters[index].variable, seen)
                }
                _ => false,
            })
    }

    /// Whether a call may change some array that is a reference, as BlitzMax's are.
    fn changes_elements(&self, id: ProcedureId) -> bool {
        let (mut seen, mut pending) = (HashSet::from([id]), vec![id]);
        while let Some(id) = pending.pop() {
            let changes = self.program[id].body.any(|node| {
                let Node::Expr(Expr { kind, ty: Type::Unit, .. }) = node else { return false };
                let ExprKind::Object(ObjectOperation::Runtime(function), operands) = kind else {
                    return false;
                };
                let is_array = |value: &Expr| matches!(value.ty, Type::Object(ObjectType::Array(..)));
                function.acts() && operands.iter().filter_map(Argument::value).any(is_array)
            });
            if changes {
                return true;
            }
            pending.extend(callees(self.program, id).into_iter().filter(|&callee| seen.insert(callee)));
        }
        false
    }

    /// `value`, which has the BASIC type `ty` or Rust's own for it, as the other.
    pub(super) fn convert(&self, ty: &Type, value: TokenStream, toward: Toward) -> TokenStream {
        if let Some(element) = element_of(ty) {
            let item = self.convert(element, quote!(item), toward);
            return match toward {
                Toward::Basic => quote!(List::from_items(#value.iter().map(|item| #item).collect())),
                Toward::Rust => quote!(List::items(&#value).iter().map(|item| #item).collect()),
            };
        }
        let Type::Record(id) = ty else { return quote!(embed::value(basic, &#value)) };
        let (name, fields) = &self.names.records[id.0];
        let name = if toward == Toward::Basic { quote!(super::#name) } else { self.public_type(ty) };
        let values = fields
            .iter()
            .zip(&self.program[*id].fields)
            .map(|(name, field)| self.convert(&field.ty, quote!(#value.#name), toward));
        quote!(#name { #(#fields: #values),* })
    }

    fn public_type(&self, ty: &Type) -> TokenStream {
        match (element_of(ty).map(|element| self.public_type(element)), ty) {
            (Some(element), _) => quote!(Vec<#element>),
            _ if is_text(ty) => quote!(String),
            (_, Type::Record(id))
                if ["Instance", "Machine", "List"]
                    .iter()
                    .any(|taken| self.names.records[id.0].0 == taken) =>
            {
                let name = format_ident!("{}Type", self.names.records[id.0].0);
                quote!(#name)
            }
            _ => self.rust_type(ty),
        }
    }

    fn note_records(&self, ty: &Type, records: &mut BTreeSet<RecordId>) {
        if let Type::Record(id) = element_of(ty).unwrap_or(ty)
            && records.insert(*id)
        {
            self.program[*id].fields.iter().for_each(|field| self.note_records(&field.ty, records));
        }
    }

    fn public_record(&self, id: RecordId) -> TokenStream {
        let (record, name, fields) =
            (&self.program[id], self.public_type(&Type::Record(id)), &self.names.records[id.0].1);
        let types = record.fields.iter().map(|field| self.public_type(&field.ty));
        let (about, abouts) = (
            format!(" `TYPE {}`.", record.name),
            record.fields.iter().map(|field| format!(" `{}`.", field.name)),
        );
        quote! {
            #[doc = #about]
            #[derive(Clone, Debug, Default, PartialEq)]
            pub struct #name { #(#[doc = #abouts] pub #fields: #types),* }
        }
    }
}
