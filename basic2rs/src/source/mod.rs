//! From the bytes of files to text, and from places in that text back to files and lines.

mod decode;
mod encoding;
mod error;
mod loader;
mod mojibake;
mod notice;
mod sandbox;
mod size;
mod strays;
mod tokenized;
mod typography;
mod verbatim;

pub(crate) use encoding::Charset;
pub use encoding::Encoding;
pub use error::Error;
pub use loader::{FileLoader, Loader};
pub(crate) use notice::Notice;
pub(crate) use sandbox::{Sandbox, SandboxedLoader};
pub(crate) use size::{MOST_TOKENS, Size};

/// The most that a program's files may hold together.
pub(crate) const MOST_BYTES: usize = 8 << 20;
/// A file counts each time that it is included.
const MOST_FILES: usize = 4096;

/// A range of bytes in the text of all files together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }

    pub fn contains(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

#[derive(Clone)]
pub(crate) struct SourceFile {
    pub name: String,
    /// With LF for every line end.
    pub text: std::rc::Rc<str>,
    /// Where the file's spans begin.
    pub offset: usize,
    pub is_tokenized: bool,
    /// Whether it starts with UTF-8's byte order mark.
    pub has_mark: bool,
    /// What it was decoded from, unless that was Unicode or ASCII.
    pub code_page: Option<Encoding>,
    line_starts: Vec<usize>,
    continuations: Vec<usize>,
}

impl SourceFile {
    /// The text with each of GW-BASIC's continued lines made one. No position changes.
    pub fn joined_text(&self) -> String {
        let mut text = self.text.to_string();
        let (mut done, mut is_quoted) = (0, false);
        for &at in &self.continuations {
            let line_start = self.text[done..at].rfind('\n').map(|end| done + end + 1);
            let quotes = self.text[line_start.unwrap_or(done)..at].matches('"').count();
            (done, is_quoted) = (at + 1, (is_quoted && line_start.is_none()) != (quotes % 2 == 1));
            // In a string, CR starts a new row just as LF did.
            text.replace_range(at..=at, if is_quoted { "\r" } else { " " });
        }
        text
    }

    /// The line, from 1, that holds the start of `span`.
    pub fn line_of(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start as usize - self.offset)
    }

    /// Where line `number` starts in the text, and its text.
    pub fn line(&self, number: usize) -> (usize, &str) {
        let start = self.line_starts[number - 1];
        (start, &self.text[start..self.line_starts.get(number).map_or(self.text.len(), |next| next - 1)])
    }
}

/// The program's file and those it includes.
#[derive(Clone, Default)]
pub(crate) struct Sources {
    pub files: Vec<SourceFile>,
    /// What the caller gave for files that are not Unicode.
    encoding: Option<Encoding>,
    /// Whether such files come from Windows, not from DOS, if the caller gave nothing.
    pub assumes_windows: bool,
    size: Size,
    /// What the caller should know about how the files were read.
    pub notices: Vec<(Span, Notice)>,
}

fn line_starts<T: FromIterator<usize>>(text: &str) -> T {
    [0].into_iter().chain(text.match_indices('\n').map(|(index, _)| index + 1)).collect()
}

impl Sources {
    pub fn new(encoding: Option<Encoding>) -> Self {
        Self { encoding, ..Self::default() }
    }

    /// Gives the file's index, or why it is not BASIC text.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> (usize, Result<(), String>) {
        let offset = self.next_offset();
        let decoded = match offset + bytes.len() > MOST_BYTES {
            true => Err(format!("the program is too large: its files may hold {} MiB", MOST_BYTES >> 20)),
            false if self.files.len() >= MOST_FILES => {
                Err(format!("a program may include {MOST_FILES} files"))
            }
            false => decode::decode(
                bytes,
                self.encoding,
                if self.assumes_windows { Encoding::windows() } else { Encoding::CP437 },
            ),
        };
        let decoded = decoded.and_then(|decoded| {
            self.size.add(size::count_tokens(&decoded.text), decoded.text.lines().count()).map(|()| decoded)
        });
        let result = decoded.as_ref().map(drop).map_err(String::clone);
        let decode::Decoded { text, continuations, code_page, is_tokenized, strays, mojibake } =
            decoded.unwrap_or_default();
        self.notices.extend(match mojibake {
            Some(mojibake) => Some(mojibake.notice(&text, offset)),
            None => self.notice_of_encoding(&text, code_page, offset),
        });
        self.notices.extend(strays.map(|strays| strays.notice(&text, offset)));
        let line_starts = line_starts(&text);
        self.files.push(SourceFile {
            name: name.into(),
            text: text.into(),
            offset,
            is_tokenized,
            has_mark: bytes.starts_with("\u{feff}".as_bytes()),
            code_page,
            line_starts,
            continuations,
        });
        (self.files.len() - 1, result)
    }

    /// Box-drawing characters are nearly the same in every DOS code page, so only others matter.
    /// Adds a file that is not BASIC, so that a problem can point into it. Gives its offset.
    pub fn add_text(&mut self, name: &str, text: &str) -> usize {
        let offset = self.next_offset();
        self.files.push(SourceFile {
            name: name.into(),
            text: text.into(),
            offset,
            is_tokenized: false,
            has_mark: false,
            code_page: None,
            line_starts: line_starts(text),
            continuations: Default::default(),
        });
        offset
    }

    fn next_offset(&self) -> usize {
        self.files.last().map_or(0, |last| last.offset + last.text.len() + 1)
    }

    fn notice_of_encoding(
        &self,
        text: &str,
        code_page: Option<Encoding>,
        offset: usize,
    ) -> Option<(Span, Notice)> {
        let first = |wanted: fn(char) -> bool| {
            let (at, character) = text.char_indices().find(|&(_, character)| wanted(character))?;
            Some(Span::new(offset + at, offset + at + character.len_utf8()))
        };
        match (code_page?, self.encoding) {
            (assumed, None) => {
                let span =
                    first(|character| !character.is_ascii() && !matches!(character, '─'..='■' | '\u{a0}'))?;
                Some((span, Notice::AssumedEncoding(assumed)))
            }
            (given, Some(_)) => {
                let span = first(|character| character == char::REPLACEMENT_CHARACTER)?;
                Some((span, Notice::NotACharacter(given)))
            }
        }
    }

    pub fn index_of(&self, span: Span) -> usize {
        self.files.partition_point(|file| file.offset <= span.start as usize) - 1
    }

    pub fn file_of(&self, span: Span) -> &SourceFile {
        &self.files[self.index_of(span)]
    }

    pub fn text_of(&self, span: Span) -> &str {
        let file = self.file_of(span);
        file.text.get(span.start as usize - file.offset..span.end as usize - file.offset).unwrap_or_default()
    }

    pub fn line_of(&self, span: Span) -> u32 {
        self.file_of(span).line_of(span) as u32
    }

    /// The bytes that the program's strings are held in.
    pub fn charset(&self) -> Charset {
        let characters =
            self.files.iter().flat_map(|file| file.text.chars()).filter(|character| !character.is_ascii());
        Charset::holding(&characters.collect(), self.encoding)
    }
}
