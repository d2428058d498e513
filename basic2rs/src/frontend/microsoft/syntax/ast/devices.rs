//! The statements of files, devices and events.

use super::{Expr, Reference};
use crate::frontend::common::{Directions, Sharing};

/// Where PRINT and WRITE go.
#[derive(Clone, Debug)]
pub(crate) enum Output {
    Screen,
    Printer,
    File(Expr),
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Value(Expr),
    Comma,
    Semicolon,
    Using(Expr),
    Spacing(Spacing, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    Tab,
    Spc,
}

#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub whole_line: bool,
    pub file: Option<Expr>,
    pub stays_on_line: bool,
    /// The prompt, and whether a semicolon follows it.
    pub prompt: Option<(String, bool)>,
    pub targets: Vec<Reference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileMode {
    Input,
    Output,
    Append,
    Random,
    Binary,
}

#[derive(Clone, Debug)]
pub(crate) enum OpenMode {
    For(FileMode),
    /// The `"O"` of `OPEN "O", 1, name$`.
    Letter(Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct Open {
    pub name: Expr,
    pub mode: OpenMode,
    pub access: Option<Directions>,
    pub sharing: Option<Sharing>,
    pub number: Expr,
    pub length: Option<Expr>,
}

/// GET or PUT on a file.
#[derive(Clone, Debug)]
pub(crate) struct RecordAccess {
    pub is_put: bool,
    pub file: Expr,
    pub position: Option<Expr>,
    pub variable: Option<Expr>,
}

/// LOCK or UNLOCK.
#[derive(Clone, Debug)]
pub(crate) struct Lock {
    pub is_unlock: bool,
    pub file: Expr,
    pub first: Option<Expr>,
    pub last: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum Width {
    /// `WIDTH columns, rows`, or `WIDTH device$, columns`: only the type of the first value tells.
    ScreenOrDevice(Option<Expr>, Option<Expr>),
    File(Expr, Expr),
    Printer(Expr),
}

/// Those of a PCjr or Tandy 1000, which BEEP and SOUND switch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Loudspeaker {
    BuiltIn,
    External,
}

/// The statements of the function keys' texts.
#[derive(Clone, Debug)]
pub(crate) enum SoftKeys {
    Define { key: Expr, text: Expr },
    Show(bool),
    List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EventSource {
    Key,
    Timer,
    Play,
    Pen,
    Strig,
    Com,
    User,
}

impl EventSource {
    pub const ALL: [Self; 7] =
        [Self::Key, Self::Timer, Self::Play, Self::Pen, Self::Strig, Self::Com, Self::User];

    pub fn word(self) -> &'static str {
        match self {
            Self::Key => "KEY",
            Self::Timer => "TIMER",
            Self::Play => "PLAY",
            Self::Pen => "PEN",
            Self::Strig => "STRIG",
            Self::Com => "COM",
            Self::User => "UEVENT",
        }
    }
}

/// `TIMER`, or `KEY(n)`.
#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub source: EventSource,
    pub argument: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trapping {
    On,
    Off,
    Stop,
}

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub file: Expr,
    pub line: Option<Expr>,
    pub passes_all: bool,
}
