//! Directives, macros and included files. Gives the program a line at a time.

mod directives;
mod intrinsics;
mod macros;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::language::Language;
use super::syntax::{Class, MOST_MADE, Token, lex, lex_file};
use crate::frontend::common::{CheckResult, Fault};
use crate::source::{Loader, Size, Sources, Span};
use macros::Macro;

/// How deep macros and included files may nest.
const DEEPEST: u8 = 64;

/// What directives need to know of the program so far.
pub(super) trait Declarations {
    /// How many scopes are open. A macro ends with its scope.
    fn depth(&self) -> usize;
    fn is_declared(&self, name: &Token) -> bool;
    fn undeclare(&mut self, name: &Token);
    fn holds(&mut self, condition: &[Token], span: Span) -> CheckResult<bool>;
    /// A constant expression's value, as a literal.
    fn evaluate(&mut self, tokens: &[Token], span: Span) -> CheckResult<String>;
    /// Declares what one of FreeBASIC's own headers does, and says whether `name` is one.
    fn include(&mut self, name: &str) -> bool;
}

pub(super) struct Line {
    pub tokens: Vec<Token>,
    pub number: u32,
    /// Whether its file starts with a byte order mark, which makes literals wide.
    pub is_unicode: bool,
}

/// An `#if` that has not ended.
struct Conditional {
    span: Span,
    is_active: bool,
    /// Whether no later branch can be taken.
    is_exhausted: bool,
}

pub(super) struct Preprocessor<'a> {
    sources: &'a mut Sources,
    loader: &'a mut dyn Loader,
    language: Language,
    /// The tokens to come, last first.
    input: Vec<Token>,
    macros: HashMap<String, Rc<Macro>>,
    /// The macros defined inside scopes: the depth, the name, and what it meant before.
    scoped: Vec<(usize, String, Option<Rc<Macro>>)>,
    conditionals: Vec<Conditional>,
    included: HashSet<String>,
    /// The files with `#pragma once`.
    single: HashSet<String>,
    /// The stacks of `__FB_UNIQUEID__`, and how many names they have had.
    unique: (HashMap<String, Vec<usize>>, usize),
    /// How many expansions of arguments are under way.
    nesting: u8,
    made: usize,
    /// Of the lines given so far.
    size: Size,
}

impl<'a> Preprocessor<'a> {
    pub fn new(sources: &'a mut Sources, loader: &'a mut dyn Loader, language: Language) -> Self {
        let mut input = lex_file(&sources.files[0], language);
        input.reverse();
        Self {
            sources,
            loader,
            language,
            made: input.len(),
            input,
            macros: intrinsics::predefined(language),
            scoped: Vec::new(),
            conditionals: Vec::new(),
            included: HashSet::new(),
            single: HashSet::new(),
            unique: Default::default(),
            nesting: 0,
            size: Size::default(),
        }
    }

    pub fn next_line(&mut self, program: &mut dyn Declarations) -> Option<CheckResult<Line>> {
        while let Some((_, name, earlier)) = self.scoped.pop_if(|scoped| scoped.0 > program.depth()) {
            self.macros.remove(&name);
            self.macros.extend(earlier.map(|earlier| (name, earlier)));
        }
        if self.input.is_empty() {
            return self
                .conditionals
                .pop()
                .map(|open| Err(Fault::invalid(open.span, "this `#if` has no `#endif`")));
        }
        Some(self.line(program).and_then(|tokens| {
            let span = tokens.first().map(|first| first.span).unwrap_or_default();
            self.check_made(span)?;
            let statements = tokens.split(|token| token.is(":")).filter(|part| !part.is_empty()).count();
            self.size.add(tokens.len(), statements).map_err(|reason| self.abandon(span, reason))?;
            Ok(Line {
                tokens,
                number: self.sources.line_of(span),
                is_unicode: self.sources.file_of(span).has_mark,
            })
        }))
    }

    /// Reads no more.
    fn abandon(&mut self, span: Span, reason: String) -> Fault {
        self.input.clear();
        self.conditionals.clear();
        Fault::invalid(span, reason)
    }

    fn check_made(&mut self, span: Span) -> CheckResult {
        if self.made <= MOST_MADE {
            return Ok(());
        }
        let limit = format!("its files and macros may make {MOST_MADE} words, numbers and signs in all");
        Err(self.abandon(span, format!("the program is too large: {limit}")))
    }

    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|innermost| innermost.is_active)
    }

    fn line(&mut self, program: &mut dyn Declarations) -> CheckResult<Vec<Token>> {
        let mut line = Vec::<Token>::new();
        while let Some(token) = self.input.pop().filter(|token| token.class != Class::LineEnd) {
            if token.is("#") && line.last().is_none_or(|last| last.is(":")) {
                self.directive(&token, program)?;
                break;
            }
            if !self.is_active() {
                self.rest_of_line();
                break;
            }
            if token.class == Class::Remark && self.metacommand(&token)? {
                continue;
            }
            match self.expand(&token, program) {
                Ok(true) => {}
                Ok(false) => line.push(token),
                Err(fault) => {
                    while self
                        .input
                        .pop()
                        .is_some_and(|next| next.class != Class::LineEnd || next.span == token.span)
                    {
                    }
                    return Err(fault);
                }
            }
        }
        Ok(line)
    }

    /// The tokens up to the end of the line as they stand, without a remark.
    fn rest_of_line(&mut self) -> Vec<Token> {
        let tokens = std::iter::from_fn(|| self.input.pop().filter(|token| token.class != Class::LineEnd));
        tokens.filter(|token| token.class != Class::Remark).collect()
    }

    /// Makes `tokens`, which `cause` stands for, the next to be read.
    fn insert(&mut self, tokens: Vec<Token>, cause: &Token) -> CheckResult {
        self.made += tokens.len();
        if cause.depth >= DEEPEST {
            return Err(Fault::invalid(
                cause.span,
                format!("macros and included files nest more than {DEEPEST} deep"),
            ));
        }
        self.check_made(cause.span)?;
        self.input.extend(tokens.into_iter().rev());
        Ok(())
    }

    /// The tokens of `text`, as if they stood in place of `cause`.
    fn tokens_for(&self, text: &str, cause: &Token) -> Vec<Token> {
        let mut tokens = lex(text, 0, self.language);
        tokens.pop();
        let (span, depth, code_page) = (cause.span, cause.depth + 1, cause.code_page);
        tokens.into_iter().map(|token| Token { span, depth, code_page, ..token }).collect()
    }
}
