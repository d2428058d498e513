//! Reading a recording, and comparing a run with it.

use std::path::Path;

use super::files::SETUP_WORDS;
use super::format::{ARROW, Answer, Entry, Quoted, TITLE, VERSION};

/// An entry, and where it is. The text of a `print` is its data.
#[derive(Default)]
pub(super) struct Line {
    pub number: usize,
    pub entry: Entry,
    /// If the lines up to this one come again: how many they are, and how often.
    repeat: Option<(usize, u64)>,
}

impl Line {
    pub fn word(&self) -> &str {
        self.entry.text.split(' ').next().unwrap_or_default()
    }
}

/// Where a run first left its recording.
#[derive(Clone)]
pub(super) struct Difference {
    pub line: usize,
    pub expected: String,
    pub got: String,
}

pub(super) type Compared<T = ()> = Result<T, Difference>;

pub(super) struct Reader {
    /// What must happen, in order. The last is a blank that nothing matches.
    lines: Vec<Line>,
    index: usize,
    /// How often the cycle that `index` is in has been repeated.
    passes: u64,
    /// How much of a `print` has been printed.
    printed: usize,
}

fn cycle(words: &str) -> Option<(usize, u64)> {
    let (length, times) = words.strip_suffix(" times")?.split_once(" lines ")?;
    length.parse().ok().zip(times.parse().ok())
}

/// Adds the line `text`. `None` if it makes no sense there.
fn parse_line(lines: &mut Vec<Line>, number: usize, text: &str) -> Option<()> {
    match text.split_once(' ').unwrap_or((text, "")) {
        ("data", rest) => lines.last_mut()?.entry.data.extend(Vec::<u8>::read(rest)?),
        ("repeat", rest) => {
            let (length, times) = cycle(rest).filter(|&(length, _)| length > 0)?;
            let repeated = &lines[lines.len().checked_sub(length)?..];
            let is_plain = |line: &Line| line.repeat.is_none() && !SETUP_WORDS.contains(&line.word());
            repeated.iter().all(is_plain).then_some(())?;
            lines.last_mut()?.repeat = Some((length, times));
        }
        (word, rest) => {
            let data =
                if word == "print" { Vec::read(rest).filter(|text| !text.is_empty())? } else { Vec::new() };
            lines.push(Line { number, entry: Entry { text: text.into(), data }, repeat: None });
        }
    }
    Some(())
}

impl Reader {
    /// Also gives the lines that say how the files were at first.
    pub fn open(path: &Path) -> Result<(Self, Vec<Line>), String> {
        let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
        let text = String::from_utf8_lossy(&bytes);
        let mut texts = (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim));
        match texts.next().and_then(|(_, first)| first.strip_prefix(TITLE)) {
            Some(VERSION) => {}
            Some(other) => return Err(format!("its format is {other}, and this runtime reads {VERSION}")),
            None => return Err("it is not a recording".into()),
        }
        let mut lines = Vec::new();
        for (number, text) in texts.filter(|(_, text)| !text.is_empty() && !text.starts_with('#')) {
            if let Some(reason) = text.strip_prefix("unrepeatable ") {
                return Err(String::read(reason).unwrap_or_else(|| reason.into()));
            }
            parse_line(&mut lines, number, text).ok_or_else(|| format!("line {number} is damaged"))?;
        }
        let last = lines.last().filter(|last| last.word() == "end");
        let number = 1 + last.ok_or("it stops short, as when the recorded program is killed")?.number;
        lines.push(Line { number, ..Line::default() });
        let (setup, lines) = lines.into_iter().partition(|line| SETUP_WORDS.contains(&line.word()));
        Ok((Self { lines, index: 0, passes: 0, printed: 0 }, setup))
    }

    /// The lines from the next one on.
    pub fn rest(&self) -> &[Line] {
        &self.lines[self.index..]
    }

    pub fn next(&self) -> &Line {
        &self.lines[self.index]
    }

    pub fn advance(&mut self) {
        match self.next().repeat {
            Some((length, times)) if self.passes < times => {
                (self.passes, self.index) = (self.passes + 1, self.index + 1 - length)
            }
            Some(_) => (self.passes, self.index) = (0, self.index + 1),
            None => self.index += 1,
        }
        self.printed = 0;
    }

    /// The difference of `got` from the next line.
    pub fn differs(&self, got: impl ToString) -> Difference {
        let (next, mut got) = (self.next(), got.to_string());
        if self.printed > 0 {
            got = format!("print {}, then {got}", Quoted(&next.entry.data[..self.printed]));
        }
        let expected = if next.entry.text.is_empty() { "nothing more" } else { &next.entry.text };
        Difference { line: next.number, expected: expected.into(), got }
    }

    pub fn expect(&mut self, text: &str) -> Compared {
        if self.next().entry.text != text {
            return Err(self.differs(text));
        }
        self.advance();
        Ok(())
    }

    pub fn expect_entry(&mut self, entry: &Entry) -> Compared {
        let next = self.next();
        if next.entry.text != entry.text || next.entry == *entry {
            return self.expect(&entry.text);
        }
        let [expected, got] = [&next.entry, entry].map(|entry| Vec::from_iter(entry.data_lines()));
        let same = expected.iter().zip(&got).take_while(|(first, second)| first == second).count();
        let describe = |lines: &[String]| {
            format!("{}, {}", entry.text, lines.get(same).map_or("with no more data", |line| line))
        };
        Err(Difference { line: next.number + 1 + same, expected: describe(&expected), got: describe(&got) })
    }

    /// Takes as much of `text` as the `print` lines that come next hold. It may be cut up in any way.
    pub fn print<'t>(&mut self, mut text: &'t [u8]) -> Compared<&'t [u8]> {
        while !text.is_empty() && self.next().word() == "print" {
            let (done, expected) = self.next().entry.data.split_at(self.printed);
            let count = expected.len().min(text.len());
            if text[..count] != expected[..count] {
                let got = format!("print {}", Quoted([done, text].concat()));
                return Err(Difference { got, ..self.differs("") });
            }
            text = &text[count..];
            if count == expected.len() { self.advance() } else { self.printed += count }
        }
        Ok(text)
    }

    pub fn answer<T: Answer>(&mut self, question: &str) -> Compared<T> {
        let rest = self.next().entry.text.strip_prefix(question);
        let text = rest.and_then(|rest| if rest.is_empty() { Some(rest) } else { rest.strip_prefix(ARROW) });
        let answer = text.and_then(T::read).ok_or_else(|| self.differs(question))?;
        self.advance();
        Ok(answer)
    }
}
