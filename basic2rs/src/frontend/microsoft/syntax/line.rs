//! From the tokens of one line to its statements.

use std::collections::{HashSet, VecDeque};

use super::context::{classify, depths, mark_target};
use super::grammar::FlatParser;
use super::token::{Spanned, Token};
use super::{
    BinaryOperator, Block, Branch, Closer, Expr, Label, Opener, PrintItem, Statement, StatementKind as Kind,
    mistakes, refusal,
};
use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::frontend::common::{CheckResult, Code, Fault, FaultKind};
use crate::frontend::microsoft::tables::{Keyword, Vocabulary};
use crate::source::Span;

/// What all lines of a file are parsed with.
pub(super) struct Context<'a> {
    pub dialect: Dialect,
    /// The source of a span.
    pub text: &'a dyn Fn(Span) -> String,
    /// The names of the program's SUBs, which hide built-in statements.
    pub subs: &'a HashSet<String>,
}

pub(super) struct LineParser<'a> {
    tokens: VecDeque<Spanned>,
    context: &'a Context<'a>,
    /// How many one-line IFs are open.
    depth: usize,
    /// Whether the last token was a colon. GW-BASIC's READ finds DATA only there or at a line's start.
    after_colon: bool,
    remark: Option<Statement>,
    line: Line,
}

#[derive(Default)]
pub(super) struct Line {
    pub statements: Vec<Statement>,
    pub syntax_errors: usize,
    pub warnings: Vec<Problem>,
}

impl<'a> LineParser<'a> {
    /// `tokens` are those after the line's number and label.
    pub fn parse(tokens: Vec<Spanned>, context: &'a Context<'a>) -> Line {
        let mut tokens = VecDeque::from(tokens);
        let remark = match tokens.back_mut() {
            Some((Token::Remark(remark), span)) => {
                Some(Statement { kind: Kind::Remark(std::mem::take(remark)), span: *span })
            }
            _ => None,
        };
        tokens.truncate(tokens.len() - usize::from(remark.is_some()));
        let mut parser = Self { tokens, context, depth: 0, after_colon: true, remark, line: Line::default() };
        let mut statements = parser.sequence();
        if let Some(remark) = parser.remark {
            // A remark goes before what it describes, but inside a branch or procedure that its line opens.
            let inside = matches!(
                statements.last().map(|last| &last.kind),
                Some(Kind::Else | Kind::ElseIf(_) | Kind::Case(..))
            );
            statements.insert(if inside { statements.len() } else { 0 }, remark);
        }
        Line { statements, ..parser.line }
    }

    fn is_gw(&self) -> bool {
        self.context.dialect == Dialect::Gw
    }

    fn next_is(&self, keyword: Keyword) -> bool {
        self.tokens.front().is_some_and(|token| token.0.is(keyword))
    }

    /// Statements up to the end of the line, or to the ELSE of an open IF.
    fn sequence(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while let Some((token, span)) = self.tokens.front() {
            let span = *span;
            match token {
                Token::Colon => self.after_colon = self.tokens.pop_front().is_some(),
                Token::Keyword(Keyword::Else) if self.depth > 0 => break,
                Token::Keyword(Keyword::Else) => self.stray_else(span, &mut statements),
                _ => self.statement(&mut statements),
            }
        }
        statements
    }

    fn stray_else(&mut self, span: Span, statements: &mut Vec<Statement>) {
        self.tokens.pop_front();
        if !self.is_gw() {
            return statements.push(Statement { kind: Kind::Else, span });
        }
        // GW-BASIC skips the rest of the line, though its DATA and NEXT still count.
        self.line
            .warnings
            .push(Problem::warning(span, "ELSE without IF").help("the rest of the line never runs"));
        let never = super::Number { digits: "0".into(), radix: 10, suffix: None };
        let test = Some(Expr { kind: super::ExprKind::Number(never), span });
        let body = self.branch();
        statements.push(Statement { kind: Kind::If(vec![Branch { test, span, body }]), span });
    }

    /// Takes the tokens of one flat statement. An IF ends with its THEN or GOTO.
    fn take_statement(&mut self) -> Vec<Spanned> {
        let is_if = self.next_is(Keyword::If) || self.next_is(Keyword::ElseIf);
        let is_case = self.next_is(Keyword::Case) || self.next_is(Keyword::CaseIf);
        let mut tokens: Vec<Spanned> = Vec::new();
        while let Some((token, span)) = self.tokens.front() {
            match token {
                Token::Colon => break,
                Token::Keyword(Keyword::Else) if !(is_case && tokens.len() == 1) => break,
                // QBasic's GOTO also starts the branch. To GW-BASIC it is only another word for THEN.
                Token::Keyword(Keyword::GoTo) if is_if && !self.is_gw() => {
                    tokens.push((token.clone(), *span))
                }
                _ => tokens.extend(self.tokens.pop_front()),
            }
            if is_if && matches!(tokens.last(), Some((Token::Keyword(Keyword::Then | Keyword::GoTo), _))) {
                break;
            }
        }
        tokens
    }

    fn statement(&mut self, statements: &mut Vec<Statement>) {
        let readable = std::mem::take(&mut self.after_colon) || !self.is_gw();
        let mut tokens = self.take_statement();
        if self.is_gw() {
            tokens.truncate(self.executed_length(&tokens));
        }
        let span = tokens[0].1.to(tokens[tokens.len() - 1].1);
        let kinds = match self.parse_flat(tokens.clone()) {
            Ok(kind) => vec![kind],
            Err(fault) => {
                self.line.syntax_errors += usize::from(!matches!(fault.kind, FaultKind::Unsupported(_)));
                self.up_to_mistake(&tokens, &fault)
                    .map_or_else(|| self.recover(tokens, fault), |kind| vec![kind])
            }
        };
        for kind in kinds {
            match kind {
                Kind::Begin(opener) if matches!(*opener, Opener::If(_)) && self.is_one_line_if() => {
                    if let Opener::If(condition) = *opener {
                        statements.push(self.one_line_if(condition, span));
                    }
                }
                Kind::Next(counters) if counters.is_empty() => {
                    statements.push(Statement { kind: Kind::close(Block::For), span })
                }
                Kind::Next(counters) => statements.extend(counters.into_iter().map(|counter| Statement {
                    span: counter.span,
                    kind: Kind::Close(
                        Closer { block: Block::For, counter: Some(counter), test: None }.into(),
                    ),
                })),
                Kind::Data(_) if !readable => {
                    self.line
                        .warnings
                        .push(Problem::warning(span, "READ never finds DATA that follows THEN or ELSE"));
                }
                kind => statements.push(Statement { kind, span }),
            }
        }
    }

    /// GW-BASIC does not look at what follows the line number of a GOTO or GOSUB.
    fn executed_length(&mut self, tokens: &[Spanned]) -> usize {
        let length = match tokens {
            [(Token::Keyword(Keyword::GoTo | Keyword::GoSub), _), (Token::Number(_), _), _, ..] => 2,
            [(Token::Target(_), _), _, ..] => 1,
            _ => return tokens.len(),
        };
        let span = tokens[length].1.to(tokens[tokens.len() - 1].1);
        self.line.warnings.push(Problem::warning(span, "text after a line number is ignored"));
        // It may as well be a sign that the line is crunched.
        self.line.syntax_errors +=
            usize::from((self.context.text)(span).to_ascii_uppercase().starts_with("ELSE"));
        length
    }

    fn is_one_line_if(&self) -> bool {
        let ends_with_rem =
            self.remark.as_ref().is_some_and(|remark| !(self.context.text)(remark.span).starts_with('\''));
        self.is_gw() || !self.tokens.is_empty() || self.depth > 0 || ends_with_rem
    }

    fn one_line_if(&mut self, condition: Expr, span: Span) -> Statement {
        self.depth += 1;
        let mut branches = vec![Branch { test: Some(condition), span, body: self.branch() }];
        self.depth -= 1;
        if let Some((_, span)) = self.tokens.pop_front() {
            self.after_colon = false;
            branches.push(Branch { test: None, span, body: self.branch() });
        }
        Statement { kind: Kind::If(branches), span }
    }

    fn branch(&mut self) -> Vec<Statement> {
        if let Some(number @ (Token::Number(_), _)) = self.tokens.front_mut() {
            mark_target(number);
        }
        self.sequence()
    }

    fn parse_flat(&self, tokens: Vec<Spanned>) -> CheckResult<Kind> {
        if let Some(fault) = refusal::unsupported(&tokens, self.context.dialect) {
            return Err(fault);
        }
        let ends = [tokens[0].1, tokens[tokens.len() - 1].1];
        let kind = self.parse_tokens(tokens)?;
        if self.is_gw() { self.only_gw_forms(kind, ends) } else { Ok(kind) }
    }

    fn parse_tokens(&self, mut tokens: Vec<Spanned>) -> CheckResult<Kind> {
        classify(&mut tokens, self.context);
        if let (Token::Callee(name), span) = &tokens[0]
            && self.is_gw()
            && !Vocabulary::of(Dialect::Gw).is_reserved(&name.spelling())
            // Only the PCjr and Tandy reserve this.
            && name.spelling() != "NOISE"
        {
            return Err(
                Code::Syntax.at(*span, format!("`{}` is not a statement", (self.context.text)(*span)))
            );
        }
        let last = tokens[tokens.len() - 1].1;
        let triples = tokens.into_iter().map(|(token, span)| (span.start as usize, token, span.end as usize));
        FlatParser::new().parse(triples).map_err(|error| mistakes::explain(error, last, self.context))
    }

    /// GW-BASIC finds a mistake only after it has printed the items, or worked out the operands, before it.
    fn up_to_mistake(&self, tokens: &[Spanned], fault: &Fault) -> Option<Kind> {
        let is_print = tokens[0].0.is(Keyword::Print) || tokens[0].0.is_word("LPRINT");
        if !self.is_gw() || !is_print && !tokens[0].0.is(Keyword::Def) {
            return None;
        }
        let mistake = tokens.iter().position(|token| token.1.start >= fault.span.start)?;
        // An item that an operator or a parenthesis goes on from is not whole, and is not printed.
        let goes_on = |next: &Token| is_print && (next.is_operator() || matches!(next, Token::Open));
        let ends = (1..).zip(depths(&tokens[..mistake]));
        let is_whole = |&(length, (last, depth)): &(usize, (&Token, i32))| {
            depth == 0 && !last.is_operator() && !goes_on(&tokens[length].0)
        };
        let (length, _) = ends.filter(is_whole).last()?;
        let rest = Expr::invalid(fault.clone());
        match self.parse_tokens(tokens[..length].to_vec()).ok()? {
            Kind::Print(output, items) if !items.is_empty() => {
                Some(Kind::Print(output, super::appended(items, PrintItem::Value(rest))))
            }
            Kind::DefFn(signature, start) => {
                Some(Kind::DefFn(signature, Expr::binary(start, BinaryOperator::Add, rest)))
            }
            _ => None,
        }
    }

    /// What stands for a statement that has a fault, so that the statements around it keep their meaning.
    fn recover(&self, tokens: Vec<Spanned>, fault: Fault) -> Vec<Kind> {
        use Keyword::*;
        let (Token::Keyword(keyword), is_gw) = (&tokens[0].0, self.is_gw()) else {
            return vec![Kind::Invalid(fault)];
        };
        let equals = tokens.iter().position(|token| matches!(token.0, Token::Equals));
        let stand_in = match keyword {
            If => return vec![Kind::begin(Opener::If(Expr::invalid(fault)))],
            ElseIf => return vec![Kind::ElseIf(Expr::invalid(fault))],
            // The body of a DEF FN is not looked at until it is called.
            Def => match equals.map(|equals| self.parse_head(&tokens[..equals])) {
                Some(Some(signature)) => return vec![Kind::DefFn(signature.into(), Expr::invalid(fault))],
                _ => None,
            },
            _ if is_gw => None,
            For => Some(Kind::begin(Opener::Invalid(Block::For))),
            ForIf => Some(Kind::begin(Opener::Invalid(Block::ForIf))),
            While => Some(Kind::begin(Opener::Invalid(Block::While))),
            Do => Some(Kind::begin(Opener::Invalid(Block::Do))),
            LoopIf => Some(Kind::begin(Opener::Invalid(Block::LoopIf))),
            Select => Some(Kind::begin(Opener::Invalid(Block::Select))),
            SelectIf => Some(Kind::begin(Opener::Invalid(Block::SelectIf))),
            Sub => Some(Kind::begin(Opener::Invalid(Block::Sub))),
            Function => Some(Kind::begin(Opener::Invalid(Block::Function))),
            Case => Some(Kind::Case(Block::Select, Vec::new())),
            CaseIf => Some(Kind::Case(Block::SelectIf, Vec::new())),
            Next => Some(Kind::close(Block::For)),
            Loop => Some(Kind::close(Block::Do)),
            Wend => Some(Kind::close(Block::While)),
            _ => None,
        };
        stand_in.into_iter().chain([Kind::Invalid(fault)]).collect()
    }

    fn parse_head(&self, tokens: &[Spanned]) -> Option<super::Signature> {
        let Ok(Kind::Begin(opener)) = self.parse_tokens(tokens.to_vec()) else { return None };
        if let Opener::Procedure(signature) = *opener { Some(signature) } else { None }
    }

    /// The grammar is QBasic's, and takes a few forms that GW-BASIC does not have.
    fn only_gw_forms(&self, kind: Kind, [first, last]: [Span; 2]) -> CheckResult<Kind> {
        let statement = Statement { kind, span: last };
        if let Some(Label { span, .. }) =
            statement.targets().into_iter().find(|label| label.number().is_none())
        {
            return Err(Code::Syntax.at(*span, "expected a line number"));
        }
        match &statement.kind {
            Kind::Close(closer) if closer.block == Block::While => Ok(statement.kind),
            Kind::End(Some(_)) | Kind::Close(_) => Err(Code::Syntax
                .at(last, format!("nothing may follow {}", (self.context.text)(first).to_ascii_uppercase()))),
            Kind::Begin(opener) if opener.block() == Block::Def => {
                Err(Code::Syntax.at(last, "expected `=` and the function's value"))
            }
            Kind::RecordAccess(access) if access.variable.is_some() => {
                Err(Code::Syntax.at(last, "only QBasic's GET and PUT take a variable"))
            }
            Kind::Exit(..) | Kind::Continue(..) => Err(Code::Syntax.at(last, "this is QBasic")),
            _ => Ok(statement.kind),
        }
    }
}
