//! PRINT, WRITE, INPUT and READ.

use super::Checker;
use super::calls::without_trailing_comma;
use super::types::Ty;
use super::value::{Value, call, channel, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{self, ExprKind, Input, PrintItem};
use crate::ir::{Argument, Expr, Function, Type, Visit};

impl Checker {
    /// The number after `#`, which each of the statement's calls uses.
    fn file_number(&mut self, number: Option<&syntax::Expr>) -> CheckResult<Option<Expr>> {
        let number = number.map(|number| self.typed(number, &Ty::INTEGER)).transpose()?;
        Ok(number.map(|number| if number.acts() { self.keep("file", number) } else { number }))
    }

    pub(super) fn write(&mut self, file: Option<&syntax::Expr>, values: &[syntax::Expr]) -> CheckResult {
        let channel = channel(self.file_number(file)?);
        let (listed, mut pending) = (without_trailing_comma(values), Vec::new());
        let write = |name, items| method(channel.clone(), name, [Argument::Tuple(items)], Type::Unit);
        for value in listed {
            if value.is_omitted() {
                return Err(Fault::unsupported(self.origin.span, "Write with a value left out"));
            }
            let value = self.printed(value)?.expr;
            // What comes before a call is written before the call is made.
            if value.has_call() && !pending.is_empty() {
                self.run(write("write_part", std::mem::take(&mut pending)));
            }
            pending.push(Argument::Generic(value));
        }
        self.run(write(if listed.len() == values.len() { "write" } else { "write_part" }, pending));
        Ok(())
    }

    fn printed(&mut self, expr: &syntax::Expr) -> CheckResult<Value> {
        // Wide or not, a literal prints as UTF-8.
        let is_unicode = std::mem::replace(&mut self.is_unicode, false);
        self.is_unicode = is_unicode && !matches!(expr.kind, ExprKind::Text(_));
        let value = self.value(expr);
        self.is_unicode = is_unicode;
        self.scalar(value?, &Ty::String, expr.span)
    }

    pub(super) fn print(&mut self, file: Option<&syntax::Expr>, items: &[PrintItem]) -> CheckResult {
        let channel = channel(self.file_number(file)?);
        let (mut printer, mut pending, mut is_formatted) = (channel.clone(), Vec::new(), false);
        let flush =
            |checker: &mut Self, printer: &mut Expr, pending: &mut Vec<Argument>, is_formatted: bool| {
                if !pending.is_empty() {
                    let next = if is_formatted {
                        method(channel.clone(), "still_using", [], Type::Runtime("Printer"))
                    } else {
                        channel.clone()
                    };
                    checker.run(method(
                        std::mem::replace(printer, next),
                        "print",
                        [Argument::Tuple(std::mem::take(pending))],
                        Type::Unit,
                    ));
                }
            };
        for item in items {
            let (value, has_gap) = match item {
                PrintItem::Using(format) => {
                    flush(self, &mut printer, &mut pending, is_formatted);
                    let format = self.typed(format, &Ty::String)?;
                    printer =
                        method(channel.clone(), "using", [Argument::Exact(format)], Type::Runtime("Printer"));
                    is_formatted = true;
                    continue;
                }
                PrintItem::Comma if !is_formatted => {
                    let comma = Expr::runtime(Function::path("Comma"), [], Type::Runtime("Comma"));
                    pending.push(Argument::Exact(comma));
                    continue;
                }
                PrintItem::Comma | PrintItem::Semicolon => continue,
                PrintItem::Tab(column) => (self.spacing("Tab", column)?, false),
                PrintItem::Spc(count) => (self.spacing("Spc", count)?, false),
                PrintItem::Value(expr) => {
                    let value = self.printed(expr)?;
                    // In `qb` a space follows an integer.
                    (value.expr, self.language == Language::Qb && value.ty.as_int().is_some())
                }
            };
            // What comes before a call is printed before the call is made.
            if value.acts() {
                flush(self, &mut printer, &mut pending, is_formatted);
            }
            pending.push(Argument::Generic(value));
            pending.extend((has_gap && !is_formatted).then(|| Argument::Exact(Expr::text(" "))));
        }
        if !matches!(items.last(), None | Some(PrintItem::Value(_))) {
            flush(self, &mut printer, &mut pending, is_formatted);
        } else {
            self.run(method(printer, "println", [Argument::Tuple(pending)], Type::Unit));
        }
        Ok(())
    }

    fn spacing(&mut self, name: &'static str, count: &syntax::Expr) -> CheckResult<Expr> {
        Ok(call(name, [self.typed(count, &Ty::INTEGER)?], Type::Runtime(name)))
    }

    /// INPUT, or LINE INPUT.
    pub(super) fn input(&mut self, input: &Input, is_line: bool) -> CheckResult {
        let file = self.file_number(input.file.as_ref())?;
        let (is_typed, ends_line) = (file.is_none(), input.ends_line);
        let prompt = match &input.prompt {
            Some((text, _)) if !is_line && !matches!(text.kind, ExprKind::Text(_)) => {
                return Err(Fault::invalid(
                    text.span,
                    "Syntax error: the prompt of `Input` must be a literal",
                ));
            }
            Some((text, asks)) => {
                let mark = Value::new(Expr::text(if *asks { "? " } else { "" }), Ty::String);
                self.printed(text)
                    .and_then(|value| self.binary(value, syntax::Operator::Add, mark, text.span))?
            }
            None => Value::new(Expr::text(if is_line { "" } else { "? " }), Ty::String),
        };
        let (channel, question) =
            (channel(file), [self.folded(prompt.expr), Expr::bool(ends_line)].map(Argument::Exact));
        match (&input.targets[..], is_line) {
            ([target], true) => {
                let line = if is_typed {
                    method(channel, "ask_line", question, Type::String)
                } else {
                    method(channel, "input_line", [], Type::String)
                };
                let variable = self.variable(target)?;
                self.store(variable, Value::new(line, Ty::String), target.span)
            }
            (targets @ [_, ..], false) => {
                if is_typed {
                    self.run(method(channel.clone(), "ask", question, Type::Unit));
                }
                targets.iter().try_for_each(|target| {
                    self.read_into(target, channel.clone(), ["input_text", "input_number", "input_whole"])
                })
            }
            _ => Err(Fault::invalid(self.origin.span, "Syntax error: `Line Input` reads into one variable")),
        }
    }

    /// Stores what one of `source`'s methods gives: the one for a string, a float or an integer.
    pub(super) fn read_into(
        &mut self,
        target: &syntax::Expr,
        source: Expr,
        [text, number, whole]: [&'static str; 3],
    ) -> CheckResult {
        let variable = self.variable(target)?;
        let (name, ty) = match &variable.ty {
            ty if ty.is_float() => (number, Ty::Double),
            ty if ty.as_int().is_some() => (whole, Ty::INTEGER),
            _ => (text, Ty::String),
        };
        let mut value = Value::new(method(source, name, [], ty.lowered()), ty);
        if variable.ty == Ty::Bool {
            value = Value::new(call("val_bool", [value.expr], Type::Bool), Ty::Bool);
        }
        self.store(variable, value, target.span)
    }
}
