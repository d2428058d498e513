//! The `basic2rs` command.

mod arguments;
mod batch;
mod cache;
mod commands;
mod failure;
mod output;
mod project;
mod report;
mod rustc;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

/// Translation makes and drops millions of small nodes, and takes a third less time with this.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    Failure::silence_panics();
    Failure::catching(|| commands::run(arguments)).unwrap_or_else(|failure| {
        failure.report();
        failure.status().into()
    })
}
