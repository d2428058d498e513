//! Runs of statements, and the statements that hold no others.

use super::ast::{
    Block, DEEPEST, Primitive, Statement, StatementKind as Kind, Storage, Strictness, TypeName,
};
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reporter};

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
        let tries = self.closers.iter().filter(|own| own.contains(&Keyword::EndTry)).count();
        if self.closers.len() + 3 * tries > DEEPEST && !self.is_abandoned {
            self.error(self.span(), "blocks nest too deeply");
            (self.is_abandoned, self.tree.is_damaged) = (true, true);
        }
        self.closers.push(closers);
        loop {
            if closers.contains(&LINE_END) {
                while self.accept_mark(';') {}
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
        let closes =
            |keyword| opener_of(keyword).is_some() && self.closers.iter().any(|own| own.contains(&keyword));
        matches!(*self.peek(), Token::Keyword(keyword) if closes(keyword))
            || self.closers.last().is_some_and(|own| own.contains(&Keyword::EndTry)) && self.is_at_finally()
    }

    pub fn is_at_finally(&self) -> bool {
        self.peek().is_word("Finally") && matches!(self.ahead()[1].0, Token::LineEnd)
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

    fn statement_into(&mut self, statements: &mut Vec<Statement>) {
        use Keyword::*;
        let (start, span) = (self.file.at, self.span());
        if self.accept(Include) {
            return statements.extend(self.heading(Self::include).into_iter().flatten());
        }
        let declares = matches!(self.peek(), Token::Keyword(Local | Global | Const | Field) | Token::Tag(_));
        match self.statement(statements) {
            Ok(kind) => statements.extend(kind.map(|kind| Statement { kind, span })),
            Err(_) => {
                self.tree.is_damaged |= declares;
                self.file.at = self.file.at.max(start + 1);
                self.skip_line();
            }
        }
    }

    /// `None` is a block whose mistakes have been reported, and which has been read to its end.
    fn statement(&mut self, earlier: &mut Vec<Statement>) -> Parsed<Option<Kind>> {
        use Keyword::*;
        let span = self.span();
        let in_type = self.closers.last().is_some_and(|own| own.contains(&EndType));
        if self.skip_newer_block() {
            return Ok(None);
        }
        let keyword = match *self.peek() {
            Token::Keyword(keyword @ (Field | Method | Function | Global | Const)) if in_type => keyword,
            _ if in_type => return Err(self.stray_member()),
            Token::Tag(TypeName::Primitive(Primitive::Float)) => return self.label(),
            Token::Keyword(New | This | Super) => return self.assignment_or_call().map(Some),
            Token::Keyword(keyword) => keyword,
            _ => return self.assignment_or_call().map(Some),
        };
        self.advance();
        Ok(Some(match keyword {
            If => return Ok(self.conditional()),
            Select => return Ok(self.select()),
            For | While | Repeat => return Ok(self.looping(keyword, None)),
            Try => return Ok(self.attempt()),
            Type => return Ok(self.type_declaration(earlier)),
            Function | Method if in_type || keyword == Function => return Ok(self.function(keyword, earlier)),
            Extern => return Ok(self.skip_extern()),
            Local => self.declarations(Storage::Local)?,
            Global => self.declarations(Storage::Global)?,
            Const => self.declarations(Storage::Const)?,
            Field if in_type => self.declarations(Storage::Field)?,
            Public | Private => Kind::Exporting(keyword == Public),
            Exit => Kind::Exit(self.optional_name()),
            Continue => Kind::Continue(self.optional_name()),
            Goto => Kind::Goto(self.name()?),
            Return => Kind::Return((!self.is_at_statement_end()).then(|| self.expression()).transpose()?),
            End => Kind::End,
            Throw => Kind::Throw(self.expression()?),
            Release => Kind::Release(self.expression()?),
            Assert => {
                let condition = self.expression()?;
                let message = (self.accept_mark(',') || self.accept(Else)).then(|| self.expression());
                Kind::Assert(condition, message.transpose()?.map(Box::new))
            }
            DefData => Kind::DefData(self.expressions()?),
            ReadData => Kind::ReadData(self.expressions()?),
            RestoreData => Kind::RestoreData(self.name()?),
            Strict | SuperStrict | Framework | Import | Module | ModuleInfo | NoDebug => {
                return Err(self.error(span, format!("{keyword:?} must be at the top of the file")));
            }
            Field | Method => return Err(self.error(span, format!("a {keyword:?} must be inside a Type"))),
            keyword => {
                let Some(opener) = opener_of(keyword) else {
                    self.file.at -= 1;
                    return Err(self.expected("a statement"));
                };
                return Err(self.error(span, format!("{} without {opener}", self.written(span))));
            }
        }))
    }

    fn assignment_or_call(&mut self) -> Parsed<Kind> {
        let (start, head) = (self.file.at, self.operand()?);
        let operator = match *self.peek() {
            Token::Update(operator) => Some(operator),
            Token::Operator(super::ast::Operator::Equal) => None,
            _ => return self.call(start, head).map(Kind::Evaluate),
        };
        self.advance();
        Ok(Kind::Assign(head, operator, self.expression()?.into()))
    }

    /// Under Strict a label names the loop or the data after it.
    fn label(&mut self) -> Parsed<Option<Kind>> {
        use Keyword::*;
        self.advance();
        let name = self.name()?;
        if self.strictness == Strictness::None {
            return Ok(Some(Kind::Label(name)));
        }
        self.skip_separators();
        match *self.peek() {
            Token::Keyword(keyword @ (For | While | Repeat)) => {
                self.advance();
                Ok(self.looping(keyword, Some(name)))
            }
            Token::Keyword(DefData) => Ok(Some(Kind::Label(name))),
            _ => {
                self.error(name.span, "under Strict, a label must come before a loop or DefData");
                Ok(None)
            }
        }
    }
}
