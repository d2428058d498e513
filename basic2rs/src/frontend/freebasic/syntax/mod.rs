//! From text to tokens, and from the tokens of one statement to its tree.

mod errors;
mod expression;
mod keywords;
mod lexer;
mod line;
mod precedence;
mod statement;
mod terminal;
mod text;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/frontend/freebasic/syntax/grammar.rs"
);

use lalrpop_util::ParseError;

pub(super) use expression::*;
pub(super) use keywords::{statement_words, unsupported_statement};
pub(super) use lexer::{Class, MOST_MADE, Token, lex, lex_file, spell};
pub(super) use line::{Piece, closing, pieces};
pub(super) use statement::*;
pub(super) use text::unquote;

use super::language::Language;
use crate::frontend::common::{CheckResult, Fault};
use crate::source::Span;
use terminal::{Classifier, Terminal};

/// What a statement is directly inside.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Region {
    Module,
    Procedure,
    Type,
    Enum,
}

/// What the statements so far mean for the reading of the next.
pub(super) struct Context<'a> {
    pub language: Language,
    pub region: Region,
    /// Whether OPTION ESCAPE holds.
    pub escapes: bool,
    /// Whether a name, in small letters, is of something that has members.
    pub has_members: &'a dyn Fn(&str) -> bool,
    /// Whether `#undef` or OPTION NOKEYWORD has freed a word.
    pub is_freed: &'a dyn Fn(&str) -> bool,
}

impl Context<'_> {
    /// The token in small letters, or nothing if it is a word that cannot be a keyword here.
    fn keyword(&self, token: &Token) -> String {
        let word = token.text.to_ascii_lowercase();
        match token.class {
            Class::Word if !(self.is_freed)(&word) => self.language.keyword(&word).into(),
            Class::Symbol => word,
            _ => String::new(),
        }
    }
}

pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map(|(first, last)| first.span.to(last.span)).unwrap_or_default()
}

pub(super) fn statement(tokens: &[Token], context: &Context<'_>) -> CheckResult<Statement> {
    parse(Classifier::statement(tokens, context)?, tokens)
}

/// The expression of the directive at `span`.
pub(super) fn expression(tokens: &[Token], span: Span, context: &Context<'_>) -> CheckResult<Expr> {
    match parse(Classifier::directive(tokens, span, context)?, tokens)? {
        Statement::Directive(expr) => Ok(expr),
        _ => Err(Fault::invalid(span, "Syntax error: expected one expression")),
    }
}

fn parse(terminals: Vec<(Terminal, Span)>, tokens: &[Token]) -> CheckResult<Statement> {
    let mut read = 0;
    let error = match run_parser(&mut terminals.iter().inspect(|_| read += 1)) {
        Ok(statement) => return Ok(statement),
        Err(error) => error,
    };
    let may_end = run_parser(&mut terminals[..read.max(1) - 1].iter()).is_ok();
    let last = terminals.last().map(|last| last.1).unwrap_or_default();
    Err(errors::describe(error, tokens, last, may_end))
}

/// The iterator is dynamic so that the parser is compiled once.
fn run_parser(
    terminals: &mut dyn Iterator<Item = &(Terminal, Span)>,
) -> Result<Statement, ParseError<u32, Terminal, &'static str>> {
    grammar::FlatParser::new()
        .parse(terminals.map(|(terminal, span)| (span.start, terminal.clone(), span.end)))
}
