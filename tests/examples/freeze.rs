//! Fills `released/NAME` with what this checkout generates and writes. See `released/README.md`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use basic2rs::{Build, ControlFlow, Options};
use basic2rs_tests::case::{self, Case};
use basic2rs_tests::crate_of_cases::Outcome;

const PACKAGES: [&str; 3] = ["basic2rs", "basic2rs-runtime", "basic-macro"];
const MACRO_TESTS: [&str; 3] = ["embedding", "expressions", "modules"];

/// Stands in for `expansion::expand` in a copy of the macro, and keeps each expansion under the place of its call.
const RECORDER: &str = r#"
use proc_macro2::TokenStream as Tokens;
fn record(input: Tokens, find: fn(Tokens, &mut basic2rs::internal::Request) -> syn::Result<source::Source>) -> Tokens {
    let (output, call) = (expansion::expand(input, find), proc_macro::Span::call_site());
    let place = [call.line(), call.column(), call.end().line(), call.end().column()].map(|number| number.to_string());
    let path = call.local_file().unwrap().with_extension(place.join("-"));
    std::fs::write(path, output.to_string()).unwrap();
    output
}
"#;

struct Freezer {
    checkout: PathBuf,
    release: PathBuf,
    scratch: PathBuf,
    command: PathBuf,
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

fn write(path: PathBuf, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
}

fn paths_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn copy_files(from: &Path, to: &Path) {
    let files = paths_in(from).filter(|path| path.is_file());
    files.for_each(|path| write(to.join(path.file_name().unwrap()), &read(&path)));
}

/// What `command` prints.
fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
        .filter(|word| !word.is_empty())
}

impl Freezer {
    fn interfaces(&self) {
        for package in PACKAGES {
            let snapshot = read(
                self.checkout.join(format!("tests/tests/interface/snapshots/interface__{package}.snap")),
            );
            write(
                self.release.join(format!("interface/{package}.txt")),
                snapshot.splitn(3, "---\n").last().unwrap(),
            );
        }
    }

    fn built(&self, source: &Path, build: Build) -> String {
        build.file(source).out_dir(&self.scratch).compile().unwrap();
        read(self.scratch.join(source.file_name().unwrap()).with_extension("rs"))
    }

    fn built_case(&self, case: &Case) -> String {
        write(self.scratch.join("case.bas"), &case.source);
        case.files.iter().for_each(|(name, text)| write(self.scratch.join(name), text));
        self.built(&self.scratch.join("case.bas"), Build::new().options(Options::new().dialect(case.dialect)))
    }

    /// In each form, keeps each case that uses a name of the runtime that no case before it in its dialect does.
    fn cases(&self) {
        let interface = read(self.release.join("interface/basic2rs-runtime.txt"));
        let runtime_names: BTreeSet<_> = words(&interface).collect();
        let (mut used, mut tests) = (BTreeSet::new(), String::new());
        for (index, case) in case::all().iter().enumerate() {
            let translate = |flow| {
                case.translate(Options::new().library(true).control_flow(flow)).rust().map(String::from)
            };
            let Some(structured) = translate(ControlFlow::Structured) else { continue };
            let machine = translate(ControlFlow::StateMachine).filter(|machine| *machine != structured);
            let (dialect, topic) = case.name.split_once(':').unwrap().0.split_once('/').unwrap();
            let built = (used.insert((dialect.to_owned(), "Build".into())) || topic == "parts")
                .then(|| self.built_case(case));
            for (form, rust) in [("", Some(structured)), ("_machine", machine), ("_built", built)] {
                let Some(rust) = rust else { continue };
                let before = used.len();
                let names = words(&rust).filter(|word| runtime_names.contains(word)).map(String::from);
                used.extend(names.chain([format!("{topic}{form}")]).map(|name| (dialect.to_owned(), name)));
                if used.len() > before {
                    let name = format!("{dialect}_{topic}_{index}{form}");
                    write(self.release.join(format!("cases/{name}.rs")), &rust);
                    let Case { name: heading, input, files, .. } = case;
                    let Outcome { output, error } = Outcome::new(&case.output, &case.error);
                    tests += &format!(
                        "// {heading}\ncase!({name}, {input:?}, {files:?}, {output:?}, {error:?});\n"
                    );
                }
            }
        }
        write(self.release.join("cases/mod.rs"), &tests);
    }

    /// The example of `Build`, with its own tests.
    fn build_script(&self) {
        let source = self.checkout.join("examples/build-script/src");
        write(
            self.release.join("build_script/payroll.rs"),
            &self.built(&source.join("payroll.bas"), Build::new()),
        );
        let main = read(source.join("main.rs"))
            .replace(r#"concat!(env!("OUT_DIR"), "/payroll.rs")"#, r#""payroll.rs""#);
        write(self.release.join("build_script/mod.rs"), &main.replace("#![deny(warnings)]\n\n", ""));
    }

    /// The macro's own tests, with each call replaced by its expansion.
    fn macros(&self) {
        let (original, copy) = (self.checkout.join("basic-macro"), self.scratch.join("macro"));
        ["src", "tests", "tests/programs"]
            .iter()
            .for_each(|folder| copy_files(&original.join(folder), &copy.join(folder)));
        write(
            copy.join("src/lib.rs"),
            &(read(copy.join("src/lib.rs")).replace("expansion::expand(", "record(") + RECORDER),
        );
        let workspace = read(self.checkout.join("Cargo.toml"))
            .replace("path = \"", &format!("path = \"{}/", self.checkout.display()));
        let workspace = workspace.split_once("[workspace.package]").unwrap().1;
        let package = read(original.join("Cargo.toml")).replace("trybuild", "# trybuild");
        write(copy.join("Cargo.toml"), &format!("{package}[workspace.package]{workspace}"));
        write(copy.join("Cargo.lock"), &read(self.checkout.join("Cargo.lock")));
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--target-dir"]).arg(self.checkout.join("target")).current_dir(&copy);
        run(cargo.args(MACRO_TESTS.map(|name| format!("--test={name}"))));

        for name in MACRO_TESTS {
            let source = read(original.join(format!("tests/{name}.rs")));
            let number = |(index, line): (usize, &str)| line.replace("line!()", &(index + 1).to_string());
            let mut lines: Vec<_> = source.split_inclusive('\n').enumerate().map(number).collect();
            let call = |path: PathBuf| {
                let place = path.file_name()?.to_str()?.strip_prefix(name)?.strip_prefix('.')?.split('-');
                let place: Vec<usize> = place.map(|number| number.parse().ok()).collect::<Option<_>>()?;
                Some((<[usize; 4]>::try_from(place).ok()?.map(|number| number - 1), read(&path)))
            };
            let calls: BTreeSet<_> = paths_in(&copy.join("tests")).filter_map(call).collect();
            for ([first, start, last, end], mut expansion) in calls.into_iter().rev() {
                // These only have Cargo watch the files of BASIC.
                while let Some(found) = expansion.find("include_bytes") {
                    let item = expansion[..found].rfind("const").unwrap()
                        ..=found + expansion[found..].find(';').unwrap();
                    expansion.replace_range(item, "");
                }
                let (before, after): (String, String) =
                    (lines[first].chars().take(start).collect(), lines[last].chars().skip(end).collect());
                let after = if expansion.ends_with('}') { after.trim_start_matches(';') } else { &after };
                lines.splice(first..=last, [format!("{before}{expansion}{after}")]);
            }
            lines.retain(|line| !line.starts_with("use basic_macro") && !line.starts_with("#![deny"));
            let path = self.release.join(format!("macros/{name}.rs"));
            write(path.clone(), &lines.concat());
            run(Command::new("rustfmt").args(["--edition=2024"]).arg(path));
        }
        write(self.release.join("macros/mod.rs"), &MACRO_TESTS.map(|name| format!("mod {name};\n")).concat());
    }

    /// The examples as the command writes them, with what each prints and leaves on the screen.
    fn executables(&self) {
        let is_basic = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "bas");
        for source in paths_in(&self.checkout.join("examples")).filter(is_basic) {
            let rust =
                self.release.join("executables").join(source.file_name().unwrap()).with_extension("rs");
            run(Command::new(&self.command).arg(&source).arg("-o").arg(&rust));
            let mut command = Command::new(&self.command);
            command.args(["run", "--debug"]).arg(&source).current_dir(&self.scratch);
            command.envs([("BASIC_CLOCK", "virtual"), ("BASIC_STOP_AFTER", "5")]);
            write(
                rust.with_extension("txt"),
                &run(command.env("BASIC_SCREENSHOT", rust.with_extension("png"))),
            );
        }
    }

    /// In each folder of `data`, runs `write`, and keeps what `read` then prints.
    fn data(&self) {
        for folder in paths_in(&self.release.join("data")) {
            let dialect = folder.file_name().unwrap().to_str().unwrap().split('-').next().unwrap();
            let [_, printed] = ["write", "read"].map(|stem| {
                let mut command = Command::new(&self.command);
                command.args(["run", "--debug", "--dialect", dialect]).current_dir(&folder);
                command.arg(format!("{stem}.{}", if dialect == "blitzmax" { "bmx" } else { "bas" }));
                run(command.env("BASIC_SCREENSHOT", self.scratch.join("screen.png")))
            });
            write(folder.join("read.txt"), &printed);
        }
    }
}

fn main() {
    let [_, name, command] = &Vec::from_iter(env::args())[..] else { panic!("usage: freeze NAME COMMAND") };
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned();
    let (release, scratch) = (checkout.join("tests/released").join(name), checkout.join("target/tmp/freeze"));
    _ = fs::remove_dir_all(&scratch);
    let freezer = Freezer { checkout, release, scratch, command: fs::canonicalize(command).unwrap() };
    freezer.interfaces();
    freezer.cases();
    freezer.build_script();
    freezer.executables();
    freezer.data();
    freezer.macros();
}
