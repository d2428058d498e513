//! Why the command fails, and its exit status.

use std::cell::Cell;
use std::fmt::Display;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use basic2rs::internal::{printable, shown};

thread_local! {
    static LAST_PANIC: Cell<String> = const { Cell::new(String::new()) };
}

#[derive(Debug)]
pub enum Failure {
    /// The BASIC has errors, which its diagnostics show.
    Basic,
    /// A mistake in the use of the command, or trouble with a file or a tool.
    Usage(String),
    /// A fault in basic2rs.
    Internal(String),
    /// The status of failures that have been shown.
    Reported(u8),
}

impl Failure {
    pub fn io(action: &str, path: &Path, error: impl Display) -> Self {
        Self::Usage(format!("cannot {action} {}: {error}", shown(path)))
    }

    /// Keeps a panic's message for `catching`, and does not print it.
    pub fn silence_panics() {
        std::panic::set_hook(Box::new(|panic| LAST_PANIC.set(panic.to_string())));
    }

    /// Runs `work`. A panic in it is an internal fault.
    pub fn catching<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Self::Internal(LAST_PANIC.take())))
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Basic => 1,
            Self::Usage(_) => 2,
            Self::Internal(_) => 3,
            Self::Reported(status) => *status,
        }
    }

    pub fn message(&self) -> Option<String> {
        match self {
            Self::Basic | Self::Reported(_) => None,
            Self::Usage(message) => Some(message.clone()),
            Self::Internal(detail) => {
                Some(format!("this is a fault in basic2rs, not in your program\n{detail}"))
            }
        }
    }

    pub fn report(&self) {
        // Nothing more can be done if standard error is closed.
        _ = self
            .message()
            .map(|message| writeln!(std::io::stderr(), "error: {}", printable(&message, &['\n', '\t'])));
    }
}
