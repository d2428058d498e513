//! The built-in procedures that are one call of the runtime, and those that are not supported.

use std::collections::HashSet;

use crate::frontend::common::builtins::{self, Builtin, Table, table};
use crate::ir::Hazard;

/// A header that comes with FreeBASIC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Header {
    /// What needs no header.
    Core,
    DateTime,
    File,
    Strings,
    Dir,
    /// The arithmetic of the C library.
    Crt,
    /// The rest of the C library.
    Libc,
    VbCompat,
}

/// What a built-in takes or gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Short,
    Long,
    ULong,
    Integer,
    Single,
    Double,
    /// A `Double` for a trait's method, which cannot tell the type of a literal.
    TypedDouble,
    Text,
    /// A file number, which the runtime takes as that file.
    Channel,
    /// The runtime's console, which the program does not write. Nor does it write the next two.
    Console,
    Disk,
    Session,
    /// As a result, none.
    Nothing,
}

impl builtins::Kind for Kind {
    fn is_written(self) -> bool {
        !matches!(self, Self::Console | Self::Disk | Self::Session)
    }
}

pub(super) type Row = Builtin<Header, Kind>;

/// Of the rows with one name, the first that takes the number of arguments is chosen.
static BUILTINS: Table<Header, Kind> = {
    use Header::*;
    use Kind::*;
    use builtins::shorthand::{basic, fallible, method, pure};
    table! {
        Core "left" (Text, Integer) Text => pure("left").borrowing();
        Core "right" (Text, Integer) Text => pure("right").borrowing();
        Core "mid" (Text, Integer) Text => pure("mid_from").borrowing();
        Core "mid" (Text, Integer, Integer) Text => pure("mid").borrowing();
        Core "asc" (Text, Integer = 1) ULong => pure("asc");
        Core "space" (Integer) Text => fallible("space");
        Core "ucase" (Text) Text => pure("ucase");
        Core "lcase" (Text) Text => pure("lcase");
        Core "val" (Text) Double => pure("val");
        Core "atan2" (Double, Double) Double => pure("f64::atan2");
        Core "rgba" (Integer, Integer, Integer, Integer) ULong => pure("rgba");
        Core "rgb" (Integer, Integer, Integer, Integer = 255) ULong => pure("rgba");
        Core "rnd" (Session) Double => method("rnd");
        Core "rnd" (Session, Single) Double => method("rnd_with");
        Core "timer" (Session) Double => method("timer");
        Core "err" (Session) Long => method("err");
        Core "sleep" (Session, Integer = -1, Integer = 0) Nothing => method("sleep");
        Core "getkey" (Session) Long => method("get_key");
        Core "command" (Session, Integer = -1) Text => method("command");
        Core "locate" (Session, Integer = 0, Integer = 0) Long => method("locate");
        Core "color" (Session, Integer = -1, Integer = -1) ULong => method("color");
        Core "width" (Session, Integer = -1, Integer = -1) Long => method("width");
        Core "cls" () Nothing => basic("cls");
        Core "beep" () Nothing => basic("beep");
        Core "inkey" (Session) Text => method("inkey");
        Core "pos" () Short => basic("pos");
        Core "csrlin" () Short => basic("csrlin");
        Core "date" () Text => basic("date");
        Core "time" () Text => basic("time");
        Core "environ" (Text) Text => basic("environ");
        Core "setenviron" (Text) Nothing => basic("set_environ");
        Core "input" (Console, Integer) Text => method("input_bytes");
        Core "eof" (Channel) Long => method("eof");
        Core "lof" (Channel) Integer => method("lof");
        Core "loc" (Channel) Integer => method("loc");
        Core "seek" (Channel) Integer => method("position");
        Core "seek" (Channel, Integer) Long => method("seek");
        Core "close" (Channel) Long => method("close");
        Core "close" (Disk) Long => method("close_all");
        Core "reset" (Disk) Long => method("close_all");
        Core "freefile" (Disk) Long => method("free_file");
        Core "kill" (Disk, Text) Long => method("kill").can(Hazard::Delete);
        Core "name" (Disk, Text, Text) Long => method("rename").can(Hazard::Rename);
        Core "mkdir" (Disk, Text) Long => method("mkdir");
        Core "rmdir" (Disk, Text) Long => method("rmdir").can(Hazard::Delete);
        Core "chdir" (Disk, Text) Long => method("chdir");
        Core "curdir" (Disk) Text => method("current");
        Core "exepath" (Disk) Text => method("exe_path");
        Core "dir" (Disk, Text = "", Integer = 33) Text => method("dir");

        DateTime "dateserial" (Long, Long, Long) Long => pure("date_serial");
        DateTime "timeserial" (Long, Long, Long) Double => pure("time_serial");
        DateTime "datevalue" (Text) Long => pure("date_value");
        DateTime "timevalue" (Text) Double => pure("time_value");
        DateTime "isdate" (Text) Long => pure("is_date");
        DateTime "year" (Double) Long => pure("year_of");
        DateTime "month" (Double) Long => pure("month_of");
        DateTime "day" (Double) Long => pure("day_of");
        DateTime "hour" (Double) Long => pure("hour_of");
        DateTime "minute" (Double) Long => pure("minute_of");
        DateTime "second" (Double) Long => pure("second_of");
        DateTime "weekday" (Double, Long = 0) Long => pure("weekday_of");
        DateTime "now" (Session) Double => method("now");
        DateTime "dateadd" (Text, Double, Double) Double => pure("date_add");
        DateTime "datediff" (Text, Double, Double, Long = 0, Long = 0) Integer => pure("date_diff");
        DateTime "datepart" (Text, Double, Long = 0, Long = 0) Long => pure("date_part");
        DateTime "monthname" (Long, Long = 0) Text => pure("month_name");
        DateTime "weekdayname" (Long, Long = 0, Long = 0) Text => pure("weekday_name");

        File "filecopy" (Disk, Text, Text) Long => method("copy").can(Hazard::Overwrite);
        File "filelen" (Disk, Text) Integer => method("length");
        File "fileexists" (Disk, Text) Long => method("exists");
        File "filedatetime" (Disk, Text) Double => method("modified");
        File "fileattr" (Channel, Integer = 1) Integer => method("attribute");
        File "fileflush" (Channel) Long => method("flush");
        File "fileflush" (Disk) Long => method("flush_all");
        File "fileseteof" (Channel) Long => method("set_eof");

        Strings "format" (Double, Text = "") Text => pure("format");

        // The part of the C library that is only arithmetic
        Crt "floor" (Double) Double => pure("f64::floor");
        Crt "ceil" (Double) Double => pure("f64::ceil");
        Crt "round" (Double) Double => pure("f64::round");
        Crt "trunc" (Double) Double => pure("f64::trunc");
        Crt "rint" (Double) Double => pure("f64::round_ties_even");
        Crt "fabs" (Double) Double => pure("f64::abs");
        Crt "sqrt" (Double) Double => pure("f64::sqrt");
        Crt "cbrt" (Double) Double => pure("f64::cbrt");
        Crt "pow" (Double, Double) Double => pure("pow");
        Crt "fmod" (TypedDouble, TypedDouble) Double => pure("std::ops::Rem::rem");
        Crt "hypot" (Double, Double) Double => pure("f64::hypot");
        Crt "log10" (Double) Double => pure("f64::log10");
        Crt "log2" (Double) Double => pure("f64::log2");
        Crt "exp2" (Double) Double => pure("f64::exp2");
        Crt "atan" (Double) Double => pure("f64::atan");
        Crt "atan_" (Double) Double => pure("f64::atan");
        Crt "sinh" (Double) Double => pure("f64::sinh");
        Crt "cosh" (Double) Double => pure("f64::cosh");
        Crt "tanh" (Double) Double => pure("f64::tanh");
        Crt "fmin" (Double, Double) Double => pure("f64::min");
        Crt "fmax" (Double, Double) Double => pure("f64::max");
    }
};

/// The constants of each header, without the `fb` that starts their names, or `vb` in vbcompat.bi.
#[rustfmt::skip]
const CONSTANTS: &[(Header, &[(&str, i64)])] = &[
    (Header::DateTime, &[
        ("usesystem", 0), ("firstjan1", 1), ("firstfourdays", 2), ("firstfullweek", 3), ("sunday", 1), ("monday", 2), ("tuesday", 3),
        ("wednesday", 4), ("thursday", 5), ("friday", 6), ("saturday", 7),
    ]),
    (Header::File, &[
        ("fileattrmode", 1), ("fileattrhandle", 2), ("fileattrencoding", 3), ("filemodeinput", 1), ("filemodeoutput", 2), ("filemoderandom", 4),
        ("filemodeappend", 8), ("filemodebinary", 32), ("fileencodascii", 0), ("fileencodutf8", 1), ("fileencodutf16", 2), ("fileencodutf32", 3),
    ]),
    (Header::Dir, &[("readonly", 1), ("hidden", 2), ("system", 4), ("directory", 16), ("archive", 32), ("normal", 33)]),
    (Header::VbCompat, &[("false", 0), ("true", -1)]),
];

/// Each feature, and its keywords.
const UNSUPPORTED: &[(&str, &str)] = &[
    (
        "a pointer",
        "allocate callocate reallocate deallocate varptr strptr procptr sadd peek poke cptr offsetof any \
        clear fb_memcopy fb_memcopyclear fb_memmove",
    ),
    ("a wide string", "wstring wstr wchr winput whex woct wbin wspace"),
    ("a variadic procedure", "va_first va_next va_arg cva_list cva_start cva_arg cva_end cva_copy"),
    (
        "a thread",
        "threadcreate threadwait threaddetach threadself mutexcreate mutexdestroy mutexlock mutexunlock condcreate \
        conddestroy condwait condsignal condbroadcast",
    ),
    ("inheritance", "object base"),
    (
        "graphics",
        "screen screenres screeninfo screenlock screenunlock screenset screencopy screensync screenlist screenevent \
        screencontrol screenptr windowtitle imagecreate imagedestroy imageinfo point pmap flip pcopy bload bsave multikey \
        getmouse setmouse getjoystick stick strig pointcoord imageconvertrow screenglproc",
    ),
    ("running another program", "shell exec run chain"),
    ("a library that is loaded as the program runs", "dylibload dylibsymbol dylibfree"),
    ("the hardware", "inp out wait lpos fre setdate settime"),
    ("where an error was raised", "erl erfn ermn"),
];

/// The headers that including `file` gives, if it is one of FreeBASIC's own.
pub(super) fn headers_in(file: &str) -> Option<&'static [Header]> {
    use Header::*;
    Some(match file {
        "vbcompat.bi" => &[VbCompat, DateTime, File, Strings, Dir],
        "datetime.bi" => &[DateTime],
        "file.bi" => &[File],
        "string.bi" => &[Strings],
        "dir.bi" => &[Dir],
        "crt.bi" => &[Crt, Libc],
        "crt/math.bi" => &[Crt],
        _ => return None,
    })
}

pub(super) fn rows(name: &str, included: &HashSet<Header>) -> impl Iterator<Item = &'static Row> {
    BUILTINS.named(name).filter(|row| row.scope == Header::Core || included.contains(&row.scope))
}

/// Every row, as `chosen_builtins` names it.
pub(crate) fn all_builtins() -> Vec<String> {
    BUILTINS.rows.iter().map(Row::to_string).collect()
}

/// The procedures that need no header.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    BUILTINS.rows.iter().filter(|row| row.scope == Header::Core).map(|row| row.name)
}

pub(super) fn constant(name: &str, included: &HashSet<Header>) -> Option<i64> {
    let has_vb = included.contains(&Header::VbCompat);
    let name = name.strip_prefix("fb").or(name.strip_prefix("vb").filter(|_| has_vb))?;
    CONSTANTS
        .iter()
        .filter(|header| included.contains(&header.0))
        .flat_map(|header| header.1)
        .find(|row| row.0 == name)
        .map(|row| row.1)
}

/// The header that has the procedure `name`, without its `.bi`.
pub(super) fn header_of(name: &str) -> Option<&'static str> {
    BUILTINS.named(name).find_map(|row| match row.scope {
        Header::DateTime => Some("datetime"),
        Header::File => Some("file"),
        Header::Strings => Some("string"),
        Header::Crt => Some("crt"),
        Header::Core | Header::Dir | Header::Libc | Header::VbCompat => None,
    })
}

pub(super) fn unsupported(name: &str) -> Option<&'static str> {
    UNSUPPORTED.iter().find(|row| row.1.split_whitespace().any(|known| known == name)).map(|row| row.0)
}
