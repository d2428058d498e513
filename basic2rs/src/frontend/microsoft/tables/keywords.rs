//! Reserved words.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::builtins::BUILTINS;
use super::unsupported::UNSUPPORTED;
use super::{BOTH, Dialect, Dialects, GW, QB};
use crate::frontend::microsoft::syntax::{EventSource, FileMode, Loudspeaker, Primitive, Shape, Spacing};

/// A word that the grammar knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Keyword {
    And, As, ByVal, Call, Case, CaseIf, Common, Const, Continue, Data, Declare, Def, DefType(Primitive), Dim, Do,
    Else, ElseIf, End, EndIf, Eqv, Error, Exit, Field, For, ForIf, Function, GoSub, GoTo, If, Imp, Input, Is,
    Let, Line, Loop, LoopIf, LSet, Mod, Next, NextIf, Not, On, Open, Option, Or, Preserve, Print, Read, ReDim, Rem,
    Restore, Resume, Return, RSet, Run, Select, SelectIf, Shared, Static, Step, Sub, Then, To, Type, Until,
    Using, Wend, While, Write, Xor,

    // Keywords only at the start of a statement.
    Chain, Circle, Clear, Close, Erase, Get, Key, Lock, Loudspeaker(Loudspeaker), LPrint, Name, Paint, Palette,
    Preset, Pset, Put, Stop, Swap, System, Trace(bool), Unlock, View, Width, Window,

    // Keywords only at their own place in some statement.
    Access, Alias, All, CDecl, Event(EventSource), EveryCase, Except, Isnt, KeepFiles, Len, List, Mode(FileMode), Off,
    Screen, Seg, Shape(Shape), Spacing(Spacing), Unless, Unsigned, Usr,
}

#[rustfmt::skip]
const KEYWORDS: &[(Dialects, &[(&str, Keyword)])] = {
    use Keyword::*;
    &[
        (BOTH, &[
            ("AND", And), ("CALL", Call), ("COMMON", Common), ("DATA", Data), ("DEF", Def),
            ("DEFDBL", DefType(Primitive::Double)), ("DEFINT", DefType(Primitive::Integer)),
            ("DEFSNG", DefType(Primitive::Single)), ("DEFSTR", DefType(Primitive::String)), ("DIM", Dim),
            ("ELSE", Else), ("END", End), ("EQV", Eqv), ("ERROR", Error), ("FIELD", Field), ("FOR", For),
            ("GOSUB", GoSub), ("GOTO", GoTo), ("IF", If), ("IMP", Imp), ("INPUT", Input), ("LET", Let),
            ("LINE", Line), ("LSET", LSet), ("MOD", Mod), ("NEXT", Next), ("NOT", Not), ("ON", On), ("OPEN", Open),
            ("OPTION", Option), ("OR", Or), ("PRINT", Print), ("READ", Read), ("REM", Rem), ("RESTORE", Restore),
            ("RESUME", Resume), ("RETURN", Return), ("RSET", RSet), ("RUN", Run), ("STEP", Step), ("THEN", Then),
            ("TO", To), ("USING", Using), ("WEND", Wend), ("WHILE", While), ("WRITE", Write), ("XOR", Xor),
        ]),
        (QB, &[
            ("AS", As), ("BYVAL", ByVal), ("CASE", Case), ("CASEIF", CaseIf), ("CONST", Const), ("DECLARE", Declare),
            ("DEFLNG", DefType(Primitive::Long)), ("DO", Do), ("ELSEIF", ElseIf), ("ENDIF", EndIf), ("EXIT", Exit),
            ("FORIF", ForIf), ("FUNCTION", Function), ("IS", Is), ("LOOP", Loop), ("LOOPIF", LoopIf),
            ("NEXTIF", NextIf), ("REDIM", ReDim), ("SELECT", Select), ("SELECTIF", SelectIf), ("SHARED", Shared),
            ("STATIC", Static), ("SUB", Sub), ("TYPE", Type), ("UNTIL", Until),
            ("_CONTINUE", Continue), ("_PRESERVE", Preserve),
        ]),
    ]
};

/// The words that are keywords at the start of a statement that is not an assignment.
#[rustfmt::skip]
const STATEMENTS: &[(&str, Keyword)] = {
    use Keyword::*;
    &[
        ("CHAIN", Chain), ("CIRCLE", Circle), ("CLEAR", Clear), ("CLOSE", Close), ("ERASE", Erase), ("GET", Get),
        ("KEY", Key), ("LOCK", Lock), ("LPRINT", LPrint), ("NAME", Name), ("PAINT", Paint), ("PRESET", Preset),
        ("PSET", Pset), ("PUT", Put), ("STOP", Stop), ("SWAP", Swap), ("SYSTEM", System), ("TROFF", Trace(false)),
        ("TRON", Trace(true)), ("UNLOCK", Unlock), ("VIEW", View), ("WIDTH", Width), ("WINDOW", Window),
    ]
};

pub(crate) fn statement_keyword(word: &str) -> Option<Keyword> {
    STATEMENTS.iter().find(|statement| statement.0 == word).map(|statement| statement.1)
}

/// Other built-ins that have code of their own, in place of a row in the table.
#[rustfmt::skip]
const SPECIAL: &[(Dialects, &[&str])] = &[
    (BOTH, &["CDBL", "CINT", "COM", "CSNG", "PEN", "STICK", "STRIG", "VARPTR", "VARPTR$"]),
    // The parenthesis is part of these words, so TAB alone is a name.
    (GW, &["SPC(", "TAB("]),
    (QB, &["CLNG", "LBOUND", "SADD", "SPC", "TAB", "UBOUND", "VARSEG"]),
];

pub(super) fn is_coded_function(name: &str, dialect: Dialect) -> bool {
    is_listed(SPECIAL, name, dialect)
}

/// What the originals reserve for the inside of some statement. Here these may also be names.
#[rustfmt::skip]
const CLAUSE_WORDS: &[(Dialects, &[&str])] = &[
    (BOTH, &["OFF"]),
    (QB, &[
        "ACCESS", "ALIAS", "ANY", "APPEND", "BASE", "BINARY", "CDECL", "DOUBLE", "INTEGER", "LIST", "LONG",
        "OUTPUT", "RANDOM", "SEG", "SIGNAL", "SINGLE", "STRING",
    ]),
];

pub(crate) fn is_clause_word(word: &str, dialect: Dialect) -> bool {
    is_listed(CLAUSE_WORDS, word, dialect)
}

fn is_listed(lists: &[(Dialects, &[&str])], word: &str, dialect: Dialect) -> bool {
    lists.iter().any(|(dialects, words)| dialects.has(dialect) && words.contains(&word))
}

/// A dialect's reserved words. Each is a keyword, or (`None`) the name of a built-in.
pub(crate) struct Vocabulary {
    words: HashMap<&'static str, Option<Keyword>>,
}

impl Vocabulary {
    pub fn of(dialect: Dialect) -> &'static Self {
        static ALL: LazyLock<[Vocabulary; 2]> =
            LazyLock::new(|| [Dialect::Gw, Dialect::Qb].map(Vocabulary::new));
        &ALL[dialect as usize]
    }

    fn new(dialect: Dialect) -> Self {
        let rows = BUILTINS.rows.iter().filter(|row| row.scope.has(dialect)).map(|row| row.name);
        let lists =
            SPECIAL.iter().copied().chain(UNSUPPORTED.iter().map(|&(dialects, _, names)| (dialects, names)));
        let listed = lists.filter(|list| list.0.has(dialect)).flat_map(|list| list.1).copied();
        let keywords = KEYWORDS.iter().filter(|list| list.0.has(dialect)).flat_map(|list| list.1);
        let names =
            rows.chain(listed).chain(STATEMENTS.iter().map(|statement| statement.0)).map(|name| (name, None));
        Self { words: names.chain(keywords.map(|&(word, keyword)| (word, Some(keyword)))).collect() }
    }

    /// `word` is in capitals, with its `$` if it has one.
    pub fn look_up(&self, word: &str) -> Option<Option<Keyword>> {
        self.words.get(word).copied()
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.keys().copied()
    }

    pub fn is_reserved(&self, word: &str) -> bool {
        self.words.contains_key(word)
    }

    /// The length of the longest reserved word that `text` starts with.
    pub fn prefix_length(&self, text: &[u8]) -> Option<usize> {
        const LONGEST: usize = "RANDOMIZE".len();
        let start = text[..text.len().min(LONGEST)].to_ascii_uppercase();
        (2..=start.len())
            .rev()
            .find(|&length| str::from_utf8(&start[..length]).is_ok_and(|word| self.is_reserved(word)))
    }
}
