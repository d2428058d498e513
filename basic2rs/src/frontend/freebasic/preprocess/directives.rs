//! The lines that start with `#`, and QBasic's `$` metacommands.

use std::path::{Component, Path, PathBuf};

use super::macros::Macro;
use super::{Conditional, Declarations, Preprocessor};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{Class, Token, lex_file, span_of, spell, unquote};

/// How the paths start of the headers that come with FreeBASIC, and are not built in.
#[rustfmt::skip]
const LIBRARIES: &[&str] = &[
    "crt", "windows.bi", "win/", "fbc-int/", "fberror.bi", "fbgfx.bi", "fbio.bi", "fblimits.bi", "fbprng.bi", "fbthread.bi",
];

fn text_of(token: Option<&Token>) -> Option<String> {
    let literal = token.filter(|token| token.class == Class::Text)?;
    Some(String::from_utf8_lossy(&unquote(&literal.text, false, &[])).into())
}

/// The path without `folder/..`, so that one file has one name.
fn without_detours(path: &Path) -> PathBuf {
    let mut parts = Vec::new();
    for part in path.components().filter(|&part| part != Component::CurDir) {
        if part != Component::ParentDir || parts.pop_if(|last| matches!(last, Component::Normal(_))).is_none()
        {
            parts.push(part);
        }
    }
    parts.into_iter().collect()
}

impl Preprocessor<'_> {
    pub(super) fn directive(&mut self, hash: &Token, program: &mut dyn Declarations) -> CheckResult {
        let line = self.rest_of_line();
        let Some((word, rest)) = line.split_first() else { return Ok(()) };
        let (name, span) = (word.text.to_ascii_lowercase(), hash.span.to(span_of(&line)));
        let invalid = |message: String| Err(Fault::invalid(span, message));
        match &*name {
            "if" | "ifdef" | "ifndef" => {
                self.conditionals.push(Conditional {
                    span,
                    is_active: false,
                    is_exhausted: !self.is_active(),
                });
                self.branch(&name, rest, hash, program)
            }
            "else" | "elseif" | "elseifdef" | "elseifndef" | "endif" if self.conditionals.is_empty() => {
                invalid(format!("`#{name}` has no `#if`"))
            }
            "else" | "elseif" | "elseifdef" | "elseifndef" => self.branch(&name[4..], rest, hash, program),
            "endif" => {
                self.conditionals.pop();
                Ok(())
            }
            "macro" => {
                let body = self
                    .macro_body()
                    .ok_or_else(|| Fault::invalid(span, "this `#macro` has no `#endmacro`"))?;
                if self.is_active() {
                    self.define(Macro::parse(rest, Some(body), span)?, program)
                } else {
                    Ok(())
                }
            }
            _ if !self.is_active() => Ok(()),
            "define" => self.define(Macro::parse(rest, None, span)?, program),
            "undef" => {
                rest.iter()
                    .filter(|name| self.macros.remove(&name.text.to_ascii_lowercase()).is_none())
                    .for_each(|name| program.undeclare(name));
                Ok(())
            }
            "include" => {
                let rest = self.expanded(rest, hash, program)?;
                let Some(file) = text_of(rest.last()) else {
                    return invalid("Syntax error: expected a file's name in quotes".into());
                };
                if program.include(&file.to_lowercase().replace('\\', "/")) {
                    Ok(())
                } else {
                    self.include(&file, rest[0].is("once"), &Token { span, ..hash.clone() })
                }
            }
            "error" => invalid(format!("#error {}", spell(rest))),
            "assert" if self.holds(rest, hash, program)? => Ok(()),
            "assert" => invalid(format!("#assert failed: {}", spell(rest))),
            "lang" if text_of(rest.first()).is_some_and(|name| Language::named(&name).is_some()) => Ok(()),
            "lang" => invalid("the dialect must be \"fb\", \"fblite\", \"deprecated\" or \"qb\"".into()),
            "pragma" if rest.first().is_some_and(|word| word.is("once")) => {
                self.single.insert(self.sources.file_of(span).name.clone());
                Ok(())
            }
            // These speak to whoever runs the compiler, and change nothing in the program.
            "print" | "line" | "pragma" => Ok(()),
            "cmdline" if !spell(rest).contains("lang") => Ok(()),
            "cmdline" | "inclib" | "libpath" => Err(Fault::unsupported(span, format!("#{name}"))),
            _ => invalid(format!("Syntax error: there is no directive `#{name}`")),
        }
    }

    /// Enters the next branch of the innermost conditional. `test` is `if`, `ifdef`, `ifndef` or empty.
    fn branch(
        &mut self,
        test: &str,
        rest: &[Token],
        hash: &Token,
        program: &mut dyn Declarations,
    ) -> CheckResult {
        let Some(mut conditional) = self.conditionals.pop() else { return Ok(()) };
        let is_taken = match test {
            _ if conditional.is_exhausted => Ok(false),
            "if" => self.holds(rest, hash, program),
            "" => Ok(true),
            _ => Ok(rest.first().is_some_and(|name| self.is_defined(name, program)) == (test == "ifdef")),
        };
        conditional.is_active = matches!(is_taken, Ok(true));
        conditional.is_exhausted |= conditional.is_active;
        self.conditionals.push(conditional);
        is_taken.map(drop)
    }

    fn is_defined(&self, name: &Token, program: &dyn Declarations) -> bool {
        self.macros.contains_key(&name.text.to_ascii_lowercase()) || program.is_declared(name)
    }

    fn holds(
        &mut self,
        mut rest: &[Token],
        hash: &Token,
        program: &mut dyn Declarations,
    ) -> CheckResult<bool> {
        let mut condition = Vec::new();
        while let [first, after @ ..] = rest {
            rest = match after {
                [open, name, close, after @ ..] if first.is("defined") && open.is("(") && close.is(")") => {
                    condition.extend(
                        self.tokens_for(if self.is_defined(name, program) { "(-1)" } else { "0" }, first),
                    );
                    after
                }
                _ => {
                    condition.push(first.clone());
                    after
                }
            };
        }
        let condition = self.expanded(&condition, hash, program)?;
        program.holds(&condition, hash.span)
    }

    fn define(&mut self, (name, definition): (String, Macro), program: &dyn Declarations) -> CheckResult {
        let earlier = self.macros.insert(name.clone(), definition.into());
        self.scoped.extend((program.depth() > 0).then(|| (program.depth(), name, earlier)));
        Ok(())
    }

    /// The lines up to the matching `#endmacro`.
    fn macro_body(&mut self) -> Option<Vec<Token>> {
        let (mut body, mut depth, mut ends_with_directive) = (Vec::new(), 1, false);
        while !self.input.is_empty() {
            let line = self.rest_of_line();
            let is_directive = |name| matches!(&line[..], [hash, word, ..] if hash.is("#") && word.is(name));
            depth += i32::from(is_directive("macro")) - i32::from(is_directive("endmacro"));
            if depth == 0 {
                // The last line goes on with whatever follows the macro's use.
                body.pop_if(|_| !ends_with_directive);
                return Some(body);
            }
            if let Some(end) = line.last().map(Token::line_end) {
                ends_with_directive = line[0].is("#");
                body.extend(line.into_iter().chain([end]));
            }
        }
        None
    }

    fn include(&mut self, name: &str, is_once: bool, cause: &Token) -> CheckResult {
        let from = self.sources.file_of(cause.span).name.clone();
        let loaded = self.loader.load(Path::new(&from), name);
        let (path, bytes) = loaded
            .or_else(|_| self.loader.load(Path::new(&self.sources.files[0].name), name))
            .map_err(|error| match LIBRARIES.iter().any(|known| name.to_lowercase().starts_with(known)) {
                true => Fault::unsupported(cause.span, format!("the library `{name}`")),
                false => Fault::invalid(cause.span, format!("cannot read `{name}`: {error}")),
            })?;
        let path = without_detours(&path).to_string_lossy().into_owned();
        if !self.included.insert(path.clone()) && is_once || self.single.contains(&path) {
            return Ok(());
        }
        let (index, decoded) = self.sources.add(&path, &bytes);
        decoded.map_err(|reason| Fault::invalid(cause.span, reason))?;
        let tokens = lex_file(&self.sources.files[index], self.language)
            .into_iter()
            .map(|token| Token { depth: cause.depth + 1, ..token });
        self.insert(tokens.collect(), cause)
    }

    /// Acts on a remark such as `'$Include: 'file'`, and says whether it was one.
    pub(super) fn metacommand(&mut self, remark: &Token) -> CheckResult<bool> {
        let Some(command) = remark.text.trim().strip_prefix('$') else { return Ok(false) };
        let word = command
            .split(|letter: char| !letter.is_ascii_alphabetic())
            .next()
            .unwrap_or_default()
            .to_lowercase();
        let text = match (&*word, command.split(['\'', '"']).nth(1)) {
            ("lang", _) => String::new(),
            _ if !self.language.is_lenient() => return Ok(false),
            ("dynamic" | "static", _) => format!("\noption {word}"),
            ("include", Some(name)) => format!(
                "\n#include {} \"{name}\"",
                if command.to_lowercase().contains(" once") { "once" } else { "" }
            ),
            _ => return Ok(false),
        };
        self.insert(self.tokens_for(&text, remark), remark).map(|()| true)
    }
}
