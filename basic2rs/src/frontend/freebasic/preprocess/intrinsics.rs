//! The macros that fbc itself defines.

use std::collections::HashMap;
use std::rc::Rc;

use super::macros::{Macro, quoted, split_arguments};
use super::{Declarations, Preprocessor};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{Class, Token, lex, spell, unquote};

/// Those of FreeBASIC 1.20 for 64-bit Linux, run with no options.
#[rustfmt::skip]
const VALUES: &[(&str, &str)] = &[
    ("__fb_version__", "\"1.20.0\""), ("__fb_signature__", "\"FreeBASIC 1.20.0\""), ("__fb_ver_major__", "1"),
    ("__fb_ver_minor__", "20"), ("__fb_ver_patch__", "0"), ("__fb_64bit__", ""), ("__fb_linux__", ""), ("__fb_unix__", ""),
    ("__fb_x86__", ""), ("__fb_main__", ""), ("__fb_debug__", "0"), ("__fb_err__", "0"), ("__fb_mt__", "0"),
    ("__fb_gui__", "0"), ("__fb_vectorize__", "0"), ("__fb_optimize__", "0"), ("__fb_out_exe__", "-1"), ("__fb_out_dll__", "0"),
    ("__fb_out_lib__", "0"), ("__fb_out_obj__", "0"), ("__fb_backend__", "\"gcc\""), ("__fb_gcc__", "-1"),
    ("__fb_fpu__", "\"sse\""), ("__fb_fpmode__", "\"precise\""), ("__fb_asm__", "\"intel\""), ("__fb_profile__", "0"),
];

const WITH_ARGUMENTS: &[&str] = &[
    "arg_count",
    "arg_extract",
    "arg_leftof",
    "arg_rightof",
    "eval",
    "iif",
    "join",
    "min_version",
    "quote",
    "unquote",
    "uniqueid",
    "uniqueid_push",
    "uniqueid_pop",
];

pub(super) fn predefined(language: Language) -> HashMap<String, Rc<Macro>> {
    let name = quoted(language.name());
    let define = |&(name, value): &(&str, &str)| {
        let mut body = lex(value, 0, language);
        body.pop();
        (name.to_owned(), Macro::plain(body).into())
    };
    VALUES.iter().chain(&[("__fb_lang__", &*name)]).map(define).collect()
}

impl Preprocessor<'_> {
    /// The text of the macro `name`, if it is one whose text fbc works out.
    pub(super) fn intrinsic(
        &mut self,
        name: &str,
        token: &Token,
        program: &mut dyn Declarations,
    ) -> CheckResult<Option<String>> {
        let file = || self.sources.file_of(token.span).name.rsplit(['/', '\\']).next().unwrap_or_default();
        match name {
            "__line__" => return Ok(Some(self.sources.line_of(token.span).to_string())),
            "__file__" => return Ok(Some(quoted(file()))),
            "__file_nq__" => return Ok(Some(file().into())),
            "__date__" | "__date_iso__" | "__time__" | "__path__" => {
                return Err(Fault::unsupported(
                    token.span,
                    format!("`{}`, which differs from one build to the next,", token.text),
                ));
            }
            _ => {}
        }
        let known = name.strip_prefix("__fb_").and_then(|name| name.strip_suffix("__"));
        let Some(name) = known.filter(|name| WITH_ARGUMENTS.contains(name)) else { return Ok(None) };
        let Some(given) = self.argument_tokens(token)? else { return Ok(None) };
        let given = if name.starts_with("uniqueid") { given } else { self.expanded(&given, token, program)? };
        let (stacks, count) = &mut self.unique;
        let key = spell(&given).to_lowercase();
        Ok(Some(match (name, &split_arguments(&given, usize::MAX)[..]) {
            ("arg_count", arguments) => arguments.len().to_string(),
            ("arg_extract", [index, arguments @ ..]) => {
                let index = program.evaluate(index, token.span)?.parse::<usize>();
                index
                    .ok()
                    .and_then(|index| arguments.get(index))
                    .map(|argument| spell(argument))
                    .unwrap_or_default()
            }
            ("arg_leftof" | "arg_rightof", [whole, [separator], fallback @ ..]) => {
                match whole.iter().position(|token| token.text.eq_ignore_ascii_case(&separator.text)) {
                    Some(at) => spell(if name == "arg_leftof" { &whole[..at] } else { &whole[at + 1..] }),
                    None => fallback.first().map(|fallback| spell(fallback)).unwrap_or_default(),
                }
            }
            ("eval", _) => program.evaluate(&given, token.span)?,
            ("iif", [condition, first, second]) => {
                spell(if program.holds(condition, token.span)? { first } else { second })
            }
            ("join", [left, right]) => spell(left) + &spell(right),
            ("min_version", [major, minor, patch]) => format!(
                "(({}) * 10000 + ({}) * 100 + ({}) <= 12000)",
                spell(major),
                spell(minor),
                spell(patch)
            ),
            ("quote", _) => quoted(&spell(&given)),
            ("unquote", [[literal]]) if literal.class == Class::Text => {
                String::from_utf8_lossy(&unquote(&literal.text, false, &[])).into()
            }
            ("unquote", _) => spell(&given),
            ("uniqueid", _) => stacks
                .get(&key)
                .and_then(|stack| stack.last())
                .map(|number| format!("Lt_{number:04}"))
                .unwrap_or_default(),
            ("uniqueid_push", _) => {
                *count += 1;
                stacks.entry(key).or_default().push(*count);
                String::new()
            }
            ("uniqueid_pop", _) => {
                stacks.entry(key).or_default().pop();
                String::new()
            }
            _ => {
                return Err(Fault::invalid(
                    token.span,
                    format!("`{}` cannot take these arguments", token.text),
                ));
            }
        }))
    }
}
