//! END unwinds, so the runtime must refuse to be built where nothing can.

use std::process::Command;

#[test]
fn the_runtime_does_not_compile_with_panic_abort() {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.args(["--edition", "2024", "--crate-type", "lib", "--emit", "metadata", "-C", "panic=abort"]);
    rustc.args([
        "--out-dir",
        env!("CARGO_TARGET_TMPDIR"),
        concat!(env!("CARGO_MANIFEST_DIR"), "/src/lib.rs"),
    ]);
    let ran = rustc.output().unwrap();
    let message = String::from_utf8_lossy(&ran.stderr);
    assert!(!ran.status.success() && message.contains("END and BASIC's errors unwind"), "{message}");
}
