//! The names of the standard modules that are not supported, so that their use is reported as such.

/// Each feature, and its names.
const MODULES: &[(&str, &str)] = &[
    (
        "banks and raw memory",
        "tbank tbankstream createbank createstaticbank bankbuf banksize bankcapacity resizebank copybank \
         loadbank savebank lockbank unlockbank readbank writebank createbankstream peekbyte peekshort peekint \
         peeklong peekfloat peekdouble pokebyte pokeshort pokeint pokelong pokefloat pokedouble memalloc \
         memfree memextend memclear memcopy memmove gcmemalloced gcenter gcleave",
    ),
    (
        "streams other than files",
        "tstreamwrapper tstreamfactory tio tcstream ttextstream tramstream loadobject saveobject copystream \
         copybytes createramstream bigendianstream littleendianstream",
    ),
    ("the file system", "filemode setfilemode copydir fixpath casedfilename"),
    (
        "graphics",
        "graphics endgraphics flip cls plot drawline drawrect drawoval drawpoly drawtext drawimage \
         drawimagerect drawpixmap tileimage loadimage loadanimimage createimage grabimage lockimage setcolor \
         setclscolor setalpha setblend setscale setrotation setorigin sethandle setviewport setlinewidth \
         setmaskcolor settransform setimagefont loadimagefont setgraphicsdriver glmax2ddriver graphicswidth \
         graphicsheight imagewidth imageheight textwidth textheight automidhandle midhandleimage \
         setimagehandle imagescollide timage timagefont tpixmap tgraphics createpixmap loadpixmap readpixel \
         writepixel glgraphics graphicsmodes tgraphicsmode desktopwidth desktopheight",
    ),
    (
        "keyboard, mouse and events",
        "keyhit keydown getchar waitkey waitchar flushkeys mousex mousey mousez mousehit mousedown waitmouse \
         flushmouse movemouse showmouse hidemouse appterminate appsuspended joyx joyy joydown joyhit tevent \
         waitevent pollevent peekevent postevent emitevent createevent eventid eventdata eventsource \
         createtimer waittimer stoptimer timerticks ttimer pollsystem waitsystem notify confirm proceed \
         requestfile requestdir openurl addhook removehook runhooks allochookid debugstop",
    ),
    ("sound", "loadsound playsound cuesound allocchannel stopchannel tsound tchannel"),
    (
        "threads",
        "createthread waitthread detachthread currentthread mainthread createmutex lockmutex unlockmutex \
         createsemaphore createcondvar tthread tmutex tsemaphore tcondvar",
    ),
    ("sockets", "createtcpsocket createudpsocket hostip hostname dottedip tsocket tsocketstream"),
    ("reflection", "ttypeid tfield tmethod tmember"),
    (
        "the C library",
        "system_ getenv_ putenv_ time_ localtime_ strftime_ fopen_ puts_ getchar_ createprocess",
    ),
    (
        "BlitzMax NG",
        "uint ulong size_t longint ulongint wparam lparam round trunc tintmap tptrmap tstringmap tobjectmap \
         tobjectlist tstringbuilder tarraylist tlinkedlist ttreemap thashmap tqueue tstack sqrf sinf cosf \
         currentunixtime fieldoffset stackalloc staticarray",
    ),
];

pub(super) fn module_of(key: &str) -> Option<&'static str> {
    MODULES.iter().find(|module| module.1.split(' ').any(|name| name == key)).map(|module| module.0)
}

/// Whether a program without Strict that reads this name means the library's, and not a new variable.
pub(super) fn is_reserved(key: &str) -> bool {
    ["appargs", "apptitle", "appdir", "appfile", "launchdir", "standardiostream", "brl", "pub"].contains(&key)
        || key.starts_with("filetype_")
        || key.starts_with('t')
            && key.len() > 4
            && module_of(key).is_some_and(|module| module != "BlitzMax NG")
}

/// Whether a Type of the library has this member in the original, or in BlitzMax NG.
pub(super) fn is_member(key: &str) -> bool {
    let others = "tocstring towstring toutf8string fromcstring fromwstring fromutf8string elementtypeencoding \
                  sizeminusheader nextnode prevnode equals hash hashcode removelink read write readbytes writebytes skipbytes \
                  readobject writeobject replicate touint toulong tosizet";
    key.starts_with('_') || others.split(' ').any(|name| name == key)
}
