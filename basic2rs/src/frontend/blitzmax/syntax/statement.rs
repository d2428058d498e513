//! Runs of statements, with their remarks, and where each kind of statement may stand.

use super::ast::{Block, DEEPEST, Name, Statement, StatementKind as Kind, Strictness};
use super::clause::Clause;
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reported, Reporter};
use crate::source::Span;

/// Among a block's closers, this stands for the end of the line, which ends a one-line If.
pub(super) const LINE_END: Keyword = Keyword::Then;

/// The statement that `keyword` belongs to, if it divides or ends one.
fn opener_of(keyword: Keyword) -> Option<&'static str> {
    use Keyword::*;
    Some(match keyword {
        Else | ElseIf | EndIf => "If",
        Next => "For",
        Wend => "While",
        Until | Forever => "Repeat",
        Case | Default | EndSelect => "Select",
        Catch | EndTry => "Try",
        EndType => "Type",
        EndMethod => "Method",
        EndFunction => "Function",
        EndExtern => "Extern",
        EndRem => "Rem",
        _ => return None,
    })
}

impl Parser<'_> {
    /// The statements up to one of `closers`, or to whatever ends a block further out.
    pub fn block(&mut self, closers: &'static [Keyword]) -> Block {
        let mut block = Block { scope: self.tree.scope_count, statements: Vec::new() };
        self.tree.scope_count += 1;
        // A Try becomes a block in a closure in a call.
        let tries = self.closers.iter().filter(|closers| closers.contains(&Keyword::EndTry)).count();
        if self.closers.len() + 3 * tries > DEEPEST && !self.is_abandoned {
            self.error(self.span(), "blocks nest too deeply");
            (self.is_abandoned, self.tree.is_damaged) = (true, true);
        }
        self.closers.push(closers);
        loop {
            if closers.contains(&LINE_END) {
                while self.accept_if(|token| token.is_mark(';')) {}
            } else {
                self.skip_separators();
            }
            let is_closed = self.is_at_end() || self.is_at_line_end() || self.is_at_closer();
            self.take_remarks(is_closed, &mut block.statements);
            if is_closed {
                break;
            }
            self.statement_into(&mut block.statements);
        }
        self.closers.pop();
        block
    }

    fn is_at_closer(&self) -> bool {
        let closes = |keyword| {
            opener_of(keyword).is_some() && self.closers.iter().any(|closers| closers.contains(&keyword))
        };
        matches!(*self.peek(), Token::Keyword(keyword) if closes(keyword))
            || self.closers.last().is_some_and(|closers| closers.contains(&Keyword::EndTry))
                && self.is_at_finally()
    }

    /// A remark at the end of a statement's line goes before the statement.
    fn take_remarks(&mut self, is_closed: bool, statements: &mut Vec<Statement>) {
        let (next, line) = (self.span(), self.sources.line_of(self.span()));
        while let Some(&(_, span)) = self.file.remarks.front()
            && (span.start < next.start || !is_closed && self.sources.line_of(span) == line)
        {
            let text = self.file.remarks.pop_front().map(|remark| remark.0).unwrap_or_default();
            statements.push(Statement { kind: Kind::Remark(text), span });
        }
    }

    /// Takes the remarks that lead up to `below`, without a gap of more than a line.
    pub fn remarks_above(&self, mut below: Span, earlier: &mut Vec<Statement>) -> Vec<String> {
        let mut remarks = Vec::new();
        let is_near = |span, below| {
            self.sources.index_of(span) == self.file.index
                && self.sources.line_of(span) + 2 >= self.sources.line_of(below)
        };
        while let Some(Statement { kind: Kind::Remark(text), span }) =
            earlier.pop_if(|last| matches!(last.kind, Kind::Remark(_)) && is_near(last.span, below))
        {
            remarks.push(text);
            below = span;
        }
        remarks.reverse();
        remarks
    }

    fn statement_into(&mut self, statements: &mut Vec<Statement>) {
        use Keyword::*;
        let (start, span) = (self.file.at, self.span());
        let declares =
            matches!(self.peek(), Token::Keyword(Local | Global | Const | Field | Include) | Token::Tag(_));
        match self.statement(statements) {
            Ok(kind) => statements.extend(kind.map(|kind| Statement { kind, span })),
            Err(Reported) => {
                self.tree.is_damaged |= declares;
                self.file.at = self.file.at.max(start + 1);
                self.skip_line();
            }
        }
    }

    /// `None` leaves nothing to add: it was an Include, or a block whose mistakes have been reported.
    fn statement(&mut self, earlier: &mut Vec<Statement>) -> Parsed<Option<Kind>> {
        use Keyword::*;
        if self.skip_newer_block() {
            return Ok(None);
        }
        self.check_place()?;
        Ok(match self.keyword() {
            Some(If) => self.conditional(),
            Some(Select) => self.select(),
            Some(For | While | Repeat) => self.looping(None),
            Some(Try) => self.attempt(),
            Some(Type) => self.type_declaration(earlier),
            Some(Function | Method) => self.function(earlier),
            Some(Extern) => self.skip_extern(),
            _ => match self.clause()? {
                Clause::Simple(kind) => Some(kind),
                Clause::Label(name) => self.label(name),
                Clause::Include(name) => {
                    earlier.extend(self.include(&name)?);
                    None
                }
                _ => {
                    unreachable!("every other clause starts with a keyword that is matched above or refused")
                }
            },
        })
    }

    /// Reports a statement that cannot stand here.
    fn check_place(&mut self) -> Parsed<()> {
        use Keyword::*;
        let in_type = self.closers.last().is_some_and(|closers| closers.contains(&EndType));
        let (span, keyword) = (self.span(), self.keyword());
        let message = match keyword {
            Some(Field | Method | Function | Global | Const | Include) if in_type => return Ok(()),
            _ if in_type
                && (matches!(keyword, Some(Public | Private)) || self.peek().is_word("Protected")) =>
            {
                return Err(self.refuse_newer(span, "visibility inside a Type"));
            }
            _ if in_type => return Err(self.expected("Field, Method, Function, Global, Const or End Type")),
            Some(keyword @ (Strict | SuperStrict | Framework | Import | Module | ModuleInfo | NoDebug)) => {
                format!("{keyword:?} must be at the top of the file")
            }
            Some(keyword @ (Field | Method)) => format!("a {keyword:?} must be inside a Type"),
            Some(Abs | Asc | Chr | False | Len | Max | Min | Not | Null | Pi | Sgn | SizeOf | True) => {
                return Err(self.expected("a statement"));
            }
            _ => match keyword.and_then(opener_of) {
                Some(opener) => format!("{} without {opener}", self.written(span)),
                None => return Ok(()),
            },
        };
        Err(self.error(span, message))
    }

    /// Under Strict a label names the loop or the data after it.
    fn label(&mut self, name: Name) -> Option<Kind> {
        use Keyword::*;
        if self.strictness == Strictness::None {
            return Some(Kind::Label(name));
        }
        self.skip_separators();
        match self.keyword() {
            Some(For | While | Repeat) => self.looping(Some(name)),
            Some(DefData) => Some(Kind::Label(name)),
            _ => {
                self.error(name.span, "under Strict, a label must come before a loop or DefData");
                None
            }
        }
    }
}
