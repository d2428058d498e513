//! The built-in procedures that are one call of the runtime, and those that are not supported.

/// The name; the parameters; the result; the runtime's function.
///
/// Types are letters: `s`tring, `i`nteger, `l`ong, `d`ouble, `f` for Single, `U` for ULong, `h` for Short, and
/// as results `t` for a borrowed string and `v` for none. A default follows `=`. A function may belong to
/// `basic.`, `disk.`, `session.`, `console.`, or `channel.`, which takes the first argument. One with `!` may fail.
pub(super) type Row = (&'static str, &'static str, char, &'static str);

#[rustfmt::skip]
const CORE: &[Row] = &[
    ("left", "s,i", 't', "left"), ("right", "s,i", 't', "right"), ("mid", "s,i", 't', "mid_from"), ("mid", "s,i,i", 't', "mid"),
    ("asc", "s,i=1", 'U', "asc"), ("space", "i", 's', "!space"), ("ucase", "s", 's', "ucase"), ("lcase", "s", 's', "lcase"),
    ("val", "s", 'd', "val"), ("atan2", "d,d", 'd', "f64::atan2"), ("rgba", "i,i,i,i", 'U', "rgba"), ("rgb", "i,i,i,i=255", 'U', "rgba"),
    ("rnd", "", 'd', "session.rnd"), ("rnd", "f", 'd', "session.rnd_with"), ("timer", "", 'd', "session.timer"),
    ("err", "", 'l', "session.err"), ("sleep", "i=-1,i=0", 'v', "session.sleep"), ("getkey", "", 'l', "session.get_key"),
    ("command", "i=-1", 's', "session.command"), ("locate", "i=0,i=0", 'l', "session.locate"),
    ("color", "i=-1,i=-1", 'U', "session.color"), ("width", "i=-1,i=-1", 'l', "session.width"),
    ("cls", "", 'v', "basic.cls"), ("beep", "", 'v', "basic.beep"), ("inkey", "", 's', "session.inkey"),
    ("pos", "", 'h', "basic.pos"), ("csrlin", "", 'h', "basic.csrlin"), ("date", "", 's', "basic.date"), ("time", "", 's', "basic.time"),
    ("environ", "s", 's', "basic.environ"), ("setenviron", "s", 'v', "basic.set_environ"),
    ("input", "i", 's', "console.input_bytes"), ("eof", "i", 'l', "channel.eof"), ("lof", "i", 'i', "channel.lof"), ("loc", "i", 'i', "channel.loc"),
    ("seek", "i", 'i', "channel.position"), ("seek", "i,i", 'l', "channel.seek"), ("close", "i", 'l', "channel.close"),
    ("close", "", 'l', "disk.close_all"), ("reset", "", 'l', "disk.close_all"), ("freefile", "", 'l', "disk.free_file"),
    ("kill", "s", 'l', "disk.kill"), ("name", "s,s", 'l', "disk.rename"), ("mkdir", "s", 'l', "disk.mkdir"), ("rmdir", "s", 'l', "disk.rmdir"),
    ("chdir", "s", 'l', "disk.chdir"), ("curdir", "", 's', "disk.current"), ("exepath", "", 's', "disk.exe_path"), ("dir", "s=,i=33", 's', "disk.dir"),
];

#[rustfmt::skip]
const DATETIME: &[Row] = &[
    ("dateserial", "l,l,l", 'l', "date_serial"), ("timeserial", "l,l,l", 'd', "time_serial"), ("datevalue", "s", 'l', "date_value"),
    ("timevalue", "s", 'd', "time_value"), ("isdate", "s", 'l', "is_date"), ("year", "d", 'l', "year_of"), ("month", "d", 'l', "month_of"),
    ("day", "d", 'l', "day_of"), ("hour", "d", 'l', "hour_of"), ("minute", "d", 'l', "minute_of"), ("second", "d", 'l', "second_of"),
    ("weekday", "d,l=0", 'l', "weekday_of"), ("now", "", 'd', "session.now"), ("dateadd", "s,d,d", 'd', "date_add"),
    ("datediff", "s,d,d,l=0,l=0", 'i', "date_diff"), ("datepart", "s,d,l=0,l=0", 'l', "date_part"),
    ("monthname", "l,l=0", 's', "month_name"), ("weekdayname", "l,l=0,l=0", 's', "weekday_name"),
];

#[rustfmt::skip]
const FILE: &[Row] = &[
    ("filecopy", "s,s", 'l', "disk.copy"), ("filelen", "s", 'i', "disk.length"), ("fileexists", "s", 'l', "disk.exists"),
    ("filedatetime", "s", 'd', "disk.modified"), ("fileattr", "i,i=1", 'i', "channel.attribute"),
    ("fileflush", "i", 'l', "channel.flush"), ("fileflush", "", 'l', "disk.flush_all"), ("fileseteof", "i", 'l', "channel.set_eof"),
];

/// The part of the C library that is only arithmetic.
#[rustfmt::skip]
const MATHS: &[Row] = &[
    ("floor", "d", 'd', "f64::floor"), ("ceil", "d", 'd', "f64::ceil"), ("round", "d", 'd', "f64::round"), ("trunc", "d", 'd', "f64::trunc"),
    ("rint", "d", 'd', "f64::round_ties_even"), ("fabs", "d", 'd', "f64::abs"), ("sqrt", "d", 'd', "f64::sqrt"), ("cbrt", "d", 'd', "f64::cbrt"),
    ("pow", "d,d", 'd', "pow"), ("fmod", "d,d", 'd', "std::ops::Rem::rem"), ("hypot", "d,d", 'd', "f64::hypot"),
    ("log10", "d", 'd', "f64::log10"), ("log2", "d", 'd', "f64::log2"), ("exp2", "d", 'd', "f64::exp2"), ("atan", "d", 'd', "f64::atan"),
    ("sinh", "d", 'd', "f64::sinh"), ("cosh", "d", 'd', "f64::cosh"), ("tanh", "d", 'd', "f64::tanh"),
    ("fmin", "d,d", 'd', "f64::min"), ("fmax", "d,d", 'd', "f64::max"),
];

/// The rows of each header; those of "" need none.
const ROWS: &[(&str, &[Row])] = &[
    ("", CORE),
    ("datetime", DATETIME),
    ("file", FILE),
    ("string", &[("format", "d,s=", 's', "format")]),
    ("crt", MATHS),
];

/// The constants of each header, without the `fb` that starts their names, or `vb` in vbcompat.bi.
#[rustfmt::skip]
const CONSTANTS: &[(&str, &[(&str, i64)])] = &[
    ("datetime", &[
        ("usesystem", 0), ("firstjan1", 1), ("firstfourdays", 2), ("firstfullweek", 3), ("sunday", 1), ("monday", 2), ("tuesday", 3),
        ("wednesday", 4), ("thursday", 5), ("friday", 6), ("saturday", 7),
    ]),
    ("file", &[
        ("fileattrmode", 1), ("fileattrhandle", 2), ("fileattrencoding", 3), ("filemodeinput", 1), ("filemodeoutput", 2), ("filemoderandom", 4),
        ("filemodeappend", 8), ("filemodebinary", 32), ("fileencodascii", 0), ("fileencodutf8", 1), ("fileencodutf16", 2), ("fileencodutf32", 3),
    ]),
    ("dir", &[("readonly", 1), ("hidden", 2), ("system", 4), ("directory", 16), ("archive", 32), ("normal", 33)]),
    ("vbcompat", &[("false", 0), ("true", -1)]),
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
pub(super) fn headers_in(file: &str) -> Option<&'static [&'static str]> {
    Some(match file {
        "vbcompat.bi" => &["vbcompat", "datetime", "file", "string", "dir"],
        "datetime.bi" => &["datetime"],
        "file.bi" => &["file"],
        "string.bi" => &["string"],
        "dir.bi" => &["dir"],
        "crt.bi" => &["crt", "libc"],
        "crt/math.bi" => &["crt"],
        _ => return None,
    })
}

pub(super) fn rows(name: &str, is_included: impl Fn(&str) -> bool) -> impl Iterator<Item = &'static Row> {
    ROWS.iter()
        .filter(move |header| header.0.is_empty() || is_included(header.0))
        .flat_map(|header| header.1)
        .filter(move |row| row.0 == name)
}

/// The procedures that need no header.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    CORE.iter().map(|row| row.0)
}

pub(super) fn constant(name: &str, is_included: impl Fn(&str) -> bool) -> Option<i64> {
    let name = name.strip_prefix("fb").or(name.strip_prefix("vb").filter(|_| is_included("vbcompat")))?;
    CONSTANTS
        .iter()
        .filter(|header| is_included(header.0))
        .flat_map(|header| header.1)
        .find(|row| row.0 == name)
        .map(|row| row.1)
}

pub(super) fn header_of(name: &str) -> Option<&'static str> {
    ROWS[1..].iter().find(|header| header.1.iter().any(|row| row.0 == name)).map(|header| header.0)
}

pub(super) fn unsupported(name: &str) -> Option<&'static str> {
    UNSUPPORTED.iter().find(|row| row.1.split_whitespace().any(|known| known == name)).map(|row| row.0)
}
