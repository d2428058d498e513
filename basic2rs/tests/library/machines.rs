//! Listings for the BASICs of other machines.

use basic2rs::{Diagnostic, Dialect, FileLoader, Options, Severity, Translation};

use crate::{assert_refused, rust, translate};

fn warnings(translation: &Translation) -> Vec<&Diagnostic> {
    translation.diagnostics().iter().filter(|found| found.message().contains("looks like")).collect()
}

#[test]
fn each_machine_is_named_with_its_evidence() {
    for (source, machine, evidence) in [
        ("10 HOME: HTAB 5", "Applesoft", "`HOME` in line 10 and `HTAB` in line 10"),
        ("10 IFA=1THENVTAB3", "Applesoft", "`VTAB`"),
        ("10 K=PEEK(-16384)", "Applesoft", "the address -16384"),
        ("10 PRINT CHR$(4);\"CATALOG\"", "Applesoft", "a command for the disk"),
        ("10 CALL -936: TAB 5", "Integer BASIC", "CALL of an address"),
        ("10 poke53280,0", "Commodore", "the address 53280"),
        ("10 V=53248:POKE V+21,1", "Commodore", "the address 53248"),
        ("10 PRINT \"{clr}\";TI$", "Commodore", "`TI$`"),
        ("10 X=RND(-TI)", "Commodore", "a seed from TI"),
        ("10 PRINT CHR$(147):POKE 646,1", "Commodore", "PRINT CHR$(147)"),
        ("10 DIM A$[72]", "HP", "square brackets"),
        ("10 OPEN 1,8,15", "Commodore", "OPEN"),
        ("10 CLS:PRINT@64,\"HI\"", "TRS-80", "`PRINT@`"),
        ("10 CLS:D=RND(6)", "TRS-80", "RND for a whole number"),
        ("10 PMODE 4,1:SCREEN 1,1", "Color Computer", "`PMODE`"),
        ("10 SCREEN 2:COLOR 15,1,1", "MSX", "COLOR with SCREEN 2"),
        ("10 SOUND 7,56", "MSX", "SOUND"),
        ("10 KEY OFF:X=RND(-TIME)", "MSX", "a seed from TIME"),
        ("10 DIM A$(9)\n20 PRINT A$(1,3)\n30 GOTO N OF 10,20", "HP", "a substring by subscripts in line 20"),
        ("10 LET A=B=0", "HP", "one value for several variables"),
        ("10 IF A#0 THEN 10", "HP", "`#` for unequal"),
        ("10 A=5\\B=3", "DEC", "`\\` between statements"),
        ("10 A(I)=0 FOR I=1 TO 5", "DEC", "a statement modifier"),
        ("10 RANDOMIZE\n20 PRINT INT(6*RND(X))", "DEC", "RND only of 0 in line 20"),
        ("10 GRAPHICS 8:DRAWTO 1,1", "Atari", "`GRAPHICS`"),
        ("10 PRINT AT 1,1;LEN a$", "Sinclair", "`PRINT AT`"),
        ("10 DEF PROCdraw\n20 ENDPROC", "BBC", "`DEF PROC`"),
        ("10 MODE 1:INK 0,1", "Amstrad", "`INK`"),
        ("10 CALL HCHAR(1,1,42)", "TI BASIC", "`CALL HCHAR`"),
    ] {
        for dialect in [None, Some(Dialect::Gw)] {
            let translation = translate(source, dialect);
            let [warning] = warnings(&translation)[..] else { panic!("not one warning for {source}") };
            let (names, signs) = warning.message().split_once(": ").unwrap();
            assert!(names.contains(machine) && signs.contains(evidence), "{warning}");
        }
    }
}

#[test]
fn it_is_a_warning_that_says_what_differs_and_strict_refuses() {
    let source = "10 PRINT 1\n20 PRINT INT(RND(0)*6)\n30 A=5\\B=3";
    let translation = translate(source, None);
    rust(&translation);
    let [warning] = translation.diagnostics() else { panic!("{:?}", translation.diagnostics()) };
    assert_eq!((warning.severity(), warning.line()), (Severity::Warning, 2));
    let help = warning.help().unwrap();
    assert!(help.contains("RND(0) repeats one number") && help.contains("`\\` divides"), "{help}");
    let strict = Options::new().strict(true);
    assert_refused(
        &basic2rs::translate("a.bas", source.as_bytes(), &strict, &mut FileLoader::new()),
        "looks like",
    );
}

#[test]
fn errors_do_not_hide_it() {
    let flood: String = (1..=1100).map(|line| format!("{line} GOTO 9999\n")).collect();
    let wrapped = "10 HGR: PRINT \"A\nB\"\n20 PRINT \"C\nD\"";
    for source in [&format!("{flood}2000 HGR"), "10 HGR\nrest of the line\n20 END", wrapped] {
        let translation = translate(source, None);
        assert!(translation.diagnostics().len() > 1 && warnings(&translation).len() == 1);
    }
}

#[test]
fn gw_basic_and_qbasic_do_not_set_it_off() {
    for source in [
        "10 A=RND(1):PRINT RND(0)",
        "10 PRINT INT(RND(8)*6)",
        "10 IF A\\B=3 THEN PRINT A\\B",
        "10 PRINT RND(2)",
        "10 X=RND(8):PRINT INT(X*6)",
        "10 PRINT CHR$(147)",
        "10 DIM A[5]:A[1]=2",
        "10 F=A=0",
        "10 PRINT \"Press {F1} for help\"",
        "10 PRINT \"Use {UP} and {DOWN}\"",
        "10 PRINT \"CRT: on\"",
        "10 HOME=1:TEXT$=\"HGR\":PLOT(1)=2 ' VTAB 3",
        "10 DATA HOME,HGR\n20 REMHOME:HGR",
        "10 TIME=5:X=RND(-TIME)",
        "10 DIM LEFT(3):PRINT LEFT(1)",
        "10 DEF SEG=0:POKE 53280,0",
        "10 SCREEN 2:SCREEN 0:COLOR 7,0,0:SOUND 440,2",
        "10 OPEN IN$ FOR INPUT AS 1",
        "10 REM Converted from the Apple II\n20 PRINT PI",
        "10 LOCATE 1,1:COLOR 7:DIM A[5]",
        "10 GOTO Text\n20 Text: PRINT",
        "10 Plot 1, 2\n20 SUB Plot (x, y)\n30 END SUB",
    ] {
        let translation = translate(source, None);
        assert!(warnings(&translation).is_empty(), "{}", warnings(&translation)[0]);
    }
    assert!(translate("10 PRINT RND(0)", Dialect::Qb).diagnostics().is_empty());
}
