//! The statements that hold others.

use super::ast::{Index, Looping, Name, Range, StatementKind as Kind};
use super::statement::LINE_END;
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reporter};
use crate::diagnostic::Problem;
use crate::source::Span;

impl Parser<'_> {
    /// Takes `closer`, or reports that the statement whose keyword is at `opener` lacks it.
    pub fn close(&mut self, closer: Keyword, opener: Span) {
        if self.accept(closer) || self.is_abandoned {
            return;
        }
        let (wanted, found) = (format!("{closer:?}").replace("End", "End "), self.span());
        let (name, line) = (self.written(opener), self.sources.line_of(opener));
        let problem = if self.is_at_line_end() {
            Problem::error(opener, format!("{name} without {wanted}"))
        } else {
            let message =
                format!("{} comes before the {wanted} of the {name} in line {line}", self.written(found));
            Problem::error(found, message)
        };
        self.problems.push(problem);
        self.tree.is_damaged = true;
    }

    pub fn conditional(&mut self) -> Option<Kind> {
        use Keyword::*;
        let (opener, mut branches, mut is_one_line) = (self.previous_span(), Vec::new(), None);
        let otherwise = loop {
            let has_then = self.line_ends_with(Then);
            let condition = self.heading(Self::expression);
            self.accept(Then);
            // After a mistake, only a later End If can tell a block from a line.
            let is_block = self.is_at_line_end() && (condition.is_some() || has_then || self.awaits_end_if());
            let is_one_line = *is_one_line.get_or_insert(!is_block);
            let body =
                self.block(if is_one_line { &[Else, ElseIf, LINE_END] } else { &[Else, ElseIf, EndIf] });
            branches.push(condition.zip(Some(body)));
            let is_else = self.accept(Else);
            if !self.accept(if is_else { If } else { ElseIf }) {
                break is_else.then(|| self.block(if is_one_line { &[LINE_END] } else { &[EndIf] }));
            }
        };
        if is_one_line == Some(false) {
            self.close(EndIf, opener);
        }
        Some(Kind::If(branches.into_iter().collect::<Option<_>>()?, otherwise))
    }

    /// Whether the line's last token is `keyword`. Only the first few of a long line are looked at.
    fn line_ends_with(&self, keyword: Keyword) -> bool {
        let line = self.ahead().iter().take(100).take_while(|token| !matches!(token.0, Token::LineEnd));
        line.last().is_some_and(|last| last.0.is(keyword))
    }

    /// Whether a line soon starts with Else or End If, before any starts with If.
    fn awaits_end_if(&self) -> bool {
        use Keyword::*;
        let starts = self.ahead().windows(2).take(1000).filter(|pair| matches!(pair[0].0, Token::LineEnd));
        let mut starts = starts.map(|pair| &pair[1].0);
        starts
            .find(|first| matches!(first, Token::Keyword(If | Else | ElseIf | EndIf)))
            .is_some_and(|own| !own.is(If))
    }

    pub fn select(&mut self) -> Option<Kind> {
        use Keyword::*;
        const CLOSERS: &[Keyword] = &[Case, Default, EndSelect];
        let (opener, selector) = (self.previous_span(), self.heading(Self::expression));
        self.skip_separators();
        if !self.is_at_end() && !CLOSERS.iter().any(|&closer| self.peek().is(closer)) {
            self.expected("Case, Default or End Select");
            self.block(CLOSERS);
        }
        let (mut cases, mut default) = (Vec::new(), None);
        while let Token::Keyword(keyword @ (Case | Default)) = *self.peek() {
            if default.is_some() {
                self.error(self.span(), format!("{keyword:?} after Default, which must come last"));
            }
            self.advance();
            if keyword == Case {
                cases.push(self.heading(Self::expressions).zip(Some(self.block(CLOSERS))));
            } else {
                default = Some(self.block(CLOSERS));
            }
        }
        self.close(EndSelect, opener);
        Some(Kind::Select(selector?, cases.into_iter().collect::<Option<_>>()?, default))
    }

    pub fn looping(&mut self, keyword: Keyword, label: Option<Name>) -> Option<Kind> {
        use Keyword::*;
        let opener = self.previous_span();
        let (mut looping, closers): (_, &[_]) = match keyword {
            For => (self.heading(Self::for_heading), &[Next]),
            While => (self.heading(Self::expression).map(Looping::While), &[Wend]),
            _ => (Some(Looping::Forever), &[Until, Forever]),
        };
        let body = self.block(closers);
        if keyword == Repeat && self.accept(Until) {
            looping = self.heading(Self::expression).map(Looping::Until);
        } else if keyword != Repeat || !self.accept(Forever) {
            self.close(closers[0], opener);
        }
        Some(Kind::Loop(label, looping?.into(), body))
    }

    fn for_heading(&mut self) -> Parsed<Looping> {
        use Keyword::*;
        let index = if self.accept(Local) {
            Index::Local(self.typed_name()?)
        } else {
            Index::Existing(self.operand()?)
        };
        if !self.accept_equals() {
            return Err(self.expected("`=`"));
        }
        if self.accept(EachIn) {
            return Ok(Looping::Each(index, self.expression()?));
        }
        let (start, includes_end) = (self.expression()?, self.accept(To));
        if !includes_end && !self.accept(Until) {
            return Err(self.expected("To or Until"));
        }
        let (end, step) = (self.expression()?, self.accept(Step).then(|| self.expression()).transpose()?);
        Ok(Looping::Count(index, Range { start, end, includes_end, step }.into()))
    }

    pub fn attempt(&mut self) -> Option<Kind> {
        const CLOSERS: &[Keyword] = &[Keyword::Catch, Keyword::EndTry];
        let (opener, body, mut catches) = (self.previous_span(), self.block(CLOSERS), Vec::new());
        loop {
            if self.accept(Keyword::Catch) {
                catches.push(self.heading(Self::typed_name).zip(Some(self.block(CLOSERS))));
            } else if self.is_at_finally() {
                self.unsupported(self.span(), "BlitzMax NG's Finally");
                self.advance();
                self.block(CLOSERS);
            } else {
                break;
            }
        }
        self.close(Keyword::EndTry, opener);
        Some(Kind::Try(body, catches.into_iter().collect::<Option<_>>()?))
    }

    pub fn skip_extern(&mut self) -> Option<Kind> {
        self.unsupported(self.previous_span(), "calling C (Extern)");
        self.tree.is_damaged = true;
        while !self.is_at_end() && !self.accept(Keyword::EndExtern) {
            self.advance();
        }
        None
    }

    /// Reports and skips a kind of block that only BlitzMax NG has. Its first word is no keyword in 1.50.
    pub fn skip_newer_block(&mut self) -> bool {
        let kinds = ["Interface", "Struct", "Enum", "Using"];
        let Some(kind) = kinds.into_iter().find(|kind| self.peek().is_word(kind)) else { return false };
        if !matches!(self.ahead()[1].0, Token::Name(_) | Token::LineEnd) {
            return false;
        }
        let joined = format!("End{kind}");
        let ends = |pair: &[super::lexer::Spanned]| {
            pair[1].0.is_word(&joined) || pair[0].0.is(Keyword::End) && pair[1].0.is_word(kind)
        };
        let Some(last) = self.ahead().windows(2).take(20_000).position(ends) else { return false };
        self.unsupported(self.span(), &format!("BlitzMax NG's {kind}"));
        self.tree.is_damaged = true;
        self.file.at += last + 2;
        true
    }
}
