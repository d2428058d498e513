//! What errors suggest, and how many are shown.

use basic2rs::Dialect;

use crate::{assert_refused, translate};

#[test]
fn a_near_name_is_suggested() {
    for (source, suggestion) in [
        ("GOTO finsh\nfinish:", "`FINISH`"),
        ("DrawBord\nSUB DrawBoard\nEND SUB", "`DrawBoard`"),
        ("PRNIT 1", "`PRINT`"),
        ("OPTION _EXPLICIT\nDIM total\ntotl = 1", "`TOTAL`"),
        ("DIM a AS INTGER", "`INTEGER`"),
    ] {
        assert_refused(&translate(source, Dialect::Qb), &format!("did you mean {suggestion}?"));
    }
    assert!(
        !translate("GOTO away\nfinish:", Dialect::Qb).diagnostics()[0].message().contains("did you mean")
    );
}

#[test]
fn a_near_name_is_suggested_in_freebasic_and_blitzmax() {
    use Dialect::{BlitzMax, Fb};
    for (dialect, source, suggestion) in [
        (Fb, "Dim total As Long\ntotl = 1", "total"),
        (Fb, "Sub DrawBoard\nEnd Sub\nDrawBord", "drawboard"),
        (Fb, "Type Box\nheight As Long\nEnd Type\nDim b As Box\nb.hieght = 1", "height"),
        (Fb, "GoTo finsh\nfinish:", "finish"),
        (Fb, "Restore tabel\ntable:\nData 1", "table"),
        (Fb, "Prnit 1", "print"),
        (Fb, "Print Ubuond(1)", "ubound"),
        (Fb, "Dim n As Intger", "integer"),
        (BlitzMax, "Strict\nLocal total\ntotl = 1", "total"),
        (BlitzMax, "Function DrawBoard()\nEnd Function\nDrawBord()", "drawboard"),
    ] {
        assert_refused(&translate(source, dialect), &format!("did you mean `{suggestion}`?"));
    }
    let numbered = translate("#lang \"qb\"\n100 GOTO 110", Fb);
    assert_eq!(numbered.diagnostics()[0].message(), "the label `110` is not defined");
}

#[test]
fn another_dialect_is_suggested_only_if_it_has_no_errors() {
    let helps = |source: &str, dialect| {
        let translation = translate(source, dialect);
        let helps = translation.diagnostics().iter().filter_map(|own| own.help()?.split_once("--dialect "));
        helps.map(|(_, dialect)| dialect.to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(helps("10 FORI=1TO9:PRINTI:NEXT", Dialect::Qb), ["gw"]);
    assert_eq!(helps("10 DO\n20 LOOP UNTIL 1", Dialect::Gw), ["qb"]);
    assert_eq!(helps("Dim As Integer n\nn += 1", Dialect::Qb), ["fb"]);
    assert_eq!(helps("PRINT 1 +* (", Dialect::Qb), [""; 0]);
}

#[test]
fn an_unclosed_block_is_reported_at_its_opener() {
    let translation = translate("PRINT 1\n  WHILE a\nPRINT 2", Dialect::Qb);
    let error = &translation.diagnostics()[0];
    assert_eq!((error.line(), error.column(), error.message()), (2, 3, "WHILE without WEND"));
}

#[test]
fn a_flood_of_errors_on_one_line_is_cut_short() {
    let translation = translate("a = \"é\": ".repeat(1500), Dialect::Qb);
    let [.., last, note] = translation.diagnostics() else { panic!("there are no errors") };
    assert_eq!(note.message(), "500 more problems, from here on, are not shown");
    assert_eq!(last.column(), 999 * 9 + 5);
    assert!(
        last.to_string().contains("a.bas:1:8996") && translation.diagnostics()[0].to_string().len() < 2000
    );
}

#[test]
fn a_warning_does_not_crowd_out_an_error() {
    let warned: String = (1..=1100).map(|line| format!("{line} GOTO 9999\n")).collect();
    assert_refused(&translate(warned + "70000 END", Dialect::Gw), "line numbers end");
}
