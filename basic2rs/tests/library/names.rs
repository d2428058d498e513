//! The user's own names for variables and subroutines.

use basic2rs::internal::{Product, making, products};
use basic2rs::{Dialect, Options, Translation};

use crate::{Includes, rust};

const LISTING: &str = "\
10 REM K9 = KLINGONS LEFT
20 INPUT K9, K9$: DIM K9(3): K9(1) = K9: REM READ THEM
30 ON ERROR GOTO 90: GOSUB 70: GOSUB 70
40 FOR I = 1 TO K9: K9 = K9 - 1: NEXT: PRINT I; K9(1); K9$; FNA(SIN(I))
50 A% = 1: A# = 2: PRINT A%; A#: END
60 DEF FNA(X) = X * 2
70 REM *** WARN ***
80 PRINT K9: RETURN
90 PRINT ERR: RESUME NEXT
";

const PROCEDURES: &str = "\
n = 1: Bump n: CHAIN \"two\"
SUB Bump (n)
  STATIC t, u
  t = t + n: u = u + t: PRINT t; u
END SUB
";

fn translate(source: &str, dialect: Dialect, options: Options) -> Translation {
    let mut loader = Includes(|_| Some("INPUT n: PRINT n".into()));
    basic2rs::translate("a.bas", source.as_bytes(), &options.dialect(dialect), &mut loader)
}

fn named(source: &str, dialect: Dialect, lines: &str) -> Translation {
    translate(source, dialect, Options::new().names("a.names", &format!("basic2rs names 1\r\n{lines}")))
}

/// The file's lines after its heading, with single spaces.
fn listed(source: &str, dialect: Dialect) -> Vec<String> {
    let translation = translate(source, dialect, making(Options::new(), Product::Names));
    let lines = products(&translation)[0].1.lines().skip(3).filter(|line| !line.is_empty());
    lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

#[track_caller]
fn assert_has(translation: &Translation, wanted: &[&str]) {
    let rust = rust(translation);
    wanted.iter().for_each(|text| assert!(rust.contains(text), "no `{text}` in\n{rust}"));
}

#[test]
fn a_new_file_describes_each_name() {
    let wanted = [
        "[main]",
        "FUNCTION FNA = ' f32 called at 40",
        "GOSUB 70 = ' called at 30 | WARN",
        "GOTO 90 =",
        "A# = ' f64 at 50",
        "A% = ' i16 at 50",
        "I! = ' f32 at 40",
        "K9! = ' f32 at 20, 40, 80 | K9 = KLINGONS LEFT | READ THEM",
        "K9!() = ' array of f32 at 20, 40 | K9 = KLINGONS LEFT | READ THEM",
        "K9$ = ' string at 20, 40 | K9 = KLINGONS LEFT | READ THEM",
        "[FUNCTION FNA]",
        "X! = ' f32",
    ];
    assert_eq!(listed(LISTING, Dialect::Gw), wanted);
}

#[test]
fn names_replace_the_sources_and_nothing_else() {
    let lines = "k9 = klingons\nK9$ = captain ' a remark\nK9() = fleet\nI = turn\nA% =\ngosub 70 = warn_crew\n\
                 GOTO 90 = recover\nFUNCTION FNA = twice\n[FUNCTION FNA]\nX = single";
    let translation = named(LISTING, Dialect::Gw, lines);
    assert_has(
        &translation,
        &["klingons", "captain", "fleet[", "turn_limit", "fn warn_crew(", "fn recover(", "fn twice("],
    );
    let code = rust(&translation).lines().filter(|line| !line.trim().starts_with("//"));
    assert_eq!(code.filter(|line| line.contains("k9") || line.contains("fn_a")).count(), 0);
}

#[test]
fn procedures_and_parts_have_scopes_of_their_own() {
    let lines = "n = first\nSUB Bump = count_up\n[SUB Bump]\nn = step\nt = total\n[two: main]\nn = answer";
    let translation = named(PROCEDURES, Dialect::Qb, lines);
    assert_has(
        &translation,
        &["let first", "fn count_up(", "step: f32", "shared.total", "shared.count_up_u", "let answer"],
    );
}

#[test]
fn every_dialect_can_be_renamed() {
    let freebasic =
        "Function f(a As Long) As Long\nReturn a * 2\nEnd Function\nFor i As Long = 1 To 3: Print f(i): Next";
    let blitzmax = "Function f%(a%)\nReturn a * 2\nEnd Function\nFor Local i% = 1 To 3\nPrint f(i)\nNext";
    for (source, dialect) in [(freebasic, Dialect::Fb), (blitzmax, Dialect::BlitzMax)] {
        let translation = named(source, dialect, "FUNCTION f = twice\ni = row\n[FUNCTION f]\na = single");
        assert_has(&translation, &["fn twice(", "single: i32", "for row in"]);
    }
}

#[test]
fn a_mistake_is_an_error_with_its_line() {
    for (lines, line, message) in [
        ("K8 = x", 2, "[main] has no `K8`"),
        ("\n[SUB None]\nK9 = x", 4, "[SUB None] has no `K9`"),
        ("[OTHER: main]\nK9 = x", 2, "no part `OTHER`"),
        ("A = x", 2, "`A` may be `A#` or `A%`"),
        ("K9 = one\nK9! = two", 3, "`K9!` is named twice"),
        ("K9 = same\nK9$ = same", 3, "`same` is already the name of `K9!` in [main]"),
        ("K9 = i", 2, "`i` is already the name of `I!`"),
        ("GOSUB 70 = x", 2, "`x` is already the name of `X!` in [FUNCTION FNA]"),
        ("K9 = Klingons", 2, "not a name in snake case"),
        ("K9 = 9k", 2, "not a name in snake case"),
        ("K9 = größe", 2, "not a name in snake case"),
        ("K9 = match", 2, "a keyword"),
        ("K9 = sin", 2, "the Rust has already"),
        ("GOSUB 70 = main", 2, "the Rust has already"),
        ("K9 klingons", 2, "expected `BASIC NAME = rust_name`"),
    ] {
        let translation = named(LISTING, Dialect::Gw, lines);
        let [error] = translation.diagnostics() else { panic!("{lines}: {:?}", translation.diagnostics()) };
        assert!(translation.rust().is_none() && error.message().contains(message), "{lines}: {error}");
        assert_eq!((error.file(), error.line()), ("a.names", line), "{lines}");
    }
    for (text, message) in
        [("", "starts with"), ("K9 = x", "starts with"), ("basic2rs names 2", "a later basic2rs")]
    {
        crate::assert_refused(
            &translate(LISTING, Dialect::Gw, Options::new().names("a.names", text)),
            message,
        );
    }
}
