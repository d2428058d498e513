//! The command line's syntax.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use basic2rs::{Arithmetic, Computer, ControlFlow, Dialect, Encoding, Options, Pass};
use clap::builder::{OsStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::drive::Drive;
use crate::report::Format;

const AFTER_HELP: &str = "\
Examples:
  basic2rs game.bas             Write game.rs
  basic2rs run game.bas         Convert, compile and run it
  basic2rs check old-disks      Say which programs in a folder convert
  basic2rs old-disks -o rust    Convert them all
  basic2rs names game.bas       Write game.names, to fill in for --names
  basic2rs new game game.bas    Make a Cargo project

Exit status: 0 success, 1 errors in the BASIC, 2 usage or I/O, 3 a fault in basic2rs.
`run` passes on the status of the program.";

/// Converts BASIC programs to Rust.
#[derive(Parser)]
#[command(name = "basic2rs", version, subcommand_negates_reqs = true, arg_required_else_help = true)]
#[command(after_help = AFTER_HELP, override_usage = "basic2rs [OPTIONS] <PATH>...\n       basic2rs [OPTIONS] <COMMAND>")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// The BASIC programs to convert, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    /// The file or folder to write the Rust to, or `-` for standard output [default: beside each program]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,

    /// Overwrite a file that basic2rs did not write, or that has been edited since
    #[arg(long)]
    pub force: bool,

    /// What to convert the program to
    #[arg(long, value_enum, default_value_t, value_name = "FORM")]
    pub emit: Emit,

    /// With `--emit ir`, the pass after which to print [default: the last]
    #[arg(long, value_name = "PASS", value_parser = passes(|_| true), hide_short_help = true)]
    pub after: Option<Pass>,

    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    #[default]
    Rust,
    /// The translator's typed form, on standard output
    Ir,
}

fn passes(is_offered: fn(&Pass) -> bool) -> impl TypedValueParser<Value = Pass> {
    let values =
        Pass::all().filter(is_offered).map(|pass| PossibleValue::new(pass.name()).help(pass.summary()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Pass>())
}

fn read_names(path: OsString) -> std::io::Result<(PathBuf, String)> {
    let text = String::from_utf8_lossy(&std::fs::read(&path)?).into();
    Ok((path.into(), text))
}

#[derive(Subcommand)]
pub enum Command {
    /// Convert, compile and run a program
    Run {
        #[command(flatten)]
        program: BuildArguments,

        /// Let a drive letter stand for a folder, as in A=backup; give it once for each drive
        #[arg(long = "drive", value_name = "LETTER=FOLDER", value_parser = OsStringValueParser::new().try_map(Drive::parse))]
        drives: Vec<Drive>,

        /// Keep the keys, clock readings, files and output of this run, to replay as a test
        #[arg(long, value_name = "FILE")]
        record: Option<PathBuf>,

        /// The program's arguments, which it sees as COMMAND$
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
    },
    /// Convert and compile a program
    Build {
        #[command(flatten)]
        program: BuildArguments,

        /// Where to write the executable [default: FILE without its extension]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,

        /// Overwrite a file that is not an executable that basic2rs built
        #[arg(long)]
        force: bool,
    },
    /// Report errors, warnings and the statements that can delete files or run commands, and write nothing
    Check {
        /// The BASIC programs, or folders of them
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Print a program as UTF-8 text, even if it is tokenized or protected
    List {
        /// The BASIC program
        file: PathBuf,
    },
    /// Write a file of the program's variables and subroutines, in which to give them names for --names
    Names {
        /// The BASIC program
        file: PathBuf,

        /// The file to write, or `-` for standard output [default: FILE with the extension .names]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,

        /// Overwrite a file that exists; with --names, the names given so far are kept
        #[arg(long)]
        force: bool,
    },
    /// Make a Cargo project from a program, which builds without basic2rs
    New {
        /// The project's folder, which must be new or empty
        #[arg(value_name = "DIR")]
        folder: PathBuf,

        /// The BASIC program
        file: PathBuf,

        /// Make a test of a recording from `run --record`; give it once for each
        #[arg(long = "test", value_name = "RECORDING")]
        recordings: Vec<PathBuf>,
    },
    /// Print a script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct BuildArguments {
    /// The BASIC program
    pub file: PathBuf,

    /// Compile quickly, without optimising
    #[arg(long)]
    pub debug: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Translation")]
pub struct Common {
    /// The program's dialect [default: detected from the source]
    #[arg(long, global = true)]
    dialect: Option<Dialect>,

    /// How jumps become Rust
    #[arg(long, global = true, value_enum, default_value_t, value_name = "LOWERING")]
    control_flow: ControlFlow,

    /// What the operators become
    #[arg(long, global = true, value_enum, default_value_t, value_name = "KIND")]
    arithmetic: Arithmetic,

    /// Skip every optional pass: slower, plainer Rust, as a way round a suspected fault
    #[arg(long, global = true)]
    plain: bool,

    /// Skip these optional passes
    #[arg(long, global = true, value_name = "PASS", value_delimiter = ',', hide_short_help = true)]
    #[arg(value_parser = passes(|pass| pass.is_optional()))]
    skip_pass: Vec<Pass>,

    /// Make an error of each warning about a statement that cannot run
    #[arg(long, global = true)]
    strict: bool,

    /// Keep included and chained files inside the program's folder; with `run`, confine the program too
    #[arg(long, global = true)]
    pub sandbox: bool,

    /// Put each line of BASIC above its Rust, as a comment
    #[arg(long, global = true)]
    annotate: bool,

    /// The computer that a gw program runs on [default: a PC, unless the program needs another]
    #[arg(long, global = true, value_enum)]
    computer: Option<Computer>,

    /// Use the names in this file, which `basic2rs names` writes
    #[arg(long, global = true, value_name = "FILE", value_parser = OsStringValueParser::new().try_map(read_names))]
    pub names: Option<(PathBuf, String)>,

    /// The encoding of files that are not Unicode, such as 850, 866, 1252 or shift-jis [default: 437]
    #[arg(long, global = true)]
    pub encoding: Option<Encoding>,

    /// How diagnostics and results are reported
    #[arg(long, global = true, value_enum, default_value_t, value_name = "FORMAT")]
    pub message_format: Format,

    /// How many programs to convert at once [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

impl Common {
    /// The variable that would confine the running program confines its translation too.
    pub fn is_sandboxed(&self) -> bool {
        self.sandbox || crate::rustc::is_set("BASIC_SANDBOX")
    }

    pub fn options(&self) -> Options {
        let named = self.names.iter().fold(Options::new(), |options, (path, text)| options.names(path, text));
        (self.skip_pass.iter().copied().fold(named, Options::skip_pass))
            .plain(self.plain)
            .dialect(self.dialect)
            .computer(self.computer)
            .control_flow(self.control_flow)
            .arithmetic(self.arithmetic)
            .strict(self.strict)
            .sandbox(self.is_sandboxed())
            .annotate(self.annotate)
            .encoding(self.encoding)
    }
}
