//! Refuses a program that is too large or too deep before it becomes a tree, so later stages may recurse.

use super::token::{Spanned, Token};
use super::{Block, Lexer, Statement, StatementKind as Kind};
use crate::diagnostic::Problem;
use crate::dialect::Keyword;

/// Of blocks, of the IFs on one line, and of parentheses.
const DEEPEST: usize = 200;
/// Each operator of `a + b + c` puts its left operand one level deeper.
const MOST_OPERATORS: usize = 500;
/// Each ELSEIF is one level deeper to rustc.
const MOST_BRANCHES: usize = 1000;
pub(super) const MOST_TOKENS: usize = 500_000;

/// Counts the tokens of a program.
#[derive(Default)]
pub(super) struct Budget {
    tokens: usize,
}

impl Budget {
    /// The lexer's next line, if it is within the limits.
    pub fn line(&mut self, lexer: &mut Lexer<'_>) -> Result<Vec<Spanned>, Problem> {
        let tokens = lexer.line();
        if let Some(&(_, span)) = tokens.get(MOST_TOKENS - self.tokens) {
            let message =
                format!("the program is too large: it may have {MOST_TOKENS} words, numbers and signs");
            return Err(Problem::error(span, message));
        }
        self.tokens += tokens.len();
        check_ifs(&tokens).and_then(|()| check_expressions(&tokens)).map(|()| tokens)
    }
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
    own: usize,
    /// The most operators that lie above anything inside its parentheses.
    inner: usize,
    /// The greatest sum of those two in the expressions before it.
    earlier: usize,
}

fn check_expressions(tokens: &[Spanned]) -> Result<(), Problem> {
    use crate::dialect::Keyword::{And, Else, Eqv, Imp, Mod, Not, Or, Then, Xor};
    use Token::*;
    let (mut level, mut outer) = (Level::default(), Vec::new());
    for (token, span) in tokens {
        match token {
            Open => outer.push(std::mem::take(&mut level)),
            Close => {
                let depth = level.earlier.max(level.own + level.inner);
                level = outer.pop().unwrap_or_default();
                level.inner = level.inner.max(depth);
            }
            Colon | Keyword(Then | Else) => (level, outer) = Default::default(),
            Comma | Semicolon => {
                level = Level { earlier: level.earlier.max(level.own + level.inner), ..Level::default() }
            }
            Plus
            | Minus
            | Star
            | Slash
            | Backslash
            | Caret
            | Equals
            | DoubleEquals
            | Relation(_)
            | Member(_)
            | Keyword(And | Or | Xor | Eqv | Imp | Mod | Not) => level.own += 1,
            _ => {}
        }
        if outer.len() > DEEPEST {
            return Err(Problem::error(*span, format!("parentheses nest more than {DEEPEST} deep")));
        }
        if level.own + level.inner > MOST_OPERATORS {
            let problem = Problem::error(*span, format!("an expression may have {MOST_OPERATORS} operators"));
            return Err(problem.help("work out a part of it in a statement of its own"));
        }
    }
    Ok(())
}

/// The flat statements of a module, or none if its blocks would nest too deep.
pub(super) fn within_nesting(statements: Vec<Statement>, problems: &mut Vec<Problem>) -> Vec<Statement> {
    check_blocks(&statements, 0).map_err(|problem| problems.push(problem)).map_or(Vec::new(), |()| statements)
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
            Kind::Close(closer) => {
                open.truncate(open.iter().rposition(|own| own.0 == closer.block).unwrap_or(open.len()))
            }
            Kind::ElseIf(_) | Kind::Case(..) => {
                open.last_mut().into_iter().for_each(|innermost| innermost.1 += 1);
                if open.iter().map(|own| own.1).sum::<usize>() > MOST_BRANCHES {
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
