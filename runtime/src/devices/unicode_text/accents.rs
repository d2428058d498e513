//! Letters that are stored as a plain letter and then an accent, as macOS may store them.

use crate::core::charset::Charset;

/// Each combining accent, and pairs of a letter without it and with it, for those in code pages.
const ACCENTED: [(char, &str); 13] = [
    ('\u{300}', "AÀEÈIÌOÒUÙaàeèiìoòuù"),
    ('\u{301}', "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηήιίοόυύωώГЃКЌгѓкќ"),
    ('\u{302}', "AÂEÊIÎOÔUÛaâeêiîoôuû"),
    ('\u{303}', "AÃNÑOÕaãnñoõ"),
    ('\u{304}', "AĀaāEĒeēIĪiīOŌoōUŪuū"),
    ('\u{306}', "AĂaăGĞgğУЎИЙийуў"),
    ('\u{307}', "EĖeėIİZŻzż"),
    ('\u{308}', "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"),
    ('\u{30a}', "AÅaåUŮuů"),
    ('\u{30b}', "OŐoőUŰuű"),
    ('\u{30c}', "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"),
    ('\u{327}', "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"),
    ('\u{328}', "AĄaąEĘeęIĮiįUŲuų"),
];

/// The one character for the letter `base` and `accent`.
pub(super) fn compose(base: u8, accent: char, charset: Charset) -> Option<char> {
    let (_, pairs) = ACCENTED.iter().find(|(known, _)| *known == accent)?;
    let (base, accented) = (charset.character(base), pairs.chars().skip(1).step_by(2));
    pairs.chars().step_by(2).zip(accented).find(|&(plain, _)| plain == base).map(|(_, letter)| letter)
}
