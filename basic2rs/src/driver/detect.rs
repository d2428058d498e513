//! Telling a program's dialect from its text.

use crate::frontend::{Dialect, blitzmax, freebasic, microsoft};
use crate::source::SourceFile;

pub(super) fn detect(file: &SourceFile) -> Dialect {
    if file.is_tokenized {
        return Dialect::Gw;
    }
    if blitzmax::recognises(file) {
        return Dialect::BlitzMax;
    }
    freebasic::recognises(file).unwrap_or_else(|| microsoft::gw_or_qb(&file.joined_text()))
}
