//! Calls of the built-in procedures that a row of the library describes.

use super::Checker;
use super::library::{self, Kind, Row};
use super::types::{Int, Ty};
use super::value::{Value, channel, facility, integer, method};
use crate::frontend::common::builtins::{Fallback, note_choice};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{self, Name};
use crate::ir::{Argument, Expr, Type};
use crate::source::Span;

fn type_for(kind: Kind) -> Ty {
    match kind {
        Kind::Short => Ty::Int(Int::Short),
        Kind::Long => Ty::LONG,
        Kind::ULong => Ty::ULONG,
        Kind::Integer | Kind::Channel => Ty::INTEGER,
        Kind::Single => Ty::Single,
        Kind::Double | Kind::TypedDouble => Ty::Double,
        Kind::Text => Ty::String,
        Kind::Console | Kind::Disk | Kind::Session | Kind::Nothing => Ty::Void,
    }
}

/// The call of a row, given a value for each parameter that the program writes.
fn call(row: &Row, values: Vec<Expr>) -> Expr {
    note_choice(row);
    let mut values = values.into_iter();
    let arguments = row.parameters.iter().filter_map(|parameter| {
        Some(match parameter.kind {
            Kind::Console => Argument::Exact(channel(None)),
            Kind::Disk => Argument::Exact(facility("disk")),
            Kind::Session => Argument::Exact(facility("session")),
            Kind::Channel => Argument::Exact(channel(values.next())),
            Kind::TypedDouble => Argument::Generic(values.next()?),
            _ => Argument::Exact(values.next()?),
        })
    });
    Expr::runtime(row.function, arguments, type_for(row.result).lowered())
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
        let word = self.keyword(name);
        self.is_intrinsic(word)
            || library::rows(word, &self.headers).next().is_some()
            || library::constant(word, &self.headers).is_some()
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
        if let Some(value) = library::constant(word, &self.headers).filter(|_| arguments.is_empty()) {
            return Ok(Value::integer(value));
        }
        let row = library::rows(word, &self.headers)
            .find(|row| row.takes(arguments.len()))
            .ok_or_else(|| Fault::invalid(span, format!("{name} cannot take these arguments")))?;
        let mut passed = Vec::new();
        for (index, parameter) in row.written_parameters().enumerate() {
            let ty = type_for(parameter.kind);
            passed.push(
                match (arguments.get(index).filter(|argument| !argument.is_omitted()), parameter.default) {
                    (Some(argument), _) => self.typed(argument, &ty)?,
                    (None, Some(Fallback::Text(text))) => Expr::text(text),
                    (None, Some(Fallback::Number(number))) => self.cast(integer(number.into()), &ty),
                    (None, Some(Fallback::Absent) | None) => {
                        return Err(Fault::invalid(span, format!("{name} needs argument {}", index + 1)));
                    }
                },
            );
        }
        let (expr, ty) = (call(row, passed), type_for(row.result));
        // fbc works out the code of a constant as it compiles, and gives that a wider type.
        if word == "asc" && self.constant(&expr).is_some() {
            return Ok(Value::new(self.cast(expr, &Ty::UINTEGER), Ty::UINTEGER));
        }
        Ok(Value::new(expr, ty))
    }

    /// What makes `Rnd` start as it does in the dialect, unless that is how it starts anyway.
    pub(super) fn random_start(&self) -> Option<Expr> {
        let algorithm = Argument::Exact(integer(self.language.random_algorithm()));
        self.language
            .is_lenient()
            .then(|| method(facility("session"), "start_random", [algorithm], Type::Unit))
    }
}
