//! From text to a syntax tree.
//!
//! The lexer gives a line's tokens, and `line` cuts them into statements. `context` decides which of a
//! statement's words are keywords there, and the grammar parses it alone, so that a mistake spoils only
//! its own statement. `blocks` then matches QBasic's blocks; a GW-BASIC listing stays flat, because its
//! loops need not nest.

mod ast;
mod blocks;
mod context;
mod lexer;
mod limits;
mod line;
mod listing;
mod mistakes;
mod module;
mod precedence;
mod refusal;
mod token;
mod walk;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/frontend/microsoft/syntax/grammar.rs"
);

pub(crate) use ast::*;
pub(crate) use lexer::Lexer;
pub(crate) use listing::HIGHEST_LINE;
pub(crate) use token::Token;

use crate::diagnostic::Problem;
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::Rules;
use crate::source::{Loader, Sources};

fn appended<T>(mut list: Vec<T>, last: T) -> Vec<T> {
    list.push(last);
    list
}

pub(crate) struct Tree {
    pub statements: Vec<Statement>,
    pub rules: Rules,
}

pub(crate) fn parse(
    sources: &mut Sources,
    dialect: Dialect,
    loader: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> Tree {
    match dialect {
        Dialect::Gw => Tree {
            statements: listing::parse(&sources.files[0].joined_text(), problems),
            rules: Rules::new(dialect, false),
        },
        _ => {
            let (statements, uses_qb64) = module::parse(sources, loader, problems);
            Tree {
                statements: blocks::match_blocks(limits::within_nesting(statements, problems), problems),
                rules: Rules::new(dialect, uses_qb64),
            }
        }
    }
}
