//! Random programs that always end. The same seed always gives the same program.
//!
//! Most come from `generate`, which builds a `model` of a typed program for `print` to write in its
//! `language`. `jumps` and `handlers` write programs of tangled control flow directly.

mod generate;
mod handlers;
mod jumps;
mod language;
mod model;
mod print;

use std::collections::BTreeSet;

use basic2rs::Dialect;
pub use language::Language;

use crate::case::Case;

/// A random program.
#[derive(Clone, Debug)]
pub struct Sample {
    /// What it was made from.
    pub seed: u64,
    /// Which generator made it.
    pub family: Family,
    /// The program and its input. Nothing is expected of it.
    pub case: Case,
    /// What it contains that no keyword shows, such as "overlapping cases".
    pub features: BTreeSet<&'static str>,
}

/// A kind of random program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    /// Loops, choices, procedures and data, as people write them.
    Typed(Language),
    /// GW-BASIC that jumps about.
    Jumps,
    /// QBasic whose SUBs set error handlers.
    Handlers,
}

/// How many of each twenty consecutive seeds a family has.
const SHARES: [(Family, usize); 8] = [
    (Family::Typed(Language::Gw), 3),
    (Family::Typed(Language::Qb), 5),
    (Family::Typed(Language::Qb64), 1),
    (Family::Typed(Language::Fb), 4),
    (Family::Typed(Language::FbLite), 1),
    (Family::Typed(Language::BlitzMax), 3),
    (Family::Jumps, 2),
    (Family::Handlers, 1),
];

impl Family {
    /// The kind of program that `seed` gives.
    pub fn of(seed: u64) -> Self {
        let families: Vec<_> = SHARES.iter().flat_map(|&(family, share)| vec![family; share]).collect();
        families[(seed % families.len() as u64) as usize]
    }
}

impl Sample {
    /// The program of `seed`.
    pub fn new(seed: u64) -> Self {
        let family = Family::of(seed);
        // A few are long enough to be split into functions, or into the parts of a machine.
        let is_long = matches!(seed % 400, 17 | 205);
        let (dialect, source, input, features) = match family {
            Family::Typed(language) => {
                let (program, features) = generate::program(seed, language, is_long);
                (language.dialect(), print::program(&program, language), program.input, features)
            }
            Family::Jumps => {
                let lines = if is_long { 300..500 } else { 8..26 };
                (Dialect::Gw, jumps::generate(seed, lines), String::new(), BTreeSet::new())
            }
            Family::Handlers => (Dialect::Qb, handlers::generate(seed), String::new(), BTreeSet::new()),
        };
        let name = format!("seed {seed} ({dialect})");
        let case = Case { name, dialect: Some(dialect), source, input, ..Case::default() };
        Self { seed, family, case, features }
    }
}
