//! The names of the standard modules that are not supported, so that their use is reported as such.
//!
//! Without Strict any unknown name is a new variable, so a name that is not listed would silently be 0.

use std::collections::HashMap;
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub(super) struct Missing {
    pub feature: &'static str,
    pub is_global: bool,
}

/// Each name in `missing.txt`, as it is spelled there.
fn listed() -> impl Iterator<Item = (&'static str, Missing)> {
    let sections = include_str!("missing.txt").split('[').skip(1);
    sections.filter_map(|section| section.split_once(']')).flat_map(|(feature, names)| {
        names.split_whitespace().map(move |name| {
            (name.trim_end_matches('*'), Missing { feature, is_global: name.ends_with('*') })
        })
    })
}

pub(super) fn find(key: &str) -> Option<Missing> {
    static BY_KEY: LazyLock<HashMap<String, Missing>> =
        LazyLock::new(|| listed().map(|(name, missing)| (name.to_ascii_lowercase(), missing)).collect());
    BY_KEY.get(key).copied()
}

/// The feature to name when `key` has no meaning. What only BlitzMax NG has is free for a program to use.
pub(super) fn feature_of(key: &str) -> Option<&'static str> {
    const NEWER: &str = "uint ulong size_t longint ulongint wparam lparam round trunc tintmap tptrmap tstringmap \
        tobjectmap tobjectlist tstringbuilder tarraylist tlinkedlist ttreemap thashmap tqueue tstack sqrf sinf \
        cosf currentunixtime fieldoffset stackalloc staticarray";
    let newer = || NEWER.split(' ').any(|name| name == key).then_some("BlitzMax NG");
    find(key).map(|missing| missing.feature).or_else(newer)
}

/// Whether a Type of the library has this member in the original, or in BlitzMax NG.
pub(super) fn is_member(key: &str) -> bool {
    let others = "tocstring towstring toutf8string fromcstring fromwstring fromutf8string elementtypeencoding \
                  sizeminusheader nextnode prevnode equals hash hashcode removelink read write readbytes writebytes skipbytes \
                  readobject writeobject replicate touint toulong tosizet";
    key.starts_with('_') || others.split(' ').any(|name| name == key)
}

#[cfg(test)]
mod tests {
    use super::{Missing, listed};
    use crate::source::{FileLoader, Sources};

    /// The messages for `heading` and then a line for each name, where `@` in `line` stands for the name.
    fn messages(heading: &str, line: &str, names: &[(&str, Missing)]) -> Vec<String> {
        let lines: String = names.iter().map(|(name, _)| line.replace('@', name) + "\n").collect();
        let (mut sources, mut problems) = (Sources::new(None), Vec::new());
        sources.add("a.bmx", format!("{heading}\n{lines}Missing\n").as_bytes()).1.unwrap();
        crate::frontend::blitzmax::check(&mut sources, &mut FileLoader::new(), &mut problems);
        let mut messages = Vec::from_iter(problems.into_iter().map(|problem| problem.message));
        // The last line's mistake shows that every line was checked.
        assert!(messages.pop().is_some_and(|last| last.starts_with("the name Missing is not declared")));
        messages
    }

    #[test]
    fn every_listed_name_is_refused_by_name_unless_the_program_declares_it() {
        let all = Vec::from_iter(listed());
        assert!(all.len() > 6000);
        for names in all.chunks(500) {
            let refusal =
                |(name, missing): &(_, Missing)| format!("{name} ({}) is not supported", missing.feature);
            let refusals = Vec::from_iter(names.iter().map(refusal));
            for (heading, line) in
                [("", "Print @"), ("", "@ = 1"), ("", "@ 1"), ("Strict", "Print New @[1].length")]
            {
                assert_eq!(messages(heading, line, names), refusals, "{line}");
            }
            assert_eq!(messages("", "Local @; Print @", names), [""; 0]);
        }
    }
}
