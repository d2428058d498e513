//! Who asked for a translation, so that advice is given in their own terms.

use crate::frontend::{Computer, Dialect};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Caller {
    /// The command, or any other user of `translate`.
    Command,
    Macro,
    BuildScript,
}

impl Caller {
    /// What they write to choose `dialect`.
    pub(super) fn choice(self, dialect: Dialect) -> String {
        match self {
            Self::Command => format!("--dialect {dialect}"),
            Self::Macro => format!("`dialect = {dialect};`"),
            Self::BuildScript => format!("`.dialect(Dialect::{dialect:?})`"),
        }
    }

    /// What they write to choose `computer`.
    pub(super) fn choice_of_computer(self, computer: Computer) -> String {
        match self {
            Self::Command => format!("--computer {computer}"),
            Self::Macro => format!("`computer = {computer};`"),
            Self::BuildScript => format!("`.computer(Computer::{computer:?})` in the options"),
        }
    }
}
