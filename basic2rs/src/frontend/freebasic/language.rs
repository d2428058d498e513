//! FreeBASIC's four dialects, and how they differ.

use crate::frontend::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Language {
    Fb,
    Deprecated,
    FbLite,
    Qb,
}

/// The words that `qb` leaves free for a program's own names. There they have `__` before them.
const NOT_IN_QB: &str = "abstract acos allocate asin asm assert assertwarn atan2 base bin bit bitreset bitset boolean byte \
    callocate cast cbool cbyte class clngint condbroadcast condcreate conddestroy condsignal condwait \
    constructor continue cptr cshort csign cubyte cuint culng culngint cunsg curdir cushort cva_arg cva_copy \
    cva_end cva_list cva_start cvlongint cvshort deallocate defbyte deflongint defshort defubyte defuint \
    defulng defulongint defushort delete destructor dir dylibfree dylibload dylibsymbol encoding erfn ermn \
    exec exepath explicit export extends extern false flip frac getjoystick getkey getmouse hibyte hiword \
    iif imageconvertrow imagecreate imagedestroy imageinfo implements import instrrev lobyte longint loword \
    mklongint mkshort multikey mutexcreate mutexdestroy mutexlock mutexunlock namespace new object offsetof \
    operator overload pointcoord pointer private procptr property protected ptr public reallocate rgb rgba \
    scope screencontrol screencopy screenevent screenglproc screeninfo screenlist screenlock screenptr \
    screenres screenset screensync screenunlock setmouse shl short shr sizeof threadcall threadcreate \
    threadwait trim true typeof ubyte uinteger ulong ulongint union unsigned ushort va_arg va_first va_next \
    valint vallng valuint valulng var virtual wbin wchr whex windowtitle winput with woct wspace wstr \
    wstring zstring";

impl From<Dialect> for Language {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::FbLite => Self::FbLite,
            Dialect::FbDeprecated => Self::Deprecated,
            _ => Self::Fb,
        }
    }
}

impl Language {
    /// The dialect that a `#lang` or `$lang` line asks for. It holds for the whole program.
    pub fn declared_in(text: &str) -> Option<Self> {
        let directives =
            text.lines().map(str::trim_start).filter(|line| line.starts_with(['#', '\'', 'r', 'R']));
        directives.map(|line| line.to_lowercase().replace([' ', '\t'], "")).find_map(|line| {
            let rest =
                ["#lang", "'$lang:", "rem$lang:"].into_iter().find_map(|lead| line.strip_prefix(lead))?;
            Self::named(rest.split('"').nth(1)?)
        })
    }

    pub fn named(name: &str) -> Option<Self> {
        [Self::Fb, Self::Deprecated, Self::FbLite, Self::Qb]
            .into_iter()
            .find(|known| known.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Fb => "fb",
            Self::Deprecated => "deprecated",
            Self::FbLite => "fblite",
            Self::Qb => "qb",
        }
    }

    /// Whether it keeps QBasic's implicit variables, suffixes, line numbers and OPTIONs.
    pub fn is_lenient(self) -> bool {
        self != Self::Fb
    }

    /// Whether a variable ends with its block, not with its procedure.
    pub fn has_block_scope(self) -> bool {
        matches!(self, Self::Fb | Self::Deprecated)
    }

    /// The generator of `Rnd`, as `Randomize` numbers them.
    pub fn random_algorithm(self) -> i64 {
        match self {
            Self::Fb => 3,
            Self::Deprecated | Self::FbLite => 1,
            Self::Qb => 4,
        }
    }

    /// What `word`, in small letters, is called if it is one of the language's own; empty if it cannot be.
    pub fn keyword(self, word: &str) -> &str {
        match word.strip_prefix("__") {
            _ if self != Self::Qb || word.ends_with("__") => word,
            Some(plain) => plain,
            None if NOT_IN_QB.split_whitespace().any(|known| known == word) => "",
            None => word,
        }
    }
}
