//! Test cases as data. A file `cases/DIALECT/TOPIC.cases` holds any number of these:
//!
//! ```text
//! === what the case shows
//! the program
//! --- input
//! what the user types
//! --- file NAME
//! a file that lies beside the program
//! --- output
//! what it prints; spaces at the ends of lines do not count
//! --- error
//! the error that ends it
//! --- diagnostics
//! LINE:COLUMN error: the start of the message
//! ```
//!
//! Every section is optional, but a case must expect something. Without `diagnostics`, the
//! translation must have none.

use std::path::{Path, PathBuf};
use std::{fs, io};

use basic2rs::{Dialect, Loader, Options, Translation};

/// One program, and what it must do.
#[derive(Clone, Debug, Default)]
pub struct Case {
    /// The folder, the file and the heading.
    pub name: String,
    /// `None` has it detected.
    pub dialect: Option<Dialect>,
    /// The BASIC.
    pub source: String,
    /// What is typed.
    pub input: String,
    /// Names and contents.
    pub files: Vec<(String, String)>,
    /// What is printed.
    pub output: String,
    /// Empty if the program ends well.
    pub error: String,
    /// One on each line.
    pub diagnostics: String,
}

/// All cases, or those whose name contains the environment variable `CASES`.
pub fn all() -> Vec<Case> {
    let wanted = std::env::var("CASES").unwrap_or_default();
    unfiltered().into_iter().filter(|case| case.name.contains(&wanted)).collect()
}

/// All cases, whatever `CASES` says.
pub fn unfiltered() -> Vec<Case> {
    let sorted = |folder: &Path| {
        let mut paths: Vec<PathBuf> =
            fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths
    };
    let folders = sorted(&Path::new(env!("CARGO_MANIFEST_DIR")).join("cases"));
    folders.iter().flat_map(|folder| sorted(folder)).flat_map(|file| read(&file)).collect()
}

fn read(path: &Path) -> Vec<Case> {
    use Dialect::*;
    let folder = path.parent().and_then(Path::file_name).unwrap().to_string_lossy();
    let dialect = [Gw, Qb, Fb, FbLite, FbDeprecated, BlitzMax]
        .into_iter()
        .find(|dialect| dialect.to_string() == folder);
    let text = format!("\n{}", fs::read_to_string(path).unwrap());
    let parse = |text: &str| {
        let mut sections =
            text.split("\n--- ").map(|section| section.split_once('\n').unwrap_or((section, "")));
        let (heading, source) = sections.next().unwrap();
        let name = format!("{folder}/{}: {heading}", path.file_stem().unwrap().display());
        let mut case = Case { name, dialect, source: format!("{source}\n"), ..Case::default() };
        for (section, text) in sections {
            match section {
                "input" => case.input = format!("{text}\n"),
                "output" => case.output = text.into(),
                "error" => case.error = text.trim().into(),
                "diagnostics" => case.diagnostics = text.trim().into(),
                _ => case
                    .files
                    .push((section.strip_prefix("file ").expect(section).into(), format!("{text}\n"))),
            }
        }
        assert!(
            [&case.output, &case.error, &case.diagnostics].iter().any(|text| !text.is_empty()),
            "{} expects nothing",
            case.name
        );
        case
    };
    text.split("\n=== ").skip(1).map(parse).collect()
}

impl Loader for &Case {
    fn load(&mut self, _: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        let file = self
            .files
            .iter()
            .find(|file| file.0.eq_ignore_ascii_case(name))
            .ok_or(io::ErrorKind::NotFound)?;
        Ok((file.0.clone().into(), file.1.clone().into()))
    }
}

impl Case {
    /// Translates it as the file `case.bas`.
    pub fn translate(&self, options: Options) -> Translation {
        basic2rs::translate("case.bas", self.source.as_bytes(), &options.dialect(self.dialect), &mut &*self)
    }

    /// What is wrong with the diagnostics, if anything.
    pub fn judge_diagnostics(&self, translation: &Translation) -> Option<String> {
        let describe = |diagnostic: &basic2rs::Diagnostic| {
            let severity = format!("{:?}", diagnostic.severity()).to_lowercase();
            let help = diagnostic.help().map(|help| format!(" (help: {help})")).unwrap_or_default();
            format!(
                "{}:{} {severity}: {}{help}",
                diagnostic.line(),
                diagnostic.column(),
                diagnostic.message()
            )
        };
        let (got, wanted): (Vec<_>, Vec<_>) =
            (translation.diagnostics().iter().map(describe).collect(), self.diagnostics.lines().collect());
        let agree =
            got.len() == wanted.len() && got.iter().zip(wanted).all(|(got, wanted)| got.starts_with(wanted));
        (!agree).then(|| {
            format!(
                "{}\n--- expected diagnostics\n{}\n--- got\n{}",
                self.name,
                self.diagnostics,
                got.join("\n")
            )
        })
    }
}
