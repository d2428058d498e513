//! Finds out whether a program's mistakes come only from reading it in the wrong dialect.

use std::io;
use std::path::{Path, PathBuf};

use super::{Input, Options};
use crate::diagnostic::{Problem, unsupported_feature};
use crate::frontend::Dialect::{self, BlitzMax, Fb, FbLite, Gw, Qb};
use crate::source::Loader;

/// A larger file is not worth reading five times.
const MOST_BYTES: usize = 256 << 10;

/// Hides the programs that CHAIN and RUN name, which may be hundreds and have no bearing on this one.
struct WithoutPrograms<'a>(&'a mut dyn Loader);

impl Loader for WithoutPrograms<'_> {
    fn load(&mut self, from: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let is_program = name.to_ascii_lowercase().ends_with(".bas");
        if is_program { Err(io::ErrorKind::NotFound.into()) } else { self.0.load(from, name) }
    }
}

/// Adds to the help of the first mistake, if there is a dialect in which every statement can run.
pub(super) fn suggest(
    path: &Path,
    source: &[u8],
    tried: Dialect,
    options: &Options,
    loader: &mut dyn Loader,
    problems: &mut [Problem],
) {
    let mistakes =
        problems.iter_mut().filter(|own| own.is_error(true) && unsupported_feature(&own.message).is_none());
    let Some(first) = mistakes.min_by_key(|own| own.span).filter(|_| source.len() <= MOST_BYTES) else {
        return;
    };
    let is_clean = |&other: &Dialect| {
        let input = Input { dialect: other, ..Input::read(path, source, options, true) };
        !input
            .check(options, &mut WithoutPrograms(loader))
            .problems
            .iter()
            .any(|problem| problem.is_error(true))
    };
    if let Some(other) =
        [Qb, Gw, Fb, FbLite, BlitzMax].into_iter().filter(|&other| other != tried).find(is_clean)
    {
        let advice = format!("this was read as {tried}, and has no errors with --dialect {other}");
        first.help = Some(first.help.take().map_or(advice.clone(), |help| format!("{help}; {advice}")));
    }
}
