//! Why the command fails, and its exit status.

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

#[derive(Debug)]
pub enum Failure {
    /// The BASIC has errors, which have been shown.
    Basic,
    /// A mistake in the use of the command, or trouble with a file or a tool.
    Usage(String),
    /// A fault in basic2rs.
    Internal(String),
}

impl Failure {
    pub fn io(action: &str, path: &Path, error: impl Display) -> Self {
        Self::Usage(format!("cannot {action} {}: {error}", path.display()))
    }

    pub fn status(&self) -> ExitCode {
        ExitCode::from(match self {
            Self::Basic => 1,
            Self::Usage(_) => 2,
            Self::Internal(_) => 3,
        })
    }

    pub fn report(&self) {
        // Nothing more can be done if standard error is closed.
        _ = match self {
            Self::Basic => Ok(()),
            Self::Usage(message) => writeln!(std::io::stderr(), "error: {message}"),
            Self::Internal(detail) => writeln!(
                std::io::stderr(),
                "error: this is a fault in basic2rs, not in your program\n{detail}"
            ),
        };
    }
}
