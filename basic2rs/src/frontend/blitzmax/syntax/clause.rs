//! Runs the grammar on one clause: a statement that holds no others, or the heading of a block.
//!
//! BlitzMax needs nothing between two clauses. Each goes on for as long as the grammar can take the next token:
//!
//! ```text
//! If n > 0 Print n n = 0     is     If n > 0  |  Print n  |  n = 0
//! ```

use std::rc::Rc;

use lalrpop_util::ParseError;

use super::ast::{
    DEEPEST, Declarator, Expr, ExprKind, Function, Looping, Name, Parameter, Primitive, Signature,
    StatementKind, Strictness, Type, TypeName,
};
use super::grammar::ClauseParser;
use super::terminal::terminals;
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reported, Reporter};
use crate::diagnostic::Problem;

/// How many `[]` and `()` one type may be made of, one inside another.
const DEEPEST_TYPE: usize = 32;

pub(super) enum Clause {
    Simple(StatementKind),
    Label(Name),
    /// `If`, `ElseIf` or `Select`.
    Test(Expr),
    Case(Vec<Expr>),
    /// `For`, `While` or `Until`.
    Loop(Looping),
    Catch(Declarator),
    /// It has no remarks and no body yet.
    Function(Function),
    /// It has no remarks and no members yet.
    Type(Type),
    Strict(Strictness),
    NoDebug,
    ImportModule(Vec<Name>),
    ImportFile(String),
    Include(String),
}

impl Parser<'_> {
    pub fn clause(&mut self) -> Parsed<Clause> {
        self.refuse_newer_start()?;
        let (start, first) = (self.file.at, self.keyword());
        let tokens = &self.file.tokens[start..];
        let mut untyped = Vec::new();
        let mut parse = |most: usize| {
            let is_end = |index: usize| matches!(tokens[index].0, Token::LineEnd | Token::Mark(';'));
            let mut length = 0;
            let line = terminals(tokens).take(most).take_while(|_| {
                let goes_on = !is_end(length);
                length += usize::from(goes_on);
                goes_on
            });
            untyped.clear();
            (ClauseParser::new().parse(&mut untyped, line), length)
        };
        let (mut parsed, mut length) = parse(usize::MAX);
        if let Err(ParseError::UnrecognizedToken { .. }) = parsed {
            length -= 1;
            if let shorter @ (Ok(_) | Err(ParseError::User { .. })) = parse(length).0 {
                parsed = shorter;
            }
        }
        self.file.at += length;
        if self.strictness == Strictness::Super {
            for name in untyped {
                self.error(name.span, format!("{} needs a type under SuperStrict", name.text));
            }
        }
        self.refuse_newer_ending(first)?;
        match parsed {
            Ok(clause) if lacks_operand(&clause) && !self.is_at_statement_end() => {
                let is_call = first != Some(Keyword::Return) && matches!(self.peek(), Token::Operator(_));
                Err(self.expected(if is_call { "an assignment or a call" } else { "an expression" }))
            }
            Ok(clause) => Ok(clause),
            Err(ParseError::User { error }) => {
                self.problems.push(error);
                Err(Reported)
            }
            Err(
                ParseError::UnrecognizedToken { expected, .. } | ParseError::UnrecognizedEof { expected, .. },
            ) if length > 0 => Err(self.expected(describe(&expected, first))),
            Err(_) => Err(self.expected("a statement")),
        }
    }

    /// The clause that heads a block. After a mistake it skips the line, so that the block is still read.
    pub fn heading(&mut self) -> Option<Clause> {
        self.recovering(Self::clause)
    }
}

/// Whether it is a `Return` or a call with nothing after it, which another statement cannot follow directly.
fn lacks_operand(clause: &Clause) -> bool {
    match clause {
        Clause::Simple(StatementKind::Return(value)) => value.is_none(),
        Clause::Simple(StatementKind::Evaluate(Expr { kind: ExprKind::Invoke(callee, _), span, .. })) => {
            callee.span.end == span.end
        }
        _ => false,
    }
}

/// What the grammar's `expected` terminals come to, in a clause that starts with `first`.
fn describe(expected: &[String], first: Option<Keyword>) -> &'static str {
    let allows = |terminal: &str| expected.iter().any(|name| name.trim_matches('"') == terminal);
    match first {
        _ if allows("constant") => "an expression",
        _ if allows("integer") => "a number or a string",
        _ if allows("}") => "a name or `}`",
        _ if allows("name") => "a name",
        _ if allows("To") => "To or Until",
        _ if allows("^") => "an operator, a comma or a closing bracket",
        _ if allows(")") => "`)`",
        _ if allows("]") => "`]`",
        _ if allows(",") => "`,`",
        Some(Keyword::Const) if allows("=") => "`=` and the constant's value",
        _ if allows("=") => "`=`",
        Some(Keyword::Function | Keyword::Method) if allows("postfix (") => "the parameters, in brackets",
        Some(Keyword::Include) => "a file name in quotes",
        _ => "`(`",
    }
}

pub(super) fn shallow(expr: Expr) -> Result<Expr, Problem> {
    if expr.depth > DEEPEST {
        return Err(Problem::error(expr.span, "this expression nests too deeply"));
    }
    Ok(expr)
}

/// A name that is being declared, with as much of its type as has been read.
pub(super) struct Typed {
    pub name: Name,
    pub ty: Option<TypeName>,
}

impl Typed {
    /// A name without a type is an `Int`, and is added to `untyped`.
    pub fn declarator(self, untyped: &mut Vec<Name>) -> Declarator {
        let ty = self.ty.unwrap_or_else(|| {
            untyped.push(self.name.clone());
            TypeName::Primitive(Primitive::Int)
        });
        Declarator { name: self.name, ty, value: None, sizes: Vec::new() }
    }

    pub fn array(self, dimensions: usize, untyped: &mut Vec<Name>) -> Result<Self, Problem> {
        let Declarator { name, ty, .. } = self.declarator(untyped);
        let ty = TypeName::Array(ty.into(), dimensions);
        check_depth(&name, &ty)?;
        Ok(Self { name, ty: Some(ty) })
    }

    pub fn function(self, parameters: Vec<Parameter>) -> Result<(Name, Rc<Signature>), Problem> {
        let signature = Rc::new(Signature { result: self.ty, parameters });
        check_depth(&self.name, &TypeName::Function(signature.clone()))?;
        Ok((self.name, signature))
    }
}

fn check_depth(name: &Name, ty: &TypeName) -> Result<(), Problem> {
    if ty.depth() > DEEPEST_TYPE {
        return Err(Problem::error(name.span, format!("this type nests more than {DEEPEST_TYPE} deep")));
    }
    Ok(())
}
