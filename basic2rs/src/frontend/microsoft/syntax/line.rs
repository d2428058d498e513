//! From the tokens of one line to its statements.

use std::collections::VecDeque;

use lalrpop_util::ParseError;

use super::grammar::FlatParser;
use super::token::{Spanned, Token};
use super::{Block, Branch, Closer, Expr, Label, Opener, Statement, StatementKind as Kind, hints};
use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::frontend::common::{CheckResult, Code, Fault, FaultKind};
use crate::frontend::microsoft::tables::Keyword;
use crate::source::Span;

pub(super) struct LineParser<'a> {
    tokens: VecDeque<Spanned>,
    dialect: Dialect,
    /// The source of a span.
    text: &'a dyn Fn(Span) -> String,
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
    pub fn parse(tokens: Vec<Spanned>, dialect: Dialect, text: &'a dyn Fn(Span) -> String) -> Line {
        let mut tokens = VecDeque::from(tokens);
        let remark = match tokens.back_mut() {
            Some((Token::Remark(remark), span)) => {
                Some(Statement { kind: Kind::Remark(std::mem::take(remark)), span: *span })
            }
            _ => None,
        };
        tokens.truncate(tokens.len() - usize::from(remark.is_some()));
        let mut parser =
            Self { tokens, dialect, text, depth: 0, after_colon: true, remark, line: Line::default() };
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
        if self.dialect != Dialect::Gw {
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

    /// Takes the tokens of one flat statement. An IF ends with its THEN.
    fn take_statement(&mut self) -> Vec<Spanned> {
        let is_if = self.next_is(Keyword::If) || self.next_is(Keyword::ElseIf);
        let is_case = self.next_is(Keyword::Case) || self.next_is(Keyword::CaseIf);
        let mut tokens: Vec<Spanned> = Vec::new();
        while let Some((token, span)) = self.tokens.front() {
            match token {
                Token::Colon => break,
                Token::Keyword(Keyword::Else) if !(is_case && tokens.len() == 1) => break,
                Token::Keyword(Keyword::GoTo) if is_if => {
                    tokens.push((Token::Keyword(Keyword::Then), *span));
                    // To GW-BASIC this GOTO is only another word for THEN.
                    if self.dialect == Dialect::Gw {
                        self.tokens.pop_front();
                    }
                    break;
                }
                _ => tokens.extend(self.tokens.pop_front()),
            }
            if is_if && tokens.last().is_some_and(|last| last.0.is(Keyword::Then)) {
                break;
            }
        }
        tokens
    }

    fn statement(&mut self, statements: &mut Vec<Statement>) {
        let readable = std::mem::take(&mut self.after_colon) || self.dialect != Dialect::Gw;
        let mut tokens = self.take_statement();
        if self.dialect == Dialect::Gw {
            self.drop_text_after_jump(&mut tokens);
        }
        let span = tokens[0].1.to(tokens[tokens.len() - 1].1);
        let kinds = match self.parse_flat(tokens.clone()) {
            Ok(kind) => vec![kind],
            Err(fault) => self.recover(tokens, fault),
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
    fn drop_text_after_jump(&mut self, tokens: &mut Vec<Spanned>) {
        if let [(Token::Keyword(Keyword::GoTo | Keyword::GoSub), _), (Token::Number(_), _), (_, first), ..] =
            tokens[..]
        {
            let span = first.to(tokens[tokens.len() - 1].1);
            self.line.warnings.push(Problem::warning(span, "text after a line number is ignored"));
            // It may as well be a sign that the line is crunched.
            self.line.syntax_errors +=
                usize::from((self.text)(span).to_ascii_uppercase().starts_with("ELSE"));
            tokens.truncate(2);
        }
    }

    fn is_one_line_if(&self) -> bool {
        let ends_with_rem =
            self.remark.as_ref().is_some_and(|remark| !(self.text)(remark.span).starts_with('\''));
        self.dialect == Dialect::Gw || !self.tokens.is_empty() || self.depth > 0 || ends_with_rem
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
        if let Some(&(Token::Number(_), span)) = self.tokens.front() {
            self.tokens.push_front((Token::Keyword(Keyword::GoTo), span));
        }
        self.sequence()
    }

    fn parse_flat(&self, mut tokens: Vec<Spanned>) -> CheckResult<Kind> {
        let last = tokens[tokens.len() - 1].1;
        hints::prepare(&mut tokens, self.dialect, self.text)?;
        let triples = tokens.into_iter().map(|(token, span)| (span.start as usize, token, span.end as usize));
        let kind = FlatParser::new().parse(triples).map_err(|error| match error {
            ParseError::UnrecognizedEof { expected, .. } => {
                let lacks_operand = self.dialect == Dialect::Gw && expects_expression(&expected);
                let code = if lacks_operand { Code::MissingOperand } else { Code::Syntax };
                let wanted = describe(&expected).unwrap_or_else(|| "more".into());
                code.at(last, format!("expected {wanted} after `{}`", (self.text)(last)))
            }
            ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
                self.unexpected(Span::new(start, end), &expected)
            }
            ParseError::ExtraToken { token: (start, _, end) } => self.unexpected(Span::new(start, end), &[]),
            ParseError::InvalidToken { .. } | ParseError::User { .. } => self.unexpected(last, &[]),
        })?;
        match (self.dialect, kind) {
            (Dialect::Gw, kind) => only_gw_forms(kind, last),
            (_, kind) => Ok(kind),
        }
    }

    fn unexpected(&self, span: Span, expected: &[String]) -> Fault {
        let found = (self.text)(span);
        Code::Syntax.at(
            span,
            match describe(expected) {
                Some(wanted) if found.is_empty() => format!("expected {wanted}"),
                Some(wanted) => format!("expected {wanted}, found `{found}`"),
                None => format!("`{found}` does not belong here"),
            },
        )
    }

    /// What stands for a statement that has a fault, so that the statements around it keep their meaning.
    fn recover(&mut self, tokens: Vec<Spanned>, fault: Fault) -> Vec<Kind> {
        use Keyword::*;
        self.line.syntax_errors += usize::from(!matches!(fault.kind, FaultKind::Unsupported(_)));
        let (Token::Keyword(keyword), is_gw) = (&tokens[0].0, self.dialect == Dialect::Gw) else {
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
        let triples =
            tokens.iter().map(|(token, span)| (span.start as usize, token.clone(), span.end as usize));
        let Ok(Kind::Begin(opener)) = FlatParser::new().parse(triples) else { return None };
        if let Opener::Procedure(signature) = *opener { Some(signature) } else { None }
    }
}

/// The grammar is QBasic's, and takes a few forms that GW-BASIC does not have.
fn only_gw_forms(kind: Kind, last: Span) -> CheckResult<Kind> {
    let statement = Statement { kind, span: last };
    if let Some(Label { span, .. }) = statement.targets().into_iter().find(|label| label.number().is_none()) {
        return Err(Code::Syntax.at(*span, "expected a line number"));
    }
    match &statement.kind {
        Kind::End(Some(_)) | Kind::Close(_) if !matches!(&statement.kind, Kind::Close(closer) if closer.block == Block::While) => {
            Err(Code::Syntax.at(last, "nothing may follow END"))
        }
        Kind::Begin(opener) if opener.block() == Block::Def => {
            Err(Code::Syntax.at(last, "expected `=` and the function's value"))
        }
        Kind::Exit(..) | Kind::Continue(..) => Err(Code::Syntax.at(last, "this is QBasic")),
        _ => Ok(statement.kind),
    }
}

fn expects_expression(expected: &[String]) -> bool {
    ["\"number\"", "\"(\""].iter().all(|token| expected.iter().any(|other| other == token))
}

/// The grammar's list of possible tokens, in BASIC's terms, if it is short enough to help.
fn describe(expected: &[String]) -> Option<String> {
    const OPERATORS: [&str; 14] =
        ["+", "-", "*", "/", "\\\\", "^", "MOD", "AND", "OR", "XOR", "EQV", "IMP", "comparison", "member"];
    if expects_expression(expected) {
        return Some("an expression".into());
    }
    let mut names: Vec<&str> = expected.iter().map(|token| token.trim_matches('"')).collect();
    if names.contains(&"MOD") {
        names.retain(|name| !OPERATORS.contains(name) && !matches!(*name, "=" | "("));
    }
    let words = names.iter().map(|&name| match name {
        "name" | "number" | "string" | "comparison" => format!("a {name}"),
        name => format!("`{name}`"),
    });
    (1..=3).contains(&names.len()).then(|| words.collect::<Vec<_>>().join(" or "))
}
