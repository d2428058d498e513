//! Converted programs as real processes, each in a temporary folder: what happens to their files.
//!
//! The programs in `programs` are compiled into one executable, which the variable `PROGRAM` tells which to run.
//! `commands.*` do what their input says, one statement for each line.
#![cfg(unix)]

mod drives;
mod interruptions;
mod names;
mod recording;
mod sandbox;
mod sharing;
mod text;

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use basic2rs::{Dialect, FileLoader, Options};

/// A program whose name starts with `embedded` is called by Rust, which goes on afterwards.
const EMBEDDED: &str = r#"
pub fn start() -> std::process::ExitCode {
    let mut host = basic2rs_runtime::Host::new();
    if let Some(folder) = std::env::var_os("CONFINE_TO") {
        host = host.directory(folder).sandbox(true).drive('b', "backup");
    }
    println!("the host goes on after {:?}", run_with(host).map_err(|error| error.code()));
    std::process::ExitCode::SUCCESS
}"#;

static EXECUTABLE: LazyLock<PathBuf> = LazyLock::new(|| {
    let (tests, scratch) = (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let folder = scratch.join("processes");
    fs::create_dir_all(folder.join("src")).unwrap();
    let write = |name: &str, text: &str| {
        if fs::read_to_string(folder.join(name)).ok().as_deref() != Some(text) {
            fs::write(folder.join(name), text).unwrap();
        }
    };
    let (mut modules, mut arms) = (String::new(), String::new());
    for entry in fs::read_dir(tests.join("tests/processes/programs")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let dialects = [Dialect::Gw, Dialect::Qb, Dialect::Fb, Dialect::BlitzMax];
        let dialect = dialects.into_iter().find(|dialect| name.ends_with(&format!(".{dialect}"))).unwrap();
        let is_embedded = name.starts_with("embedded");
        let options = Options::new().dialect(dialect).library(is_embedded);
        let translation =
            basic2rs::translate(&path, &fs::read(&path).unwrap(), &options, &mut FileLoader::new());
        let rust = translation.rust().unwrap_or_else(|| panic!("{name}: {:?}", translation.diagnostics()));
        let start =
            if is_embedded { EMBEDDED } else { "pub fn start() -> std::process::ExitCode { main() }" };
        let module = name.replace('.', "_");
        write(&format!("src/{module}.rs"), &format!("{rust}\n{start}\n"));
        modules += &format!("mod {module};\n");
        arms += &format!("{name:?} => {module}::start(),\n");
    }
    let choice =
        format!("match &*std::env::var(\"PROGRAM\").unwrap() {{ {arms} other => panic!(\"{{other}}\") }}");
    write(
        "src/main.rs",
        &format!("#![allow(warnings)]\n{modules}fn main() -> std::process::ExitCode {{ {choice} }}"),
    );
    let manifest = format!(
        "[package]\nname = \"processes\"\nedition = \"2024\"\n[workspace]\n[profile.dev]\ndebug = false\n\
         [dependencies]\nbasic2rs-runtime = {{ path = {:?}, features = [\"graphics\", \"terminal\"] }}\n",
        tests.join("../runtime"),
    );
    write("Cargo.toml", &manifest);
    fs::copy(tests.join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--target-dir"]).arg(scratch.join("target"));
    let built = cargo.current_dir(&folder).output().unwrap();
    assert!(built.status.success(), "see {}:\n{}", folder.display(), String::from_utf8_lossy(&built.stderr));
    scratch.join("target/debug/processes")
});

/// Waits for something that another process is about to do.
#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// A temporary folder. Programs start in its folder `home`, and names here start there too.
struct Desk {
    _folder: tempfile::TempDir,
    home: PathBuf,
    variables: Vec<(&'static str, &'static str)>,
}

#[derive(Debug)]
struct Ended {
    status: ExitStatus,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let home = folder.path().canonicalize().unwrap().join("outer/home");
        fs::create_dir_all(&home).unwrap();
        let desk = Self { _folder: folder, home, variables: Vec::new() };
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    fn setting(mut self, name: &'static str, value: &'static str) -> Self {
        self.variables.push((name, value));
        self
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.home.join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, bytes)).unwrap();
    }

    #[track_caller]
    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.home.join(name)).unwrap()
    }

    #[track_caller]
    fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.home.join(name).exists()
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.home.join(folder)).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(&*EXECUTABLE);
        command.env("PROGRAM", program).envs(self.variables.clone()).current_dir(&self.home);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn start(&self, program: &str) -> Running {
        Running::of(&mut self.command(program))
    }

    /// Has `commands.DIALECT` carry out the lines of `script`.
    fn run(&self, dialect: &str, script: &str) -> Ended {
        self.start(&format!("commands.{dialect}")).finish(&format!("{script}\nend\n"))
    }

    /// What it answers to each line. The program must end well.
    #[track_caller]
    fn answers(&self, dialect: &str, script: &str) -> Vec<String> {
        let ended = self.run(dialect, script);
        assert!(ended.status.success(), "{ended:#?}");
        ended.stdout.lines().filter_map(answer).collect()
    }
}

/// Answers start with a sign, to tell them from the echo of the input.
fn answer(line: &str) -> Option<String> {
    line.strip_prefix('=').map(|answer| answer.trim().into())
}

struct Running {
    child: Child,
    stdout: Option<BufReader<ChildStdout>>,
}

impl Running {
    fn of(command: &mut Command) -> Self {
        let mut child = command.spawn().unwrap();
        Self { stdout: child.stdout.take().map(BufReader::new), child }
    }

    fn type_in(&mut self, text: &str) {
        // A program that has stopped says why in its own output.
        _ = self.child.stdin.as_mut().unwrap().write_all(text.as_bytes());
    }

    /// Gives `commands.DIALECT` one line, and waits for its answer.
    #[track_caller]
    fn ask(&mut self, line: &str) -> String {
        self.type_in(&format!("{line}\n"));
        self.stdout.as_mut().unwrap().lines().find_map(|line| answer(&line.unwrap())).unwrap()
    }

    fn finish(mut self, input: &str) -> Ended {
        self.type_in(input);
        self.child.stdin.take();
        self.wait()
    }

    fn wait(mut self) -> Ended {
        let (mut stdout, mut stderr) = (String::new(), String::new());
        self.stdout.take().map(|mut pipe| pipe.read_to_string(&mut stdout).unwrap());
        eventually(|| self.child.try_wait().unwrap().is_some());
        self.child.stderr.take().map(|mut pipe| pipe.read_to_string(&mut stderr).unwrap());
        Ended { status: self.child.wait().unwrap(), stdout, stderr }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Ended {
    #[track_caller]
    fn failed_with(self, message: &str) -> Self {
        assert!(self.status.code() == Some(1) && self.stderr.contains(message), "{self:#?}");
        self
    }
}
