//! Finds where an expression ends, and hands it to the grammar.

use lalrpop_util::ParseError;

use super::ast::{DEEPEST, Expr, ExprKind, Operator};
use super::grammar::ExpressionParser;
use super::lexer::Spanned;
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reporter};

const TOO_DEEP: &str = "this expression nests too deeply";

/// How many of `tokens` the expression at their start takes. It takes as many as it can, but with
/// `is_operand` it stops at an operator outside brackets.
fn extent(tokens: &[Spanned], is_operand: bool) -> usize {
    use Keyword::*;
    let (mut depth, mut wants_operand) = (0_usize, true);
    let continues = |(token, _): &&Spanned| {
        match token {
            Token::LineEnd | Token::Mark(';') => return false,
            Token::Mark('(' | '[') => depth += 1,
            Token::Mark(')' | ']') if depth > 0 => (depth, wants_operand) = (depth - 1, false),
            _ if depth > 0 => {}
            Token::Tag(_) => {}
            Token::Mark('.') => wants_operand = true,
            Token::Dimensions(_) => wants_operand = false,
            Token::Operator(_) if wants_operand || !is_operand => wants_operand = true,
            _ if !wants_operand => return false,
            Token::Cast(_) | Token::Keyword(Not | Abs | Sgn | SizeOf | New | Len | Chr | Asc | Min | Max) => {
            }
            Token::Name(_) | Token::Integer(_) | Token::Real(_) | Token::Text(_) | Token::Primitive(_) => {
                wants_operand = false
            }
            Token::Keyword(True | False | Pi | Null | This | Super) => wants_operand = false,
            _ => return false,
        }
        true
    };
    tokens.iter().take_while(continues).count()
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expr> {
        self.take_expression(extent(self.ahead(), false))
    }

    /// An expression up to its first operator, as the left side of an assignment is.
    pub fn operand(&mut self) -> Parsed<Expr> {
        self.take_expression(extent(self.ahead(), true))
    }

    pub fn expressions(&mut self) -> Parsed<Vec<Expr>> {
        self.list(Self::expression)
    }

    fn take_expression(&mut self, length: usize) -> Parsed<Expr> {
        let tokens = self.ahead()[..length].iter().map(|(token, span)| (span.start, token.clone(), span.end));
        let parsed = ExpressionParser::new().parse(tokens);
        let expected = match parsed {
            Ok(expr) if expr.depth > DEEPEST => {
                return Err(self.error(expr.span, TOO_DEEP));
            }
            Ok(expr) => {
                self.file.at += length;
                return Ok(expr);
            }
            Err(ParseError::UnrecognizedToken { token: (start, ..), expected }) => {
                self.file.at += self.ahead().partition_point(|token| token.1.start < start);
                expected
            }
            Err(ParseError::UnrecognizedEof { expected, .. }) => {
                self.file.at += length;
                expected
            }
            Err(_) => Vec::new(),
        };
        let allows = |token: &str| expected.iter().any(|own| own.trim_matches('"') == token);
        Err(self.expected(if allows("integer") {
            "an expression"
        } else if allows("name") {
            "a name"
        } else if allows("^") {
            "an operator, a comma or a closing bracket"
        } else {
            "`(`"
        }))
    }

    /// A call whose arguments may lack brackets. `head` has just been read from the token at `start`.
    pub fn call(&mut self, start: usize, mut head: Expr) -> Parsed<Expr> {
        let goes_on = matches!(self.peek(), Token::Operator(_) | Token::Mark(','));
        match &head.kind {
            // In `Print (a + b) * 2` the brackets belong to the first argument.
            ExprKind::Invoke(callee, arguments) if arguments.len() == 1 && goes_on => {
                self.file.at = start;
                head =
                    self.take_expression(self.ahead().partition_point(|own| own.1.start < callee.span.end))?;
            }
            ExprKind::Invoke(..) | ExprKind::New(_) => return Ok(head),
            _ => {}
        }
        if matches!(self.peek(), Token::Operator(operator) if !matches!(operator, Operator::Add | Operator::Subtract | Operator::BitXor))
        {
            return Err(self.expected("an assignment or a call"));
        }
        let argument =
            |parser: &mut Self| (!parser.peek().is_mark(',')).then(|| parser.expression()).transpose();
        let arguments = if self.is_at_statement_end() { Vec::new() } else { self.list(argument)? };
        let span = head.span.to(self.previous_span());
        let call = Expr::new(ExprKind::Invoke(head.into(), arguments), span);
        if call.depth > DEEPEST {
            return Err(self.error(span, TOO_DEEP));
        }
        Ok(call)
    }
}
