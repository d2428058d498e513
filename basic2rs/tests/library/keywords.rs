//! No word of GW-BASIC or QuickBASIC silently becomes a variable, and no statement of theirs is unknown.

use basic2rs::Dialect;

use crate::translate;

const STATEMENTS: &str = "BEEP BLOAD BSAVE CALL CALLS CHAIN CHDIR CIRCLE CLEAR CLOSE CLS COLOR COM COMMON DATA DEF \
    DEFDBL DEFINT DEFSNG DEFSTR DIM DRAW END ENVIRON ERASE ERROR FIELD FILES FOR GET GOSUB GOTO IF INPUT IOCTL KEY KILL \
    LET LINE LOCATE LOCK LPRINT LSET MKDIR NAME NEXT ON OPEN OPTION OUT PAINT PALETTE PCOPY PEN PLAY POKE PRESET PRINT \
    PSET PUT RANDOMIZE READ REM RESET RESTORE RESUME RETURN RMDIR RSET RUN SCREEN SHELL SOUND STOP STRIG SWAP SYSTEM \
    TIMER TROFF TRON UNLOCK VIEW WAIT WEND WHILE WIDTH WINDOW WRITE";
const GW_STATEMENTS: &str = "AUTO CONT DELETE EDIT LCOPY LIST LLIST LOAD MERGE MOTOR NEW RENUM SAVE";
const QB_STATEMENTS: &str = "CASE CONST DECLARE DEFLNG DO ELSEIF ENDIF EXIT FUNCTION LOOP REDIM SEEK SELECT SHARED SLEEP STATIC SUB TYPE UEVENT";

const OTHERS: &str = "ABS AND ASC ATN CDBL CHR$ CINT COS CSNG CSRLIN CVD CVI CVS DATE$ ELSE ENVIRON$ EOF EQV ERDEV ERDEV$ \
    ERL ERR EXP FIX FRE HEX$ IMP INKEY$ INP INPUT$ INSTR INT IOCTL$ LEFT$ LEN LOC LOF LOG LPOS MID$ MKD$ MKI$ MKS$ MOD \
    NOT OCT$ OFF OR PEEK PMAP POINT POS RIGHT$ RND SGN SIN SPACE$ SQR STEP STICK STR$ STRING$ TAN THEN TIME$ TO \
    USING VAL VARPTR VARPTR$ XOR";
const GW_OTHERS: &str = "EXTERR FN USR";
const QB_FUNCTIONS: &str = "CLNG COMMAND$ CVDMBF CVL CVSMBF FILEATTR FREEFILE LBOUND LCASE$ LTRIM$ MKDMBF$ MKL$ MKSMBF$ \
    RTRIM$ SADD SETMEM UBOUND UCASE$ VARSEG";
const QB_OTHERS: &str = "ACCESS ALIAS ANY APPEND AS BASE BINARY BYVAL CDECL DOUBLE INTEGER IS LIST LONG OUTPUT \
    RANDOM SEG SIGNAL SINGLE SPC STRING TAB UNTIL";

const PDS_FUNCTIONS: &str = "BOF CCUR CURDIR$ CVC DIR$ GETINDEX$ MKC$ SAVEPOINT SSEG SSEGADD STACK TEXTCOMP";

const READS: [&str; 4] = ["PRINT @", "PRINT 1 + @", "PRINT (@(1))", "PRINT (@(1, 2, 3, 4))"];

fn words(lists: &[&'static str]) -> Vec<&'static str> {
    lists.iter().flat_map(|list| list.split_whitespace()).collect()
}

fn messages(statement: &str, dialect: Dialect) -> String {
    let translation = translate(format!("10 {statement}"), dialect);
    translation.diagnostics().iter().map(|diagnostic| diagnostic.message()).collect()
}

fn is_silent_variable(word: &str, form: &str, dialect: Dialect) -> bool {
    let translation = translate(format!("10 {}", form.replace('@', word)), dialect);
    translation.diagnostics().is_empty() && translation.rust().is_some_and(|rust| rust.contains("    let "))
}

#[test]
fn no_reserved_word_is_silently_a_variable() {
    let gw = words(&[STATEMENTS, GW_STATEMENTS, OTHERS, GW_OTHERS]);
    let qb = words(&[STATEMENTS, QB_STATEMENTS, OTHERS, QB_FUNCTIONS, QB_OTHERS]);
    for (dialect, words) in [(Dialect::Gw, gw), (Dialect::Qb, qb)] {
        for form in ["PRINT @", "PRINT (@(1))", "@ = 1", "@(1) = 1"] {
            assert!(is_silent_variable("ZZ", form, dialect), "{form} does not show a variable");
            let silent: Vec<_> =
                words.iter().filter(|word| is_silent_variable(word, form, dialect)).collect();
            assert!(silent.is_empty(), "{dialect}, {form}: {silent:?}");
        }
    }
}

#[test]
fn every_statement_is_known() {
    for (dialect, own, unknown) in [
        (Dialect::Gw, GW_STATEMENTS, "is not a statement"),
        (Dialect::Qb, QB_STATEMENTS, "there is no statement"),
    ] {
        assert!(messages("ZZ", dialect).contains(unknown));
        for word in words(&[STATEMENTS, own]) {
            assert!(!messages(word, dialect).contains(unknown), "{dialect}: {word}");
        }
    }
}

#[test]
fn a_function_of_a_later_basic_is_named() {
    for (dialect, list, home) in [
        (Dialect::Gw, QB_FUNCTIONS, "QBasic"),
        (Dialect::Gw, PDS_FUNCTIONS, "BASIC PDS 7.1"),
        (Dialect::Qb, PDS_FUNCTIONS, "BASIC PDS 7.1"),
        (Dialect::Qb, "SHELL", "QB64"),
    ] {
        for (word, form) in words(&[list]).into_iter().flat_map(|word| READS.map(|form| (word, form))) {
            let said = messages(&form.replace('@', word), dialect);
            assert!(said.contains(&format!("{word} of {home} is not supported")), "{word}, {form}: {said}");
        }
    }
}

#[test]
fn the_syntax_for_other_languages_is_named() {
    for (statement, feature) in [
        ("DECLARE SUB Plot CDECL ALIAS \"_p\" (SEG x): CALL Plot(SEG x)", "A call into another module"),
        ("ON SIGNAL(4) GOSUB 10", "ON SIGNAL is not supported"),
        ("SIGNAL(4) ON", "SIGNAL is not supported"),
        ("CHDRIVE \"A\"", "only BASIC PDS 7.1 has such a statement"),
    ] {
        assert!(messages(statement, Dialect::Qb).contains(feature), "{statement}");
    }
}
