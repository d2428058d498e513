//! Times each program in `programs` beside its twin in Rust, and beside FreeBASIC if `fbc` is on the PATH.
//!
//! Arguments choose programs by name. The contenders take turns, and each must print the right answer.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

const RUNS: usize = 5;

fn succeeds(command: &mut Command) -> bool {
    command.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
}

fn seconds(command: &mut Command, answer: &str) -> f64 {
    let start = Instant::now();
    let output = command.output().unwrap();
    let elapsed = start.elapsed().as_secs_f64();
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), answer, "{command:?}");
    elapsed
}

/// Builds the command, and gives its path.
fn basic2rs() -> PathBuf {
    assert!(succeeds(Command::new(env!("CARGO")).args(["build", "--release", "--package", "basic2rs"])));
    Path::new(env!("CARGO_BIN_EXE_by_hand")).with_file_name("basic2rs")
}

/// The structured program, its twin, the state machine and FreeBASIC's, ready to run in `scratch`.
fn contenders(basic2rs: &Path, source: &Path, name: &str, scratch: &Path) -> Vec<Command> {
    let dialect = source.with_extension("").extension().unwrap().to_owned();
    let build = |flow: &str| {
        let mut command = Command::new(basic2rs);
        command
            .args(["build", "--control-flow", flow, "--dialect"])
            .arg(&dialect)
            .arg(source)
            .arg("-o")
            .arg(scratch.join(flow));
        assert!(succeeds(&mut command), "{command:?}");
        Command::new(scratch.join(flow))
    };
    let mut twin = Command::new(env!("CARGO_BIN_EXE_by_hand"));
    twin.arg(name);
    let mut all = vec![build("structured"), twin, build("state-machine")];

    let mut fbc = Command::new("fbc");
    fbc.args(["-O", "2", "-lang", if dialect == "fb" { "fb" } else { "qb" }])
        .arg(source)
        .arg("-x")
        .arg(scratch.join("fbc"));
    fbc.args(fs::read_to_string(source).unwrap().contains("ON ERROR GOTO").then_some("-ex"));
    all.extend(succeeds(&mut fbc).then(|| Command::new(scratch.join("fbc"))));
    all.iter_mut().for_each(|command| _ = command.current_dir(scratch));
    all
}

fn main() {
    let (folder, scratch) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs"),
        Path::new(env!("CARGO_TARGET_TMPDIR")),
    );
    let (basic2rs, answers) = (basic2rs(), fs::read_to_string(folder.join("answers.tsv")).unwrap());
    let wanted: Vec<String> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let mut rows: Vec<Vec<f64>> = Vec::new();
    println!(
        "{:12}{:>16}{:>28}{:>20}",
        "", "ours / by hand", "state machine / structured", "ours / fbc -O 2"
    );
    let show = |name: &str, ratios: &[f64]| {
        println!(
            "{name:12}{}",
            ratios
                .iter()
                .zip([16, 28, 20])
                .map(|(ratio, width)| format!("{ratio:width$.2}"))
                .collect::<String>()
        );
    };
    for (name, answer) in answers.lines().filter_map(|line| line.split_once('\t')) {
        if !wanted.is_empty() && !wanted.iter().any(|own| own == name) {
            continue;
        }
        let source = ["gw", "qb", "fb"]
            .map(|dialect| folder.join(format!("{name}.{dialect}.bas")))
            .into_iter()
            .find(|path| path.exists())
            .unwrap();
        let mut commands = contenders(&basic2rs, &source, name, scratch);
        let mut best = vec![f64::INFINITY; commands.len()];
        for _ in 0..RUNS {
            commands
                .iter_mut()
                .zip(&mut best)
                .for_each(|(command, best)| *best = best.min(seconds(command, answer)));
        }
        rows.push(
            [best[0] / best[1], best[2] / best[0]]
                .into_iter()
                .chain(best.get(3).map(|fbc| best[0] / fbc))
                .collect(),
        );
        show(name, &rows[rows.len() - 1]);
    }
    let mean =
        |column: usize| (rows.iter().map(|row| row[column].ln()).sum::<f64>() / rows.len() as f64).exp();
    show("geomean", &Vec::from_iter((0..rows.iter().map(Vec::len).min().unwrap_or(0)).map(mean)));
}
