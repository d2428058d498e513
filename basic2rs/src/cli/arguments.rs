//! The command line's syntax.

use std::ffi::OsString;
use std::path::PathBuf;

use basic2rs::{ControlFlow, Dialect, Encoding, Options};
use clap::{Args, Parser, Subcommand};

/// Converts BASIC programs to Rust.
#[derive(Parser)]
#[command(name = "basic2rs", version, subcommand_negates_reqs = true, arg_required_else_help = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// The BASIC program to convert
    #[arg(required = true)]
    pub file: Option<PathBuf>,

    /// Where to write the Rust, or `-` for standard output [default: FILE with the extension .rs]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    #[command(flatten)]
    pub translation: TranslationArguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Convert, compile and run a program
    Run {
        #[command(flatten)]
        program: BuildArguments,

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
    },
    /// Report errors and warnings, and write nothing
    Check {
        /// The BASIC programs
        #[arg(required = true)]
        files: Vec<PathBuf>,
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
pub struct TranslationArguments {
    /// The program's dialect [default: detected from the source]
    #[arg(long, global = true)]
    dialect: Option<Dialect>,

    /// How jumps become Rust
    #[arg(long, global = true, value_enum, default_value_t, value_name = "LOWERING")]
    control_flow: ControlFlow,

    /// Make an error of each warning about a statement that cannot run
    #[arg(long, global = true)]
    strict: bool,

    /// Put each line of BASIC above its Rust, as a comment
    #[arg(long, global = true)]
    annotate: bool,

    /// The encoding of files that are not Unicode, such as 850, 866, 1252 or shift-jis [default: 437]
    #[arg(long, global = true)]
    encoding: Option<Encoding>,
}

impl TranslationArguments {
    pub fn options(&self) -> Options {
        Options::new()
            .dialect(self.dialect)
            .control_flow(self.control_flow)
            .strict(self.strict)
            .annotate(self.annotate)
            .encoding(self.encoding)
    }
}
