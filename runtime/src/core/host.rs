//! What the caller lends to a program.

use std::io::{BufRead, Write};
use std::path::PathBuf;

/// Work for the process's first thread, which some systems require a window to be on.
pub(crate) type Job = Box<dyn FnOnce() + Send>;

/// A program's surroundings. Whatever is not set is the process's own.
///
/// ```
/// use basic2rs_runtime::{Host, qb};
///
/// let mut screen = Vec::new();
/// let host = Host::new().input("Ada\n".as_bytes()).output(&mut screen).arguments(["-q"]);
/// qb::Program::new(qb::QBASIC).run(host, |basic| {
///     let name = basic.line_input("Name? ");
///     basic.println((name, " ", basic.command()));
/// })?;
/// assert_eq!(screen, b"Name? Ada\nAda -q\n");
/// # Ok::<(), basic2rs_runtime::Error>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Host<'a> {
    pub(crate) input: Option<Box<dyn BufRead + 'a>>,
    pub(crate) output: Option<Box<dyn Write + 'a>>,
    pub(crate) arguments: Option<Vec<String>>,
    pub(crate) directory: PathBuf,
    pub(crate) stack: Option<usize>,
    /// Set if the program is the whole process.
    pub(crate) main_thread: Option<std::sync::mpsc::Sender<Job>>,
}

impl<'a> Host<'a> {
    /// Standard input and output, the process's arguments and the current directory.
    pub fn new() -> Self {
        Self::default()
    }

    /// Supplies what the user would type, in UTF-8. INPUT echoes each line to the output.
    pub fn input(mut self, input: impl BufRead + 'a) -> Self {
        self.input = Some(Box::new(input));
        self
    }

    /// Takes the text of the screen, in UTF-8 with LF line ends. Graphics then open no window.
    pub fn output(mut self, output: impl Write + 'a) -> Self {
        self.output = Some(Box::new(output));
        self
    }

    /// Sets the words of `COMMAND$`.
    pub fn arguments(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.arguments = Some(arguments.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the folder in which the program's file names start.
    pub fn directory(mut self, directory: impl Into<PathBuf>) -> Self {
        self.directory = directory.into();
        self
    }

    /// Sets how many bytes of this thread's stack recursion may take before it is a BASIC error.
    /// The default is 768 KiB, which Rust's threads have to spare.
    pub fn stack(mut self, bytes: usize) -> Self {
        self.stack = Some(bytes);
        self
    }
}

impl std::fmt::Debug for Host<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Host").field("directory", &self.directory).finish_non_exhaustive()
    }
}
