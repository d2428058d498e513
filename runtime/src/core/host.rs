//! What the caller lends to a program.

use std::collections::BTreeMap;
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};

/// Work for the process's first thread, which some systems require a window to be on.
pub(crate) type Job = Box<dyn FnOnce() + Send>;

/// What is done with a recording.
#[derive(Clone)]
pub(crate) enum TapeUse {
    Record(PathBuf),
    Replay(PathBuf),
}

/// Where a program's files are. The environment says what the host does not.
#[derive(Debug, Default)]
pub(crate) struct Folders {
    start: Option<PathBuf>,
    drives: BTreeMap<char, PathBuf>,
    is_sandboxed: Option<bool>,
}

impl Folders {
    pub fn start(&self) -> &Path {
        self.start.as_deref().unwrap_or(Path::new(""))
    }

    /// A host that has placed or confined the program has all the say.
    pub fn drives(&self) -> BTreeMap<char, PathBuf> {
        if self.start.is_some() || self.is_sandboxed == Some(true) || !self.drives.is_empty() {
            return self.drives.clone();
        }
        let folder =
            |letter| std::env::var_os(format!("BASIC_DRIVE_{letter}")).filter(|path| !path.is_empty());
        ('A'..='Z').filter_map(|letter| Some((letter, folder(letter)?.into()))).collect()
    }

    /// A value that is not understood confines the program.
    pub fn is_sandboxed(&self) -> bool {
        let is_asked =
            || std::env::var_os("BASIC_SANDBOX").is_some_and(|value| !value.is_empty() && value != "0");
        self.is_sandboxed.unwrap_or_else(is_asked)
    }

    pub fn check(&self) -> Result<(), String> {
        let wrong = self.drives.keys().find(|letter| !letter.is_ascii_uppercase());
        wrong.map_or(Ok(()), |letter| Err(format!("A drive must be a letter from A to Z, not {letter:?}")))
    }
}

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
    pub(crate) folders: Folders,
    pub(crate) stack: Option<usize>,
    pub(crate) tape: Option<TapeUse>,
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
        self.folders.start = Some(directory.into());
        self
    }

    /// Sets the folder that the drive `letter` stands for, as `A` in `OPEN "A:DATA"`.
    /// Anything but a letter from A to Z makes the run fail before it starts.
    pub fn drive(mut self, letter: char, folder: impl Into<PathBuf>) -> Self {
        self.folders.drives.insert(letter.to_ascii_uppercase(), folder.into());
        self
    }

    /// Sets whether the program is kept inside its folder and its drives, and away from SHELL and the environment.
    ///
    /// ```
    /// use basic2rs_runtime::{Host, qb};
    ///
    /// let run = qb::Program::new(qb::QBASIC).run(Host::new().sandbox(true), |basic| _ = basic.environ("HOME"));
    /// assert_eq!(run.unwrap_err().message(), "Permission denied");
    /// ```
    pub fn sandbox(mut self, is_sandboxed: bool) -> Self {
        self.folders.is_sandboxed = Some(is_sandboxed);
        self
    }

    /// Writes all that the run reads and shows to the file `path`, for [`replay`](Self::replay).
    /// If another kind of file is there, the run fails before it starts.
    pub fn record(mut self, path: impl Into<PathBuf>) -> Self {
        self.tape = Some(TapeUse::Record(path.into()));
        self
    }

    /// Gives the program the keys, clock readings and files of the recording `path`, in a temporary folder.
    /// The run is `Ok` if it does just what was recorded, however that ended. Otherwise its error says where it
    /// first differed. The host's input, arguments and folders are not used.
    ///
    /// ```
    /// use basic2rs_runtime::{Host, qb};
    ///
    /// let greet = |host, greeting| {
    ///     qb::Program::new(qb::QBASIC).run(host, |basic| basic.println((greeting, basic.line_input("Name? "))))
    /// };
    /// let path = std::env::temp_dir().join(format!("greeting-{}.rec", std::process::id()));
    /// greet(Host::new().input("Ada\n".as_bytes()).record(&path), "Hello, ")?;
    /// greet(Host::new().replay(&path), "Hello, ")?;
    /// assert!(greet(Host::new().replay(&path), "Goodbye, ").is_err());
    /// # std::fs::remove_file(path).unwrap();
    /// # Ok::<(), basic2rs_runtime::Error>(())
    /// ```
    pub fn replay(mut self, path: impl Into<PathBuf>) -> Self {
        self.tape = Some(TapeUse::Replay(path.into()));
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
        out.debug_struct("Host").field("folders", &self.folders).finish_non_exhaustive()
    }
}
