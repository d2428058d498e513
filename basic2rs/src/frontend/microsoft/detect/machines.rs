//! The BASICs of other machines, by what their manuals have that GW-BASIC's does not, and the other way round.

use std::ops::RangeInclusive;

use super::forms;
use super::outline::{Outline, Statement};

/// A set of machines.
pub(super) type Machines = u16;

const APPLESOFT: Machines = 1;
const INTEGER: Machines = 1 << 1;
const COMMODORE: Machines = 1 << 2;
const MSX: Machines = 1 << 3;
const HP: Machines = 1 << 4;
const DEC: Machines = 1 << 5;
const TRS_80: Machines = 1 << 6;
const COCO: Machines = 1 << 7;
const ATARI: Machines = 1 << 8;
const SINCLAIR: Machines = 1 << 9;
const BBC: Machines = 1 << 10;
const AMSTRAD: Machines = 1 << 11;
const TI: Machines = 1 << 12;
const APPLE: Machines = APPLESOFT | INTEGER;
const TANDY: Machines = TRS_80 | COCO;

/// Each machine's name, and what else sets it apart from GW-BASIC. Of several that fit, the earlier is named first.
#[rustfmt::skip]
pub(super) const MACHINES: [(Machines, &str, &str); 13] = [
    (APPLESOFT, "the Apple II's Applesoft BASIC", "numbers get blanks around them, and more than two letters of a name count"),
    (INTEGER, "the Apple II's Integer BASIC", "division keeps its fraction, a true comparison is -1, and DIM makes arrays of strings"),
    (COMMODORE, "Commodore BASIC", "control characters and graphics are the PC's, and more than two letters of a name count"),
    (MSX, "MSX BASIC", "screen modes, colours and sound are the PC's, LOCATE takes the row first, and numbers have 7 digits, not 14"),
    (HP, "HP Time-Shared BASIC", "a true comparison is -1, DIM makes arrays of strings, and A=B=0 compares"),
    (DEC, "DEC's BASIC-PLUS or its kin", "RANDOMIZE asks for a seed, and a statement takes no modifier"),
    (TRS_80, "TRS-80 BASIC", "the screen has 80 columns and no block graphics, and RND gives only fractions"),
    (COCO, "the Color Computer's BASIC", "the screen and sound are the PC's, and RND gives only fractions"),
    (ATARI, "Atari BASIC", "a true comparison is -1, DIM makes arrays of strings, and the screen is the PC's"),
    (SINCLAIR, "Sinclair BASIC", "a true comparison is -1, strings cannot be sliced, and the screen is the PC's"),
    (BBC, "BBC BASIC", "there are no procedures, % integers have 16 bits, and RND gives only fractions"),
    (AMSTRAD, "the Amstrad CPC's Locomotive BASIC", "the screen and sound are the PC's, and LOCATE takes the row first"),
    (TI, "TI BASIC", "there are no subprograms for the screen, keys and sound, and a colon ends a PRINT"),
];

/// Something to look for. A list has `|` between its members, and each member counts by itself.
pub(super) enum Sign {
    /// Statements of one word.
    Alone(&'static str),
    /// Statements with arguments.
    Command(&'static str),
    /// What a statement starts with, even if it looks like an assignment.
    Start(&'static str),
    /// Functions and constants that the program never gives a value.
    Function(&'static str),
    /// Reserved words of GW-BASIC, anywhere.
    Word(&'static str),
    /// Constants, in a program that has PEEK, POKE or CALL and no DEF SEG.
    Addresses(&'static [RangeInclusive<i64>]),
    /// Text in strings.
    Text(&'static str),
    /// Text in remarks.
    Remark(&'static str),
    /// How it is described, what GW-BASIC makes of it, and how to find it.
    Form(&'static str, &'static str, for<'o, 'a> fn(&'o Outline<'a>) -> Option<&'o Statement<'a>>),
}

/// What a listing must add up to for one machine.
pub(super) const ENOUGH: i32 = 2;
/// Hardly any program for GW-BASIC that works has it.
const PROOF: i32 = ENOUGH;
/// A program for GW-BASIC may have it.
const HINT: i32 = 1;

pub(super) const FAILS: &str = "statements that GW-BASIC lacks stop the program";

/// The machines that have each sign, and its weight.
#[rustfmt::skip]
pub(super) const SIGNS: &[(Machines, i32, Sign)] = {
    use Sign::*;
    &[
        // Apple II
        (APPLE, PROOF, Alone("TEXT|GR|NOTRACE")),
        (APPLE, PROOF, Command("HLIN|VLIN|VTAB")),
        (APPLE, PROOF, Start("PR#|IN#|COLOR=")),
        (APPLE, PROOF, Function("SCRN(")),
        (APPLE, PROOF, Form("CALL of an address", FAILS, forms::call_of_address)),
        (APPLE, PROOF, Addresses(&[-16384..=-16256, 49168..=49168, 49200..=49200, 49232..=49251])),
        (APPLE, HINT, Addresses(&[49152..=49152])),
        (APPLE, HINT, Remark("APPLE II|APPLE ][|APPLESOFT")),
        (APPLE | MSX, PROOF, Function("PDL(")),
        (APPLE | ATARI, PROOF, Alone("POP")),
        (APPLE | ATARI | SINCLAIR | BBC | AMSTRAD, PROOF, Command("PLOT")),
        (APPLESOFT, PROOF, Alone("HOME|HGR|HGR2|INVERSE|NORMAL|FLASH|SHLOAD")),
        (APPLESOFT, PROOF, Command("HPLOT|HTAB|XDRAW|ONERR GOTO")),
        (APPLESOFT, HINT, Start("HCOLOR=|SPEED=|ROT=")),
        (APPLESOFT, PROOF, Alone("HIMEM|LOMEM")),
        (APPLESOFT, HINT, Form("the disk's CHR$(4)", "commands for the disk are only printed", forms::disk_prefix)),
        (APPLESOFT, PROOF, Form("a command for the disk", "commands for the disk are only printed", forms::disk_command)),
        (INTEGER, PROOF, Command("TAB|DSP|NODSP")),

        // Commodore PET, VIC-20, 64 and 128
        (COMMODORE, PROOF, Command("SYS|GRAPHIC|GETKEY|DLOAD|DSAVE|DOPEN|MOVSPR|SPRDEF|SSHAPE|GSHAPE|VOL|BANK")),
        (COMMODORE, PROOF, Alone("SCNCLR|DCLOSE")),
        (COMMODORE, PROOF, Function("TI$|DS$|JOY(|RGR(|RDOT(")),
        (COMMODORE, HINT, Function("TI|ST")),
        (COMMODORE, PROOF, Form("a seed from TI", "TI is a variable that stays 0", forms::seed_from_jiffies)),
        (COMMODORE, PROOF, Form("OPEN with a device's number", "OPEN has other arguments", forms::numbered_device)),
        (COMMODORE, PROOF, Addresses(&[36864..=36879, 53248..=53294, 54272..=54296, 55296..=55296, 56320..=56335, 59468..=59468])),
        (COMMODORE, HINT, Addresses(&[197..=198, 646..=646, 650..=650, 2040..=2047, 7680..=7680, 38400..=38400, 49152..=49152])),
        (COMMODORE, PROOF, Text("{CLR|{CLEAR}|{RVS|{RVON}|{RVOF|{REVERSE |{WHITE}|{WHT}|{BLACK}|{BLK}|{SPACE*|{147}")),
        (COMMODORE, HINT, Text("{HOME}|{DOWN|{F1}")),
        (COMMODORE, HINT, Form("PRINT CHR$(147)", "it prints a letter, and clears nothing", forms::clearing_character)),
        (COMMODORE, HINT, Remark("COMMODORE|C64|C-64|VIC-20|VIC 20")),
        (COMMODORE | APPLESOFT, PROOF, Form("GET of a key", "GET reads only files", forms::get_of_key)),
        (COMMODORE | INTEGER | ATARI, PROOF, Alone("CLR")),
        (COMMODORE | ATARI, PROOF, Command("TRAP")),
        (COMMODORE | TRS_80, PROOF, Command("CMD")),

        // MSX
        (MSX, PROOF, Command("VPOKE|PUT SPRITE|ON SPRITE|COLOR SPRITE|SET PAGE|SET SCROLL|SET ADJUST|PUT KANJI")),
        (MSX, PROOF, Alone("SPRITE ON|SPRITE OFF|INTERVAL ON|INTERVAL OFF|STOP ON|CALL SYSTEM|CALL MUSIC")),
        (MSX, PROOF, Start("ON INTERVAL=|ON STOP GOSUB|ON STRIG GOSUB|ON KEY GOSUB|MAXFILES=|COLOR=(|COLOR=NEW")),
        (MSX, HINT, Start("SPRITE$(|VDP(")),
        (MSX, PROOF, Function("VPEEK(|VDP(|BASE(|PAD(|DSKF(")),
        (MSX, PROOF, Text("\"GRP:|\"CRT:\"|\"CAS:")),
        (MSX, PROOF, Form("SOUND with a register's number", "such a SOUND is an illegal function call", forms::sound_register)),
        (MSX, PROOF, Form("BLOAD with R or S", "BLOAD neither runs code nor fills video memory", forms::bload_option)),
        (MSX, PROOF, Form("COLOR with SCREEN 2", "SCREEN 2 has no colours", forms::border_in_graphics)),
        (MSX, HINT, Form("a colour in SCREEN 2", "SCREEN 2 has no colours", forms::colours_in_screen_2)),
        (MSX, HINT, Form("PLAY with several voices", "PLAY has one voice", forms::several_voices)),
        (MSX, PROOF, Start("_TURBO|CALL TURBO|_MUSIC")),
        (MSX, PROOF, Form("WIDTH below 40", "such a WIDTH is an illegal function call", forms::narrow_width)),
        (MSX, PROOF, Form("LOCATE from 0", "such a LOCATE is an illegal function call", forms::locate_from_zero)),
        (MSX, HINT, Alone("KEYOFF")),
        (MSX, HINT, Remark("MSX")),
        (MSX | AMSTRAD, PROOF, Function("BIN$(")),
        (MSX | COCO, PROOF, Function("DSKI$(")),
        (MSX, HINT, Form("a binary number", FAILS, forms::binary_number)),
        (MSX | BBC | AMSTRAD, HINT, Function("TIME")),
        (MSX | BBC | AMSTRAD, PROOF, Form("a seed from TIME", "TIME is a variable that stays 0", forms::seed_from_time)),

        // HP 2000
        (HP, PROOF, Command("ENTER|IMAGE|ASSIGN|CONVERT|ADVANCE")),
        (HP, PROOF, Function("LIN(|SPA(|TIM(|TYP(|BRK(|UPS$(|CTL(")),
        (HP, PROOF, Form("GOTO … OF", "it always goes to one line", forms::goto_of)),
        (HP, PROOF, Form("MIN or MAX between operands", FAILS, forms::min_or_max)),
        (HP, PROOF, Form("a subscript in square brackets", "subscripts never pick characters from a string", forms::square_brackets)),
        (HP, HINT, Remark("HP 2000|HP2000|HEWLETT")),
        (HP | INTEGER, PROOF, Form("`#` for unequal", FAILS, forms::hash_for_unequal)),
        (HP | INTEGER | ATARI, PROOF, Form("a substring by subscripts", "subscripts never pick characters from a string", forms::substring)),
        (HP | INTEGER | ATARI, HINT, Form("a string's length in DIM", "DIM makes an array beside the string", forms::dimensioned_string)),
        (HP | DEC, PROOF, Command("MAT READ|MAT PRINT|MAT INPUT|IF END|LINPUT")),
        (HP | DEC, PROOF, Form("MAT", FAILS, forms::matrix_assignment)),
        (HP | DEC, PROOF, Form("one value for several variables", "only the first variable is set, to a comparison", forms::chained_assignment)),
        (HP | DEC | SINCLAIR, PROOF, Form("`**` for a power", FAILS, forms::double_star)),

        // DEC's BASIC-PLUS, BASIC-11, BASIC-10 and EduSystems
        (DEC, PROOF, Form("`\\` between statements", "`\\` divides", forms::backslash)),
        (DEC, PROOF, Form("a statement modifier", FAILS, forms::modifier)),
        (DEC, PROOF, Form("a list before `=`", FAILS, forms::listed_assignment)),
        (DEC, PROOF, Command("CHANGE|INPUT LINE|DIM#|PRI\"|INP\"")),
        (DEC, PROOF, Start("&\"")),
        (DEC, PROOF, Alone("FNEND|PRI")),
        (DEC, PROOF, Function("NUM$(|NUM1$(|ASCII(|CVT$$(|CVT%$(|CVT$%(|LEFT(|MID(|RIGHT(|SYS(|TRM$(")),
        (DEC, PROOF, Form("OPEN … AS FILE", FAILS, forms::open_as_file)),
        (DEC, HINT, Alone("RANDOMIZE")),
        (DEC, HINT, Remark("DIGITAL EQUIP|RSTS|EDUSYSTEM|PDP-|BASIC-PLUS")),
        (DEC | TI, PROOF, Form("`!` before a remark", FAILS, forms::exclamation_remark)),
        (DEC | TI, PROOF, Function("SEG$(")),
        (DEC | TRS_80, PROOF, Alone("RANDOM")),
        (DEC | SINCLAIR | BBC | AMSTRAD, HINT, Function("PI")),

        // TRS-80 and Color Computer
        (TANDY, PROOF, Start("PRINT@|?@|PRINT#-|INPUT#-")),
        (TANDY, PROOF, Command("SET(|RESET(")),
        (TANDY | MSX, PROOF, Command("CLOAD|CSAVE")),
        (TANDY, HINT, Function("MEM")),
        (TANDY, HINT, Remark("TRS-80|TRS80|RADIO SHACK")),
        (TRS_80, PROOF, Addresses(&[14400..=14400, 15360..=15360, 16526..=16527])),
        (COCO, PROOF, Command("PMODE|PCLEAR|PCLS|HSCREEN|HLINE|HCIRCLE|HPRINT|HCOLOR|EXEC|CLOADM")),
        (COCO, PROOF, Alone("PCLS|HCLS|AUDIO ON|AUDIO OFF")),
        (COCO, PROOF, Function("JOYSTK(|PPOINT(")),
        (COCO, PROOF, Addresses(&[65280..=65280, 65494..=65497])),
        (TANDY | INTEGER | BBC, PROOF, Form("RND for a whole number", "RND(n) gives a fraction", forms::whole_random)),
        (HP | DEC | TANDY | COMMODORE | ATARI, PROOF, Form("RND only of 0", "RND(0) repeats one number", forms::random_of_zero)),
        (HP | DEC, PROOF, Form("RND only of -1", "RND(-1) repeats one number", forms::random_of_negative)),

        // Atari 400 and 800
        (ATARI, PROOF, Command("GRAPHICS|SETCOLOR|DRAWTO|POSITION|XIO")),
        (ATARI, PROOF, Function("ADR(|PADDLE(|PTRIG(|CLOG(")),
        (ATARI, HINT, Addresses(&[708..=712, 752..=752, 764..=764, 53279..=53279])),
        (ATARI, HINT, Text("\"K:\"|\"S:\"")),
        (ATARI, HINT, Remark("ATARI")),

        // ZX81 and Spectrum
        (SINCLAIR, PROOF, Command("PRINT AT|PAUSE|BRIGHT|FLASH|INVERSE|OVER|UNPLOT|RAND|RANDOMIZE USR")),
        (SINCLAIR, PROOF, Function("ATTR(|SCREEN$(")),
        (SINCLAIR, PROOF, Form("a function without parentheses", FAILS, forms::bare_argument)),
        (SINCLAIR, HINT, Remark("SINCLAIR|ZX81|ZX SPECTRUM")),
        (SINCLAIR | AMSTRAD, PROOF, Command("BORDER|INK|PAPER")),
        (SINCLAIR | BBC, PROOF, Function("LN(")),

        // BBC Micro
        (BBC, PROOF, Command("VDU|GCOL|COLOUR|UNTIL|*FX")),
        (BBC, PROOF, Start("DEF PROC")),
        (BBC, PROOF, Alone("ENDPROC|REPEAT")),
        (BBC, HINT, Function("GET$")),
        (BBC | COMMODORE, PROOF, Command("ENVELOPE")),
        (BBC | AMSTRAD, PROOF, Command("MODE|MOVE")),

        // Amstrad CPC
        (AMSTRAD, PROOF, Command("SYMBOL|DRAWR|MOVER|PLOTR|ORIGIN|EVERY|AFTER|OPENIN|OPENOUT")),
        (AMSTRAD, PROOF, Function("UPPER$(|LOWER$(")),

        // TI-99/4A
        (TI, PROOF, Command("CALL HCHAR(|CALL VCHAR(|CALL GCHAR(|CALL JOYST(|DISPLAY AT|ACCEPT AT")),
        (TI, PROOF, Alone("CALL CLEAR")),
    ]
};

/// What GW-BASIC has, with the machines that have it too. Each counts against all others as much as a proof.
#[rustfmt::skip]
pub(super) const SHARED_WITH_GW: &[(Machines, Sign)] = {
    use Sign::*;
    &[
        (0, Start("DEF SEG|RANDOMIZE TIMER|VIEW PRINT")),
        (DEC, Command("COMMON")),
        (AMSTRAD, Alone("WEND")),
        (MSX | TANDY | DEC | BBC | AMSTRAD | TI, Start("ON ERROR")),
        (!(APPLE | HP), Command("OPEN")),
        (MSX, Alone("KEY OFF|KEY ON")),
        (MSX | SINCLAIR, Alone("BEEP")),
        (MSX, Word("CSRLIN")),
        (MSX | COCO, Command("SCREEN")),
        (MSX | COCO | ATARI | AMSTRAD | COMMODORE, Command("LOCATE")),
        (MSX | COCO | ATARI | COMMODORE | BBC, Command("COLOR")),
        (MSX | TANDY | SINCLAIR | BBC | AMSTRAD, Alone("CLS")),
        (MSX | TANDY | SINCLAIR | BBC | AMSTRAD, Word("INKEY$")),
        (MSX | TRS_80 | AMSTRAD, Word("DEFINT")),
        (!(INTEGER | HP | ATARI | SINCLAIR | TI), Word("MID$|LEFT$")),
        (!INTEGER, Word("INT")),
    ]
};
