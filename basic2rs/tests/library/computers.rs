//! Which computer a GW-BASIC program runs on.

use basic2rs::{Computer, Dialect, Options, Severity, Translation};

use crate::{Includes, rust, translate};

fn computer_of(translation: &Translation) -> Computer {
    let calls = [("emulate_pcjr", Computer::Pcjr), ("emulate_tandy", Computer::Tandy)];
    calls.into_iter().find(|call| rust(translation).contains(call.0)).map_or(Computer::Pc, |call| call.1)
}

fn notes(translation: &Translation) -> Vec<&str> {
    let notes = translation.diagnostics().iter().filter(|found| found.severity() == Severity::Note);
    notes.map(|note| note.message()).collect()
}

#[test]
fn what_a_pc_cannot_run_chooses_another_with_a_note() {
    for (source, sign) in [
        ("10 SCREEN 5", "SCREEN 5"),
        ("10 WIDTH20", "WIDTH 20"),
        ("10 beep off", "BEEP OFF"),
        ("10 PLAY \"O3 V15 C\"", "PLAY with a volume"),
        ("10 PLAY A$,,B$", "PLAY with several voices"),
        ("10 SCREEN 1,,,,0", "SCREEN with five arguments"),
        ("10 GOSUB 20:END\n20 NOISE 1,2,3:RETURN", "NOISE"),
        ("10 SCREEN 4\n20 ON ERROR GOTO 30\n30 END", "SCREEN 4"),
        ("10 CLEAR,,,32768!:ON ERROR GOTO 20:SCREEN 5\n20 END", "CLEAR with a size of video memory"),
        ("10 SOUND 440,1,8:IF A THEN SCREEN 9", "SOUND with a volume or voice"),
    ] {
        let translation = translate(source, None);
        assert_eq!(computer_of(&translation), Computer::Tandy, "{source}");
        assert_eq!(notes(&translation), [format!("this runs as on a Tandy 1000, since a PC has no {sign}")]);
    }
    let arrows = translate("10 SCREEN 3:KEY(12) ON:KEY(13) ON:KEY(14) ON", None);
    assert_eq!(computer_of(&arrows), Computer::Pcjr);
    for (key, computer) in [(15, Computer::Pcjr), (17, Computer::Tandy)] {
        let source = format!("10 SCREEN 3:KEY {key},CHR$(0)+CHR$(1):KEY(13) ON:KEY(14) ON:KEY(15) ON");
        assert_eq!(computer_of(&translate(&source, None)), computer, "{source}");
    }
}

#[test]
fn what_a_pc_can_run_stays_there() {
    for (source, reason) in [
        ("10 ON ERROR GOTO 20:SCREEN 5\n20 SOUND ON", Some("it tests which computer it is on")),
        (
            "10 DEF SEG=&HFFFF:IF PEEK(14)<>253 THEN END\n20 SOUND ON",
            Some("it tests which computer it is on"),
        ),
        ("10 INPUT A:ON A GOTO 20,30\n20 SCREEN 5:END\n30 SCREEN 7", Some("it also has an EGA's modes")),
        ("10 INPUT T:IF T THEN SCREEN 5 ELSE SCREEN 1", Some("it may not need that")),
        ("10 ON ERROR GOTO 30:CLS:CLS\n20 SCREEN 6\n30 END", Some("it may not need that")),
        ("10 NOISE=1:PRINT NOISE,\"SOUND ON\",SCREEN(3,4) ' BEEP OFF", None),
        ("10 V=1:PLAY \"L=V;XV$;\":SOUND A(1,2),B(3,4):CLEAR ,,512", None),
        ("10 SCREEN 3:LINE(0,0)-(719,347)", None),
        ("10 SCREEN 5:VPOKE 1,2", None),
    ] {
        let translation = translate(source, Dialect::Gw);
        assert_eq!(computer_of(&translation), Computer::Pc, "{source}");
        let reasons = notes(&translation).into_iter().map(|note| note.split_once(", since ").unwrap().1);
        assert_eq!(Vec::from_iter(reasons), Vec::from_iter(reason), "{source}");
    }
}

#[test]
fn the_option_decides_without_a_note() {
    let on = |computer, source: &str| {
        basic2rs::translate(
            "a.bas",
            source.as_bytes(),
            &Options::new().computer(computer),
            &mut Includes(|_| None),
        )
    };
    for computer in [Computer::Pc, Computer::Pcjr, Computer::Tandy] {
        for translation in ["10 SCREEN 5", "10 SCREEN 1"].map(|source| on(computer, source)) {
            assert_eq!((computer_of(&translation), translation.diagnostics().len()), (computer, 0));
        }
    }
    let qbasic = on(Computer::Tandy, "SCREEN 13");
    assert_eq!(qbasic.diagnostics()[0].message(), "--computer tandy has no effect, since this is read as qb");
}
