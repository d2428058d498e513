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
    source_line: String,
    /// The bytes of `source_line` that are at fault.
    range: Range<usize>,
}

impl Diagnostic {
    pub(crate) fn new(problem: Problem, sources: &Sources, strict: bool) -> Self {
        let file = sources.file_of(problem.span);
        let line = file.line_of(problem.span);
        let (line_start, source_line) = file.line(line);
        let within = |offset: u32| (offset as usize - file.offset - line_start).min(source_line.len());
        Self {
            severity: match problem.gravity {
                Gravity::Error => Severity::Error,
                Gravity::CannotRun if strict => Severity::Error,
                Gravity::CannotRun | Gravity::Warning => Severity::Warning,
                Gravity::Note => Severity::Note,
            },
            message: problem.message,
            help: problem.help,
            file: file.name.clone(),
            line,
            source_line: source_line.into(),
            range: within(problem.span.start)..within(problem.span.end),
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
        self.source_line[..self.range.start].chars().count() + 1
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
        let group = if self.source_line.is_empty() {
            title.element(Origin::path(&self.file).line(self.line).char_column(1))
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
