//! Matches the headings of blocks with what divides and ends them.
//!
//! Each method starts at the block's first keyword, and reads to its end even if a heading has a mistake.

use super::ast::{self, Block, Expr, Looping, Name, Statement, StatementKind as Kind};
use super::clause::Clause;
use super::statement::LINE_END;
use super::token::{Keyword, Token};
use super::{Parser, Reporter};
use crate::diagnostic::Problem;
use crate::source::Span;

impl Parser<'_> {
    /// Takes `closer`, or reports that the statement whose keyword is at `opener` lacks it.
    fn close(&mut self, closer: Keyword, opener: Span) {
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

    fn test(&mut self) -> Option<Expr> {
        if let Clause::Test(value) = self.heading()? { Some(value) } else { None }
    }

    fn loop_heading(&mut self) -> Option<Looping> {
        if let Clause::Loop(looping) = self.heading()? { Some(looping) } else { None }
    }

    pub fn conditional(&mut self) -> Option<Kind> {
        use Keyword::*;
        let (opener, mut branches, mut is_one_line) = (self.span(), Vec::new(), None);
        let otherwise = loop {
            let has_then = self.line_ends_with(Then);
            let condition = self.test();
            // After a mistake, only a later End If can tell a block from a line.
            let is_block = self.is_at_line_end() && (condition.is_some() || has_then || self.awaits_end_if());
            let is_one_line = *is_one_line.get_or_insert(!is_block);
            let body =
                self.block(if is_one_line { &[Else, ElseIf, LINE_END] } else { &[Else, ElseIf, EndIf] });
            branches.push(condition.zip(Some(body)));
            let is_else = self.accept(Else);
            if !self.peek().is(if is_else { If } else { ElseIf }) {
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
        let line = self.ahead().iter().take(100).take_while(|(token, _)| !matches!(token, Token::LineEnd));
        line.last().is_some_and(|(last, _)| last.is(keyword))
    }

    /// Whether a line soon starts with Else or End If, before any starts with If.
    fn awaits_end_if(&self) -> bool {
        use Keyword::*;
        let starts = self.ahead().windows(2).take(1000).filter(|pair| matches!(pair[0].0, Token::LineEnd));
        let mut starts = starts.map(|pair| &pair[1].0);
        starts
            .find(|first| matches!(first, Token::Keyword(If | Else | ElseIf | EndIf)))
            .is_some_and(|first| !first.is(If))
    }

    pub fn select(&mut self) -> Option<Kind> {
        use Keyword::*;
        const CLOSERS: &[Keyword] = &[Case, Default, EndSelect];
        let (opener, selector) = (self.span(), self.test());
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
            if keyword == Case {
                let values =
                    if let Some(Clause::Case(values)) = self.heading() { Some(values) } else { None };
                cases.push(values.zip(Some(self.block(CLOSERS))));
            } else {
                self.advance();
                default = Some(self.block(CLOSERS));
            }
        }
        self.close(EndSelect, opener);
        Some(Kind::Select(selector?, cases.into_iter().collect::<Option<_>>()?, default))
    }

    pub fn looping(&mut self, label: Option<Name>) -> Option<Kind> {
        use Keyword::*;
        let opener = self.span();
        let (looping, body);
        if self.accept(Repeat) {
            body = self.block(&[Until, Forever]);
            if self.peek().is(Until) {
                looping = self.loop_heading();
            } else {
                looping = Some(Looping::Forever);
                if !self.accept(Forever) {
                    self.close(Until, opener);
                }
            }
        } else {
            let closer: &[_] = if self.peek().is(For) { &[Next] } else { &[Wend] };
            looping = self.loop_heading();
            body = self.body(closer, opener);
        }
        Some(Kind::Loop(label, looping?.into(), body))
    }

    /// A block that only `closer` can end.
    fn body(&mut self, closer: &'static [Keyword], opener: Span) -> Block {
        let block = self.block(closer);
        self.close(closer[0], opener);
        block
    }

    pub fn attempt(&mut self) -> Option<Kind> {
        const CLOSERS: &[Keyword] = &[Keyword::Catch, Keyword::EndTry];
        let opener = self.span();
        self.advance();
        let (body, mut catches) = (self.block(CLOSERS), Vec::new());
        loop {
            if self.peek().is(Keyword::Catch) {
                let caught =
                    if let Some(Clause::Catch(caught)) = self.heading() { Some(caught) } else { None };
                catches.push(caught.zip(Some(self.block(CLOSERS))));
            } else if self.is_at_finally() {
                self.refuse_newer(self.span(), "Finally");
                self.advance();
                self.block(CLOSERS);
            } else {
                break;
            }
        }
        self.close(Keyword::EndTry, opener);
        Some(Kind::Try(body, catches.into_iter().collect::<Option<_>>()?))
    }

    pub fn function(&mut self, earlier: &mut Vec<Statement>) -> Option<Kind> {
        use Keyword::*;
        let (start, opener) = (self.file.at, self.span());
        let closer: &[_] = if self.peek().is(Method) { &[EndMethod] } else { &[EndFunction] };
        let (remarks, heading) = (self.remarks_above(opener, earlier), self.heading());
        // The tokens tell this even of a heading with a mistake.
        let is_abstract = self.file.tokens[start..self.file.at].iter().any(|(token, _)| token.is(Abstract));
        let body = if is_abstract { Block::default() } else { self.body(closer, opener) };
        let Clause::Function(function) = heading? else { return None };
        Some(Kind::Function(ast::Function { remarks, body, ..function }.into()))
    }

    pub fn type_declaration(&mut self, earlier: &mut Vec<Statement>) -> Option<Kind> {
        let opener = self.span();
        let (remarks, heading) = (self.remarks_above(opener, earlier), self.heading());
        let members = self.body(&[Keyword::EndType], opener);
        let Clause::Type(ty) = heading? else { return None };
        Some(Kind::Type(ast::Type { remarks, members, ..ty }.into()))
    }

    pub fn skip_extern(&mut self) -> Option<Kind> {
        self.unsupported(self.span(), "calling C (Extern)");
        self.tree.is_damaged = true;
        while !self.is_at_end() && !self.accept(Keyword::EndExtern) {
            self.advance();
        }
        None
    }
}
