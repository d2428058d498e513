//! `run --record`.

use crate::Desk;

#[test]
fn run_writes_a_recording() {
    let desk = Desk::with(&[("a.bas", "PRINT COMMAND$")]);
    assert_eq!(desk.run("run a.bas --debug --record a.rec -- word").ends(0, "").stdout, "word\n");
    let recording = std::fs::read_to_string(desk.path("a.rec")).unwrap();
    assert_eq!(recording, "basic2rs recording 1\narguments -> \"word\"\nprint \"word\\n\"\nend 0\n");
    desk.run("run a.bas --debug --record a.bas").ends(1, "is not a recording");
}
