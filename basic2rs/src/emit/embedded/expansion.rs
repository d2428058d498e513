//! The expansion of a macro: the program as a module, and its ties to the Rust around it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Ident;

use super::exports::Toward;
use super::{Bound, Container, Scalar, Shape};
use crate::emit::routine::{ParameterMode, parameter_mode};
use crate::emit::{Destination, Emitter, parts};
use crate::ir::{Compilation, MAIN, ProcedureId, Program};

/// From a line of the text that the front end read to that of the file that the user sees.
#[derive(Clone, Copy, Default)]
pub(crate) struct LineShift {
    /// `added` lines of declarations follow line `added_after`.
    pub added_after: u32,
    pub added: u32,
    /// The lines of Rust above the BASIC.
    pub before: u32,
}

impl LineShift {
    pub(in crate::emit) fn apply(self, line: u32) -> u32 {
        self.before + if line > self.added_after { line.saturating_sub(self.added).max(1) } else { line }
    }
}

/// `mod program`, whose `interface` holds what the macro calls.
pub(crate) fn expansion(
    compilation: &mut Compilation,
    bound: &[Bound],
    lines: LineShift,
    is_module: bool,
) -> TokenStream {
    let parts = compilation.parts.iter_mut().flatten().map(|part| &mut part.program);
    parts.chain([&mut compilation.program]).for_each(lend_basic);
    if !compilation.program.target.counts_line_numbers {
        compilation.program.data.iter_mut().for_each(|(line, _)| *line = lines.apply(*line));
    }
    let hosts = bound.iter().flat_map(|bound| bound.procedures.iter().copied()).collect();
    let emitter =
        Emitter { destination: Destination::Tokens, lines, hosts, ..Emitter::embedded(compilation) };
    let calls = bound.iter().enumerate().flat_map(|(index, bound)| {
        let emitter = &emitter;
        bound.procedures.iter().map(move |&id| emitter.call_of_rust(id, index, &bound.shape, is_module))
    });
    let (interface, closures) =
        if is_module { (emitter.exports(&compilation.exports), None) } else { emitter.exchange(bound) };
    let (header, items, interface) = (emitter.header(), emitter.items(), emitter.interface(interface));
    let (settings, parts) = (
        emitter.settings(None, compilation.parts.as_deref()),
        parts::modules(compilation.parts.as_deref().unwrap_or_default()),
    );
    let code = without_markers(quote!(#header #interface #closures #(#calls)* #(#items)* #settings #parts));
    quote! {
        #[allow(unused, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        mod program { #code }
    }
}

/// Without a table of lines, each function that can fail must be able to say where it is.
fn lend_basic(program: &mut Program) {
    program.procedures.iter_mut().for_each(|procedure| procedure.effects.uses_basic = true);
}

/// Takes out what only the printer of files understands: `#[comment = …]` and statements such as `__line!(…);`.
fn without_markers(tokens: TokenStream) -> TokenStream {
    let (mut kept, mut tokens) = (Vec::new(), tokens.into_iter());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name)
                if ["__line", "__marker", "__postpone"].iter().any(|marker| name == marker) =>
            {
                _ = tokens.nth(2)
            }
            TokenTree::Group(group) => {
                let first = group.stream().into_iter().next();
                let is_attribute =
                    matches!(kept.last(), Some(TokenTree::Punct(punct)) if punct.as_char() == '#');
                if is_attribute && matches!(first, Some(TokenTree::Ident(name)) if name == "comment") {
                    kept.pop();
                } else {
                    kept.push(Group::new(group.delimiter(), without_markers(group.stream())).into());
                }
            }
            token => kept.push(token),
        }
    }
    kept.into_iter().collect()
}

fn rust_type(scalar: Scalar) -> TokenStream {
    let name = format_ident!("{}", scalar.rust().trim_start_matches('&'));
    if scalar == Scalar::Str { quote!(&#name) } else { quote!(#name) }
}

impl Shape {
    /// For a function, the trait.
    fn rust_type(&self) -> TokenStream {
        match *self {
            Self::Function { ref parameters, result } => {
                let (parameters, result) =
                    (parameters.iter().map(|&scalar| rust_type(scalar)), result.map(rust_type).into_iter());
                quote!(FnMut(#(#parameters),*) #(-> #result)*)
            }
            Self::Variable { element, container, is_mutable } => {
                match (rust_type(element), container, is_mutable) {
                    (element, Container::One, false) => element,
                    (element, Container::One, true) => quote!(&mut #element),
                    (element, Container::Slice, false) => quote!(&[#element]),
                    (element, Container::Slice, true) => quote!(&mut [#element]),
                    (element, Container::Vec, false) => quote!(Vec<#element>),
                    (element, Container::Vec, true) => quote!(&mut Vec<#element>),
                }
            }
        }
    }
}

fn name_of(index: usize) -> Ident {
    format_ident!("rust_{index}")
}

impl Emitter<'_> {
    /// Has a procedure's function put its caller's line back when it returns.
    pub(in crate::emit) fn keeping_line(&self, id: ProcedureId, function: TokenStream) -> TokenStream {
        if id == MAIN || !self.notes_lines(id) || self.program[id].is_formula {
            return function;
        }
        let mut tokens: Vec<TokenTree> = function.into_iter().collect();
        if let Some(TokenTree::Group(body)) = tokens.last_mut() {
            let statements = body.stream();
            *body = Group::new(
                Delimiter::Brace,
                quote!(let __caller = basic2rs_runtime::embed::Line::keep(basic); #statements),
            );
        }
        tokens.into_iter().collect()
    }

    /// `run`, which takes the values after `use` and gives those after `yield`, and what carries closures to the program.
    fn exchange(&self, bound: &[Bound]) -> (TokenStream, Option<TokenStream>) {
        let (mut parameters, mut entering, mut leaving) = (Vec::new(), Vec::new(), Vec::new());
        let (mut result_types, mut results, mut functions, mut traits) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, Bound { shape, is_result, variable, .. }) in bound.iter().enumerate() {
            let (name, ty) = (name_of(index), shape.rust_type());
            let (Shape::Variable { container, is_mutable, .. }, Some(variable)) = (shape, variable) else {
                parameters.push(quote!(#name: &mut dyn #ty));
                functions.push(name);
                traits.push(ty);
                continue;
            };
            // Its only uses may be in code that cannot be reached.
            let declared = &self.program[*variable];
            let (place, is_kept) = match self.names.shared.get(variable) {
                Some(field) => (quote!(shared.#field), true),
                None => (quote!(()), false),
            };
            let back = if is_kept {
                self.convert(&declared.ty, place.clone(), Toward::Rust)
            } else {
                quote!(Default::default())
            };
            if *is_result {
                result_types.push(ty);
                results.push(back);
                continue;
            }
            let value = self.convert(&declared.ty, quote!(#name), Toward::Basic);
            parameters.push(quote!(#name: #ty));
            entering.extend(is_kept.then(|| quote!(#place = #value;)));
            leaving.extend((*is_mutable && is_kept).then(|| match container {
                Container::Slice => quote!(embed::store(#name, #back);),
                Container::One | Container::Vec => quote!(*#name = #back;),
            }));
        }
        // Every function is given `basic`, so a type of that name which also holds the closures takes them everywhere.
        let closures = (!functions.is_empty()).then(|| {
            quote! {
                struct Basic<'a, 'b, 'c> {
                    basic: &'a basic2rs_runtime::qb::Basic<'b>,
                    #(#functions: &'a std::cell::RefCell<dyn #traits + 'c>),*
                }
                impl<'b> std::ops::Deref for Basic<'_, 'b, '_> {
                    type Target = basic2rs_runtime::qb::Basic<'b>;
                    fn deref(&self) -> &Self::Target {
                        self.basic
                    }
                }
            }
        });
        let lend = closures
            .as_ref()
            .map(|_| quote!(let basic = &super::Basic { basic, #(#functions: &#functions),* };));
        let main = self.call_main();
        let run = quote! {
            pub fn run(host: Host<'_>, #(#parameters),*) -> Result<(#(#result_types),*), Error> {
                #(let #functions = std::cell::RefCell::new(#functions);)*
                let mut machine = Machine::new(super::PROGRAM, host);
                machine.run(|basic, shared| { #(#entering)* #lend #main })?;
                machine.read(|basic, shared| { #(#leaving)* (#(#results),*) })
            }
        };
        (run, closures)
    }

    /// The function of a procedure that stands for the Rust function at `index` among the bindings.
    fn call_of_rust(&self, id: ProcedureId, index: usize, shape: &Shape, is_module: bool) -> TokenStream {
        let (procedure, name) = (&self.program[id], &self.names.procedures[id.0]);
        let Shape::Function { parameters, result } = shape else { return TokenStream::new() };
        let names: Vec<Ident> = (0..parameters.len()).map(|index| format_ident!("__{index}")).collect();
        let types = procedure.parameters.iter().map(|&parameter| {
            let ty = self.rust_type(&self.program[parameter.variable].ty);
            match parameter_mode(self.program, id, parameter) {
                ParameterMode::Owned => ty,
                ParameterMode::Borrowed => quote!(&#ty),
                ParameterMode::Text => quote!(Text),
                ParameterMode::Mutable => quote!(&mut #ty),
            }
        });
        let owned = parameters
            .iter()
            .map(|&scalar| rust_type(if scalar.is_text() { Scalar::String } else { scalar }));
        let lent = parameters.iter().map(|&scalar| (scalar == Scalar::Str).then(|| quote!(&)));
        let (constant, field) = (format_ident!("F{index}"), name_of(index));
        let function =
            if is_module { quote!(super::rust::#constant) } else { quote!((basic.#field.borrow_mut())) };
        let shared = procedure.effects.uses_shared().then(|| quote!(_: &mut Shared));
        let result_type = procedure.result.map(|result| self.rust_type(&self.program[result].ty)).into_iter();
        let value = if result.is_some() {
            quote!(basic2rs_runtime::embed::value(basic, &__result))
        } else {
            quote!(Default::default())
        };
        quote! {
            fn #name(basic: &Basic, #(#names: #types,)* #shared) #(-> #result_type)* {
                #(let #names: #owned = basic2rs_runtime::embed::value(basic, &#names);)*
                let __result = basic2rs_runtime::embed::call_rust(basic, || #function(#(#lent #names),*));
                #value
            }
        }
    }
}
