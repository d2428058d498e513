//! What each command does.

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};

use basic2rs::{FileLoader, Options, Translation};

use crate::arguments::{Arguments, BuildArguments, Command};
use crate::failure::Failure;
use crate::rustc;

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let options = arguments.translation.options();
    match (arguments.command, arguments.file) {
        (Some(Command::Run { program, arguments }), None) => {
            return run_program(&program, &arguments, &options);
        }
        (Some(Command::Build { program, output }), None) => {
            let output = output
                .or(arguments.output)
                .unwrap_or_else(|| program.file.with_extension(std::env::consts::EXE_EXTENSION));
            require_other_file(&program.file, &output)?;
            compile(&program, &output, &options)?;
        }
        (Some(Command::Check { files }), None) => check(&files, &options)?,
        (None, Some(file)) => convert(&file, arguments.output, &options)?,
        _ => {
            return Err(Failure::Usage(
                "give the program after the command, as in `basic2rs run prog.bas`".into(),
            ));
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Translates `file`, and shows the diagnostics.
fn translate(file: &Path, options: &Options) -> Result<Translation, Failure> {
    let source = FileLoader::read(file).map_err(|error| Failure::io("read", file, error))?;
    let translation = basic2rs::translate(file, &source, options, &mut FileLoader::new());
    let mut out = anstream::stderr().lock();
    translation.diagnostics().iter().for_each(|diagnostic| _ = writeln!(out, "{}\n", diagnostic.styled()));
    Ok(translation)
}

fn rust_of(file: &Path, options: &Options) -> Result<String, Failure> {
    translate(file, options)?.rust().map(str::to_owned).ok_or(Failure::Basic)
}

fn compile(program: &BuildArguments, executable: &Path, options: &Options) -> Result<(), Failure> {
    let translation = translate(&program.file, options)?;
    rustc::compile(
        translation.rust().ok_or(Failure::Basic)?,
        translation.runtime_features(),
        executable,
        program.debug,
    )
}

fn require_other_file(source: &Path, output: &Path) -> Result<(), Failure> {
    match (source.canonicalize(), output.canonicalize()) {
        (Ok(source), Ok(output)) if source == output => {
            Err(Failure::io("write", &output, "it is the program itself; choose another file with -o"))
        }
        _ => Ok(()),
    }
}

fn convert(file: &Path, output: Option<PathBuf>, options: &Options) -> Result<(), Failure> {
    let output = output.unwrap_or_else(|| file.with_extension("rs"));
    require_other_file(file, &output)?;
    let rust = rust_of(file, options)?;
    let written = if output == Path::new("-") {
        std::io::stdout().write_all(rust.as_bytes())
    } else {
        std::fs::write(&output, rust)
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::io("write", &output, error)),
        _ => Ok(()),
    }
}

/// Goes on past a bad file. An unreadable one decides the status over one with errors.
fn check(files: &[PathBuf], options: &Options) -> Result<(), Failure> {
    let (mut unreadable, mut refused) = (0, 0);
    for file in files {
        match translate(file, options) {
            Ok(translation) => {
                translation
                    .state_machines()
                    .iter()
                    .for_each(|note| _ = writeln!(anstream::stderr(), "{}\n", note.styled()));
                refused += usize::from(translation.rust().is_none());
                let verdict = if translation.rust().is_some() { "converts" } else { "does not convert" };
                _ = writeln!(std::io::stdout(), "{}: {verdict} as {}", file.display(), translation.dialect());
            }
            Err(failure) => {
                failure.report();
                unreadable += 1;
            }
        }
    }
    match (unreadable, refused) {
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::Basic),
        _ => Err(Failure::Usage(format!("{unreadable} of {} files could not be read", files.len()))),
    }
}

fn run_program(
    program: &BuildArguments,
    arguments: &[OsString],
    options: &Options,
) -> Result<ExitCode, Failure> {
    let folder = rustc::scratch_folder()?;
    let executable = folder.path().join("program").with_extension(std::env::consts::EXE_EXTENSION);
    compile(program, &executable, options)?;
    let cannot_run = |error| Failure::io("run", &executable, error);
    let mut child = process::Command::new(&executable).args(arguments).spawn().map_err(cannot_run)?;
    // Where a running program's file can be deleted, Ctrl-C then leaves nothing behind.
    _ = std::fs::remove_dir_all(folder.path());
    let status = child.wait().map_err(cannot_run)?;
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Ok(ExitCode::from(128 + signal as u8));
    }
    Ok(ExitCode::from(status.code().unwrap_or(1) as u8))
}
