//! The `basic2rs` command.

mod arguments;
mod batch;
mod cache;
mod commands;
mod crates;
mod drive;
mod failure;
mod output;
mod process;
mod project;
mod report;
mod rustc;
mod rustfmt;

use std::process::ExitCode;

use basic2rs::internal::printable;
use clap::Parser;

use failure::Failure;

/// Translation makes and drops millions of small nodes, on which the system's allocator spends a third of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments = arguments::Arguments::try_parse().unwrap_or_else(|error| refuse(&error));
    Failure::silence_panics();
    Failure::catching(|| commands::run(arguments)).unwrap_or_else(|failure| {
        failure.report();
        failure.status().into()
    })
}

/// The message may quote an argument, which a shell's `*` may have taken from a file's name.
fn refuse(error: &clap::Error) -> ! {
    if !std::env::args_os().any(|argument| argument.to_string_lossy().contains(char::is_control)) {
        error.exit()
    }
    eprint!("{}", printable(&error.to_string(), &['\n']));
    std::process::exit(error.exit_code())
}
