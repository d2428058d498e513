//! What each command does.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use basic2rs::internal::{Product, making, printable, products};
use basic2rs::{Encoding, FileLoader, Options, Pass, Translation};
use clap::CommandFactory;

use crate::arguments::{Arguments, BuildArguments, Command, Common, Emit};
use crate::batch::{self, Job, Outcome};
use crate::drive::Drive;
use crate::failure::Failure;
use crate::output::Replaces;
use crate::project::Project;
use crate::report::Report;
use crate::rustc::Tools;
use crate::{output, process, rustc, rustfmt};

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let Arguments { command, paths, output, force, emit, after, common } = arguments;
    let (options, report) = (common.options(), Report { format: common.message_format, ..Report::default() });
    let is_batch = |paths: &[PathBuf]| !paths.is_empty() && are_many(paths);
    match command {
        _ if common.names.is_some()
            && (is_batch(&paths)
                || matches!(&command, Some(Command::Check { paths }) if is_batch(paths))) =>
        {
            return Err(Failure::Usage("--names goes with one program".into()));
        }
        _ if after.is_some() && emit != Emit::Ir => {
            return Err(Failure::Usage("--after goes with --emit ir".into()));
        }
        None if emit == Emit::Ir && !are_many(&paths) && output.is_none() => {
            let options = options.print_ir(after.or(Pass::all().next_back()));
            let print = |_: &Job, _: &str, translation: &Translation| {
                output::print(translation.ir().unwrap_or_default().as_bytes())
            };
            let outcome = Outcome::of(Job { file: paths[0].clone(), output: None }, &options, false, print);
            Report { avoids_stdout: true, ..report }.show(&[outcome])?;
        }
        _ if emit == Emit::Ir => {
            return Err(Failure::Usage(
                "--emit ir prints one program, and takes neither a command nor -o".into(),
            ));
        }
        None => convert(&paths, output, force, &common, report)?,
        Some(_) if !paths.is_empty() => {
            return Err(Failure::Usage(
                "give the program after the command, as in `basic2rs run prog.bas`".into(),
            ));
        }
        Some(Command::Build { program, output: executable, force: is_forced }) => {
            build(&program, executable.or(output), force || is_forced, &common, report)?;
        }
        Some(Command::Names { file, output: names, force: is_forced }) => {
            let output = names.or(output).unwrap_or_else(|| file.with_extension("names"));
            output::require_other_file(&file, &output)?;
            let report = Report { avoids_stdout: output == Path::new("-"), ..report };
            let write = |_: &str, translation: &Translation| {
                output::write_names(&output, &products(translation)[0].1, force || is_forced)
            };
            translate(&file, Some(&output), &making(options, Product::Names), report, write)?;
        }
        Some(_) if force => return Err(Failure::Usage("this command does not take --force".into())),
        Some(_) if output.is_some() => return Err(Failure::Usage("this command does not take -o".into())),
        Some(Command::Run { program, drives, record, arguments }) => {
            return run_program(
                &program,
                &arguments,
                &drives,
                record.as_deref(),
                &common,
                Report { avoids_stdout: true, ..report },
            );
        }
        Some(Command::Check { paths }) => {
            let jobs = batch::find(&paths)?.into_iter().map(|(file, _)| Job { file, output: None }).collect();
            let report = Report { has_verdicts: true, has_summary: are_many(&paths), ..report };
            report.show(&batch::run(jobs, &options, false, common.jobs))?;
        }
        Some(Command::List { file }) => list(&file, common.encoding)?,
        Some(Command::New { folder, file, recordings }) => {
            let project = Project::new(&folder, &file, &recordings)?;
            let create = |_: &str, translation: &Translation| project.create(translation);
            translate(
                &file,
                Some(&folder),
                &making(options, Product::Project(rustfmt::format)),
                report,
                create,
            )?;
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "basic2rs", &mut script);
            output::print(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn are_many(paths: &[PathBuf]) -> bool {
    !matches!(paths, [file] if !file.is_dir())
}

/// Translates one file, passes the result to `deliver`, and reports.
fn translate(
    file: &Path,
    output: Option<&Path>,
    options: &Options,
    report: Report,
    deliver: impl FnOnce(&str, &Translation) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if file.is_dir() {
        return Err(Failure::io("read", file, "it is a folder, and this command takes one program"));
    }
    let job = Job { file: file.into(), output: output.map(Path::to_owned) };
    report.show(&[Outcome::of(job, options, false, |_, rust, translation| deliver(rust, translation))])
}

fn build(
    program: &BuildArguments,
    output: Option<PathBuf>,
    force: bool,
    common: &Common,
    report: Report,
) -> Result<(), Failure> {
    let replaces = match output {
        _ if force => Replaces::Any,
        Some(_) => Replaces::Empty,
        None => Replaces::NoOther,
    };
    let output = output.unwrap_or_else(|| program.file.with_extension(std::env::consts::EXE_EXTENSION));
    output::require_other_file(&program.file, &output)?;
    let tools = Tools { is_sandboxed: common.is_sandboxed() };
    let deliver = |rust: &str, translation: &Translation| {
        let folder = rustc::scratch_folder()?;
        let built = rustc::executable_in(&folder);
        rustc::compile(rust, translation, &built, tools, program.debug)?;
        output::write_executable(&built, &output, replaces)
    };
    translate(&program.file, Some(&output), &common.options(), report, deliver)?;
    if common.sandbox {
        eprintln!("note: the executable is confined only when it is run with BASIC_SANDBOX=1");
    }
    Ok(())
}

fn convert(
    paths: &[PathBuf],
    output: Option<PathBuf>,
    force: bool,
    common: &Common,
    report: Report,
) -> Result<(), Failure> {
    // It may be a command that was mistyped, and then the other files are not to be converted.
    for path in paths {
        path.metadata().map_err(|error| Failure::io("read", path, error))?;
    }
    let (is_many, options) = (are_many(paths), common.options());
    let is_folder = |path: &Path| path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    let jobs = match output {
        Some(dash) if dash == Path::new("-") && !is_many => {
            let print = |rust: &str, _: &Translation| output::print(output::sealed(rust).as_bytes());
            return translate(&paths[0], None, &options, Report { avoids_stdout: true, ..report }, print);
        }
        Some(file) if !is_many && !is_folder(&file) => {
            vec![Job { file: paths[0].clone(), output: Some(file) }]
        }
        Some(other) if other == Path::new("-") || other.exists() && !other.is_dir() => {
            return Err(Failure::Usage("for a folder or several programs, -o must name a folder".into()));
        }
        folder => batch::with_outputs(batch::find(paths)?, folder.as_deref())?,
    };
    Report { has_summary: is_many, ..report }.show(&batch::run(jobs, &options, force, common.jobs))
}

fn list(file: &Path, encoding: Option<Encoding>) -> Result<(), Failure> {
    let bytes = FileLoader::read(file).map_err(|error| Failure::io("read", file, error))?;
    let text = basic2rs::list(&bytes, encoding).map_err(|error| {
        Failure::io("list", file, error).report();
        Failure::Basic
    })?;
    // A terminal would obey the listing's control characters. A file or a pipe must get them all.
    let text = if std::io::stdout().is_terminal() { printable(&text, &['\n', '\t']) } else { text };
    output::print(text.as_bytes())
}

fn run_program(
    program: &BuildArguments,
    arguments: &[OsString],
    drives: &[Drive],
    record: Option<&Path>,
    common: &Common,
    report: Report,
) -> Result<ExitCode, Failure> {
    let mut letters = HashSet::new();
    if let Some(drive) = drives.iter().find(|drive| !letters.insert(drive.letter)) {
        return Err(Failure::Usage(format!("--drive is given twice for {}:", drive.letter)));
    }
    let (folder, tools) = (rustc::scratch_folder()?, Tools { is_sandboxed: common.is_sandboxed() });
    let executable = rustc::executable_in(&folder);
    let deliver = |rust: &str, translation: &Translation| {
        rustc::compile(rust, translation, &executable, tools, program.debug)
    };
    translate(&program.file, Some(&executable), &common.options(), report, deliver)?;
    let mut command = std::process::Command::new(&executable);
    command.args(arguments).envs(drives.iter().map(|drive| (drive.variable(), &drive.folder)));
    command.envs(tools.is_sandboxed.then_some(("BASIC_SANDBOX", "1")));
    if let Some(recording) = record {
        command.env("BASIC_RECORD", recording).env_remove("BASIC_REPLAY");
    }
    let cannot_run = |error| Failure::io("run", &executable, error);
    let child = command.spawn().map_err(cannot_run)?;
    // Where a running program's file can be deleted, Ctrl-C then leaves nothing behind.
    _ = std::fs::remove_dir_all(folder.path());
    process::wait(child).map_err(cannot_run)
}
