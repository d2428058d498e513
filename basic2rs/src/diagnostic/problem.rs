//! Errors and warnings as the stages report them.

use crate::source::{Notice, Span};

/// How a problem affects the translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Error,
    /// A statement that raises an error if it is reached: a warning, or under `--strict` an error.
    CannotRun,
    Warning,
    /// Valid code that its author probably did not mean. Unlike other warnings, it never stops a macro.
    Suspicion,
    Note,
}

/// What a stage reports.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub level: Level,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { level: Level::Error, span, message: message.into(), help: None }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { level: Level::Warning, ..Self::error(span, message) }
    }

    pub fn suspicion(span: Span, message: impl Into<String>) -> Self {
        Self { level: Level::Suspicion, ..Self::error(span, message) }
    }

    pub fn note(span: Span, message: impl Into<String>) -> Self {
        Self { level: Level::Note, ..Self::error(span, message) }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn is_error(&self, strict: bool) -> bool {
        self.level == Level::Error || strict && self.level == Level::CannotRun
    }
}

impl From<(Span, Notice)> for Problem {
    fn from((span, notice): (Span, Notice)) -> Self {
        let help = "if the file is in another encoding, name it with --encoding, such as 850, 866, 1252 or shift-jis";
        match notice {
            Notice::AssumedEncoding(assumed) => {
                Self::note(span, format!("the file is not Unicode, and is read as {assumed}")).help(help)
            }
            Notice::NotACharacter(given) => {
                Self::error(span, format!("these bytes are not a character in {given}")).help(help)
            }
            Notice::Mojibake { code_page, is_mended: true } => {
                Self::note(span, format!("the file's {code_page} was once misread as Latin-1, and is mended"))
                    .help("`ÄÄÅ` is read as `──┼`, and so on; the encoding utf-8 takes the file as it is")
            }
            Notice::Mojibake { code_page, is_mended: false } => {
                Self::note(span, format!("this looks like {code_page} that was once misread as Latin-1"))
                    .help(
                        "it is left as it is, since the rest of the file does not bear that out; \
                     if `ÄÄÅ` stands for `──┼`, or `Û` for `█`, type those again",
                    )
            }
            Notice::StrayBytes { count, read_as } => {
                let which = match count {
                    1 => "this byte, which is".into(),
                    count => format!("{count} bytes from here on, which are"),
                };
                Self::warning(span, format!("the file is UTF-8 but for {which} read as {read_as}"))
                    .help("type the character again, and save the file as UTF-8")
            }
        }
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
