//! Calls of the built-in procedures that a row of the library describes.

use super::Checker;
use super::library::{self, Row};
use super::types::{Int, Ty};
use super::value::{Value, channel, facility, integer, method};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{self, Name};
use crate::ir::{Argument, Expr, Function, Type};
use crate::source::Span;

fn type_for(letter: char) -> Ty {
    match letter {
        's' | 't' => Ty::String,
        'l' => Ty::LONG,
        'd' => Ty::Double,
        'f' => Ty::Single,
        'U' => Ty::ULONG,
        'h' => Ty::Int(Int::Short),
        'v' => Ty::Void,
        _ => Ty::INTEGER,
    }
}

/// The type and default of each parameter.
fn parameters(row: &Row) -> impl Iterator<Item = (Ty, Option<&'static str>)> + Clone + use<> {
    row.1.split_terminator(',').map(|parameter| {
        (type_for(parameter.chars().next().unwrap_or('i')), parameter.split_once('=').map(|parts| parts.1))
    })
}

impl Checker {
    /// The keyword that `name` is, or nothing. In `qb`, `left` without its `$` is the program's own, and so is `name$`.
    pub(super) fn keyword<'a>(&self, name: &'a Name) -> &'a str {
        const NEED_SUFFIX: &str = "left right mid chr str space string ucase lcase ltrim rtrim hex oct inkey date time command environ input mki mkl mks mkd";
        let suffix = NEED_SUFFIX.split(' ').any(|known| *known == *name.key).then_some('$');
        let has_other_suffix =
            self.language == Language::Qb && name.suffix != suffix && !name.key.starts_with("__");
        if has_other_suffix || self.freed.contains(&*name.key) {
            ""
        } else {
            self.language.keyword(&name.key)
        }
    }

    pub(super) fn is_builtin(&self, name: &Name) -> bool {
        let (word, is_included) = (self.keyword(name), |header: &str| self.headers.contains(header));
        self.is_intrinsic(word)
            || library::rows(word, is_included).next().is_some()
            || library::constant(word, is_included).is_some()
    }

    pub(super) fn builtin(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult<Value> {
        let word = self.keyword(name);

        match (word, arguments) {
            ("dir", [others @ .., last])
                if others.len() == 2 || others.is_empty() && self.type_of(last)?.is_number() =>
            {
                return self.dir_with_attributes(name, others, last);
            }
            ("rnd", _) => self.module.uses_random = true,
            _ => {}
        }
        if let Some(value) = self.intrinsic(word, arguments, span)? {
            return Ok(value);
        }
        let is_included = |header: &str| self.headers.contains(header);
        if let Some(value) = library::constant(word, is_included).filter(|_| arguments.is_empty()) {
            return Ok(Value::integer(value));
        }
        let fits = |row: &&Row| {
            (parameters(row).filter(|parameter| parameter.1.is_none()).count()..=parameters(row).count())
                .contains(&arguments.len())
        };
        let row = library::rows(word, is_included)
            .find(fits)
            .ok_or_else(|| Fault::invalid(span, format!("{name} cannot take these arguments")))?;
        let mut passed = Vec::new();
        for (index, (ty, default)) in parameters(row).enumerate() {
            passed.push(match (arguments.get(index).filter(|argument| !argument.is_omitted()), default) {
                (Some(argument), _) => self.typed(argument, &ty)?,
                (None, Some(text)) if ty == Ty::String => Expr::text(text),
                (None, Some(number)) => self.cast(integer(number.parse().unwrap_or(0)), &ty),
                (None, None) => {
                    return Err(Fault::invalid(span, format!("{name} needs argument {}", index + 1)));
                }
            });
        }
        let (ty, mut passed) = (type_for(row.2), passed.into_iter());
        let expr = match row.3.split_once('.') {
            Some(("basic", name)) => {
                Expr::runtime(Function::of_basic(name), passed.map(Argument::Exact), ty.lowered())
            }
            Some((owner, name)) => {
                let receiver = if matches!(owner, "channel" | "console") {
                    channel(passed.by_ref().take(usize::from(owner == "channel")).next())
                } else {
                    facility(owner)
                };
                method(receiver, name, passed.map(Argument::Exact), ty.lowered())
            }
            None => {
                let function = row.3.strip_prefix('!').map_or(Function::pure(row.3), Function::fallible);
                // A trait's method cannot tell the type of a literal.
                let pass = if row.3.starts_with("std::") { Argument::Generic } else { Argument::Exact };
                Expr::runtime(Function { borrows: row.2 == 't', ..function }, passed.map(pass), ty.lowered())
            }
        };
        Ok(if word == "rnd" && self.language == Language::Qb {
            Value::new(self.cast(expr, &Ty::Single), Ty::Single)
        } else {
            Value::new(expr, ty)
        })
    }

    /// What makes `Rnd` start as it does in the dialect, unless that is how it starts anyway.
    pub(super) fn random_start(&self) -> Option<Expr> {
        let algorithm = Argument::Exact(integer(self.language.random_algorithm()));
        self.language
            .is_lenient()
            .then(|| method(facility("session"), "start_random", [algorithm], Type::Unit))
    }
}
