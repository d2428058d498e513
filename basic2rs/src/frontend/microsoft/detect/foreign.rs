//! Recognises a listing for another machine, by weighing the signs in `machines`.
//!
//! ```text
//! 10 HOME : HTAB 5     two proofs of Applesoft                    +4
//! 20 LOCATE 1, 1       a statement that Applesoft lacks           -2
//! ```

use std::collections::{HashMap, HashSet};

use super::machines::{ENOUGH, FAILS, MACHINES, Machines, SHARED_WITH_GW, SIGNS, Sign};
use super::outline::{Outline, Statement, constant, is_name, is_string};
use crate::diagnostic::{Level, Problem};
use crate::frontend::Dialect;
use crate::frontend::microsoft::tables::Vocabulary;
use crate::source::Span;

/// Of the signs, and of the machines that fit them equally well.
const MOST_NAMED: usize = 3;

/// A sign that the listing has.
struct Finding {
    what: String,
    /// What GW-BASIC makes of it.
    effect: Option<&'static str>,
    span: Span,
    line: Option<u32>,
}

impl Finding {
    fn new(what: impl Into<String>, effect: Option<&'static str>, statement: &Statement<'_>) -> Self {
        Self { what: what.into(), effect, span: statement.span, line: statement.number }
    }

    fn describe(&self) -> String {
        self.line.map_or(self.what.clone(), |line| format!("{} in line {line}", self.what))
    }
}

/// The listing, arranged so that a sign is found without reading all of it again.
struct Index<'o, 'a> {
    outline: &'o Outline<'a>,
    /// The numbered statements, without those that start as an earlier one does.
    starts: Vec<&'o Statement<'a>>,
    /// The first use of each word, by itself and before a parenthesis.
    words: HashMap<(&'a str, bool), &'o Statement<'a>>,
    /// The constants that may be addresses.
    addresses: Vec<(i64, &'o Statement<'a>)>,
}

impl<'o, 'a> Index<'o, 'a> {
    fn new(outline: &'o Outline<'a>) -> Self {
        let numbered = || outline.statements.iter().filter(|it| it.number.is_some() && !is_prose(it));
        let mut seen = HashSet::new();
        let starts = numbered().filter(|it| {
            let telling = if it.is_assignment && it.words[0] != "COLOR" { 2 } else { 3 };
            seen.insert(&it.words[..it.words.len().min(telling)])
        });
        let mut words = HashMap::new();
        for statement in numbered() {
            for (at, &word) in statement.words.iter().enumerate().skip(1) {
                words.entry((word, statement.words.get(at + 1) == Some(&"("))).or_insert(statement);
            }
        }
        let starts: Vec<_> = starts.collect();
        let has_start = |start: &str| starts.iter().any(|statement| statement.strip(start).is_some());
        let uses_memory = has_start("POKE") || has_start("CALL") || words.contains_key(&("PEEK", true));
        let addresses = match uses_memory && !has_start("DEF SEG") {
            true => numbered().flat_map(|it| addresses_in(it).into_iter().map(move |at| (at, it))).collect(),
            false => Vec::new(),
        };
        Self { outline, starts, words, addresses }
    }

    fn find(&self, sign: &Sign) -> Vec<Finding> {
        let each = |list: &str, effect, find: &dyn Fn(&str) -> Option<&'o Statement<'a>>| -> Vec<Finding> {
            let quoted = |member: &str| format!("`{}`", member.trim_matches(['(', '"']));
            list.split('|').filter_map(|it| Some(Finding::new(quoted(it), effect, find(it)?))).collect()
        };
        let start = |shows: &dyn Fn(&Statement<'a>) -> bool| self.starts.iter().copied().find(|it| shows(it));
        match *sign {
            Sign::Alone(list) => each(list, Some(FAILS), &|text| {
                // QBasic's labels look the same, but something jumps to them.
                if self.words.contains_key(&(text, false)) && !Vocabulary::of(Dialect::Gw).is_reserved(text) {
                    return None;
                }
                start(&|it| it.strip(text).is_some_and(|rest| rest.is_empty()))
            }),
            Sign::Command(list) => each(list, Some(FAILS), &|keyword| {
                start(&|it| {
                    let rest = if keyword.ends_with('"') { it.strip(keyword) } else { it.after(keyword) };
                    rest.is_some_and(|rest| !rest.is_empty())
                })
            }),
            Sign::Start(list) => each(list, Some(FAILS), &|text| start(&|it| it.strip(text).is_some())),
            Sign::Function(list) => {
                each(list, Some("functions that GW-BASIC lacks are empty variables"), &|text| {
                    let name = text.trim_end_matches('(');
                    self.words.get(&(name, name != text)).copied().filter(|_| !self.outline.is_assigned(name))
                })
            }
            Sign::Word(list) => each(list, None, &|word| {
                let first = || start(&|it| it.words[0] == word);
                [true, false]
                    .iter()
                    .find_map(|&is_call| self.words.get(&(word, is_call)).copied())
                    .or_else(first)
            }),
            Sign::Text(list) => each(list, None, &|text| {
                let strings =
                    self.words.iter().filter(|((word, _), _)| is_string(word) && word.contains(text));
                strings.map(|(_, statement)| *statement).min_by_key(|statement| statement.span)
            }),
            Sign::Addresses(ranges) => {
                let effect = Some("PEEK and POKE reach the PC's memory, not that machine's");
                let found =
                    ranges.iter().filter_map(|range| self.addresses.iter().find(|it| range.contains(&it.0)));
                found
                    .map(|(address, it)| Finding::new(format!("the address {address}"), effect, it))
                    .collect()
            }
            Sign::Remark(list) => Vec::from_iter(list.split('|').find_map(|name| {
                let line = self.outline.lines.iter().find(|line| line.remark.contains(name))?;
                let what = format!("a remark about {name}");
                Some(Finding { what, effect: None, span: line.span, line: line.number })
            })),
            Sign::Form(what, effect, find) => {
                let statement = find(self.outline).filter(|it| it.number.is_some());
                Vec::from_iter(statement.map(|it| Finding::new(what, Some(effect), it)))
            }
        }
    }
}

/// Whether it is text that has lost its REM, or its quotes.
fn is_prose(statement: &Statement<'_>) -> bool {
    let is_free =
        |word: &&str| is_name(word) && word.len() > 2 && !Vocabulary::of(Dialect::Gw).is_reserved(word);
    statement.words[1..].windows(2).any(|pair| pair.iter().all(is_free))
}

/// The constants that the statement reads or writes memory at, or keeps in a variable for that.
fn addresses_in(statement: &Statement<'_>) -> Vec<i64> {
    /// A smaller number in a variable is more likely to be anything else.
    const LEAST_KEPT: i64 = 7000;
    let leading = |words: &[&str]| (1..=2).find_map(|length| constant(words.get(..length)?));
    let words = &statement.words;
    let read = (2..words.len()).filter(|&at| words[at - 2].ends_with("PEEK")).map(|at| leading(&words[at..]));
    let written = statement.strip("POKE").and_then(|rest| leading(&rest));
    let kept = words
        .get(2..)
        .and_then(constant)
        .filter(|value| statement.is_assignment && value.abs() >= LEAST_KEPT);
    read.chain([written, kept]).flatten().collect()
}

pub(super) fn warning(outline: &Outline<'_>) -> Option<Problem> {
    let index = Index::new(outline);
    let found = SIGNS.iter().flat_map(|(machines, weight, sign)| {
        index.find(sign).into_iter().map(move |finding| (*machines, *weight, finding))
    });
    let mut found: Vec<(Machines, i32, Finding)> = found.collect();
    if found.is_empty() {
        return None;
    }
    let shared = SHARED_WITH_GW.iter().filter(|(_, sign)| !index.find(sign).is_empty());
    let shared: Vec<Machines> = shared.map(|(machines, _)| *machines).collect();
    let score = |machine: Machines| {
        let weights = found.iter().filter(|it| it.0 & machine != 0).map(|it| it.1);
        weights.sum::<i32>() - ENOUGH * shared.iter().filter(|&having| having & machine == 0).count() as i32
    };
    let best = MACHINES.iter().map(|row| score(row.0)).max().filter(|&best| best >= ENOUGH)?;
    let fitting: Vec<_> = MACHINES.iter().filter(|row| score(row.0) == best).collect();
    let &(machine, _, traits) = fitting[0];

    found.retain(|it| it.0 & machine != 0);
    found.sort_by_key(|(_, weight, finding)| (-weight, finding.span));
    let signs: Vec<_> = found.iter().take(MOST_NAMED).map(|it| it.2.describe()).collect();
    let mut names: Vec<_> = fitting.iter().take(MOST_NAMED).map(|row| row.1).collect();
    names.extend((fitting.len() > MOST_NAMED).then_some("the like"));
    let message = format!("this looks like {}: it has {}", list(&names, "or"), list(&signs, "and"));

    let mut seen = HashSet::new();
    // GW-BASIC runs the statements that are only hints.
    let effects =
        found.iter().filter_map(|(_, weight, it)| it.effect.filter(|&it| it != FAILS || *weight >= ENOUGH));
    let mut effects: Vec<_> = effects.filter(|effect| seen.insert(*effect)).collect();
    effects.extend((fitting.len() == 1).then_some(traits));
    let help = format!("it is converted by the rules of the PC's BASIC, where {}", effects.join("; "));
    Some(Problem { level: Level::CannotRun, ..Problem::warning(found[0].2.span, message).help(help) })
}

/// "a, b and c".
fn list(members: &[impl AsRef<str>], conjunction: &str) -> String {
    let members: Vec<_> = members.iter().map(AsRef::as_ref).collect();
    match members.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => members.concat(),
    }
}
