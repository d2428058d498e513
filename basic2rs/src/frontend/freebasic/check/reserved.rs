//! The names that FreeBASIC has and that stand for no value here.
//!
//! In the older dialects a name that is not declared is a new variable. One of these must not become
//! one, or the program would silently compute with 0:
//!
//! ```text
//! #lang "fblite"
//! x = PointCoord        error: graphics (PointCoord) is not supported
//! ```

use super::library::Header;
use super::{Checker, State, library};
use crate::frontend::common::Fault;
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{Name, unsupported_statement};

/// The keywords that are only parts of statements.
const SYNTAX: &str = "abstract access alias and andalso append as binary byref byval call case cdecl \
    class common const constructor continue data declare defbyte defdbl defined defint deflng deflongint \
    defshort defsng defstr defubyte defuint defulng defulongint defushort destructor dim do dynamic else \
    elseif encoding end endif enum eqv erase error exit explicit export extends field for function gosub \
    goto if imp implements include is let lib local lock loop lset mod namespace next not on open operator option \
    or orelse output overload pascal preserve print private property protected public random read redim \
    restore return rset scope select shared shl shr spc static stdcall step stop sub swap system tab then to \
    type unlock unsigned until using var virtual wend while with write xor";

/// The macros that fbc defines and that are not supported.
const MACROS: &str = "__fb_arg_listexpand__ __fb_build_date__ __fb_build_date_iso__ __fb_build_fork_id__ \
    __fb_build_sha1__ __fb_option_private__ __fb_option_profile__ __fb_query_symbol__ __function_nq__";

/// What crt/math.bi declares, but for names that start with `_`.
const C_MATHS: &str = "acos_ acosf acosl asin_ asinf asinl atan2_ atan2f atan2l atan_ atanf atanl cbrt cbrtf cbrtl ceil ceilf \
    ceill clong copysign copysignf copysignl cos_ cosf cosh coshf coshl cosl culong erf erfc erfcf erff exp2 \
    exp2f exp2l exp_ expf expl fabs fabsf fabsl fdim fdimf fdiml floor floorf floorl fma fmaf fmal fmax \
    fmaxf fmaxl fmin fminf fminl fmod fmodf fmodl fp_infinite fp_nan fp_normal fp_subnormal fp_zero frexp \
    frexpf frexpl huge_valf huge_vall hypot hypotf hypotl ilogb ilogbf ilogbl infinity ldexp ldexpf ldexpl \
    lgamma lgammaf lgammal llrint llrintf llrintl llround llroundf llroundl log10 log10f log10l log1p log1pf \
    log1pl log2 log2f log2l log_ logb logbf logbl logf logl lrint lrintf lrintl lround lroundf lroundl \
    m_1_pi m_2_pi m_2_sqrtpi m_e m_ln10 m_ln2 m_log10e m_log2e m_pi m_pi_2 m_pi_4 m_sqrt1_2 m_sqrt2 modf \
    modff modfl nan nan_ nanf nanl nearbyint nearbyintf nearbyintl nextafter nextafterf pow powf powl \
    remainder remainderf remainderl remquo remquof remquol rint rintf rintl round roundf roundl scalbln \
    scalblnf scalblnl scalbn scalbnf scalbnl sin_ sinf sinh sinhf sinhl sinl sqrt sqrtf sqrtl tan_ tanf tanh \
    tanhf tanhl tanl tgamma tgammaf tgammal trunc truncf truncl";

/// The same for the rest of crt.bi, on Linux.
const C_LIBRARY: &str = "abort abs_ asctime asctime_r at_eaccess at_empty_path at_fdcwd at_no_automount at_removedir \
    at_symlink_follow at_symlink_nofollow atexit atof atoi atol atoll blkcnt_t bsearch btowc bufsiz calloc \
    clearerr clock clock_t clocks_per_sec creat creat64 ctime ctime_r dev_t difftime div div_t dn_access \
    dn_attrib dn_create dn_delete dn_modify dn_multishot dn_rename dysize e2big eacces eagain ebadf ebusy \
    echild edeadlk edeadlock edom eexist efault efbig eilseq eintr einval eio eisdir emfile emlink \
    enametoolong enfile enodev enoent enoexec enofile enolck enomem enospc enosys enotdir enotempty enotty \
    enxio eof_ eperm epipe erange erofs errno espipe esrch exdev exit_ f_dupfd f_dupfd_cloexec f_exlck \
    f_getfd f_getfl f_getlease f_getlk f_getlk64 f_getown f_getown_ex f_getpipe_sz f_getsig f_lock f_notify \
    f_ok f_owner_ex f_owner_gid f_owner_pgrp f_owner_pid f_owner_tid f_rdlck f_setfd f_setfl f_setlease \
    f_setlk f_setlk64 f_setlkw f_setlkw64 f_setown f_setown_ex f_setpipe_sz f_setsig f_shlck f_test f_tlock \
    f_ulock f_unlck f_wrlck fallocate fallocate64 fclose fcntl fd_cloexec feof ferror fflush fgetc fgetpos \
    fgets fgetwc fgetws file file_handle filename_max flock fopen fopen_max fpos_t fprintf fputc fputs \
    fputwc fputws fread free freopen fsblkcnt_t fscanf fseek fsetpos fsfilcnt_t ftell fwide fwprintf fwrite \
    fwscanf getc getchar getenv gets getw getwc getwchar gid_t gmtime gmtime_r ino_t int16_c int16_max \
    int16_min int16_t int32_c int32_max int32_min int32_t int64_c int64_max int64_min int64_t int8_c \
    int8_max int8_min int8_t int_fast16_max int_fast16_min int_fast16_t int_fast32_max int_fast32_min \
    int_fast32_t int_fast64_max int_fast64_min int_fast64_t int_fast8_max int_fast8_min int_fast8_t \
    int_least16_max int_least16_min int_least16_t int_least32_max int_least32_min int_least32_t \
    int_least64_max int_least64_min int_least64_t int_least8_max int_least8_min int_least8_t intmax_c \
    intmax_max intmax_min intmax_t intptr_max intptr_min intptr_t iovec isalnum isalpha isascii iscntrl \
    isdigit isgraph islower isprint ispunct isspace isupper isxdigit l_tmpnam labs ldiv ldiv_t llabs lldiv \
    lldiv_t lltoa lltow localtime localtime_r lock_ex lock_mand lock_nb lock_read lock_rw lock_sh lock_un \
    lock_write lockf lockf64 loff_t malloc max_handle_sz mblen mbrlen mbrtowc mbsinit mbsrtowcs mbstate_t \
    mbstate_t__value mbstowcs mbtowc memchr memcmp memcpy memmove memset mktime mode_t name_to_handle_at \
    nlink_t null o_accmode o_append o_async o_cloexec o_creat o_direct o_directory o_dsync o_excl o_fsync \
    o_largefile o_ndelay o_noatime o_noctty o_nofollow o_nonblock o_path o_rdonly o_rdwr o_rsync o_sync \
    o_trunc o_wronly off_t open64 open_ open_by_handle_at openat openat64 p_tmpdir pclose perror pid_t popen \
    posix_fadv_dontneed posix_fadv_noreuse posix_fadv_normal posix_fadv_random posix_fadv_sequential \
    posix_fadv_willneed posix_fadvise posix_fadvise64 posix_fallocate posix_fallocate64 printf ptrdiff_max \
    ptrdiff_min ptrdiff_t putc putchar puts putw putwc putwchar qsort r_ok rand readahead readv realloc \
    register_t remove rename rewind scanf seek_cur seek_end seek_set setbuf setvbuf sig_atomic_max \
    sig_atomic_min size_max size_t snprintf snwprintf splice splice_f_gift splice_f_more splice_f_move \
    splice_f_nonblock sprintf srand sscanf ssize_t stderr stdin stdout strcat strchr strcmp strcoll strcpy \
    strcspn strerror strftime strlen strncat strncmp strncpy strpbrk strrchr strspn strstr strtod strtof \
    strtok strtol strtold strtoll strtoul strtoull strxfrm swprintf swscanf sync_file_range \
    sync_file_range_wait_after sync_file_range_wait_before sync_file_range_write system_ tee tempnam time_ \
    time_t timegm timelocal timespec tm tmp_max tmpfile tmpnam toascii tolower toupper u_int16_t u_int32_t \
    u_int64_t u_int8_t uid_t uint16_c uint16_max uint16_t uint32_c uint32_max uint32_t uint64_c uint64_max \
    uint64_t uint8_c uint8_max uint8_t uint_fast16_max uint_fast16_t uint_fast32_max uint_fast32_t \
    uint_fast64_max uint_fast64_t uint_fast8_max uint_fast8_t uint_least16_max uint_least16_t \
    uint_least32_max uint_least32_t uint_least64_max uint_least64_t uint_least8_max uint_least8_t uintmax_c \
    uintmax_max uintmax_t uintptr_max uintptr_t uio_maxiov ulltoa ulltow ungetc ungetwc va_list vfprintf \
    vfscanf vfwprintf vfwscanf vmsplice vprintf vscanf vsnprintf vsnwprintf vsprintf vsscanf vswprintf \
    vswscanf vwprintf vwscanf w_ok wchar_max wchar_min wchar_t wcrtomb wcscat wcschr wcscmp wcscoll wcscpy \
    wcscspn wcsftime wcslen wcsncat wcsncmp wcsncpy wcspbrk wcsrchr wcsrtombs wcsspn wcsstr wcstod wcstof \
    wcstok wcstol wcstold wcstombs wcstoul wcsxfrm wctob wctomb weof wint_max wint_min wint_t wmemchr \
    wmemcmp wmemcpy wmemmove wmemset wpopen wprintf writev wscanf wtoll x_ok";

fn has(words: &str, wanted: &str) -> bool {
    words.split_ascii_whitespace().any(|known| known == wanted)
}

/// Whether fbc gives a directive a value for this name, where any other that is not declared is its own spelling.
pub(super) fn is_missing_macro(name: &Name) -> bool {
    has(MACROS, &name.key)
}

impl Checker {
    /// The feature that `name` is a built-in procedure or statement of, if that is not supported.
    pub(super) fn missing_feature(&self, name: &Name) -> Option<&'static str> {
        match self.keyword(name) {
            "stick" | "strig" if self.language != Language::Qb => None,
            "new" | "ptr" | "pointer" => Some("a pointer"),
            word => library::unsupported(word).or_else(|| unsupported_statement(word)),
        }
    }

    /// Why `name`, which is not declared, cannot be the program's own.
    pub(super) fn reservation(&self, name: &Name) -> Option<Fault> {
        let (word, is_included) = (self.keyword(name), |header| self.headers.contains(&header));
        let is_from_c = is_included(Header::Crt)
            && (has(C_MATHS, word) || word.starts_with('_') && self.state == State::Sound)
            || is_included(Header::Libc) && has(C_LIBRARY, word);
        // `qb` has the function `Input$`, and a statement without the suffix.
        let is_other_keyword = matches!(&*name.key, "input" | "__fastcall" | "__thiscall")
            && name.suffix.is_none()
            && !self.freed.contains(&*name.key);
        Some(match self.missing_feature(name) {
            Some(feature) => Fault::unsupported(name.span, format!("{feature} ({})", name.spelling)),
            None if name.key.starts_with("__fb_") || is_missing_macro(name) => {
                Fault::unsupported(name.span, name.to_string())
            }
            None if has(SYNTAX, word) || is_other_keyword => {
                Fault::invalid(name.span, format!("Syntax error: {name} is a keyword, and cannot stand here"))
            }
            None if is_from_c => Fault::unsupported(name.span, format!("{name} from the C library")),
            None => return None,
        })
    }
}
