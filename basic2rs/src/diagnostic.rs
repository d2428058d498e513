//! Errors and warnings: as the stages report them, and as the caller gets them.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::source::{Sources, Span};

/// How a problem affects the translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gravity {
    Error,
    /// A statement that raises an error if it is reached: a warning, or under `--strict` an error.
    CannotRun,
    Warning,
    Note,
}

/// What a stage reports.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub gravity: Gravity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { gravity: Gravity::Error, span, message: message.into(), help: None }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { gravity: Gravity::Warning, ..Self::error(span, message) }
    }

    pub fn note(span: Span, message: impl Into<String>) -> Self {
        Self { gravity: Gravity::Note, ..Self::error(span, message) }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn is_error(&self, strict: bool) -> bool {
        self.gravity == Gravity::Error || strict && self.gravity == Gravity::CannotRun
    }
}

/// The feature that `message` says is not supported. Every front end words that in this one way.
pub(crate) fn unsupported_feature(message: &str) -> Option<&str> {
    let (feature, _) = message.split_once(" is not supported").or(message.split_once(" are not supported"))?;
    Some(feature)
}

/// "; did you mean `NAME`?" for the candidate that is a slip of the hand from `word`, or nothing.
pub(crate) fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    const LONGEST_NAME: usize = 64;
    let (word, most_slips) = (word.to_ascii_uppercase(), word.len() / 3);
    let near = candidates
        .into_iter()
        .filter(|name| name.len() <= LONGEST_NAME && name.len().abs_diff(word.len()) <= most_slips)
        .map(|name| (strsim::osa_distance(&word, &name.to_ascii_uppercase()), name))
        .filter(|(slips, _)| (1..=most_slips).contains(slips));
    near.min().map(|(_, name)| format!("; did you mean `{name}`?")).unwrap_or_default()
}

/// The most bytes of a message, and of a source line on either side of the fault's start, that are kept.
const MOST_SHOWN: usize = 500;

/// The last character boundary of `text` that is not past `index`.
fn boundary(text: &str, index: usize) -> usize {
    (0..=index.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// A message may quote the source, which must not get to steer the terminal.
fn printable(message: &str) -> String {
    let end = boundary(message, MOST_SHOWN);
    message[..end].replace(char::is_control, "\u{fffd}") + if end < message.len() { "…" } else { "" }
}

/// Whether a [`Diagnostic`] stops the translation.
///
/// ```
/// # use basic2rs::{FileLoader, Options, Severity, translate};
/// let translation = translate("a.bas", b"10 END\n20 GOTO 99", &Options::new(), &mut FileLoader::new());
/// assert_eq!(translation.diagnostics()[0].severity(), Severity::Warning);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// No Rust is produced.
    Error,
    /// The Rust is produced, but the program may not do all that its author meant.
    Warning,
    /// The translator assumed something that is probably right.
    Note,
}

/// An error or warning about the BASIC. It displays with its source line and a caret.
///
/// ```
/// # use basic2rs::{FileLoader, Options, translate};
/// let translation = translate("a.bas", b"x = 1\nx = \"one\"", &Options::new(), &mut FileLoader::new());
/// let error = &translation.diagnostics()[0];
/// assert_eq!((error.file(), error.line(), error.column()), ("a.bas", 2, 5));
/// assert!(error.message().starts_with("Type mismatch"));
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    help: Option<String>,
    file: String,
    line: usize,
    column: usize,
    /// Of a very long line, only the part around the fault.
    source_line: String,
    /// The bytes of `source_line` that are at fault.
    range: Range<usize>,
}

impl Diagnostic {
    pub(crate) fn new(problem: Problem, sources: &Sources, strict: bool) -> Self {
        let file = sources.file_of(problem.span);
        let line = file.line_of(problem.span);
        let (line_start, source_line) = file.line(line);
        let within =
            |offset: u32| boundary(source_line, (offset as usize).saturating_sub(file.offset + line_start));
        let (start, end) = (within(problem.span.start), within(problem.span.end));
        let [from, to] =
            [start.saturating_sub(MOST_SHOWN), start + MOST_SHOWN].map(|at| boundary(source_line, at));
        Self {
            severity: match problem.gravity {
                Gravity::Error => Severity::Error,
                Gravity::CannotRun if strict => Severity::Error,
                Gravity::CannotRun | Gravity::Warning => Severity::Warning,
                Gravity::Note => Severity::Note,
            },
            message: printable(&problem.message),
            help: problem.help,
            file: file.name.clone(),
            line,
            column: source_line[..start].chars().count() + 1,
            source_line: source_line[from..to].into(),
            range: start - from..end.clamp(start, to) - from,
        }
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What follows from it, or what to do.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The file's name, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of the file, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character in that line, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The name of the feature, if this is about valid BASIC that basic2rs does not convert.
    pub fn unsupported_feature(&self) -> Option<&str> {
        unsupported_feature(&self.message)
    }

    /// The same text as `Display` gives, with a terminal's colours.
    pub fn styled(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = Group::with_title(level.primary_title(&self.message));
        // A snippet works out the column itself, which it cannot do if the line's start is cut off.
        let is_cut = self.source_line[..self.range.start].chars().count() + 1 < self.column;
        let group = if self.source_line.is_empty() || is_cut {
            title.element(Origin::path(&self.file).line(self.line).char_column(self.column))
        } else {
            let snippet = Snippet::source(&self.source_line).path(&self.file).line_start(self.line);
            title.element(snippet.annotation(AnnotationKind::Primary.span(self.range.clone())))
        };
        renderer.render(&[group.elements(self.help.iter().map(|help| Level::HELP.message(help)))])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.render(&Renderer::plain()))
    }
}
