//! Builds the Rust of every release against today's runtime, and has today's translator read every release's data.
//! See `released/README.md`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use basic2rs::{Dialect, FileLoader, Options};

/// A crate of tests, which grows by a module for each release.
#[derive(Default)]
struct TestCrate {
    manifest: String,
    root: String,
}

fn sorted_paths(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{} is empty", folder.display());
    paths
}

fn identifier(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().replace(|letter: char| !letter.is_ascii_alphanumeric(), "_")
}

/// Today's Rust for the program that reads the files in `data`.
fn reader(data: &Path) -> String {
    use Dialect::*;
    let name = identifier(data);
    let is_named = |dialect: &Dialect| name.split('_').next() == Some(&dialect.to_string());
    let dialect = [Gw, Qb, Fb, FbLite, FbDeprecated, BlitzMax].into_iter().find(is_named).unwrap();
    let path = data.join(if dialect == BlitzMax { "read.bmx" } else { "read.bas" });
    let options = Options::new().dialect(dialect).library(true);
    let translation = basic2rs::translate(&path, &fs::read(&path).unwrap(), &options, &mut FileLoader::new());
    translation.rust().unwrap_or_else(|| panic!("{:?}", translation.diagnostics())).into()
}

impl TestCrate {
    fn add(&mut self, release: &Path) {
        let mut items = String::new();
        for module in ["cases", "build_script", "macros"] {
            items += &format!("#[path = {:?}] mod {module};\n", release.join(module).join("mod.rs"));
        }
        let mut test = |name: String, check: &str, arguments: String| {
            let call = format!("crate::harness::{check}(concat!(module_path!(), \"::{name}\"), {arguments})");
            items += &format!("#[test] fn {name}() {{ {call} }}\n");
        };
        for source in sorted_paths(&release.join("executables")) {
            if source.extension().is_some_and(|extension| extension == "rs") {
                let name = format!("{}_{}", identifier(&source), identifier(release));
                self.manifest += &format!("[[bin]]\nname = {name:?}\npath = {source:?}\n");
                test(name.clone(), "check_executable", format!("env!(\"CARGO_BIN_EXE_{name}\"), {source:?}"));
            }
        }
        for data in sorted_paths(&release.join("data")) {
            let program = format!("{{ mod reader {{ {} }} reader::run_with }}", reader(&data));
            test(format!("read_{}", identifier(&data)), "check_reader", format!("{program}, {data:?}"));
        }
        self.root += &format!("mod release_{} {{\n{items}}}\n", identifier(release));
    }
}

#[test]
fn what_each_release_made_still_works() {
    let (tests, scratch) = (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let mut built = TestCrate {
        manifest: format!(
            "[package]\nname = \"released\"\nedition = \"2024\"\n[workspace]\n[profile.dev]\ndebug = false\n\
             [dependencies]\nbasic2rs-runtime = {{ path = {:?}, features = [\"graphics\", \"terminal\"] }}\n\
             png = \"*\"\n[[test]]\nname = \"released\"\npath = \"root.rs\"\n",
            tests.join("../runtime"),
        ),
        root: format!(
            "#![forbid(unsafe_code)]\n#![allow(warnings)]\n#[macro_use] #[path = {:?}] mod harness;\n",
            tests.join("released/harness.rs"),
        ),
    };
    sorted_paths(&tests.join("released"))
        .iter()
        .filter(|path| path.is_dir())
        .for_each(|path| built.add(path));

    let folder = scratch.join("released");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), built.manifest).unwrap();
    fs::write(folder.join("root.rs"), built.root).unwrap();
    fs::copy(tests.join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--quiet", "--test", "released", "--target-dir"]).arg(scratch.join("target"));
    let ran = cargo.current_dir(&folder).output().unwrap();
    let [stdout, stderr] = [ran.stdout, ran.stderr].map(|text| String::from_utf8_lossy(&text).into_owned());
    assert!(ran.status.success(), "see {}:\n{stderr}{stdout}", folder.display());
    print!("{stdout}");
}
