//! Built-in functions and statements. Each is a row here and a function in the runtime.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::{BOTH, Dialect, Dialects, GW, QB};
use crate::ir::{Function, Intrinsic, Overflow};

/// What a built-in takes or gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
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
    /// An INTEGER that may be left out.
    MaybeInteger,
    /// A LONG that may be left out.
    MaybeLong,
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

pub(crate) struct Builtin {
    pub(super) dialects: Dialects,
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub result: Parameter,
    pub function: Function,
}

const fn row(
    dialects: Dialects,
    name: &'static str,
    parameters: &'static [Parameter],
    result: Parameter,
    function: Function,
) -> Builtin {
    Builtin { dialects, name, parameters, result, function }
}

/// Of the rows with one name, the first that fits the arguments is taken.
#[rustfmt::skip]
pub(super) const BUILTINS: &[Builtin] = {
    use Parameter::*;
    const fn pure(name: &'static str) -> Function { Function::pure(name) }
    const fn fallible(name: &'static str) -> Function { Function::fallible(name) }
    const fn basic(name: &'static str) -> Function { Function::of_basic(name) }
    &[
        // Numbers
        row(BOTH, "ABS", &[Number], Number, fallible("abs").is(Intrinsic::Abs(Overflow::Raises)).generic()),
        row(BOTH, "SGN", &[Number], Integer, pure("sgn").is(Intrinsic::Sign)),
        row(BOTH, "INT", &[Number], Number, pure("int").is(Intrinsic::Floor).generic()),
        row(BOTH, "FIX", &[Number], Number, pure("fix").is(Intrinsic::Truncate).generic()),
        row(GW, "SQR", &[Single], Single, fallible("sqr").is(Intrinsic::SquareRoot).generic()),
        row(GW, "LOG", &[Single], Single, fallible("log").generic()),
        row(GW, "SIN", &[Single], Single, pure("sin").is(Intrinsic::Bounded(-1, 1)).generic()),
        row(GW, "COS", &[Single], Single, pure("cos").is(Intrinsic::Bounded(-1, 1)).generic()),
        row(GW, "TAN", &[Single], Single, pure("tan").generic()),
        row(GW, "ATN", &[Single], Single, pure("atn").is(Intrinsic::Bounded(-2, 2)).generic()),
        row(GW, "EXP", &[Single], Single, basic("exp").checking()),
        row(QB, "SQR", &[Float], Float, fallible("sqr").is(Intrinsic::SquareRoot).generic()),
        row(QB, "LOG", &[Float], Float, fallible("log").generic()),
        row(QB, "SIN", &[Float], Float, pure("sin").is(Intrinsic::Bounded(-1, 1)).generic()),
        row(QB, "COS", &[Float], Float, pure("cos").is(Intrinsic::Bounded(-1, 1)).generic()),
        row(QB, "TAN", &[Float], Float, pure("tan").generic()),
        row(QB, "ATN", &[Float], Float, pure("atn").is(Intrinsic::Bounded(-2, 2)).generic()),
        row(QB, "EXP", &[Float], Float, fallible("exp").generic()),
        row(QB, "_SHL", &[Int64, Int64], Int64, pure("shl")),
        row(QB, "_SHR", &[Int64, Int64], Int64, pure("shr")),
        row(BOTH, "RND", &[], Single, basic("rnd").is(Intrinsic::Random { without_argument: "rnd" }).infallible()),
        row(BOTH, "RND", &[Single], Single, basic("rnd_with").is(Intrinsic::Random { without_argument: "rnd" }).infallible()),
        row(BOTH, "RANDOMIZE", &[], Nothing, basic("randomize_from_input")),
        row(BOTH, "RANDOMIZE", &[Number], Nothing, basic("randomize")),

        // Strings
        row(BOTH, "LEN", &[Text], Length, pure("len").is(Intrinsic::Position)),
        row(BOTH, "LEFT$", &[Text, Count], Text, fallible("left").borrowing()),
        row(BOTH, "RIGHT$", &[Text, Count], Text, fallible("right").borrowing()),
        row(BOTH, "MID$", &[Text, Count], Text, fallible("mid_from").borrowing()),
        row(BOTH, "MID$", &[Text, Count, Count], Text, fallible("mid").borrowing()),
        row(BOTH, "INSTR", &[Text, Text], Length, pure("instr").is(Intrinsic::Position)),
        row(BOTH, "INSTR", &[Count, Text, Text], Length, fallible("instr_from").is(Intrinsic::Position)),
        row(BOTH, "ASC", &[Text], Integer, fallible("asc").is(Intrinsic::Bounded(0, 255))),
        row(BOTH, "CHR$", &[Count], Text, fallible("chr").borrowing()),
        row(BOTH, "SPACE$", &[Count], Text, fallible("space")),
        row(BOTH, "STRING$", &[Count, Character], Text, fallible("string")),
        row(BOTH, "STR$", &[Number], Text, fallible("str").is(Intrinsic::Print)),
        row(BOTH, "VAL", &[Text], Double, fallible("val")),
        row(GW, "HEX$", &[Number], Text, fallible("hex")),
        row(GW, "OCT$", &[Number], Text, fallible("oct")),
        row(QB, "HEX$", &[Whole], Text, pure("hex")),
        row(QB, "OCT$", &[Whole], Text, pure("oct")),
        row(QB, "UCASE$", &[Text], Text, pure("ucase")),
        row(QB, "LCASE$", &[Text], Text, pure("lcase")),
        row(QB, "LTRIM$", &[Text], Text, pure("ltrim").borrowing()),
        row(QB, "RTRIM$", &[Text], Text, pure("rtrim").borrowing()),
        row(QB, "_TRIM$", &[Text], Text, pure("trim").borrowing()),
        row(QB, "ASC", &[Text, Count], Integer, fallible("asc_at")),
        row(QB, "_INSTRREV", &[Text, Text], Long, pure("instrrev")),

        // Numbers as bytes
        row(BOTH, "MKI$", &[Integer], Text, pure("mki")),
        row(QB, "MKL$", &[Long], Text, pure("mkl")),
        row(BOTH, "MKS$", &[Single], Text, fallible("mks")),
        row(BOTH, "MKD$", &[Double], Text, fallible("mkd")),
        row(QB, "MKSMBF$", &[Single], Text, fallible("mksmbf")),
        row(QB, "MKDMBF$", &[Double], Text, fallible("mkdmbf")),
        row(BOTH, "CVI", &[Text], Integer, fallible("cvi")),
        row(QB, "CVL", &[Text], Long, fallible("cvl")),
        row(BOTH, "CVS", &[Text], Single, fallible("cvs")),
        row(BOTH, "CVD", &[Text], Double, fallible("cvd")),
        row(QB, "CVSMBF", &[Text], Single, fallible("cvsmbf")),
        row(QB, "CVDMBF", &[Text], Double, fallible("cvdmbf")),

        // The console
        row(BOTH, "CLS", &[], Nothing, basic("cls")),
        row(BOTH, "CLS", &[Count], Nothing, basic("cls_part")),
        row(BOTH, "LOCATE", &[MaybeInteger; 2], Nothing, basic("locate")),
        row(BOTH, "LOCATE", &[MaybeInteger; 5], Nothing, basic("locate_cursor")),
        row(BOTH, "COLOR", &[MaybeInteger; 3], Nothing, basic("color")),
        row(BOTH, "SCREEN", &[MaybeInteger; 4], Nothing, basic("screen")),
        row(BOTH, "BEEP", &[], Nothing, basic("beep")),
        row(BOTH, "POS", &[Ignored], Integer, basic("pos").infallible()),
        row(BOTH, "CSRLIN", &[], Integer, basic("csrlin").infallible()),
        row(BOTH, "INKEY$", &[], Text, basic("inkey")),
        row(BOTH, "INPUT$", &[Count], Text, basic("input_keys")),
        row(QB, "SLEEP", &[Long], Nothing, basic("sleep")),
        row(QB, "SLEEP", &[], Nothing, basic("wait_for_key")),
        row(BOTH, "SCREEN", &[Count, Count, MaybeInteger], Integer, basic("screen_at")),
        row(BOTH, "PALETTE", &[], Nothing, basic("reset_palette").infallible()),
        row(BOTH, "PALETTE", &[Integer, Long], Nothing, basic("palette")),
        row(BOTH, "PCOPY", &[Count, Count], Nothing, basic("pcopy")),

        // Graphics
        row(BOTH, "DRAW", &[Text], Nothing, basic("draw")),
        row(BOTH, "POINT", &[Value, Value], Integer, basic("point")),
        row(BOTH, "POINT", &[Count], Single, basic("last_point")),
        row(BOTH, "PMAP", &[Single, Count], Single, basic("pmap")),

        // Sound
        row(BOTH, "SOUND", &[Integer, Single], Nothing, basic("sound")),
        row(BOTH, "PLAY", &[Text], Nothing, basic("play")),
        row(BOTH, "PLAY", &[Ignored], Integer, basic("notes_left")),

        // The PC
        row(BOTH, "PEEK", &[Value], Integer, basic("peek").is(Intrinsic::Bounded(0, 255))),
        row(BOTH, "POKE", &[Value, Integer], Nothing, basic("poke")),
        row(BOTH, "BLOAD", &[Text, MaybeLong], Nothing, basic("bload")),
        row(BOTH, "BSAVE", &[Text, Value, Value], Nothing, basic("bsave")),
        row(BOTH, "INP", &[Value], Integer, basic("inp")),
        row(BOTH, "OUT", &[Value, Integer], Nothing, basic("out")),
        row(BOTH, "WAIT", &[Value, Integer, MaybeInteger], Nothing, basic("wait")),
        row(BOTH, "LPOS", &[Ignored], Integer, basic("lpos").infallible()),

        // Files
        row(BOTH, "INPUT$", &[Count, File], Text, basic("input_bytes")),
        row(BOTH, "EOF", &[File], Truth, basic("eof")),
        row(BOTH, "LOF", &[File], Long, basic("lof")),
        row(BOTH, "LOC", &[File], Long, basic("loc")),
        row(QB, "SEEK", &[File], Long, basic("seek_position")),
        row(QB, "SEEK", &[File, Long], Nothing, basic("seek")),
        row(QB, "FREEFILE", &[], Integer, basic("freefile")),
        row(QB, "FILEATTR", &[Integer, Count], Integer, basic("fileattr")),
        row(BOTH, "RESET", &[], Nothing, basic("close_all")),
        row(BOTH, "KILL", &[Text], Nothing, basic("kill")),
        row(BOTH, "FILES", &[Text], Nothing, basic("list_files")),
        row(BOTH, "SHELL", &[Text], Nothing, basic("shell")),
        row(BOTH, "MKDIR", &[Text], Nothing, basic("mkdir")),
        row(BOTH, "RMDIR", &[Text], Nothing, basic("rmdir")),
        row(BOTH, "CHDIR", &[Text], Nothing, basic("chdir")),

        // The system
        row(BOTH, "ERR", &[], Integer, basic("err").reading()),
        row(BOTH, "ERL", &[], Long, basic("erl").reading()),
        row(BOTH, "TIMER", &[], Single, basic("timer").infallible()),
        row(BOTH, "DATE$", &[], Text, basic("date").reading()),
        row(BOTH, "TIME$", &[], Text, basic("time").reading()),
        row(BOTH, "FRE", &[Ignored], Long, basic("fre").reading()),
        row(QB, "COMMAND$", &[], Text, basic("command").reading()),
        row(QB, "COMMAND$", &[Count], Text, basic("command_word").reading()),
        row(BOTH, "ENVIRON$", &[Text], Text, basic("environ").reading()),
        row(BOTH, "ENVIRON$", &[Count], Text, basic("environ_entry")),
        row(BOTH, "ENVIRON", &[Text], Nothing, basic("set_environ")),
    ]
};

/// The rows for `name`, which is in capitals and has its `$`.
pub(crate) fn builtins(
    name: &str,
    dialect: Dialect,
) -> impl Iterator<Item = &'static Builtin> + Clone + use<> {
    static BY_NAME: LazyLock<HashMap<&str, Vec<&Builtin>>> = LazyLock::new(|| {
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        BUILTINS.iter().for_each(|row| by_name.entry(row.name).or_default().push(row));
        by_name
    });
    BY_NAME.get(name).into_iter().flatten().copied().filter(move |row| row.dialects.has(dialect))
}
