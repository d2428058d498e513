//! OPEN, GET, PUT and the other statements on files that have a syntax of their own.

use super::Checker;
use super::types::Ty;
use super::value::{Value, after, channel, facility, integer, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind, Name, Open};
use crate::ir::{Argument, Expr, Function, Type};
use crate::source::Span;

const MODES: [(&str, &str); 5] = [
    ("input", "Mode::Input"),
    ("output", "Mode::Output"),
    ("append", "Mode::Append"),
    ("binary", "Mode::Binary"),
    ("random", "Mode::Random"),
];

fn mode(is_wanted: impl Fn(&str) -> bool, span: Span) -> CheckResult<Expr> {
    let found = MODES.iter().find(|mode| is_wanted(mode.0)).ok_or_else(|| {
        Fault::invalid(span, "Syntax error: expected Input, Output, Append, Binary or Random")
    })?;
    Ok(Expr::runtime(Function::path(found.1), [], Type::Runtime("Mode")))
}

fn on_disk(name: &'static str, arguments: impl IntoIterator<Item = Expr>) -> Value {
    Value::new(
        method(facility("disk"), name, arguments.into_iter().map(Argument::Exact), Type::LONG),
        Ty::LONG,
    )
}

impl Checker {
    pub(super) fn open(&mut self, Open { name, clauses }: &Open, span: Span) -> CheckResult<Value> {
        let clause =
            |word: &str| clauses.iter().find(|clause| *clause.0.key == *word).map(|clause| &clause.1);
        let number = self.typed(
            clause("as")
                .ok_or_else(|| Fault::invalid(span, "Syntax error: expected `As` and a file number"))?,
            &Ty::INTEGER,
        )?;
        if let Some(device) = clause("device") {
            let is_for_errors = matches!(&device.kind, ExprKind::Text(name) if name == b"err");
            return Ok(on_disk(if is_for_errors { "open_errors" } else { "open_console" }, [number]));
        }
        let name = self.typed(
            name.as_ref().ok_or_else(|| Fault::invalid(span, "Syntax error: expected the file's name"))?,
            &Ty::String,
        )?;
        let word = clause("for").map_or(Some("random"), |word| word.as_name().map(|word| &*word.key));
        let mode = mode(|known| Some(known) == word, span)?;
        let extras = [("access", Expr::text("")), ("encoding", Expr::text("")), ("len", integer(0))];
        if extras.iter().all(|extra| clause(extra.0).is_none()) {
            return Ok(on_disk("open", [name, mode, number]));
        }
        let mut arguments = vec![name, mode, number];
        for (word, usual) in extras {
            let ty = if usual.ty == Type::String { Ty::String } else { Ty::INTEGER };
            arguments.push(clause(word).map_or(Ok(usual), |given| self.typed(given, &ty))?);
        }
        Ok(on_disk("open_with", arguments))
    }

    pub(super) fn file_command(&mut self, name: &Name, arguments: &[syntax::Expr]) -> CheckResult {
        let call = match (&*name.key, arguments) {
            ("close", [_, _, ..]) => {
                return arguments.chunks(1).try_for_each(|number| self.file_command(name, number));
            }
            ("open", [letter, number, file, length @ ..]) => {
                let ExprKind::Text(text) = &letter.kind else {
                    return Err(Fault::unsupported(letter.span, "Open with a mode that is not a literal"));
                };
                let mode = mode(
                    |known| text.first().map(u8::to_ascii_lowercase) == known.bytes().next(),
                    letter.span,
                )?;
                let length =
                    length.first().map_or(Ok(integer(0)), |length| self.typed(length, &Ty::INTEGER))?;
                on_disk(
                    "open_with",
                    [
                        self.typed(file, &Ty::String)?,
                        mode,
                        self.typed(number, &Ty::INTEGER)?,
                        Expr::text(""),
                        Expr::text(""),
                        length,
                    ],
                )
            }
            _ => self.builtin(name, arguments, self.origin.span)?,
        };
        self.discard(call);
        Ok(())
    }

    /// `Dir` with a last argument that receives the entry's attributes.
    pub(super) fn dir_with_attributes(
        &mut self,
        dir: &Name,
        arguments: &[syntax::Expr],
        attributes: &syntax::Expr,
    ) -> CheckResult<Value> {
        let (statements, name) = self.capture(|checker| {
            let name = checker.builtin(dir, arguments, attributes.span)?;
            let (name, variable) = (checker.keep("entry", name.expr), checker.variable(attributes)?);
            let found = Value::new(method(facility("disk"), "dir_attributes", [], Type::INT64), Ty::INTEGER);
            checker.store(variable, found, attributes.span).map(|()| name)
        });
        Ok(Value::new(after(statements, name?), Ty::String))
    }

    /// `Get #` and `Put #`.
    pub(super) fn transfer(
        &mut self,
        is_put: bool,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult<Value> {
        let (number, position, data, count) = match arguments {
            [number, position, data] => (number, position, data, None),
            [number, position, data, amount, count] if amount.is_omitted() && !is_put => {
                (number, position, data, Some(count))
            }
            [_, _, _, ..] => {
                return Err(Fault::unsupported(
                    span,
                    "Get or Put with an amount, which reaches past a variable as a pointer does,",
                ));
            }
            _ => {
                return Err(Fault::invalid(
                    span,
                    "Syntax error: expected a file number, a position and a variable",
                ));
            }
        };
        let (setup, call) = self.capture(|checker| {
            let number = checker.typed(number, &Ty::INTEGER)?;
            let file = channel(Some(if count.is_some() { checker.keep("file", number) } else { number }));
            let position =
                if position.is_omitted() { integer(0) } else { checker.typed(position, &Ty::INTEGER)? };
            let value = if is_put { checker.value(data)? } else { checker.variable(data)? };
            if value.ty == Ty::Void || value.ty.as_array().is_some_and(|array| array.element == Ty::String) {
                return Err(checker.mismatch("a value or an array of fixed size", &value.ty, data.span));
            }
            let layout = checker.layout(&value.ty, data.span)?.into_iter().flat_map(<[i64; 2]>::from);
            let layout = Argument::List(layout.map(|length| Argument::Exact(integer(length))).collect());
            let is_direct = value.place().is_some() && value.write_back.is_empty() && count.is_none();
            let call = checker.modify(value, |checker, place| {
                let data = if is_put { Argument::Borrow(place) } else { Argument::Mutable(place) };
                let call = method(
                    file.clone(),
                    if is_put { "put" } else { "get" },
                    [Argument::Exact(position), data, layout],
                    Type::LONG,
                );
                Ok(if is_direct { call } else { checker.keep("outcome", call) })
            })?;
            if let Some(count) = count {
                let variable = checker.variable(count)?;
                checker.store(
                    variable,
                    Value::new(method(file, "bytes_read", [], Type::INT64), Ty::INTEGER),
                    count.span,
                )?;
            }
            Ok(call)
        });
        Ok(Value::new(after(setup, call?), Ty::LONG))
    }
}
