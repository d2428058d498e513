//! Where the BASIC is: in tokens, in a string or in a file.

use std::path::{Path, PathBuf};

use basic2rs::internal::{Request, shown};
use proc_macro2::{Span, TokenStream};
use syn::{Error, LitStr, Result};

use crate::layout::{self, Layout, Position};
use crate::outline;

pub enum Source {
    Tokens(Layout),
    /// A string or a file, and the literal that holds or names it.
    Literal(Span),
    /// The compiler did not say enough to find it. The request has no more than its outline.
    Unknown,
}

fn place(span: Span) -> std::ops::Range<Position> {
    let (start, end) = (span.unwrap().start(), span.unwrap().end());
    (start.line(), start.column())..(end.line(), end.column())
}

/// Fills in `request` for `basic!`.
pub fn written(rest: TokenStream, request: &mut Request) -> Result<Source> {
    let call = Span::call_site().unwrap();
    request.path = call.local_file().unwrap_or_else(|| call.file().into());
    if let Ok(literal) = syn::parse2::<LitStr>(rest.clone()) {
        let (text, place) = (literal.value(), place(literal.span()));
        request.first_line = Some(place.start.0 as u32);
        // Escapes make lines that the Rust file does not have.
        if text.matches('\n').count() != place.end.0.saturating_sub(place.start.0) {
            request.path.set_file_name("the string");
            request.first_line = Some(1);
        }
        request.source = text.into();
        return Ok(Source::Literal(literal.span()));
    }
    let tokens = layout::flatten(rest);
    if let [string, next, ..] = &tokens[..]
        && syn::parse_str::<LitStr>(&string.text).is_ok()
    {
        return Err(misplaced(next.span));
    }
    let (places, whole) =
        (Vec::from_iter(tokens.iter().map(|token| place(token.span))), place(Span::call_site()));
    request.first_line = Some(places.first().map_or(1, |first| first.start.0 as u32));
    // A token that `macro_rules!` brought from elsewhere would seem to be on a line of its own.
    let is_inside = |place: &std::ops::Range<Position>| whole.contains(&place.start);
    if let Some(stranger) =
        places.iter().position(|place| !is_inside(place)).filter(|_| places.iter().any(is_inside))
    {
        return Err(Error::new(
            tokens[stranger].span,
            "this token was written outside the BASIC; pass its value with `use`",
        ));
    }
    let Some(layout) = layout::lay_out(&tokens, &places) else {
        request.source = outline::signatures(&tokens).into();
        return Ok(Source::Unknown);
    };
    request.source = layout.text.clone().into();
    Ok(Source::Tokens(layout))
}

fn misplaced(span: Span) -> Error {
    Error::new(span, "nothing may follow the string; clauses go before it, as in `dialect = gw; \"…\"`")
}

/// Fills in `request` for `include_basic!`.
pub fn included(rest: TokenStream, request: &mut Request) -> Result<Source> {
    let mut tokens = rest.into_iter();
    let first = TokenStream::from_iter(tokens.next());
    let literal: LitStr = syn::parse2(first)
        .map_err(|error| Error::new(error.span(), "expected the path of a BASIC file, as a string"))?;
    if let Some(next) = tokens.find(|token| !matches!(&*token.to_string(), "," | ";")) {
        return Err(misplaced(next.span()));
    }
    let Some(path) = &find(&literal) else { return Ok(Source::Unknown) };
    request.read(path).map_err(|error| cannot_read(&literal, path, error))?;
    Ok(Source::Literal(literal.span()))
}

/// Fills in `request` for the clause `names`.
pub fn names(literal: &LitStr, request: &mut Request) -> Result<()> {
    let Some(path) = find(literal) else { return Ok(()) };
    let bytes = std::fs::read(&path).map_err(|error| cannot_read(literal, &path, error))?;
    request.names = Some((path, String::from_utf8_lossy(&bytes).into()));
    Ok(())
}

fn cannot_read(literal: &LitStr, path: &Path, error: std::io::Error) -> Error {
    Error::new(literal.span(), format!("cannot read {}: {error}", shown(path)))
}

/// The file that `literal` names. `None` if it is not found, and the compiler does not say where to look.
fn find(literal: &LitStr) -> Option<PathBuf> {
    let folder_of_caller =
        literal.span().unwrap().local_file().and_then(|file| file.parent().map(PathBuf::from));
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    // An editor may not say which file this is. Most are in `src`.
    let guess = package.as_ref().filter(|_| folder_of_caller.is_none()).map(|package| package.join("src"));
    let paths = Vec::from_iter(
        [&folder_of_caller, &guess, &package]
            .into_iter()
            .flatten()
            .map(|folder| folder.join(literal.value())),
    );
    paths.iter().find(|path| path.exists()).or(paths.first().filter(|_| folder_of_caller.is_some())).cloned()
}
