//! Puts the converted program together with the user's own tokens.

use std::ffi::OsStr;
use std::sync::{Mutex, PoisonError};

use basic2rs::internal::{self, Expansion, Mistake, Place, Request, printable};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;
use syn::ext::IdentExt;

use crate::header::{Binding, Input, Module};
use crate::source::Source;

pub fn expand(
    tokens: TokenStream,
    find: fn(TokenStream, &mut Request) -> syn::Result<Source>,
) -> TokenStream {
    // While one expansion has proc_macro2 detached from the compiler, no other may use it.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);

    let input: Input = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let binding = |Binding { name, ty, is_result, .. }: &Binding| internal::Binding {
        name: name.unraw().to_string(),
        ty: ty.to_token_stream().to_string(),
        is_result: *is_result,
    };
    let mut request = Request {
        dialect: input.dialect,
        computer: input.computer,
        arithmetic: input.arithmetic.unwrap_or_default(),
        encoding: input.encoding,
        strict: input.strict.unwrap_or(true),
        sandbox: input.sandbox.unwrap_or(false),
        plain: input.plain.unwrap_or(false),
        skipped: input.skipped.clone(),
        is_module: input.module.is_some(),
        bindings: input.bindings.iter().map(binding).collect(),
        ..Request::default()
    };
    let named = input.names.iter().try_for_each(|literal| crate::source::names(literal, &mut request));
    let (program, notices) = match named.and_then(|()| find(input.rest.clone(), &mut request)) {
        Ok(source) => convert(&input, request, &source),
        Err(error) => (None, error.into_compile_error()),
    };
    match &input.module {
        Some(module) => as_module(module, &input.bindings, program, notices),
        None => as_expression(&input, program, notices),
    }
}

/// The program's items unless it has mistakes, and items that tell the compiler of those and of its files.
fn convert(input: &Input, mut request: Request, source: &Source) -> (Option<TokenStream>, TokenStream) {
    if matches!(source, Source::Unknown) {
        (request.strict, request.bindings) = (false, Vec::new());
    }
    // The translator then makes its tokens just as it does for a file, without a call to the compiler for each.
    proc_macro2::fallback::force();
    let Expansion { items, mistakes, warning, files } = internal::expand(&request);
    proc_macro2::fallback::unforce();
    let program = items.map(|items| {
        items.parse().unwrap_or_else(|_| {
            error((Span::call_site(), Span::call_site()), "this is a bug in basic2rs: it made invalid Rust")
        })
    });
    if matches!(source, Source::Unknown) {
        // An editor shows no error for this, but the compiler does.
        let refusal = quote!(
            const _: () = ::core::panic!("these tokens of BASIC have no lines; give it as a string");
        );
        return (program.filter(|_| request.is_module), refusal);
    }
    let main_file = request.first_line.is_none().then_some(&request.path);
    let paths = main_file
        .into_iter()
        .chain(&files)
        .chain(request.names.iter().map(|(path, _)| path))
        .filter_map(|path| std::path::absolute(path).ok()?.into_os_string().into_string().ok());
    let describe = |mistake| describe(mistake, input, source, &request);
    let errors = mistakes.iter().map(describe).map(|(spans, text)| error(spans, &text));
    let warning = warning.as_ref().map(describe).map(|((first, _), text)| warn(first, &text));
    (program, quote!(#(#errors)* #warning #(const _: &[u8] = ::core::include_bytes!(#paths);)*))
}

/// The first and last tokens to underline, and the text.
fn describe(
    Mistake { place, message, help }: &Mistake,
    input: &Input,
    source: &Source,
    request: &Request,
) -> ((Span, Span), String) {
    let ends = |tokens: TokenStream| {
        let spans = Vec::from_iter(tokens.into_iter().map(|token| token.span()));
        spans.first().copied().zip(spans.last().copied())
    };
    let (spans, diagnostic) = match (place, source) {
        (Place::Name(index), _) => (ends(input.bindings[*index].name.to_token_stream()), None),
        (Place::Type(index), _) => (ends(input.bindings[*index].ty.to_token_stream()), None),
        (Place::Source(Some(bytes), _), Source::Tokens(layout)) => (layout.spans(bytes), None),
        (Place::Source(_, diagnostic), Source::Literal(span)) => (Some((*span, *span)), Some(diagnostic)),
        (Place::Source(_, diagnostic), _) => (None, Some(diagnostic)),
    };
    let mut text = printable(message, &[]);
    if let Some(diagnostic) = diagnostic {
        let first_line = request.first_line.filter(|_| request.path.as_os_str() == diagnostic.file());
        let line = diagnostic.line() + first_line.map_or(0, |first| first.saturating_sub(1) as usize);
        let name =
            first_line.and(request.path.file_name()).map_or(diagnostic.file().into(), OsStr::to_string_lossy);
        text += &format!("\nin line {line} of {}:", printable(&name, &[]));
        // Its own picture of the line, without the margin, whose number counts from the start of the string.
        for row in diagnostic.to_string().lines().skip(3).take(2) {
            text.extend(row.split_once(" | ").map(|(_, row)| format!("\n    {row}")));
        }
    }
    text.extend(help.as_ref().map(|help| format!("\nhelp: {}", printable(help, &[]))));
    (spans.unwrap_or((Span::call_site(), Span::call_site())), text)
}

/// On stable Rust a macro can warn only by using something deprecated. That must not fail a crate that denies warnings.
fn warn(span: Span, message: &str) -> TokenStream {
    let name = Ident::new("BASIC_DIALECT", span);
    quote! {
        #[warn(warnings, deprecated)]
        const _: () = {
            #[deprecated = #message]
            const #name: () = ();
            #name
        };
    }
}

/// The compiler underlines from a macro call's first token to its last.
fn error((first, last): (Span, Span), message: &str) -> TokenStream {
    let (start, end) = (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
    quote!(#start #end)
}

fn as_module(
    module: &Module,
    bindings: &[Binding],
    program: Option<TokenStream>,
    notices: TokenStream,
) -> TokenStream {
    let Module { attributes, visibility, name } = module;
    let functions = bindings.iter().enumerate().map(|(index, Binding { name, ty, value, .. })| {
        let (constant, value) = (
            format_ident!("F{index}"),
            value.as_ref().map_or(name.to_token_stream(), ToTokens::to_token_stream),
        );
        quote!(pub const #constant: #ty = #value;)
    });
    let rust = (!bindings.is_empty())
        .then(|| quote!(mod rust { #[allow(unused_imports)] use super::super::*; #(#functions)* }));
    let program = program
        .map(|program| quote!(#[allow(unused_imports)] pub use self::program::interface::*; #program #rust));
    quote!(#(#attributes)* #visibility mod #name { #notices #program })
}

/// A call of the program's function. The user's own expressions are its arguments, so they see none of its names.
fn as_expression(input: &Input, program: Option<TokenStream>, notices: TokenStream) -> TokenStream {
    let host = input
        .host
        .as_ref()
        .map_or_else(|| quote!(::basic2rs_runtime::Host::new()), ToTokens::to_token_stream);
    let (results, uses): (Vec<_>, Vec<_>) = input.bindings.iter().partition(|binding| binding.is_result);
    let function = program.map_or_else(
        // With the right types, the code around a mistake is checked as usual.
        || {
            let types = uses.iter().map(|binding| match &binding.ty {
                Type::FnPtr(function) => {
                    let parameters = function.inputs.iter().map(|parameter| &parameter.ty);
                    let result = &function.output;
                    quote!(&mut dyn FnMut(#(#parameters),*) #result)
                }
                ty => quote!(#ty),
            });
            let results = results.iter().map(|binding| &binding.ty);
            quote! {
                #[allow(unused_parens)]
                fn run(_: ::basic2rs_runtime::Host<'_>, #(_: #types),*) -> ::core::result::Result<(#(#results),*), ::basic2rs_runtime::Error> {
                    ::core::unreachable!()
                }
                run
            }
        },
        |program| quote!(#program program::interface::run),
    );
    let arguments = uses.iter().map(|binding| argument(binding));
    quote!(({ #notices #function })(#host, #(#arguments),*))
}

/// A name alone is borrowed as its type asks.
fn argument(Binding { name, ty, value, .. }: &Binding) -> TokenStream {
    let span = Span::mixed_site().located_at(name.span());
    match (value, ty) {
        (Some(value), Type::FnPtr(_)) => quote_spanned!(span=> &mut { #value }),
        (Some(value), _) => quote!(#value),
        (None, Type::FnPtr(function)) => {
            let names = Vec::from_iter(
                (0..function.inputs.len()).map(|index| Ident::new(&format!("__{index}"), span)),
            );
            quote_spanned!(span=> &mut |#(#names),*| #name(#(#names),*))
        }
        (None, Type::Reference(reference)) => {
            let (mutability, all) = (
                &reference.mutability,
                matches!(*reference.elem, Type::Slice(_)).then(|| quote_spanned!(span=> [..])),
            );
            quote_spanned!(span=> &#mutability #name #all)
        }
        (None, _) => quote!(#name),
    }
}
