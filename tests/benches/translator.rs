//! Times translation, from source to the text of the Rust, at three sizes. Each runs in a process of its own, for its peak memory.

use std::fmt::Write;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use basic2rs::{FileLoader, Options, translate};

/// As in the command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// QBasic: a SUB for every ten lines, each called once.
fn structured(lines: usize) -> String {
    let mut text = String::from("DIM SHARED total AS LONG, table(100) AS INTEGER\n");
    (0..lines / 10).for_each(|index| _ = writeln!(text, "Work{index} {}", index % 90));
    for index in 0..lines / 10 {
        text += &format!("SUB Work{index} (n%)\nFOR i% = 1 TO n%\nIF table(i%) > {index} THEN\n");
        text += "total = total + i% * 2\nELSE\ntable(i%) = table(i% - 1) + 1: PRINT \"step\"; i%\nEND IF\nNEXT\nEND SUB\n";
    }
    text
}

/// GW-BASIC: half the lines jump, forward or back, and one in fifty is a subroutine.
fn jumping(lines: usize) -> String {
    let (mut random, main) = (fastrand::Rng::with_seed(1), lines - lines / 50);
    let mut line = |number: usize| match number % 6 {
        _ if number == main => "END".to_owned(),
        _ if number > main => format!("B=B+{number}:PRINT B:RETURN"),
        0 => format!("IF A>{} THEN {}", number % 97, (number + random.usize(1..12)).min(main)),
        2 => format!("IF C<B THEN {}", number.saturating_sub(random.usize(..9)).max(1)),
        4 => format!("GOSUB {}", random.usize(main + 1..=lines)),
        1 => "A=A+1".to_owned(),
        3 => format!("C=C+V{}*2", number % 50),
        _ => format!("V{}=A:PRINT \"AT\";A", number % 50),
    };
    (1..=lines).map(|number| format!("{number} {}\n", line(number))).collect()
}

/// GW-BASIC: half the lines jump, to anywhere, so that it becomes a state machine.
fn tangled(lines: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut line = |number: usize| match number % 4 {
        0 => format!("IF A>{} THEN {}", number % 97, random.usize(1..=lines)),
        1 => "A=A+1:PRINT A".to_owned(),
        2 => format!("B=B+A*{number}"),
        _ => format!("IF B>C THEN {}", random.usize(1..=lines)),
    };
    (1..=lines).map(|number| format!("{number} {}\n", line(number))).collect()
}

fn measure(kind: &str, lines: usize) {
    let source = match kind {
        "structured" => structured(lines),
        "jumping" => jumping(lines),
        _ => tangled(lines),
    };
    let once = |_| {
        let start = Instant::now();
        assert!(
            translate("large.bas", source.as_bytes(), &Options::new(), &mut FileLoader::new())
                .rust()
                .is_some()
        );
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..3).map(once).fold(f64::INFINITY, f64::min);
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim);
    println!("{kind:12}{lines:>7} lines {:>9.0} lines/s   peak memory {peak}", lines as f64 / seconds);
    // Kept for timing rustc.
    fs::write(format!("{}/{kind}_{lines}.bas", env!("CARGO_TARGET_TMPDIR")), source).unwrap();
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let [kind, lines] = &arguments[..] {
        return measure(kind, lines.parse().unwrap());
    }
    for kind in ["structured", "jumping", "tangled"] {
        for lines in ["5000", "10000", "50000"] {
            assert!(
                Command::new(env::current_exe().unwrap()).args([kind, lines]).status().unwrap().success()
            );
        }
    }
}
