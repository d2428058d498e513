//! Numbers to text and back.

mod decimal;
mod scan;
mod using;

pub(crate) use decimal::{to_str, write_number};
pub(crate) use scan::{parse, scan};
pub(crate) use using::Template;
