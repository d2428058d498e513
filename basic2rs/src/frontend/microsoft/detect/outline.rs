//! A program as statements made of words. It needs no grammar, so it also serves for what no grammar here takes.
//!
//! ```text
//! 10 IFK=1THENPOKE53280,0 'border      line 10: [IFK, =, 1], [POKE53280, `,`, 0] and a remark
//! ```

use std::collections::HashSet;

use crate::frontend::Dialect;
use crate::frontend::microsoft::syntax::{Lexer, Token};
use crate::source::Span;

/// The statements after which any name may have a value.
const DEFINING: [&str; 11] =
    ["DIM", "REDIM", "READ", "INPUT", "LINE INPUT", "COMMON", "FIELD", "DEF", "SWAP", "GET", "MAT"];

/// Of one statement. A line of a listing has no more, and some signs take time for each pair of words.
const MOST_WORDS: usize = 255;

pub(super) struct Outline<'a> {
    /// Those that are not blank.
    pub lines: Vec<Line<'a>>,
    pub statements: Vec<Statement<'a>>,
    /// The names that something may give a value.
    assigned: HashSet<&'a str>,
}

pub(super) struct Line<'a> {
    pub text: &'a str,
    pub span: Span,
    pub number: Option<u32>,
    pub remark: &'a str,
    /// Where its statements are among all.
    pub statements: std::ops::Range<usize>,
}

/// What lies between colons, THEN and ELSE. It is never empty.
pub(super) struct Statement<'a> {
    /// Names, numbers, signs, and strings with their quotes. DATA is here without its items.
    pub words: Vec<&'a str>,
    pub span: Span,
    /// That of its line.
    pub number: Option<u32>,
    /// Whether it has the form `name = …` or `name(…) = …`.
    pub is_assignment: bool,
}

impl<'a> Outline<'a> {
    /// `text` is in capitals.
    pub fn new(text: &'a str) -> Self {
        let mut outline = Self { lines: Vec::new(), statements: Vec::new(), assigned: HashSet::new() };
        let mut end = 0;
        for whole in text.split_inclusive('\n') {
            end += whole.len();
            if !whole.trim().is_empty() {
                outline.add_line(whole.trim(), end - whole.trim_start().len());
            }
        }
        outline.assigned = outline.statements.iter().flat_map(Statement::targets).collect();
        outline
    }

    fn add_line(&mut self, text: &'a str, offset: usize) {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let (number, first) = (text[..digits].parse().ok(), self.statements.len());
        let (mut words, mut remark, last_equals) = (Vec::new(), "", text.rfind('='));
        for (token, Span { start, end }) in Lexer::new(&text[digits..], digits, Dialect::Qb).line() {
            let (mut start, mut word) = (start as usize, &text[start as usize..end as usize]);
            // A crunched IF runs into its THEN, and THEN into the next statement.
            let is_if = words.first().map_or(word, |&(first, _)| first).starts_with("IF");
            if let Some((before, after)) = word.split_once("THEN").filter(|_| is_if && is_name(word)) {
                words.extend((!before.is_empty()).then_some((before, offset + start)));
                self.add_statement(&mut words, number);
                (start, word) = (start + word.len() - after.len(), after);
            }
            let is_first = words.is_empty();
            let is_crunched_remark = is_first && word.starts_with("REM") && last_equals < Some(start);
            if matches!(token, Token::Remark(_)) || is_crunched_remark {
                remark = &text[start..];
                break;
            }
            match word {
                "" => {}
                ":" | "ELSE" => self.add_statement(&mut words, number),
                _ if matches!(token, Token::Data(_)) => words.push(("DATA", offset + start)),
                _ => words.push((word, offset + start)),
            }
        }
        self.add_statement(&mut words, number);
        let span = Span::new(offset, offset + text.len());
        self.lines.push(Line { text, span, number, remark, statements: first..self.statements.len() });
    }

    /// Takes the words, each of which has its position.
    fn add_statement(&mut self, words: &mut Vec<(&'a str, usize)>, number: Option<u32>) {
        let (Some(&(_, start)), Some(&(last, last_start))) = (words.first(), words.last()) else { return };
        let words: Vec<_> = words.drain(..).take(MOST_WORDS).map(|(word, _)| word).collect();
        let after_target = 1 + parenthesised(&words[1..]).map_or(0, |inner| inner.len() + 2);
        let is_assignment = is_name(words[0]) && words.get(after_target) == Some(&"=");
        let span = Span::new(start, last_start + last.len());
        self.statements.push(Statement { words, span, number, is_assignment });
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.assigned.contains(name)
    }

    /// The statements that start with `keyword`, each with the words after it.
    pub fn each(&self, keyword: &str) -> impl Iterator<Item = (&Statement<'a>, Vec<&'a str>)> {
        self.statements.iter().filter_map(move |statement| Some((statement, statement.after(keyword)?)))
    }

    /// The uses of a function, each with the words between its parentheses.
    pub fn calls(&self, name: &str) -> impl Iterator<Item = (&Statement<'a>, &[&'a str])> {
        self.statements.iter().flat_map(move |statement| {
            let places = statement.words.iter().enumerate().filter(move |(_, word)| **word == name);
            places.filter_map(move |(at, _)| Some((statement, parenthesised(&statement.words[at + 1..])?)))
        })
    }

    /// The first statement that has `word`.
    pub fn with_word(&self, word: &str) -> Option<&Statement<'a>> {
        self.statements.iter().find(|statement| statement.words.contains(&word))
    }
}

impl<'a> Statement<'a> {
    /// The words after `start`, if the text begins so. A crunched line may lack the blanks of `start`, and the
    /// first of the words may be the end of one.
    pub fn strip(&self, start: &str) -> Option<Vec<&'a str>> {
        let mut wanted = start.as_bytes();
        for (index, word) in self.words.iter().enumerate() {
            let mut rest = word.as_bytes();
            while let ([next, others @ ..], [found, after @ ..]) = (wanted.trim_ascii_start(), rest) {
                (wanted, rest) = (next == found).then_some((others, after))?;
            }
            if wanted.is_empty() {
                let rest = Some(&word[word.len() - rest.len()..]).filter(|rest| !rest.is_empty());
                return Some(rest.into_iter().chain(self.words[index + 1..].iter().copied()).collect());
            }
            // `OPEN IN$` is not `OPENIN`.
            if wanted[0].is_ascii_alphabetic() && word.ends_with(char::is_alphabetic) {
                break;
            }
        }
        None
    }

    /// The words after `keyword`, if this is that statement. A number or a short name may run into the keyword.
    pub fn after(&self, keyword: &str) -> Option<Vec<&'a str>> {
        let rest = self.strip(keyword).filter(|_| !self.is_assignment)?;
        let is_whole_word = self.words[..self.words.len() - rest.len()].concat() == keyword.replace(' ', "");
        (is_whole_word || rest[0].bytes().take_while(u8::is_ascii_alphabetic).count() <= 2).then_some(rest)
    }

    /// The names that it may give a value.
    fn targets(&self) -> impl Iterator<Item = &'a str> {
        let head = self.words[0];
        let listed = DEFINING.iter().find_map(|keyword| self.strip(keyword)).filter(|_| !self.is_assignment);
        let is_test = head.starts_with("IF") && !self.is_assignment;
        let before_equals = self.words.windows(2).filter(move |pair| pair[1] == "=" && !is_test);
        let target =
            if head == "LET" { self.words.get(1).copied() } else { self.is_assignment.then_some(head) };
        let crunched = ["LET", "FOR"].into_iter().filter_map(move |keyword| head.strip_prefix(keyword));
        listed.into_iter().flatten().chain(before_equals.map(|pair| pair[0])).chain(target).chain(crunched)
    }
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_alphabetic())
}

pub(super) fn is_string(word: &str) -> bool {
    word.starts_with('"')
}

/// The words that are outside all parentheses, each with its index.
pub(super) fn outermost<'a>(words: &[&'a str]) -> impl Iterator<Item = (usize, &'a str)> {
    let mut depth = 0_usize;
    words.iter().copied().enumerate().filter(move |&(_, word)| {
        depth = depth.saturating_sub(usize::from(matches!(word, ")" | "]")));
        let is_outside = depth == 0;
        depth += usize::from(matches!(word, "(" | "["));
        is_outside
    })
}

/// What is between the parentheses that `words` start with.
pub(super) fn parenthesised<'w, 'a>(words: &'w [&'a str]) -> Option<&'w [&'a str]> {
    let ["(" | "[", ..] = words else { return None };
    outermost(words).nth(1).map(|(close, _)| &words[1..close])
}

/// The parts between commas.
pub(super) fn arguments<'w, 'a>(words: &'w [&'a str]) -> Vec<&'w [&'a str]> {
    let ends = outermost(words).filter(|&(_, word)| word == ",").map(|(at, _)| at).chain([words.len()]);
    ends.scan(0, |start, end| Some(&words[std::mem::replace(start, end + 1)..end])).collect()
}

/// The value, if the words are one whole number.
pub(super) fn constant(words: &[&str]) -> Option<i64> {
    match words {
        ["-", word] => constant(&[word]).map(i64::saturating_neg),
        [word] => {
            let digits = word.trim_end_matches(['%', '!', '#', '&']);
            digits.strip_prefix("&H").map_or_else(|| digits.parse(), |hex| i64::from_str_radix(hex, 16)).ok()
        }
        _ => None,
    }
}

/// The value of the argument at `index`, if it is a constant.
pub(super) fn constant_at(words: &[&str], index: usize) -> Option<i64> {
    constant(arguments(words).get(index)?)
}
