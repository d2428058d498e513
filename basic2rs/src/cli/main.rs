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

/// Translation makes and drops millions of small nodes, on which the system's allocator spends a third of the time.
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
