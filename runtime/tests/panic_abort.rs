//! END unwinds, so a converted program must refuse to be built where nothing can.

use std::path::Path;
use std::process::{Command, Output};

fn check_with_abort(name: &str, source: &Path, flags: &[&str]) -> Output {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.args(["--edition", "2024", "--crate-type", "lib", "--emit", "metadata", "-C", "panic=abort"]);
    rustc.args(["--crate-name", name]).args(flags).arg(source);
    rustc.current_dir(env!("CARGO_TARGET_TMPDIR")).output().unwrap()
}

#[test]
fn a_program_does_not_compile_with_panic_abort() {
    // The translator depends on the runtime, and runs no program.
    let runtime = concat!(env!("CARGO_MANIFEST_DIR"), "/src/lib.rs");
    let checked = check_with_abort("aborting_runtime", runtime.as_ref(), &[]);
    assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stderr));

    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("aborting_program.rs");
    std::fs::write(&program, "use runtime::qb::*; pub const PROGRAM: Program = Program::new(QBASIC);")
        .unwrap();
    let checked = check_with_abort("program", &program, &["--extern", "runtime=libaborting_runtime.rmeta"]);
    let message = String::from_utf8_lossy(&checked.stderr);
    assert!(!checked.status.success() && message.contains("END and BASIC's errors unwind"), "{message}");
}
