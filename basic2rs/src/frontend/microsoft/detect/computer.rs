//! Whether a GW-BASIC program is for a PC, or for the PCjr and Tandy 1000.
//!
//! A program that a PC can run stays on a PC, even if it has something for the others too.
//!
//! ```text
//! 10 SOUND ON                          a Tandy: a PC stops here
//! 10 ON ERROR GOTO 90: SCREEN 5        a PC: the program is finding out what it has
//! 10 IF T THEN SCREEN 5 ELSE SCREEN 1  a PC: the program gives a choice
//! ```

use super::foreign;
use super::objections::traps_errors;
use super::outline::{Outline, Statement, arguments, constant, constant_at, is_string, parenthesised};
use crate::diagnostic::Problem;
use crate::frontend::Computer;

/// The computer for a program that has something which a PC lacks, and a note that says why.
pub(crate) struct ComputerChoice {
    pub computer: Computer,
    pub note: Problem,
}

/// What a PC does with a statement of the other two.
#[derive(Clone, Copy, PartialEq)]
enum OnPc {
    /// "Illegal function call", which a program for any computer may expect.
    Refused,
    /// The statement does not have that form.
    Unknown,
    /// The rest of the statement works.
    Ignored,
}

struct Sign<'o, 'a> {
    statement: &'o Statement<'a>,
    /// Its place among the statements.
    index: usize,
    what: String,
    on_pc: OnPc,
    is_conditional: bool,
}

pub(super) fn choose(outline: &Outline<'_>) -> Option<ComputerChoice> {
    let signs = signs(outline);
    let first = signs.first()?;
    if foreign::warning(outline).is_some() {
        return None;
    }
    let first_jump = outline.statements.iter().position(may_jump).unwrap_or(usize::MAX);
    let is_fatal = |sign: &&Sign<'_, '_>| sign.index < first_jump && sign.on_pc != OnPc::Ignored;
    let traps = traps_errors(outline);
    let is_telling = |sign: &&Sign<'_, '_>| !(sign.is_conditional || traps && sign.on_pc == OnPc::Refused);
    let decisive = match (signs.iter().find(is_fatal), reason_for_pc(outline, first)) {
        (Some(sign), _) => Ok(sign),
        (None, Some(reason)) => Err(reason),
        (None, None) => signs.iter().find(is_telling).ok_or("it may not need that"),
    };
    let (computer, sign, message) = match decisive {
        Ok(sign) => {
            let computer = if has_keys_of_pcjr(outline) { Computer::Pcjr } else { Computer::Tandy };
            (
                computer,
                sign,
                format!("this runs as on a {}, since a PC has no {}", computer.title(), sign.what),
            )
        }
        Err(reason) => {
            let message = format!(
                "only a PCjr or Tandy 1000 has {}, but this runs as on a PC, since {reason}",
                first.what
            );
            (Computer::Pc, first, message)
        }
    };
    Some(ComputerChoice { computer, note: Problem::note(sign.statement.span, message) })
}

fn signs<'o, 'a>(outline: &'o Outline<'a>) -> Vec<Sign<'o, 'a>> {
    let mut signs = Vec::new();
    for line in &outline.lines {
        let mut is_conditional = false;
        for (index, statement) in line.statements.clone().map(|index| (index, &outline.statements[index])) {
            if let Some((what, on_pc)) = extension(statement) {
                signs.push(Sign { statement, index, what, on_pc, is_conditional });
            }
            is_conditional |= is_if(statement);
        }
    }
    if signs.iter().any(|sign| sign.what == "SCREEN 3") && draws_below_200_lines(outline) {
        signs.retain(|sign| sign.what != "SCREEN 3");
    }
    signs
}

/// What the statement has that a PC lacks.
fn extension(statement: &Statement<'_>) -> Option<(String, OnPc)> {
    let keywords = ["BEEP", "CLEAR", "NOISE", "PLAY", "SCREEN", "SOUND", "WIDTH"];
    let keyword = keywords.into_iter().find(|keyword| statement.words[0].starts_with(keyword))?;
    let words = statement.after(keyword)?;
    let arguments = arguments(&words);
    Some(match (keyword, &arguments[..], constant(arguments[0])) {
        ("BEEP" | "SOUND", [[switch @ ("ON" | "OFF")]], _) => (format!("{keyword} {switch}"), OnPc::Unknown),
        ("NOISE", [_, _, _], _) => (keyword.into(), OnPc::Unknown),
        ("SOUND", [_, _, _] | [_, _, _, _], _) => ("SOUND with a volume or voice".into(), OnPc::Unknown),
        ("PLAY", [_, _] | [_, _, _], _) => ("PLAY with several voices".into(), OnPc::Unknown),
        ("PLAY", [[music]], _) if sets_volume(music) => ("PLAY with a volume".into(), OnPc::Refused),
        ("SCREEN", [_, _, _, _, _], _) => ("SCREEN with five arguments".into(), OnPc::Unknown),
        ("SCREEN", _, Some(mode @ 3..=6)) => (format!("SCREEN {mode}"), OnPc::Refused),
        ("WIDTH", _, Some(20)) => ("WIDTH 20".into(), OnPc::Refused),
        ("CLEAR", [_, _, _, [_, ..]], _) => ("CLEAR with a size of video memory".into(), OnPc::Ignored),
        _ => return None,
    })
}

/// A name after `=` or `X` may have a V in it.
fn sets_volume(music: &str) -> bool {
    let commands = music.split(';').filter_map(|part| part.split(['=', 'X']).next());
    is_string(music) && { commands }.any(|commands| commands.contains('V'))
}

fn is_if(statement: &Statement<'_>) -> bool {
    // A crunched `IFA=1` looks like an assignment.
    statement.words[0].starts_with("IF")
}

/// Whether the statement after this one may never run, or may run under ON ERROR.
fn may_jump(statement: &Statement<'_>) -> bool {
    let starts = ["IF", "GO", "ON", "WHILE", "END", "STOP", "SYSTEM", "RUN", "CHAIN", "RETURN"];
    starts.iter().any(|start| statement.words[0].starts_with(start))
}

fn reason_for_pc(outline: &Outline<'_>, first: &Sign<'_, '_>) -> Option<&'static str> {
    let has_ega_mode =
        outline.each("SCREEN").any(|(_, words)| matches!(constant_at(&words, 0), Some(7..=10)));
    let just_before = &outline.statements[first.index.saturating_sub(2)..first.index];
    let sets_handler =
        |statement: &Statement<'_>| statement.strip("ON ERROR GOTO").is_some_and(|line| line != ["0"]);
    if has_ega_mode {
        Some("it also has an EGA's modes")
    } else if reads_model(outline) || first.on_pc != OnPc::Unknown && just_before.iter().any(sets_handler) {
        Some("it tests which computer it is on")
    } else {
        None
    }
}

/// Whether it looks at the byte in ROM that names the model, or at Tandy's mark.
fn reads_model(outline: &Outline<'_>) -> bool {
    let segments: Vec<_> =
        outline.each("DEF SEG").filter_map(|(_, words)| constant(words.get(1..)?)).collect();
    let mut offsets = outline.calls("PEEK").filter_map(|(_, words)| constant(words));
    offsets.any(|offset| {
        segments
            .iter()
            .any(|segment| matches!((segment & 0xffff) * 16 + (offset & 0xffff), 0xffffe | 0xfc000))
    })
}

/// SCREEN 3 is also that of the Hercules and Olivetti adapters, which have more lines.
fn draws_below_200_lines(outline: &Outline<'_>) -> bool {
    let is_low = |words: &[&str]| {
        let mut points = (0..words.len()).filter_map(|start| parenthesised(&words[start..]));
        points.any(|point| matches!(constant_at(point, 1), Some(240..400)))
    };
    outline.each("WINDOW").next().is_none()
        && ["LINE", "PSET", "CIRCLE"].iter().any(|shape| outline.each(shape).any(|(_, words)| is_low(&words)))
}

/// Keys 11 to 14 are the PCjr's arrows. A Tandy's are 13 to 16, so it cannot define 15 or 16.
fn has_keys_of_pcjr(outline: &Outline<'_>) -> bool {
    let keys: Vec<_> = outline.calls("KEY").filter_map(|(_, words)| constant(words)).collect();
    let has = |key| keys.contains(&key);
    let is_definition =
        |words: &[&str]| matches!(arguments(words)[..], [key, _] if matches!(constant(key), Some(15 | 16)));
    (has(11) || has(12)) && has(13) && has(14) && !has(15) && !has(16)
        || outline.each("KEY").any(|(_, words)| is_definition(&words))
}
