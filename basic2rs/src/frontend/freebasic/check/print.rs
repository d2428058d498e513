//! PRINT, WRITE, INPUT and READ.

use super::Checker;
use super::types::Ty;
use super::value::{Value, call, channel, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{self, ExprKind, Item, Name};
use crate::ir::{Argument, Expr, Function, Type};

fn values(items: &[Item]) -> impl Iterator<Item = &syntax::Expr> {
    items.iter().filter_map(|item| if let Item::Value(value) = item { Some(value) } else { None })
}

impl Checker {
    pub(super) fn list(&mut self, name: &Name, mut items: &[Item]) -> CheckResult {
        let mut file = None;
        if let [Item::Value(syntax::Expr { kind: ExprKind::File(number), .. }), rest @ ..] = items {
            let number = self.typed(number, &Ty::INTEGER)?;
            file = Some(if number.acts() { self.keep("file", number) } else { number });
            items = rest.get(1..).unwrap_or_default();
        }
        match &*name.key {
            "print" => self.print(channel(file), items),
            "write" => {
                let printed = values(items)
                    .map(|value| self.printed(value).map(|value| Argument::Generic(value.expr)))
                    .collect::<CheckResult<_>>()?;
                self.run(method(channel(file), "write", [Argument::Tuple(printed)], Type::Unit));
                Ok(())
            }
            _ => self.input(name, file, items),
        }
    }

    fn printed(&mut self, expr: &syntax::Expr) -> CheckResult<Value> {
        // Wide or not, a literal prints as UTF-8.
        let is_unicode = std::mem::replace(&mut self.is_unicode, false);
        self.is_unicode = is_unicode && !matches!(expr.kind, ExprKind::Text(_));
        let value = self.value(expr);
        self.is_unicode = is_unicode;
        self.scalar(value?, &Ty::String, expr.span)
    }

    fn print(&mut self, channel: Expr, items: &[Item]) -> CheckResult {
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
        let mut rest = items;
        while let [item, after @ ..] = rest {
            rest = after;
            match (item, after) {
                (Item::Using, [Item::Value(format), Item::Semicolon | Item::Comma, after @ ..]) => {
                    flush(self, &mut printer, &mut pending, is_formatted);
                    let format = self.typed(format, &Ty::String)?;
                    printer =
                        method(channel.clone(), "using", [Argument::Exact(format)], Type::Runtime("Printer"));
                    (rest, is_formatted) = (after, true);
                }
                (Item::Using, _) => {
                    return Err(Fault::invalid(
                        self.origin.span,
                        "Syntax error: expected a format and `;` after `Using`",
                    ));
                }
                (Item::Comma, _) if !is_formatted => pending.push(Argument::Exact(Expr::runtime(
                    Function::path("Comma"),
                    [],
                    Type::Runtime("Comma"),
                ))),
                (Item::Comma | Item::Semicolon, _) => {}
                (Item::Value(expr), _) => {
                    let (value, has_gap) = self.print_item(expr)?;
                    // What comes before a call is printed before the call is made.
                    if value.acts() {
                        flush(self, &mut printer, &mut pending, is_formatted);
                    }
                    pending.push(Argument::Generic(value));
                    pending.extend((has_gap && !is_formatted).then(|| Argument::Exact(Expr::text(" "))));
                }
            }
        }
        if matches!(items.last(), Some(Item::Comma | Item::Semicolon)) {
            flush(self, &mut printer, &mut pending, is_formatted);
        } else {
            self.run(method(printer, "println", [Argument::Tuple(pending)], Type::Unit));
        }
        Ok(())
    }

    /// The item, and whether a space follows it, as one does an integer in `qb`.
    fn print_item(&mut self, expr: &syntax::Expr) -> CheckResult<(Expr, bool)> {
        if let (head, Some([count])) = expr.as_call()
            && let Some(name) = head.as_name().and_then(|name| {
                ["Tab", "Spc"].into_iter().find(|known| known.eq_ignore_ascii_case(&name.key))
            })
        {
            return Ok((call(name, [self.typed(count, &Ty::INTEGER)?], Type::Runtime(name)), false));
        }
        let value = self.printed(expr)?;
        Ok((value.expr, self.language == Language::Qb && value.ty.as_int().is_some()))
    }

    fn input(&mut self, name: &Name, file: Option<Expr>, mut items: &[Item]) -> CheckResult {
        let (is_line, is_typed) = (&*name.key != "input", file.is_none());
        let ends_line = !matches!(items, [Item::Semicolon, ..]);
        items = &items[usize::from(!ends_line)..];
        let mut prompt = Value::new(Expr::text(if is_line { "" } else { "? " }), Ty::String);
        if let [Item::Value(first), separator, rest @ ..] = items
            && is_typed
            && (is_line || matches!(first.kind, ExprKind::Text(_)))
        {
            let mark = Value::new(
                Expr::text(if matches!(separator, Item::Semicolon) { "? " } else { "" }),
                Ty::String,
            );
            prompt = self
                .printed(first)
                .and_then(|text| self.binary(text, syntax::Operator::Add, mark, first.span))?;
            items = rest;
        }
        let (channel, question) =
            (channel(file), [self.folded(prompt.expr), Expr::bool(ends_line)].map(Argument::Exact));
        match (&values(items).collect::<Vec<_>>()[..], is_line) {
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
            _ => Err(Fault::invalid(self.origin.span, "Syntax error: expected a variable to read into")),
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
