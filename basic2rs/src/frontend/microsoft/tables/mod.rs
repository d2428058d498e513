//! What each dialect has: keywords, built-ins and rules, as tables.

mod builtins;
mod foreign;
mod keywords;
mod rules;
mod unsupported;

pub(crate) use builtins::{Kind, Row, all_builtins, builtins};
pub(crate) use foreign::{home_of_function, home_of_statement};
pub(crate) use keywords::{Keyword, Vocabulary, is_clause_word, statement_keyword};
pub(crate) use rules::{IntegerOverflow, Rules};
pub(crate) use unsupported::{unsupported_function, unsupported_statement};

use crate::frontend::Dialect;

/// Whether `name`, in capitals and with its `$`, is that of a built-in function.
pub(crate) fn is_function(name: &str, dialect: Dialect) -> bool {
    builtins(name, dialect).any(|row| row.result != Kind::Nothing) || unsupported_function(name, dialect)
}

/// The dialects that a row of a table holds for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialects(u8);

const GW: Dialects = Dialects(1 << Dialect::Gw as u8);
const QB: Dialects = Dialects(1 << Dialect::Qb as u8);
const BOTH: Dialects = Dialects(GW.0 | QB.0);

impl Dialects {
    fn has(self, dialect: Dialect) -> bool {
        self.0 & 1 << dialect as u8 != 0
    }
}
