//! The choices that a caller has.

use std::path::Path;

use super::names::NamesFile;
use crate::emit::Formatter;
use crate::frontend::{Computer, Dialect};
use crate::passes::{Arithmetic, ControlFlow, Pass, Settings};
use crate::source::Encoding;

/// How to translate.
///
/// ```
/// use basic2rs::{Dialect, Options};
///
/// let options = Options::new().dialect(Dialect::Gw).strict(true);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) dialect: Option<Dialect>,
    pub(crate) computer: Option<Computer>,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) strict: bool,
    pub(crate) is_sandboxed: bool,
    pub(crate) passes: Settings,
    pub(crate) names: Option<NamesFile>,
    pub(crate) product: Product,
}

/// What the command wants made, besides one file of Rust.
#[derive(Clone, Copy, Debug, Default)]
pub enum Product {
    /// Nothing.
    #[default]
    Rust,
    /// A names file.
    Names,
    /// The files of a project's `src`, each as it is after the formatter.
    Project(Formatter),
}

/// Has [`Translation`](crate::Translation) hold `product` too.
pub fn making(options: Options, product: Product) -> Options {
    Options { product, ..options }
}

impl Options {
    /// The defaults: the dialect is detected, and a statement that cannot run is a warning.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the dialect, or with `None` has it detected.
    pub fn dialect(mut self, dialect: impl Into<Option<Dialect>>) -> Self {
        self.dialect = dialect.into();
        self
    }

    /// Sets the computer that a `gw` program runs on, or with `None` has it chosen by what the program uses.
    pub fn computer(mut self, computer: impl Into<Option<Computer>>) -> Self {
        self.computer = computer.into();
        self
    }

    /// Sets the encoding of files that are not Unicode. The default is code page 437.
    pub fn encoding(mut self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.encoding = encoding.into();
        self
    }

    /// Sets how jumps become Rust.
    pub fn control_flow(mut self, control_flow: ControlFlow) -> Self {
        self.passes.control_flow = control_flow;
        self
    }

    /// Sets what the operators become.
    pub fn arithmetic(mut self, arithmetic: Arithmetic) -> Self {
        self.passes.arithmetic = arithmetic;
        self
    }

    /// Skips every optional pass, so that each routine that jumps is a state machine and every check stays.
    ///
    /// The Rust is slower and harder to read. It is the reference for the usual translation, and a way round a fault in that.
    pub fn plain(mut self, is_plain: bool) -> Self {
        self.passes.is_plain = is_plain;
        self
    }

    /// Skips one more pass. One that is not optional still runs.
    pub fn skip_pass(mut self, pass: Pass) -> Self {
        self.passes.skipped.push(pass);
        self
    }

    /// Has [`Translation::ir`](crate::Translation::ir) give the typed form as it is after this pass.
    pub fn print_ir(mut self, after: impl Into<Option<Pass>>) -> Self {
        self.passes.printed_after = after.into();
        self
    }

    /// Has the Rust offer `run` and `run_with`, for use as a module, in place of `main`.
    pub fn library(mut self, is_library: bool) -> Self {
        self.passes.is_library = is_library;
        self
    }

    /// Puts each line of BASIC above its Rust, as a comment.
    pub fn annotate(mut self, annotate: bool) -> Self {
        self.passes.annotate = annotate;
        self
    }

    /// Keeps the files that the program includes or chains to inside its own folder, whatever the loader.
    ///
    /// This confines the translation. The running program is confined by its `Host`, or by `BASIC_SANDBOX=1`.
    pub fn sandbox(mut self, is_sandboxed: bool) -> Self {
        self.is_sandboxed = is_sandboxed;
        self
    }

    /// Gives variables and subroutines the names in `text`, which `basic2rs names` wrote and its user has filled in.
    /// `path` is for the errors.
    ///
    /// ```
    /// # use basic2rs::{FileLoader, Options, translate};
    /// let options = Options::new().names("a.names", "basic2rs names 1\nK9 = klingons");
    /// let translation = translate("a.bas", b"10 INPUT K9: PRINT K9", &options, &mut FileLoader::new());
    /// assert!(translation.rust().unwrap().contains("let klingons"));
    /// ```
    pub fn names(mut self, path: impl AsRef<Path>, text: &str) -> Self {
        let (path, text) =
            (path.as_ref().to_string_lossy().into(), text.trim_start_matches('\u{feff}').into());
        self.names = Some(NamesFile { path, text });
        self
    }

    /// Makes an error of each warning about a statement that cannot run.
    pub fn strict(mut self, strict: bool) -> Self {
        self.strict = strict;
        self
    }
}
