//! From the bytes of files to text, and from places in that text back to files and lines.

mod decode;
mod loader;

pub(crate) use decode::Charset;
pub use loader::{FileLoader, Loader};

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

pub(crate) struct SourceFile {
    pub name: String,
    /// With LF for every line end.
    pub text: std::rc::Rc<str>,
    /// Where the file's spans begin.
    pub offset: usize,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// The line, from 1, that holds the start of `span`.
    pub fn line_of(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start as usize - self.offset)
    }

    /// Where line `number` starts in the text, and its text.
    pub fn line(&self, number: usize) -> (usize, &str) {
        let start = self.line_starts[number - 1];
        (start, self.text[start..].split('\n').next().unwrap_or_default())
    }
}

/// The program's file and those it includes.
#[derive(Default)]
pub(crate) struct Sources {
    pub files: Vec<SourceFile>,
    /// Whether some file was in a code page, whose bytes the program then keeps.
    has_code_page: bool,
}

impl Sources {
    /// Gives the file's index, or why it is not BASIC text.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> (usize, Result<(), String>) {
        let decoded = decode::decode(bytes);
        self.has_code_page |= decoded.as_ref().is_ok_and(|decoded| !decoded.is_unicode);
        let (text, result) = match decoded {
            Ok(decoded) => (decoded.text, Ok(())),
            Err(reason) => (String::new(), Err(reason)),
        };
        let offset = self.files.last().map_or(0, |last| last.offset + last.text.len() + 1);
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(index, _)| index + 1)).collect();
        self.files.push(SourceFile { name: name.into(), text: text.into(), offset, line_starts });
        (self.files.len() - 1, result)
    }

    pub fn index_of(&self, span: Span) -> usize {
        self.files.partition_point(|file| file.offset <= span.start as usize) - 1
    }

    pub fn file_of(&self, span: Span) -> &SourceFile {
        &self.files[self.index_of(span)]
    }

    pub fn line_of(&self, span: Span) -> u32 {
        self.file_of(span).line_of(span) as u32
    }

    /// The bytes that the program's strings are held in.
    pub fn charset(&self) -> Charset {
        let is_ascii = self.files.iter().all(|file| file.text.is_ascii());
        if is_ascii || self.has_code_page {
            Charset::Cp437
        } else {
            Charset::for_unicode(self.files.iter().map(|file| &*file.text))
        }
    }
}
