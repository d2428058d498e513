//! Refuses a program that is too deep before it becomes a tree, so later stages may recurse.

use std::collections::HashMap;

use super::token::{Spanned, Token};
use super::{Block, Lexer, Opener, Statement, StatementKind as Kind};
use crate::diagnostic::Problem;
use crate::frontend::microsoft::tables::Keyword;
use crate::source::Size;

/// Of blocks, of the IFs on one line, and of parentheses.
const DEEPEST: usize = 200;
/// Each operator of `a + b + c` puts its left operand one level deeper.
const MOST_OPERATORS: usize = 500;
/// Each ELSEIF is one level deeper to rustc.
const MOST_BRANCHES: usize = 1000;
/// With those of the TYPEs inside it. A few lines that each use the TYPE before them twice make billions.
const MOST_FIELDS: usize = 65_535;

/// The lexer's next line, if it is within the limits.
pub(super) fn next_line(lexer: &mut Lexer<'_>, size: &mut Size) -> Result<Vec<Spanned>, Problem> {
    let tokens = lexer.line();
    // A crunched line has more tokens than were counted when it was read.
    if let Some(&(_, span)) = tokens.first() {
        let statements = 1 + tokens.iter().filter(|token| matches!(token.0, Token::Colon)).count();
        size.add(tokens.len(), statements).map_err(|reason| Problem::error(span, reason))?;
    }
    check_ifs(&tokens).and_then(|()| check_expressions(&tokens)).map(|()| tokens)
}

fn check_ifs(tokens: &[Spanned]) -> Result<(), Problem> {
    let nth = |keyword| tokens.iter().filter(|token| token.0.is(keyword)).nth(DEEPEST);
    match nth(Keyword::If).or(nth(Keyword::Else)) {
        Some(&(_, span)) => Err(Problem::error(span, format!("one line may have {DEEPEST} IFs"))),
        None => Ok(()),
    }
}

/// What is known of the expressions inside one pair of parentheses, or outside all.
#[derive(Default)]
struct Level {
    /// The operators of the current expression.
    operators: usize,
    /// The most operators that lie above anything inside its parentheses.
    inner: usize,
    /// The greatest sum of those two in the expressions before it.
    earlier: usize,
}

fn check_expressions(tokens: &[Spanned]) -> Result<(), Problem> {
    use crate::frontend::microsoft::tables::Keyword::{Else, Then};
    use Token::*;
    let (mut level, mut outer) = (Level::default(), Vec::new());
    for (token, span) in tokens {
        match token {
            Open => outer.push(std::mem::take(&mut level)),
            Close => {
                let depth = level.earlier.max(level.operators + level.inner);
                level = outer.pop().unwrap_or_default();
                level.inner = level.inner.max(depth);
            }
            Colon | Keyword(Then | Else) => (level, outer) = Default::default(),
            Comma | Semicolon => {
                level =
                    Level { earlier: level.earlier.max(level.operators + level.inner), ..Level::default() }
            }
            token if token.is_operator() || matches!(token, Member(_)) => level.operators += 1,
            _ => {}
        }
        if outer.len() > DEEPEST {
            return Err(Problem::error(*span, format!("parentheses nest more than {DEEPEST} deep")));
        }
        if level.operators + level.inner > MOST_OPERATORS {
            let problem = Problem::error(*span, format!("an expression may have {MOST_OPERATORS} operators"));
            return Err(problem.help("work out a part of it in a statement of its own"));
        }
    }
    Ok(())
}

/// The flat statements of a module, or none if its blocks or TYPEs would nest too deep.
pub(super) fn within_nesting(statements: Vec<Statement>, problems: &mut Vec<Problem>) -> Vec<Statement> {
    check_blocks(&statements, 0)
        .and_then(|()| check_types(&statements))
        .map_err(|problem| problems.push(problem))
        .map_or(Vec::new(), |()| statements)
}

fn check_blocks(statements: &[Statement], depth: usize) -> Result<(), Problem> {
    // Each open block, with how many ELSEIFs or CASEs it has so far.
    let mut open: Vec<(Block, usize)> = Vec::new();
    for Statement { kind, span } in statements {
        match kind {
            Kind::Begin(opener) => {
                if matches!(opener.block(), Block::Sub | Block::Function) {
                    open.clear();
                }
                open.push((opener.block(), 0));
            }
            Kind::Close(closer) => open
                .truncate(open.iter().rposition(|&(block, _)| block == closer.block).unwrap_or(open.len())),
            Kind::ElseIf(_) | Kind::Case(..) => {
                open.last_mut().into_iter().for_each(|(_, branches)| *branches += 1);
                if open.iter().map(|(_, branches)| branches).sum::<usize>() > MOST_BRANCHES {
                    return Err(Problem::error(
                        *span,
                        format!("a block, with those around it, may have {MOST_BRANCHES} ELSEIFs or CASEs"),
                    ));
                }
            }
            Kind::If(branches) => {
                branches.iter().try_for_each(|branch| check_blocks(&branch.body, depth + open.len() + 1))?
            }
            _ => {}
        }
        if depth + open.len() > DEEPEST {
            return Err(Problem::error(*span, format!("blocks nest more than {DEEPEST} deep")));
        }
    }
    Ok(())
}

fn check_types(statements: &[Statement]) -> Result<(), Problem> {
    // The depth of each TYPE, and the number of its fields.
    let (mut types, mut current) = (HashMap::<&str, (usize, usize)>::new(), "");
    for Statement { kind, span } in statements {
        match kind {
            Kind::Begin(opener) => current = if let Opener::Type(name) = &**opener { &name.key } else { "" },
            Kind::Fields(fields) => {
                for field in fields {
                    let inner = field.type_name.as_ref().and_then(|ty| types.get(&*ty.name.key));
                    let (depth, count) = inner.copied().unwrap_or_default();
                    let (deepest, total) = types.entry(current).or_default();
                    (*deepest, *total) = ((depth + 1).max(*deepest), *total + count + 1);
                    if *deepest > DEEPEST || *total > MOST_FIELDS {
                        let message = format!(
                            "TYPE too large: it may nest {DEEPEST} deep, and have {MOST_FIELDS} fields in all"
                        );
                        return Err(Problem::error(*span, message));
                    }
                }
            }
            _ => {}
        }
    }
    Ok(())
}
