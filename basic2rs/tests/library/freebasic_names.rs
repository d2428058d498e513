//! No name that FreeBASIC has is taken for a new variable or a label, or is said not to be declared.

use basic2rs::{Dialect, Severity};

use crate::{assert_refused, rust, translate};

/// The keywords, built-in procedures and macros of FreeBASIC 1.20 that every dialect has.
/// `__FILE_NQ__` is left out, as it stands for the name of the file.
const EVERYWHERE: &str = "__date__ __date_iso__ __fastcall __fb_64bit__ __fb_arg_count__ __fb_arg_extract__ __fb_arg_leftof__ \
    __fb_arg_listexpand__ __fb_arg_rightof__ __fb_asm__ __fb_backend__ __fb_build_date__ \
    __fb_build_date_iso__ __fb_build_fork_id__ __fb_build_sha1__ __fb_debug__ __fb_err__ __fb_eval__ \
    __fb_fpmode__ __fb_fpu__ __fb_gcc__ __fb_gui__ __fb_iif__ __fb_join__ __fb_lang__ __fb_linux__ \
    __fb_min_version__ __fb_mt__ __fb_optimize__ __fb_option_byval__ __fb_option_dynamic__ \
    __fb_option_escape__ __fb_option_explicit__ __fb_option_gosub__ __fb_option_private__ \
    __fb_option_profile__ __fb_out_dll__ __fb_out_exe__ __fb_out_lib__ __fb_out_obj__ __fb_profile__ \
    __fb_query_symbol__ __fb_quote__ __fb_signature__ __fb_uniqueid__ __fb_uniqueid_pop__ \
    __fb_uniqueid_push__ __fb_unix__ __fb_unquote__ __fb_vectorize__ __fb_ver_major__ __fb_ver_minor__ \
    __fb_ver_patch__ __fb_version__ __fb_x86__ __file__ __function__ __function_nq__ __line__ \
    __path__ __thiscall __time__ abs access alias and andalso any append as asc atn beep binary bload bsave \
    byref byval call case cdbl cdecl chain chdir chr cint circle clear clng close cls color command common \
    const cos csng csrlin cvd cvi cvl cvs data date declare defdbl defined defint deflng defsng defstr dim \
    do double draw dynamic else elseif end endif enum environ eof eqv erase erl err error exit exp \
    fb_memcopy fb_memcopyclear fb_memmove field fix for fre freefile function get gosub goto hex if imp \
    include inkey inp input instr int integer is kill lbound lcase left len let lib line loc local locate \
    lock lof log long loop lpos lprint lset ltrim mid mkd mkdir mki mkl mks mod name next not oct on open \
    option or orelse out output paint palette pascal pcopy peek pmap point poke pos preserve preset print \
    pset put random randomize read redim reset restore resume return right rmdir rnd rset rtrim run sadd \
    screen seek select setdate setenviron settime sgn shared shell sin single sleep space spc sqr static \
    stdcall step stop str string strptr sub swap system tab tan then time timer to type ubound ucase unlock \
    until using val varptr view wait wend while width window write xor";

/// Those that `#lang "qb"` has only with `__` before them, if at all.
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

/// Those that `#lang "qb"` has only with `$` after them.
const QB_STRINGS: &str = "chr command date environ hex inkey lcase left ltrim mid mkd mki mkl mks oct right rtrim space \
    str time ucase";

const VBCOMPAT: &str = "dateadd datediff datepart dateserial datevalue day fbarchive fbdirectory fbfileattrencoding \
    fbfileattrhandle fbfileattrmode fbfileencodascii fbfileencodutf16 fbfileencodutf32 fbfileencodutf8 \
    fbfilemodeappend fbfilemodebinary fbfilemodeinput fbfilemodeoutput fbfilemoderandom fbfirstfourdays \
    fbfirstfullweek fbfirstjan1 fbfriday fbhidden fbmonday fbnormal fbreadonly fbsaturday fbsunday fbsystem \
    fbthursday fbtuesday fbusesystem fbwednesday fileattr filecopy filedatetime fileexists fileflush filelen \
    fileseteof format hour isdate minute month monthname now second timeserial timevalue vbarchive vbback \
    vbcr vbcrlf vbdirectory vbfalse vbfirstfourdays vbfirstfullweek vbfirstjan1 vbformfeed vbfriday vbhidden \
    vblf vbmonday vbnewline vbnormal vbnullchar vbnullstring vbreadonly vbsaturday vbsunday vbsystem vbtab \
    vbthursday vbtrue vbtuesday vbusesystem vbverticaltab vbwednesday weekday weekdayname year";

/// From each of the headers that crt.bi includes.
const C_SAMPLE: &str = "m_log2e m_sqrt1_2 fp_nan huge_valf sin_ erf lgammal _fpclass_nn strlen clock clocks_per_sec weof \
    isdigit rand null stdin eof_ seek_end o_rdonly errno enoent int32_max";

fn errors(source: &str) -> Vec<String> {
    let translation = translate(source, Dialect::Fb);
    let errors = translation.diagnostics().iter().filter(|found| found.severity() == Severity::Error);
    errors.map(|error| error.message().to_owned()).collect()
}

/// `Option Explicit` refuses a new variable, so it must make no difference to a name of the language.
fn assert_known(language: &str, header: &str, name: &str) {
    let start = format!("#lang \"{language}\"\n{header}\n");
    let explicit = if language == "fb" { "" } else { "Option Explicit\n" };
    for statement in [format!("Print {name}"), format!("Print {name}(1)"), format!("{name} = 1")] {
        let strict = errors(&format!("{start}{explicit}{statement}"));
        let unknown = format!("`{name}` is not declared");
        assert!(!strict.iter().any(|error| error.contains(&unknown)), "{language}: {statement}: {strict:?}");
        assert_eq!(errors(&format!("{start}{statement}")), strict, "{language}: {statement}");
    }
}

#[test]
fn every_name_of_the_language_is_known() {
    for name in EVERYWHERE.split_whitespace().chain(NOT_IN_QB.split_whitespace()) {
        ["fb", "fblite", "deprecated"].into_iter().for_each(|language| assert_known(language, "", name));
    }
    for name in EVERYWHERE.split_whitespace().chain(["stick", "strig"]) {
        let suffix = if QB_STRINGS.split_whitespace().any(|known| known == name) { "$" } else { "" };
        assert_known("qb", "", &format!("{name}{suffix}"));
    }
    NOT_IN_QB.split_whitespace().for_each(|name| assert_known("qb", "", &format!("__{name}")));
}

#[test]
fn every_name_of_a_header_is_known() {
    for language in ["fb", "fblite", "deprecated", "qb"] {
        for (header, names) in [("#include \"vbcompat.bi\"", VBCOMPAT), ("#include \"crt.bi\"", C_SAMPLE)] {
            names.split_whitespace().for_each(|name| assert_known(language, header, name));
        }
    }
}

#[test]
fn other_names_are_the_programs_own() {
    for name in NOT_IN_QB.split_whitespace().chain(QB_STRINGS.split_whitespace()).chain(["name$", "point%"]) {
        rust(&translate(format!("#lang \"qb\"\n{name} = {name}"), Dialect::Fb));
    }
    rust(&translate("#lang \"fblite\"\n#include \"crt/math.bi\"\nstick = rand", Dialect::Fb));
}

#[test]
fn a_missing_name_is_refused_by_name() {
    for (source, reason) in [
        ("#lang \"fblite\"\nx = PointCoord", "graphics (PointCoord) is not supported"),
        ("#lang \"fblite\"\n#include \"crt.bi\"\nx = rand", "`rand` from the C library is not supported"),
        ("ScreenLock : Cls", "graphics (ScreenLock) is not supported"),
        ("#if __FB_BUILD_DATE__ = \"\"\n#endif", "`__FB_BUILD_DATE__` is not supported"),
        ("#include \"fbio.bi\"", "the library `fbio.bi` is not supported"),
    ] {
        assert_refused(&translate(source, Dialect::Fb), reason);
    }
}
