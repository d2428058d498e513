//! Errors and warnings as the caller gets them.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level as Style, Origin, Renderer, Snippet};

use super::{Level, Problem, printable, unsupported_feature};
use crate::source::Sources;

/// The most bytes of a message, and of a source line on either side of the fault's start, that are kept.
const MOST_SHOWN: usize = 500;

/// The last character boundary of `text` that is not past `index`.
fn boundary(text: &str, index: usize) -> usize {
    (0..=index.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// A message may quote the source, which must not get to steer the terminal.
fn one_line(message: &str) -> String {
    let end = boundary(message, MOST_SHOWN);
    printable(&message[..end], &[]) + if end < message.len() { "…" } else { "" }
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
            severity: match problem.level {
                Level::Error => Severity::Error,
                Level::CannotRun if strict => Severity::Error,
                Level::CannotRun | Level::Warning | Level::Suspicion => Severity::Warning,
                Level::Note => Severity::Note,
            },
            message: one_line(&problem.message),
            help: problem.help.map(|help| printable(&help, &[])),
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
            Severity::Error => Style::ERROR,
            Severity::Warning => Style::WARNING,
            Severity::Note => Style::NOTE,
        };
        let title = Group::with_title(level.primary_title(&self.message));
        // A snippet works out the column itself, which it cannot do if the line's start is cut off.
        let is_cut = self.source_line[..self.range.start].chars().count() + 1 < self.column;
        let (file, line) = (printable(&self.file, &[]), printable(&self.source_line, &['\t']));
        let [start, end] =
            [self.range.start, self.range.end].map(|at| printable(&self.source_line[..at], &['\t']).len());
        let group = if line.is_empty() || is_cut {
            title.element(Origin::path(&file).line(self.line).char_column(self.column))
        } else {
            let snippet = Snippet::source(&line).path(&file).line_start(self.line);
            title.element(snippet.annotation(AnnotationKind::Primary.span(start..end)))
        };
        renderer.render(&[group.elements(self.help.iter().map(|help| Style::HELP.message(help)))])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.render(&Renderer::plain()))
    }
}
