//! GW-BASIC's own file format, in which keywords and numbers are binary, and its protected form.
//!
//! After a first byte of 255, each line is the address of the next, its number, its tokens and a
//! zero. An address of zero ends the program. A first byte of 254 means that the rest is enciphered.

use basic2rs_runtime::gw;

pub(super) const PLAIN: u8 = 0xff;
pub(super) const PROTECTED: u8 = 0xfe;

/// Keywords by token, from 0x81. A dash is a token that has none.
const KEYWORDS: &str = "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP PRINT CLEAR LIST NEW ON \
    WAIT DEF POKE CONT - - OUT LPRINT LLIST - WIDTH ELSE TRON TROFF SWAP ERASE EDIT ERROR RESUME DELETE AUTO RENUM DEFSTR DEFINT \
    DEFSNG DEFDBL LINE WHILE WEND CALL - - - WRITE OPTION RANDOMIZE OPEN CLOSE LOAD MERGE SAVE COLOR CLS MOTOR BSAVE BLOAD SOUND \
    BEEP PSET PRESET SCREEN KEY LOCATE - TO THEN TAB( STEP USR FN SPC( NOT ERL ERR STRING$ USING INSTR ' VARPTR CSRLIN POINT OFF \
    INKEY$";
/// From 0xe6.
const OPERATORS: [&str; 15] =
    [">", "=", "<", "+", "-", "*", "/", "^", "AND", "OR", "XOR", "EQV", "IMP", "MOD", "\\"];
/// The keywords of the three tokens that a second byte follows, again from 0x81.
const AFTER_FD: &str = "CVI CVS CVD MKI$ MKS$ MKD$ - - - - EXTERR";
const AFTER_FE: &str = "FILES FIELD SYSTEM NAME LSET RSET KILL PUT GET RESET COMMON CHAIN DATE$ TIME$ PAINT COM CIRCLE DRAW PLAY \
    TIMER ERDEV IOCTL CHDIR MKDIR RMDIR SHELL ENVIRON VIEW WINDOW PMAP PALETTE LCOPY CALLS - - NOISE PCOPY TERM LOCK UNLOCK";
const AFTER_FF: &str = "LEFT$ RIGHT$ MID$ SGN INT ABS SQR RND SIN LOG EXP COS TAN ATN FRE INP POS LEN STR$ VAL ASC CHR$ PEEK SPACE$ \
    OCT$ HEX$ LPOS CINT CSNG CDBL FIX PEN STICK STRIG EOF LOC LOF";

const DATA: u8 = 0x84;
const REM: u8 = 0x8f;
const ELSE: u8 = 0xa1;
const WHILE: u8 = 0xb1;
const APOSTROPHE: u8 = 0xd9;
const PLUS: u8 = 0xe9;

/// The program's lines as text in its code page. A line may hold LF, where it was continued on the screen.
pub(super) fn lines(file: &[u8]) -> Result<Vec<Vec<u8>>, String> {
    let deciphered;
    let mut reader = Reader {
        rest: match file {
            [PROTECTED, rest @ ..] => {
                deciphered = decipher(rest);
                &deciphered
            }
            _ => file.get(1..).unwrap_or_default(),
        },
        tables: [KEYWORDS, AFTER_FD, AFTER_FE, AFTER_FF].map(|table| table.split_whitespace().collect()),
        foreign_lines: 0,
    };
    let mut lines = Vec::new();
    while let Some([address, number]) =
        reader.take().zip(reader.take()).map(|words| <[_; 2]>::from(words).map(u16::from_le_bytes))
        && address != 0
    {
        let cut_short = || format!("this tokenized file is damaged: it stops in the middle of line {number}");
        lines.push([format!("{number} ").into_bytes(), reader.line().ok_or_else(cut_short)?].concat());
    }
    if reader.foreign_lines * 5 > lines.len() {
        return Err("this file was tokenized by a BASIC other than GW-BASIC: load it there, and save it as text with SAVE \"NAME\",A".into());
    }
    Ok(lines)
}

/// The cipher is two keys of 13 and 11 bytes, and two counters of the same periods.
pub(super) fn decipher(bytes: &[u8]) -> Vec<u8> {
    const LONG_KEY: &[u8; 13] = b"\xa9\x84\x8d\xcd\x75\x83\x43\x63\x24\x83\x19\xf7\x9a";
    const SHORT_KEY: &[u8; 11] = b"\x1e\x1d\xc4\x77\x26\x97\xe0\x74\x59\x88\x7c";
    let (long, short) =
        (LONG_KEY.iter().zip((1..=13).rev()).cycle(), SHORT_KEY.iter().zip((1..=11).rev()).cycle());
    let keys = long.zip(short);
    bytes
        .iter()
        .zip(keys)
        .map(|(byte, ((long_key, long_count), (short_key, short_count)))| {
            (byte.wrapping_sub(short_count) ^ long_key ^ short_key).wrapping_add(long_count)
        })
        .collect()
}

struct Reader<'a> {
    rest: &'a [u8],
    tables: [Vec<&'static str>; 4],
    /// How many lines hold a byte that is no token of GW-BASIC's.
    foreign_lines: usize,
}

fn continues_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'.'
}

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (taken, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*taken)
    }

    fn skip(&mut self, wanted: &[u8]) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    /// Copies bytes up to the end of the line, or to one that `stops`.
    fn copy_until(&mut self, text: &mut Vec<u8>, mut stops: impl FnMut(u8) -> bool) {
        let (copied, rest) = self
            .rest
            .split_at(self.rest.iter().position(|&byte| byte == 0 || stops(byte)).unwrap_or(self.rest.len()));
        text.extend(copied);
        self.rest = rest;
    }

    fn line(&mut self) -> Option<Vec<u8>> {
        // Whether a letter or digit here would run into the keyword before it.
        let (mut text, mut needs_space, mut is_foreign) = (Vec::new(), false, false);
        loop {
            // ELSE and the apostrophe are stored after a colon that was never typed.
            _ = self.rest.starts_with(&[b':', ELSE]) && self.skip(b":")
                || self.rest.starts_with(&[b':', REM, APOSTROPHE]) && self.skip(&[b':', REM]);
            let [byte] = self.take()?;
            let keyword = self.keyword(byte);
            let piece = match keyword {
                _ if byte == 0 => break,
                Some(keyword) => keyword.into(),
                None => self.number(byte).map_or_else(|| vec![byte], String::into_bytes),
            };
            is_foreign |= keyword.is_none() && byte >= 0x80;
            let follows_word =
                text.last().is_some_and(|&last| continues_word(last)) && !text.ends_with(b"FN");
            if continues_word(piece[0]) && (needs_space || keyword.is_some() && follows_word) {
                text.push(b' ');
            }
            text.extend(piece);
            needs_space = keyword.is_some_and(|keyword| {
                keyword.ends_with(char::is_alphabetic) && !matches!(keyword, "FN" | "USR")
            });
            let mut is_quoted = false;
            match byte {
                b'"' => {
                    self.copy_until(&mut text, |byte| byte == b'"');
                    text.extend(self.skip(b"\"").then_some(b'"'));
                }
                REM | APOSTROPHE | DATA => {
                    text.extend(
                        self.rest
                            .first()
                            .filter(|&&next| byte != APOSTROPHE && continues_word(next))
                            .map(|_| b' '),
                    );
                    self.copy_until(&mut text, |next| {
                        is_quoted ^= next == b'"';
                        byte == DATA && next == b':' && !is_quoted
                    });
                }
                WHILE => _ = self.skip(&[PLUS]),
                _ => {}
            }
        }
        self.foreign_lines += usize::from(is_foreign);
        Some(text)
    }

    fn keyword(&mut self, token: u8) -> Option<&'static str> {
        let (table, index) = match token {
            0xe6..=0xf4 => return Some(OPERATORS[usize::from(token - 0xe6)]),
            0xfd..=0xff => (usize::from(token - 0xfc), *self.rest.first()?),
            _ => (0, token),
        };
        let keyword = *self.tables[table]
            .get(usize::from(index.checked_sub(0x81)?))
            .filter(|&&keyword| keyword != "-")?;
        self.rest = &self.rest[usize::from(table > 0)..];
        Some(keyword)
    }

    fn number(&mut self, token: u8) -> Option<String> {
        let digits = |text: gw::Str| String::from_utf8_lossy(text.as_ref()).trim().to_owned();
        Some(match token {
            0x0b => format!("&O{:o}", u16::from_le_bytes(self.take()?)),
            0x0c => format!("&H{:X}", u16::from_le_bytes(self.take()?)),
            0x0d | 0x0e => u16::from_le_bytes(self.take()?).to_string(),
            0x0f => u8::from_le_bytes(self.take()?).to_string(),
            0x11..=0x1b => (token - 0x11).to_string(),
            0x1c => i16::from_le_bytes(self.take()?).to_string(),
            0x1d => Some(digits(gw::str(gw::cvs(self.take::<4>()?))))
                .map(|text| if text.contains(['.', 'E']) { text } else { text + "!" })?,
            0x1f => Some(digits(gw::str(gw::cvd(self.take::<8>()?))))
                .map(|text| if text.contains('D') { text } else { text + "#" })?,
            _ => return None,
        })
    }
}
