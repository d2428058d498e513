//! From the text of a program's files to its syntax tree.
//!
//! The grammar reads one clause at a time, and the blocks are matched outside it. A mistake so costs one
//! line, and a block that is left open is reported with the line that opened it.

pub(super) mod ast;
mod blocks;
mod clause;
mod files;
pub(super) mod lexer;
mod newer;
mod statement;
mod terminal;
pub(super) mod token;

use std::collections::{HashMap, VecDeque};

use ast::{Strictness, Unit};
use lexer::Spanned;
use token::{Keyword, Token};

use super::{Reported, Reporter};
use crate::diagnostic::Problem;
use crate::source::{Loader, Size, Sources, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/frontend/blitzmax/syntax/grammar.rs"
);

type Parsed<T> = Result<T, Reported>;

pub(super) struct Tree {
    /// Each comes after those it imports, so the program's own file is the last.
    pub units: Vec<Unit>,
    pub scope_count: usize,
    /// Whether a mistake cost it a declaration or a block, so that checking it would find false ones.
    pub is_damaged: bool,
}

pub(super) fn parse(sources: &mut Sources, loader: &mut dyn Loader, problems: &mut Vec<Problem>) -> Tree {
    let mut parser = Parser {
        sources,
        loader,
        problems,
        tree: Tree { units: Vec::new(), scope_count: 0, is_damaged: false },
        file: File::default(),
        strictness: Strictness::None,
        open_files: Vec::new(),
        imported: HashMap::new(),
        closers: Vec::new(),
        size: Size::with_most_tokens(lexer::MOST_TOKENS),
        is_abandoned: false,
    };
    parser.unit(0);
    parser.tree
}

/// The file that is being read.
#[derive(Default)]
struct File {
    index: usize,
    tokens: Vec<Spanned>,
    at: usize,
    /// Those that no statement has taken yet.
    remarks: VecDeque<(String, Span)>,
}

struct Parser<'a> {
    sources: &'a mut Sources,
    loader: &'a mut dyn Loader,
    problems: &'a mut Vec<Problem>,
    tree: Tree,
    file: File,
    strictness: Strictness,
    /// The names of the files that include or import this one, and its own.
    open_files: Vec<String>,
    /// The unit of each file that has been imported.
    imported: HashMap<String, usize>,
    /// What may end each open block, outermost first.
    closers: Vec<&'static [Keyword]>,
    size: Size,
    /// Whether a limit has been passed, after which nothing more is read.
    is_abandoned: bool,
}

impl Reporter for Parser<'_> {
    fn problems(&mut self) -> &mut Vec<Problem> {
        self.problems
    }
}

impl Parser<'_> {
    fn ahead(&self) -> &[Spanned] {
        &self.file.tokens[self.file.at..]
    }

    fn peek(&self) -> &Token {
        &self.ahead()[0].0
    }

    fn span(&self) -> Span {
        self.ahead()[0].1
    }

    /// The next token, if it is a keyword.
    fn keyword(&self) -> Option<Keyword> {
        if let Token::Keyword(keyword) = *self.peek() { Some(keyword) } else { None }
    }

    fn previous(&self) -> &Token {
        &self.file.tokens[self.file.at.saturating_sub(1)].0
    }

    fn previous_span(&self) -> Span {
        self.file.tokens[self.file.at.saturating_sub(1)].1
    }

    fn is_at_end(&self) -> bool {
        self.ahead().len() == 1 || self.is_abandoned
    }

    fn is_at_line_end(&self) -> bool {
        matches!(self.peek(), Token::LineEnd)
    }

    fn is_at_statement_end(&self) -> bool {
        matches!(
            self.peek(),
            Token::LineEnd | Token::Mark(';') | Token::Keyword(Keyword::Else | Keyword::ElseIf)
        )
    }

    /// It stays on the last token.
    fn advance(&mut self) {
        self.file.at += usize::from(self.ahead().len() > 1);
    }

    fn accept_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> bool {
        let is_wanted = wanted(self.peek());
        if is_wanted {
            self.advance();
        }
        is_wanted
    }

    fn accept(&mut self, keyword: Keyword) -> bool {
        self.accept_if(|token| token.is(keyword))
    }

    fn skip_line(&mut self) {
        while !self.is_at_line_end() {
            self.advance();
        }
    }

    fn skip_separators(&mut self) {
        while !self.is_at_end() && self.accept_if(|token| matches!(token, Token::LineEnd | Token::Mark(';')))
        {
        }
    }

    fn written(&self, span: Span) -> &str {
        let file = self.sources.file_of(span);
        &file.text[span.start as usize - file.offset..span.end as usize - file.offset]
    }

    /// Reports the next token, unless its line goes on to a feature that is not supported.
    fn expected(&mut self, wanted: &str) -> Reported {
        let mut line = self.ahead().iter().take_while(|(token, _)| !matches!(token, Token::LineEnd));
        let named = line.find(|(token, _)| matches!(token, Token::Unsupported(_)));
        match named.unwrap_or(&self.ahead()[0]).clone() {
            (Token::Unsupported(feature), span) => self.unsupported(span, feature),
            (Token::Invalid(reason), span) => self.error(span, format!("Syntax error: {reason}")),
            (Token::LineEnd, span) if self.previous().is_mark(',') => {
                self.refuse_newer(span, "line break after a comma without `..`")
            }
            (Token::Keyword(Keyword::New), span) if self.previous().is_mark('.') => {
                self.refuse_newer(span, "call of another New")
            }
            (Token::LineEnd, span) => {
                self.error(span, format!("Syntax error: expected {wanted}, but the line ends"))
            }
            (_, span) => self
                .error(span, format!("Syntax error: expected {wanted}, but found `{}`", self.written(span))),
        }
    }

    /// What `read` gives. After a mistake it skips the line, and the tree is not fit to be checked.
    fn recovering<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let result = read(self).ok();
        if result.is_none() {
            self.tree.is_damaged = true;
            self.skip_line();
        }
        result
    }
}
