//! BASIC's errors: how they are raised, and what the caller of a program gets.

use std::fmt;
use std::panic::{Location, resume_unwind};

use super::dialect::Dialect;
use super::messages::message;

/// The error that ended a program.
///
/// ```
/// use basic2rs_runtime::{Host, qb};
///
/// let error = qb::Program::new(qb::QBASIC).run(Host::new(), |_| _ = qb::asc("")).unwrap_err();
/// assert_eq!((error.code(), error.message()), (5, "Illegal function call"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) code: u8,
    pub(crate) message: String,
    pub(crate) line: Option<u32>,
    /// Follows the message, as in ` in 120`, with any reason after it.
    pub(crate) place: String,
}

impl Error {
    /// The number that `ERR` would give.
    pub fn code(&self) -> u8 {
        self.code
    }

    /// The dialect's wording, without the line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line number in GW-BASIC, and the line of the file in other dialects.
    ///
    /// `None` once the generated Rust has been edited; the error then displays the Rust line.
    pub fn line(&self) -> Option<u32> {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.message, self.place)
    }
}

impl std::error::Error for Error {}

/// An error number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub(crate) u8);

impl Code {
    pub(crate) const NEXT_WITHOUT_FOR: Self = Self(1);
    pub(crate) const SYNTAX: Self = Self(2);
    pub(crate) const RETURN_WITHOUT_GOSUB: Self = Self(3);
    pub(crate) const OUT_OF_DATA: Self = Self(4);
    pub(crate) const ILLEGAL_CALL: Self = Self(5);
    pub(crate) const OVERFLOW: Self = Self(6);
    pub(crate) const OUT_OF_MEMORY: Self = Self(7);
    pub(crate) const SUBSCRIPT: Self = Self(9);
    pub(crate) const DUPLICATE: Self = Self(10);
    pub(crate) const DIVISION_BY_ZERO: Self = Self(11);
    pub(crate) const TYPE_MISMATCH: Self = Self(13);
    pub(crate) const OUT_OF_STRING_SPACE: Self = Self(14);
    pub(crate) const STRING_TOO_LONG: Self = Self(15);
    pub(crate) const RESUME_WITHOUT_ERROR: Self = Self(20);
    pub(crate) const OUT_OF_STACK: Self = Self(28);
    pub(crate) const VARIABLE_REQUIRED: Self = Self(40);
    pub(crate) const FIELD_OVERFLOW: Self = Self(50);
    pub(crate) const BAD_FILE_NUMBER: Self = Self(52);
    pub(crate) const FILE_NOT_FOUND: Self = Self(53);
    pub(crate) const BAD_FILE_MODE: Self = Self(54);
    pub(crate) const FILE_ALREADY_OPEN: Self = Self(55);
    pub(crate) const FIELD_ACTIVE: Self = Self(56);
    pub(crate) const DEVICE_IO: Self = Self(57);
    pub(crate) const FILE_EXISTS: Self = Self(58);
    pub(crate) const BAD_RECORD_LENGTH: Self = Self(59);
    pub(crate) const DISK_FULL: Self = Self(61);
    pub(crate) const INPUT_PAST_END: Self = Self(62);
    pub(crate) const BAD_RECORD_NUMBER: Self = Self(63);
    pub(crate) const BAD_FILE_NAME: Self = Self(64);
    pub(crate) const TOO_MANY_FILES: Self = Self(67);
    pub(crate) const DEVICE_UNAVAILABLE: Self = Self(68);
    pub(crate) const PERMISSION_DENIED: Self = Self(70);
    pub(crate) const DISK_NOT_READY: Self = Self(71);
    pub(crate) const UNAVAILABLE: Self = Self(73);
    pub(crate) const RENAME_ACROSS_DISKS: Self = Self(74);
    pub(crate) const PATH_ACCESS: Self = Self(75);
    pub(crate) const PATH_NOT_FOUND: Self = Self(76);

    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) fn raise(self) -> ! {
        Halt::Fault(self).throw()
    }
}

impl From<std::io::Error> for Code {
    fn from(error: std::io::Error) -> Self {
        use std::io::ErrorKind::*;
        match error.kind() {
            // Windows's sharing and lock violations.
            _ if cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33)) => Self::PERMISSION_DENIED,
            CrossesDevices => Self::RENAME_ACROSS_DISKS,
            NotFound => Self::FILE_NOT_FOUND,
            PermissionDenied | IsADirectory | DirectoryNotEmpty | AlreadyExists => Self::PATH_ACCESS,
            ReadOnlyFilesystem => Self::PERMISSION_DENIED,
            NotADirectory => Self::PATH_NOT_FOUND,
            StorageFull | QuotaExceeded | FileTooLarge => Self::DISK_FULL,
            InvalidInput | InvalidFilename => Self::BAD_FILE_NAME,
            _ => Self::DEVICE_IO,
        }
    }
}

pub(crate) type Fallible<T = ()> = Result<T, Code>;

/// Inner code returns errors; the function that generated code called raises them, so that
/// `#[track_caller]` has only one step to pass.
pub(crate) trait OrRaise<T> {
    #[track_caller]
    fn or_raise(self) -> T;
}

impl<T> OrRaise<T> for Fallible<T> {
    #[inline]
    fn or_raise(self) -> T {
        match self {
            Ok(value) => value,
            Err(code) => code.raise(),
        }
    }
}

/// An error that may have more to tell the user than the original's message does.
#[derive(Clone, Debug)]
pub(crate) struct FileError {
    pub code: Code,
    pub reason: Option<String>,
    /// Whether ON ERROR must not hide it.
    is_fatal: bool,
}

pub(crate) type FileResult<T = ()> = Result<T, FileError>;

impl FileError {
    pub fn explained(code: Code, reason: String) -> Self {
        Self { code, reason: Some(reason), is_fatal: false }
    }

    pub fn fatal(code: Code, reason: String) -> Self {
        Self { is_fatal: true, ..Self::explained(code, reason) }
    }

    #[cold]
    #[track_caller]
    pub fn raise(self) -> ! {
        let halt = if self.is_fatal { Halt::Fatal(self.code, None) } else { Halt::Fault(self.code) };
        halt.throw_with(self.reason)
    }

    /// Ends a program whose dialect has only a result for failure, which it might never look at.
    #[cold]
    #[track_caller]
    pub fn abort(self) -> ! {
        Halt::Fatal(self.code, Some(message(Dialect::Qb, self.code.0).into())).throw_with(self.reason)
    }
}

impl<E: Into<Code>> From<E> for FileError {
    fn from(error: E) -> Self {
        Self { code: error.into(), reason: None, is_fatal: false }
    }
}

impl<T> OrRaise<T> for FileResult<T> {
    #[inline]
    fn or_raise(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => error.raise(),
        }
    }
}

pub(crate) trait OrAbort<T> {
    #[track_caller]
    fn or_abort(self) -> T;
}

impl<T> OrAbort<T> for FileResult<T> {
    fn or_abort(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => error.abort(),
        }
    }
}

/// Raises "Illegal function call" unless `condition` holds.
#[inline]
#[track_caller]
pub(crate) fn require(condition: bool) {
    if !condition {
        Code::ILLEGAL_CALL.raise()
    }
}

/// `value`, which must lie in `lowest..=highest`.
#[inline]
#[track_caller]
pub(crate) fn ranged(value: impl Into<i64>, lowest: usize, highest: usize) -> usize {
    let value = value.into();
    require((lowest as i64..=highest as i64).contains(&value));
    value as usize
}

/// Why a program stops running.
#[derive(Clone, Debug)]
pub(crate) enum Halt {
    Fault(Code),
    /// An error that ON ERROR must not hide, with a message where the code's own will not do.
    Fatal(Code, Option<String>),
    End,
    Stop,
    Restart,
}

/// The payload that unwinds the stack.
#[derive(Clone, Debug)]
pub(crate) struct Unwind {
    pub(crate) halt: Halt,
    pub(crate) location: &'static Location<'static>,
    /// Follows the message and the line, if the error ends the program.
    pub(crate) reason: Option<String>,
}

impl Halt {
    #[track_caller]
    pub(crate) fn throw(self) -> ! {
        self.throw_with(None)
    }

    #[track_caller]
    fn throw_with(self, reason: Option<String>) -> ! {
        resume_unwind(Box::new(Unwind { halt: self, location: Location::caller(), reason }))
    }
}

/// `ERROR code`.
#[cold]
#[track_caller]
pub fn raise(code: impl Into<i64>) -> ! {
    match u8::try_from(code.into()) {
        Ok(code @ 1..) => Code(code).raise(),
        _ => Code::ILLEGAL_CALL.raise(),
    }
}

/// Stands for a statement that could not be converted. ON ERROR does not trap it.
#[cold]
#[track_caller]
pub fn unsupported(feature: &str) -> ! {
    Halt::Fatal(Code::UNAVAILABLE, Some(format!("{feature} is not supported"))).throw()
}
