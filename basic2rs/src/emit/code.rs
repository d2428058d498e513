//! An expression's tokens, with what is needed to put it inside another.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::types::number_type;
use crate::ir::{Expr, ExprKind, Type};

/// How tightly Rust binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
pub(super) enum Precedence { Block, OrElse, AndThen, Comparison, Or, Xor, And, Sum, Product, Cast, Prefix, Atom }

#[derive(Clone)]
pub(super) struct Code {
    pub tokens: TokenStream,
    pub precedence: Precedence,
}

impl Code {
    pub fn atom(tokens: TokenStream) -> Self {
        Self { tokens, precedence: Precedence::Atom }
    }

    pub fn prefix(tokens: TokenStream) -> Self {
        Self { tokens, precedence: Precedence::Prefix }
    }

    /// `value`, after the statements of `prelude`.
    pub fn after(prelude: TokenStream, value: Self) -> Self {
        if prelude.is_empty() {
            value
        } else {
            Self { tokens: quote!({ #prelude #value }), precedence: Precedence::Block }
        }
    }

    /// In parentheses, if it binds more loosely than `needed`.
    pub fn at_least(self, needed: Precedence) -> TokenStream {
        if self.precedence < needed { quote!((#self)) } else { self.tokens }
    }

    pub fn borrowed(self) -> Self {
        let operand = self.at_least(Precedence::Prefix);
        Self::prefix(quote!(&#operand))
    }

    pub fn borrowed_mutably(self) -> Self {
        let operand = if self.precedence == Precedence::Block {
            self.tokens
        } else {
            self.at_least(Precedence::Prefix)
        };
        Self::prefix(quote!(&mut #operand))
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The expression, if `code` is one statement.
pub(super) fn without_semicolon(code: TokenStream) -> Option<TokenStream> {
    let is_end = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';');
    let mut tokens: Vec<TokenTree> = code.into_iter().collect();
    tokens.pop_if(|last| is_end(last))?;
    (!tokens.iter().any(is_end)).then(|| tokens.into_iter().collect())
}

/// A tuple, nested where it is longer than the runtime's traits reach. One member stands alone.
pub(super) fn tuple(mut members: Vec<TokenStream>) -> TokenStream {
    const LONGEST: usize = 12;
    while members.len() > LONGEST {
        members = members.chunks(LONGEST).map(|chunk| tuple(chunk.to_vec())).collect();
    }
    if members.len() == 1 { members.remove(0) } else { quote!((#(#members),*)) }
}

/// A number has its type as a suffix unless its context fixes the type.
pub(super) fn literal(value: &Expr, is_type_fixed: bool) -> Code {
    let (digits, is_negative) = match &value.kind {
        ExprKind::Bool(truth) => return Code::atom(quote!(#truth)),
        ExprKind::Text(text) => return Code::atom(quote!(#text)),
        ExprKind::Int(number) => (number.abs().to_string(), *number < 0),
        ExprKind::Float(number) if value.ty == Type::Single => {
            (format!("{:?}", number.abs() as f32), *number < 0.0)
        }
        ExprKind::Float(number) => (format!("{:?}", number.abs()), *number < 0.0),
        _ => unreachable!("not a literal: {value:?}"),
    };
    let text = if is_type_fixed { digits } else { format!("{digits}_{}", number_type(&value.ty)) };
    let token: Literal = text.parse().unwrap_or_else(|_| unreachable!("not a number: {text}"));
    if is_negative { Code::prefix(quote!(-#token)) } else { Code::atom(quote!(#token)) }
}
