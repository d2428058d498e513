//! The `basic2rs` command.

mod arguments;
mod cache;
mod commands;
mod failure;
mod rustc;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    std::panic::set_hook(Box::new(|panic| Failure::Internal(panic.to_string()).report()));
    match std::panic::catch_unwind(|| commands::run(arguments)) {
        Ok(Ok(status)) => status,
        Ok(Err(failure)) => {
            failure.report();
            failure.status()
        }
        Err(_) => Failure::Internal(String::new()).status(),
    }
}
