//! Built-in functions and statements. Each is a row here and a function in the runtime.

use super::{BOTH, Dialect, Dialects, GW, QB};
use crate::frontend::common::builtins::{self, Builtin, Table, table};
use crate::ir::{Hazard, Intrinsic, Overflow};

/// What a built-in takes or gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A count, position or code: rounded to an integer, which the runtime takes in any width.
    Count,
    /// A count that may be written with `#`.
    File,
    Integer,
    Long,
    Int64,
    Single,
    Double,
    /// SINGLE, or DOUBLE if the argument needs that. As a result, the argument's type.
    Float,
    /// A number of any type. As a result, the argument's type.
    Number,
    /// Rounded to LONG unless it is an integer already.
    Whole,
    Text,
    /// A string, or the code of one character.
    Character,
    /// A number of any type, of which only the value matters.
    Value,
    /// Any value; it is worked out and not used.
    Ignored,
    /// As a result, the dialect's type for lengths of strings.
    Length,
    /// As a result, true or false.
    Truth,
    /// As a result, none: the built-in is a statement.
    Nothing,
}

impl builtins::Kind for Kind {}

pub(crate) type Row = Builtin<Dialects, Kind>;

/// Of the rows with one name, the first that fits the arguments is taken.
pub(super) static BUILTINS: Table<Dialects, Kind> = {
    use Kind::*;
    use builtins::Fallback::Absent;
    use builtins::shorthand::{basic, fallible, pure};
    table! {
        // Numbers
        BOTH "ABS" (Number) Number => fallible("abs").is(Intrinsic::Abs(Overflow::Raises)).generic();
        BOTH "SGN" (Number) Integer => pure("sgn").is(Intrinsic::Sign);
        BOTH "INT" (Number) Number => pure("int").is(Intrinsic::Floor).generic();
        BOTH "FIX" (Number) Number => pure("fix").is(Intrinsic::Truncate).generic();
        GW "SQR" (Single) Single => fallible("sqr").is(Intrinsic::SquareRoot).generic();
        GW "LOG" (Single) Single => fallible("log").generic();
        GW "SIN" (Single) Single => pure("sin").is(Intrinsic::Bounded(-1, 1)).generic();
        GW "COS" (Single) Single => pure("cos").is(Intrinsic::Bounded(-1, 1)).generic();
        GW "TAN" (Single) Single => pure("tan").generic();
        GW "ATN" (Single) Single => pure("atn").is(Intrinsic::Bounded(-2, 2)).generic();
        GW "EXP" (Single) Single => basic("exp").checking();
        QB "SQR" (Float) Float => fallible("sqr").is(Intrinsic::SquareRoot).generic();
        QB "LOG" (Float) Float => fallible("log").generic();
        QB "SIN" (Float) Float => pure("sin").is(Intrinsic::Bounded(-1, 1)).generic();
        QB "COS" (Float) Float => pure("cos").is(Intrinsic::Bounded(-1, 1)).generic();
        QB "TAN" (Float) Float => pure("tan").generic();
        QB "ATN" (Float) Float => pure("atn").is(Intrinsic::Bounded(-2, 2)).generic();
        QB "EXP" (Float) Float => fallible("exp").generic();
        QB "_SHL" (Int64, Int64) Int64 => pure("shl");
        QB "_SHR" (Int64, Int64) Int64 => pure("shr");
        BOTH "RND" () Single => basic("rnd").is(Intrinsic::Random { without_argument: "rnd" }).infallible();
        BOTH "RND" (Single) Single => basic("rnd_with").is(Intrinsic::Random { without_argument: "rnd" }).infallible();
        BOTH "RANDOMIZE" () Nothing => basic("randomize_from_input");
        BOTH "RANDOMIZE" (Number) Nothing => basic("randomize");

        // Strings
        BOTH "LEN" (Text) Length => pure("len").is(Intrinsic::Position);
        BOTH "LEFT$" (Text, Count) Text => fallible("left").borrowing();
        BOTH "RIGHT$" (Text, Count) Text => fallible("right").borrowing();
        BOTH "MID$" (Text, Count) Text => fallible("mid_from").borrowing();
        BOTH "MID$" (Text, Count, Count) Text => fallible("mid").borrowing();
        BOTH "INSTR" (Text, Text) Length => pure("instr").is(Intrinsic::Position);
        BOTH "INSTR" (Count, Text, Text) Length => fallible("instr_from").is(Intrinsic::Position);
        BOTH "ASC" (Text) Integer => fallible("asc").is(Intrinsic::Bounded(0, 255));
        BOTH "CHR$" (Count) Text => fallible("chr").is(Intrinsic::Character).borrowing();
        BOTH "SPACE$" (Count) Text => fallible("space");
        BOTH "STRING$" (Count, Character) Text => fallible("string");
        BOTH "STR$" (Number) Text => fallible("str").is(Intrinsic::Print);
        BOTH "VAL" (Text) Double => fallible("val");
        GW "HEX$" (Number) Text => fallible("hex");
        GW "OCT$" (Number) Text => fallible("oct");
        QB "HEX$" (Whole) Text => pure("hex");
        QB "OCT$" (Whole) Text => pure("oct");
        QB "UCASE$" (Text) Text => pure("ucase");
        QB "LCASE$" (Text) Text => pure("lcase");
        QB "LTRIM$" (Text) Text => pure("ltrim").borrowing();
        QB "RTRIM$" (Text) Text => pure("rtrim").borrowing();
        QB "_TRIM$" (Text) Text => pure("trim").borrowing();
        QB "ASC" (Text, Count) Integer => fallible("asc_at");
        QB "_INSTRREV" (Text, Text) Long => pure("instrrev");

        // Numbers as bytes
        BOTH "MKI$" (Integer) Text => pure("mki");
        QB "MKL$" (Long) Text => pure("mkl");
        BOTH "MKS$" (Single) Text => fallible("mks");
        BOTH "MKD$" (Double) Text => fallible("mkd");
        QB "MKSMBF$" (Single) Text => fallible("mksmbf");
        QB "MKDMBF$" (Double) Text => fallible("mkdmbf");
        BOTH "CVI" (Text) Integer => fallible("cvi");
        QB "CVL" (Text) Long => fallible("cvl");
        BOTH "CVS" (Text) Single => fallible("cvs");
        BOTH "CVD" (Text) Double => fallible("cvd");
        QB "CVSMBF" (Text) Single => fallible("cvsmbf");
        QB "CVDMBF" (Text) Double => fallible("cvdmbf");

        // The console
        BOTH "CLS" () Nothing => basic("cls");
        BOTH "CLS" (Count) Nothing => basic("cls_part");
        BOTH "LOCATE" (Integer, Integer) Nothing => basic("move_to");
        BOTH "LOCATE" (Integer = Absent, Integer = Absent) Nothing => basic("locate");
        BOTH "LOCATE" (
            Integer = Absent, Integer = Absent, Integer = Absent, Integer = Absent, Integer = Absent
        ) Nothing => basic("locate_cursor");
        BOTH "COLOR" (Integer, Integer) Nothing => basic("colors");
        BOTH "COLOR" (Integer = Absent, Integer = Absent, Integer = Absent) Nothing => basic("color");
        BOTH "SCREEN" (Integer = Absent, Integer = Absent, Integer = Absent, Integer = Absent) Nothing => basic("screen");
        BOTH "BEEP" () Nothing => basic("beep");
        BOTH "POS" (Ignored) Integer => basic("pos").infallible();
        BOTH "CSRLIN" () Integer => basic("csrlin").infallible();
        BOTH "INKEY$" () Text => basic("inkey");
        BOTH "INPUT$" (Count) Text => basic("input_keys");
        QB "SLEEP" (Long) Nothing => basic("sleep");
        QB "SLEEP" () Nothing => basic("wait_for_key");
        BOTH "SCREEN" (Count, Count, Integer = Absent) Integer => basic("screen_at");
        BOTH "PALETTE" () Nothing => basic("reset_palette").infallible();
        BOTH "PALETTE" (Integer, Long) Nothing => basic("palette");
        BOTH "PCOPY" (Count, Count) Nothing => basic("pcopy");

        // Graphics
        BOTH "DRAW" (Text) Nothing => basic("draw");
        BOTH "POINT" (Value, Value) Integer => basic("point");
        BOTH "POINT" (Count) Single => basic("last_point");
        BOTH "PMAP" (Single, Count) Single => basic("pmap");

        // Sound
        BOTH "SOUND" (Integer, Single) Nothing => basic("sound");
        BOTH "PLAY" (Text) Nothing => basic("play");
        BOTH "PLAY" (Ignored) Integer => basic("notes_left");

        // The PC
        BOTH "PEEK" (Value) Integer => basic("peek").is(Intrinsic::Bounded(0, 255));
        BOTH "POKE" (Value, Integer) Nothing => basic("poke");
        BOTH "BLOAD" (Text, Long = Absent) Nothing => basic("bload");
        BOTH "BSAVE" (Text, Value, Value) Nothing => basic("bsave").can(Hazard::Overwrite);
        BOTH "INP" (Value) Integer => basic("inp");
        BOTH "OUT" (Value, Integer) Nothing => basic("out");
        BOTH "WAIT" (Value, Integer, Integer = Absent) Nothing => basic("wait");
        BOTH "LPOS" (Ignored) Integer => basic("lpos").infallible();

        // Files
        BOTH "INPUT$" (Count, File) Text => basic("input_bytes");
        BOTH "EOF" (File) Truth => basic("eof");
        BOTH "LOF" (File) Long => basic("lof");
        BOTH "LOC" (File) Long => basic("loc");
        QB "SEEK" (File) Long => basic("seek_position");
        QB "SEEK" (File, Long) Nothing => basic("seek");
        QB "FREEFILE" () Integer => basic("freefile");
        QB "FILEATTR" (Integer, Count) Integer => basic("fileattr");
        BOTH "RESET" () Nothing => basic("close_all");
        BOTH "KILL" (Text) Nothing => basic("kill").can(Hazard::Delete);
        BOTH "FILES" (Text) Nothing => basic("list_files");
        BOTH "SHELL" (Text) Nothing => basic("shell").can(Hazard::RunCommand);
        BOTH "MKDIR" (Text) Nothing => basic("mkdir");
        BOTH "RMDIR" (Text) Nothing => basic("rmdir").can(Hazard::Delete);
        BOTH "CHDIR" (Text) Nothing => basic("chdir");

        // The system
        BOTH "ERR" () Integer => basic("err").is(Intrinsic::ErrorCode).reading();
        BOTH "ERL" () Long => basic("erl").is(Intrinsic::ErrorLine).reading();
        BOTH "TIMER" () Single => basic("timer").infallible();
        BOTH "DATE$" () Text => basic("date").infallible();
        BOTH "TIME$" () Text => basic("time").infallible();
        BOTH "FRE" (Ignored) Long => basic("fre").reading();
        QB "COMMAND$" () Text => basic("command").reading();
        QB "COMMAND$" (Count) Text => basic("command_word").reading();
        BOTH "ENVIRON$" (Text) Text => basic("environ").checking();
        BOTH "ENVIRON$" (Count) Text => basic("environ_entry");
        BOTH "ENVIRON" (Text) Nothing => basic("set_environ");
    }
};

/// The rows for `name`, which is in capitals and has its `$`.
pub(crate) fn builtins(name: &str, dialect: Dialect) -> impl Iterator<Item = &'static Row> + Clone + use<> {
    BUILTINS.named(name).filter(move |row| row.scope.has(dialect))
}

/// Every row of the dialect, as `chosen_builtins` names it.
pub(crate) fn all_builtins(dialect: Dialect) -> Vec<String> {
    BUILTINS.rows.iter().filter(|row| row.scope.has(dialect)).map(Row::to_string).collect()
}
