//! Which dialect a program is read in when none is given, and what is said about the choice.

use std::io;
use std::path::{Path, PathBuf};

use basic2rs::Dialect::{self, BlitzMax, Fb, Gw, Qb};
use basic2rs::{Loader, Options, Severity};

use crate::{assert_refused, rust, translate};

#[track_caller]
fn assert_read_as(dialect: Dialect, sources: &[&str]) {
    for source in sources {
        assert_eq!(translate(source, None).dialect(), dialect, "{source}");
    }
}

#[track_caller]
fn assert_silently_read_as(dialect: Dialect, sources: &[&str]) {
    assert_read_as(dialect, sources);
    for source in sources {
        let translation = translate(source, None);
        assert!(translation.diagnostics().is_empty(), "{}", translation.diagnostics()[0]);
        assert_eq!(rust(&translation), rust(&translate(source, dialect)));
    }
}

#[test]
fn numbered_lines_are_qbasic_if_only_that_finds_them_valid() {
    assert_silently_read_as(
        Qb,
        &[
            "10 DIM b(2 TO 4)",
            "10 n&=70000:PRINT n&",
            "10 top_score = 1",
            "10 SLEEP 1",
            "10 GOTO 20\n20",
            "10 FOR x# = 1 TO 2: NEXT",
            "10 a = 1\n20 a = 2\nPRINT a\n30 a = 3\n40 a = 4\n50 a = 5",
            "CLS\n10 a = 1\n20 a = 2\n30 a = 3\n40 a = 4\n50 a = 5",
        ],
    );
}

#[test]
fn arguments_and_functions_that_only_qbasic_has_count_against_gw() {
    assert_silently_read_as(
        Qb,
        &[
            "10 SCREEN 13",
            "10 IF a THEN END ELSE SCREEN 12",
            "10 WIDTH 80, 50",
            "10 WIDTH , 43",
            "10 READ m: SCREEN m: COLOR 200\n20 DATA 13",
            "10 a$ = SPACE$(1000)",
            "10 PRINT FREEFILE",
        ],
    );
    assert_silently_read_as(
        Gw,
        &[
            "10 SCREEN 9",
            "10 WIDTH 80, 25",
            "10 WIDTH \"LPT1:\", 40",
            "10 PRINT \"SCREEN 13\" ' SCREEN 13",
            "10 FREEFILE = 2: PRINT FREEFILE",
            "10 ON ERROR GOTO 20: SCREEN 12: END\n20 SCREEN 9",
        ],
    );
}

#[test]
fn a_listing_with_a_broken_line_stays_gw() {
    let sources = [
        "10 END\n20 GOTO 99",
        "10 RETRUN: PRINT",
        "10 ON ERROR GOTO 30\n20 FOR X#=1 TO 2:NEXT\n30 END",
        "10 PRINT 1\n20 PRINT 2\n30 PRINT 3\n40 PRINT 4\n50 PRINT 5\nRUN",
    ];
    assert_read_as(Gw, &sources);
    sources.iter().for_each(|source| _ = rust(&translate(source, None)));
}

#[test]
fn freebasic_is_found_by_its_front_end() {
    assert_silently_read_as(
        Fb,
        &[
            "Dim flag As Boolean\nPrint flag",
            "Randomize , 1",
            "Type T\nn As Long\nDeclare Sub Go()\nEnd Type\nSub T.Go()\nEnd Sub",
            "/'\nsee: -1\nhttp://localhost\n'/\nPrint 1",
            "Print Date",
            "' For FreeBASIC\nDIM n AS LONG\nPRINT STR$(n)",
        ],
    );
    assert_silently_read_as(Qb, &["Date = 1\nPrint Date", "Dim bit(3)\nPrint bit(1)"]);
}

#[test]
fn what_is_only_unsupported_counts_as_valid() {
    assert_read_as(Fb, &["Dim text As String\nPrint Exec(text, text)", "Screen 18"]);
    assert_read_as(Qb, &["10 _FULLSCREEN"]);
}

#[test]
fn a_program_that_is_valid_nowhere_gets_the_errors_of_the_dialect_that_it_is_written_in() {
    for (source, dialect, error) in [
        ("10 SCREEN 13\n20 a$ = 1", Qb, "Type mismatch"),
        ("10 DO\n20 n& = n& + 1\n30 m& = 2\n40 SLEEP\n50 a$ = 1: IF a THEN EXIT DO", Qb, "Type mismatch"),
        ("SCREEN 13\nLINE (0, 0)-(10, 10", Qb, "Syntax error"),
        ("total += 1\ncount += total\nPrint other", Fb, "not declared"),
        ("$CONSOLE\nDIM n AS LONG\nn += 1", Qb, "Syntax error"),
        ("SuperStrict\nPrint missing", BlitzMax, "missing"),
    ] {
        assert_read_as(dialect, &[source]);
        assert_refused(&translate(source, None), error);
    }
}

#[test]
fn a_note_names_the_other_dialect_that_would_print_differently() {
    for (source, chosen, other, line) in [
        ("dim n as integer\nprint n; n", Qb, Fb, 2),
        ("dim x as double\nx = 2\nprint x", Qb, Fb, 3),
        ("print str$(1)", Qb, Fb, 1),
        ("Sub s(x As Integer)\nx = 2\nEnd Sub\nDim a As Integer\ns a", Qb, Fb, 2),
        ("Dim b As Integer\nb = True", Qb, Fb, 2),
        ("DIM n AS INTEGER\n'' twice\nPRINT n; n", Fb, Qb, 3),
        ("Dim n As Long\nPrint n; n\nSleep", Fb, Qb, 2),
        ("10 x = 2.5\n20 PRINT CINT(x)", Gw, Qb, 2),
        ("10 PRINT RND ' QBasic", Gw, Qb, 1),
        ("10 REM for QBasic\n20 A#=2:PRINT SQR(A#)", Gw, Qb, 2),
        ("20 PRINT 2\n10 PRINT 1", Gw, Qb, 2),
        ("Dim As Long total\nPrint totl", Qb, Fb, 1),
    ] {
        let translation = translate(source, None);
        let [note] = translation.diagnostics() else { panic!("{source}: {:?}", translation.diagnostics()) };
        assert_eq!((translation.dialect(), note.severity(), note.line()), (chosen, Severity::Note, line));
        assert!(note.help().unwrap().contains(&format!("--dialect {other}")), "{note}");
        assert!(translate(source, chosen).diagnostics().is_empty());
    }
}

#[test]
fn there_is_no_note_without_both_a_doubt_and_a_difference() {
    assert_silently_read_as(
        Qb,
        &[
            "print \"a\"; \"b\"",
            "dim n as integer, s as string\nprint s; n",
            "DIM n AS INTEGER\nPRINT n; n",
            "n = 1\nprint n; n",
            "' For QBasic\nprint 1; 2",
        ],
    );
    assert_silently_read_as(
        Gw,
        &[
            "10 PRINT 1 + 1",
            "10 X=2.5:PRINT CINT(X)",
            "10 PRINT RND",
            "10 RANDOMIZE TIMER: PRINT RND ' QBasic",
        ],
    );
}

/// Gives one text for every file, and notes the names.
struct Recorder(&'static str, Vec<String>);

impl Loader for Recorder {
    fn load(&mut self, _: &Path, name: &str) -> io::Result<(PathBuf, Vec<u8>)> {
        self.1.push(name.into());
        Ok((name.into(), self.0.into()))
    }
}

#[test]
fn the_loader_is_asked_just_what_the_chosen_dialect_asks() {
    for (source, file, dialect, asked) in [
        ("10 REM $INCLUDE: 'A.BI'\n20 GOTO 99", "", Gw, &[][..]),
        ("10 REM $INCLUDE: 'A.BI'\n20 DIM a(1 TO 2)", "", Qb, &["A.BI"]),
        ("10 DIM a(1 TO 2): CHAIN \"NEXT\"", "10 END", Qb, &["NEXT.bas"]),
        ("'$INCLUDE: 'A.BI'\nDIM p AS Pair", "TYPE Pair\nn AS LONG\nEND TYPE", Qb, &["A.BI"]),
        ("'$lang: \"qb\"\n'$include: 'a.bi'\nDim p As Pair", "Type Pair\nn As Long\nEnd Type", Fb, &["a.bi"]),
    ] {
        let mut loader = Recorder(file, Vec::new());
        let translation = basic2rs::translate("a.bas", source.as_bytes(), &Options::new(), &mut loader);
        rust(&translation);
        assert_eq!(translation.dialect(), dialect, "{source}");
        assert_eq!(loader.1, asked, "{source}");
    }
}
