//! Compiles many converted programs as the modules of one executable, since a crate for each would take minutes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use basic2rs::Translation;

use crate::case::Case;

/// What a program did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Without spaces at the ends of lines, or empty lines at the end.
    pub output: String,
    /// Empty if it ended well.
    pub error: String,
}

impl Outcome {
    /// Tidies `output`.
    pub fn new(output: &str, error: &str) -> Self {
        let lines: Vec<_> = output.lines().map(|line| line.trim_end_matches(' ')).collect();
        Self { output: lines.join("\n").trim_end_matches('\n').into(), error: error.into() }
    }
}

const MAIN: &str = r#"
fn main() {
    for (index, run) in PROGRAMS.iter().enumerate() {
        let input = std::fs::read(format!("runs/{index}.in")).unwrap();
        let output = std::fs::File::create(format!("runs/{index}.out")).unwrap();
        let host = basic2rs_runtime::Host::new().directory(format!("runs/{index}"));
        let host = if std::env::args().any(|word| word == "--console") { host } else { host.input(&input[..]).output(output) };
        let error = run(host).err().map(|error| error.to_string()).unwrap_or_default();
        std::fs::write(format!("runs/{index}.err"), error).unwrap();
    }
}
"#;

/// Runs each program, which was translated as a library, in a folder of its own under `scratch/name`.
pub fn run_all(scratch: &Path, name: &str, programs: &[(&Case, Translation)]) -> Vec<Outcome> {
    let (folder, root) = (scratch.join(name), Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    ["src", "runs"].iter().for_each(|old| _ = fs::remove_dir_all(folder.join(old)));
    let write = |path: String, text: &str| {
        let path: PathBuf = folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    };
    let (mut modules, mut entries, mut features) = (String::new(), String::new(), BTreeSet::<&str>::new());
    for (index, (case, translation)) in programs.iter().enumerate() {
        write(format!("src/case_{index}.rs"), translation.rust().unwrap());
        write(format!("runs/{index}.in"), &case.input);
        fs::create_dir_all(folder.join(format!("runs/{index}"))).unwrap();
        case.files.iter().for_each(|(name, text)| write(format!("runs/{index}/{name}"), text));
        modules += &format!("pub mod case_{index}; // {}\n", case.name);
        entries += &format!("case_{index}::run_with, ");
        features.extend(translation.runtime_features());
    }
    // A host supplies the console here, so nothing needs a terminal, a window or a loudspeaker.
    features.retain(|feature| !matches!(*feature, "window" | "audio"));
    let kind = "fn(basic2rs_runtime::Host) -> Result<(), basic2rs_runtime::Error>";
    write(
        "src/main.rs".into(),
        &format!("#![forbid(unsafe_code)]\n{modules}const PROGRAMS: &[{kind}] = &[{entries}];{MAIN}"),
    );
    let runtime = format!(
        "basic2rs-runtime = {{ path = {:?}, features = {:?} }}",
        root.join("runtime"),
        Vec::from_iter(features)
    );
    let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
    write(
        "Cargo.toml".into(),
        &format!("{package}[dependencies]\n{runtime}\n[workspace]\n[profile.dev]\ndebug = false\n"),
    );
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    let ran = cargo
        .args(["run", "--quiet", "--target-dir"])
        .arg(scratch.join("target"))
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(ran.status.success(), "see {}:\n{}", folder.display(), String::from_utf8_lossy(&ran.stderr));
    let read = |index: usize, extension: &str| {
        fs::read_to_string(folder.join(format!("runs/{index}.{extension}"))).unwrap()
    };
    (0..programs.len()).map(|index| Outcome::new(&read(index, "out"), &read(index, "err"))).collect()
}
