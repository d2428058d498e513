//! Items as lines of text, without what users cannot rely on: bodies, the names of parameters and lifetimes, and
//! the modules in which types are defined.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Fields, FnArg, Generics, ImplItem, Item, ItemImpl, Signature, TraitItem};

use crate::modules::{has_attribute, is_public};

/// The traits that `derive` implements in the open. It adds others, which vary with the compiler.
const DERIVED: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

fn words(tokens: TokenStream) -> String {
    let (mut text, mut tokens) = (String::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let starts_path = matches!(tokens.peek(), Some(TokenTree::Punct(next))
            if next.as_char() == ':' && next.spacing() == Spacing::Joint);
        match token {
            TokenTree::Ident(name) if starts_path && name.to_string().starts_with(char::is_lowercase) => {
                _ = tokens.nth(1)
            }
            TokenTree::Punct(mark) if mark.as_char() == '\'' => {
                text += if tokens.next().unwrap().to_string() == "static" { "'static " } else { "'_ " }
            }
            TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint => text.push(mark.as_char()),
            TokenTree::Group(group) => {
                let inside = words(group.stream());
                text += &match group.delimiter() {
                    Delimiter::Parenthesis => format!("({inside}) "),
                    Delimiter::Bracket => format!("[{inside}] "),
                    Delimiter::Brace => format!("{{ {inside} }} "),
                    Delimiter::None => format!("{inside} "),
                }
            }
            token => text += &format!("{token} "),
        }
    }
    text.trim_end_matches([' ', ',']).into()
}

fn text(tokens: impl ToTokens) -> String {
    #[rustfmt::skip]
    let spacing = [
        (" <", "<"), ("< ", "<"), (" >", ">"), (" ,", ","), (" ;", ";"), (" :", ":"), (":: ", "::"), ("& ", "&"),
        ("? ", "?"), (" (", "("), ("->(", "-> ("), (",(", ", ("), ("for(", "for ("), ("&'_ ", "&"), (",>", ">"),
    ];
    spacing.iter().fold(words(tokens.into_token_stream()), |text, (from, to)| text.replace(from, to))
}

/// The parameters that are not lifetimes.
fn parameters(generics: &Generics) -> Option<TokenStream> {
    let kept = Vec::from_iter(
        generics.params.iter().filter(|parameter| !matches!(parameter, syn::GenericParam::Lifetime(_))),
    );
    (!kept.is_empty()).then(|| quote!(<#(#kept),*>))
}

fn function(signature: &Signature, name: Option<&syn::Ident>) -> String {
    let Signature { constness, generics, inputs, output, .. } = signature;
    let inputs = inputs.iter().map(|input| match input {
        FnArg::Receiver(receiver) => receiver.to_token_stream(),
        FnArg::Typed(typed) => typed.ty.to_token_stream(),
    });
    let (parameters, bounds) = (parameters(generics), &generics.where_clause);
    text(quote!(#constness fn #name #parameters(#(#inputs),*) #output #bounds)).replace("(mut self", "(self")
}

/// The fields that users see, and `..` if there are or may be others.
fn fields(fields: &Fields, is_variant: bool, may_grow: bool) -> TokenStream {
    let seen = fields.iter().filter(|field| is_variant || is_public(&field.vis));
    let mut seen: Vec<_> =
        seen.map(|syn::Field { ident, colon_token, ty, .. }| quote!(#ident #colon_token #ty)).collect();
    let has_more = may_grow || seen.len() < fields.len();
    let is_opaque = has_more && seen.is_empty();
    seen.extend(has_more.then(|| quote!(..)));
    match fields {
        Fields::Unnamed(_) if !is_opaque => quote!((#(#seen),*)),
        Fields::Unit if !is_opaque => quote!(),
        _ => quote!({ #(#seen),* }),
    }
}

/// A line holds all that must change together: one more variant breaks a `match`, and one more required method
/// breaks an `impl`. Users can neither match nor implement what they cannot name.
pub fn declaration(item: &Item, can_be_named: bool) -> Vec<String> {
    match item {
        Item::Fn(item) if has_attribute(&item.attrs, "proc_macro") => vec!["macro".into()],
        Item::Fn(item) => vec![function(&item.sig, None)],
        Item::Const(syn::ItemConst { ty, .. }) => vec![text(quote!(const: #ty))],
        Item::Static(syn::ItemStatic { ty, .. }) => vec![text(quote!(static: #ty))],
        Item::Type(syn::ItemType { generics, ty, .. }) => vec![text(quote!(type #generics = #ty))],
        Item::Struct(item) => {
            let (generics, may_grow) = (&item.generics, has_attribute(&item.attrs, "non_exhaustive"));
            let fields = fields(&item.fields, false, may_grow);
            vec![text(quote!(struct #generics #fields))]
        }
        Item::Enum(item) => {
            let generics = &item.generics;
            let variants = item.variants.iter().map(|variant| {
                let (name, may_grow) = (&variant.ident, has_attribute(&variant.attrs, "non_exhaustive"));
                let fields = fields(&variant.fields, true, may_grow);
                quote!(#name #fields)
            });
            if can_be_named && !has_attribute(&item.attrs, "non_exhaustive") {
                return vec![text(quote!(enum #generics { #(#variants),* }))];
            }
            let variants = variants.filter(|_| can_be_named);
            [quote!(enum #generics { .. })].into_iter().chain(variants).map(text).collect()
        }
        Item::Trait(item) => {
            let syn::ItemTrait { generics, colon_token, supertraits, .. } = item;
            let (mut required, mut provided) = (Vec::new(), Vec::new());
            for member in item.items.iter().filter(|_| can_be_named) {
                let (line, has_default) = match member {
                    TraitItem::Fn(method) => {
                        (function(&method.sig, Some(&method.sig.ident)), method.default.is_some())
                    }
                    TraitItem::Const(syn::TraitItemConst { ident, ty, default, .. }) => {
                        (text(quote!(const #ident: #ty)), default.is_some())
                    }
                    TraitItem::Type(syn::TraitItemType { ident, colon_token, bounds, .. }) => {
                        (text(quote!(type #ident #colon_token #bounds)), false)
                    }
                    _ => continue,
                };
                if has_default { provided.push(line) } else { required.push(line) }
            }
            required.sort();
            let body = if can_be_named { format!(" {{ {} }}", required.join("; ")) } else { String::new() };
            [vec![text(quote!(trait #generics #colon_token #supertraits)) + &body], provided].concat()
        }
        _ => Vec::new(),
    }
}

/// The `impl`s that an item's `derive` stands for.
pub fn derived(item: &Item) -> Vec<String> {
    let (attributes, name, generics) = match item {
        Item::Struct(item) => (&item.attrs, &item.ident, item.generics.split_for_impl().1),
        Item::Enum(item) => (&item.attrs, &item.ident, item.generics.split_for_impl().1),
        _ => return Vec::new(),
    };
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let traits = lists.flat_map(|list| list.meta.require_list().unwrap().tokens.clone());
    let traits = traits.filter(|token| DERIVED.contains(&&*token.to_string()));
    traits.map(|derived| text(quote!(impl #derived for #name #generics))).collect()
}

/// What an `impl` block adds to the interface.
pub fn members(block: &ItemImpl) -> Vec<String> {
    let (parameters, self_type, bounds) =
        (parameters(&block.generics), &block.self_ty, &block.generics.where_clause);
    if let Some((path, _)) = &block.trait_ {
        let name = path.segments.last().unwrap();
        if has_attribute(&block.attrs, "automatically_derived") {
            return Vec::from_iter(
                DERIVED.contains(&&*text(name)).then(|| text(quote!(impl #name for #self_type))),
            );
        }
        return vec![text(quote!(impl #parameters #name for #self_type #bounds))];
    }
    let has_arguments = text(self_type)
        .replace("'_", "")
        .split_once('<')
        .is_some_and(|(_, arguments)| arguments.contains(char::is_alphabetic));
    let context =
        if has_arguments { text(quote!(impl #parameters #self_type #bounds)) + ": " } else { String::new() };
    let member = |member: &ImplItem| match member {
        ImplItem::Fn(method) if is_public(&method.vis) => {
            Some(function(&method.sig, Some(&method.sig.ident)))
        }
        ImplItem::Const(syn::ImplItemConst { vis, ident, ty, .. }) if is_public(vis) => {
            Some(text(quote!(const #ident: #ty)))
        }
        _ => None,
    };
    block.items.iter().filter_map(member).map(|line| format!("{context}{line}")).collect()
}
