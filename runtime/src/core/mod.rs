//! What every other part needs: errors, dialects, character sets, and what the caller lends to a program.

pub(crate) mod charset;
pub(crate) mod computer;
pub(crate) mod dialect;
pub(crate) mod error;
pub(crate) mod host;
pub(crate) mod lines;
pub(crate) mod messages;
