//! Sends each statement to what checks it.

use super::Checker;
use super::blocks::Kind;
use super::jumps::label_of;
use super::types::Ty;
use super::value::facility;
use super::variables::name_of;
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{Expr, ExprKind, Name, Operator, Statement, has_word};
use crate::ir::{self, Argument, Function, Type};

impl Checker {
    pub(super) fn statement(&mut self, statement: &Statement) -> CheckResult {
        let command = if let Statement::Command(name, _) = statement { &*name.key } else { "" };
        let is_member = match statement {
            Statement::Declaration(_) => true,
            Statement::Header(header) => has_word(&header.words, "declare"),
            _ => {
                matches!(command, "access" | "type" | "enum" | "explicit enum") || command.starts_with("end ")
            }
        };
        if self.holds_members() && !is_member {
            return Err(self.doubtful(self.origin.span, "Syntax error: expected a member of the TYPE".into()));
        }
        if self.awaits_case() && !matches!(command, "case" | "case else" | "end select") {
            self.report(self.doubtful(self.origin.span, "Syntax error: expected `case`".into()));
        }
        match statement {
            Statement::Assign(target, operator, value) => return self.assignment(target, *operator, value),
            Statement::Call(call) => return self.call_statement(call),
            Statement::Command(name, arguments) => return self.block_command(name, arguments),
            Statement::List(name, items) => return self.list(name, items),
            Statement::Header(header) => return self.header(header),
            Statement::For(statement) => self.open_for(statement),
            Statement::Declaration(declaration) => self.declaration(declaration),
        }
        Ok(())
    }

    fn call_statement(&mut self, call: &Expr) -> CheckResult {
        let (callee, arguments) = call.as_call();
        let value = match &callee.kind {
            ExprKind::Name(name) if &*name.key == "constructor" && self.this().is_some() => {
                return self.delegate(arguments.unwrap_or_default(), call.span);
            }
            ExprKind::Name(name) if self.find(name, false).is_none() && !self.is_builtin(name) => {
                let fault = self.undeclared(name, "procedure");
                let is_call = self.language.is_lenient() && self.origin.span.start < call.span.start;
                return Err(if is_call {
                    Fault::unsupported(name.span, "Call of a SUB that is not declared above")
                } else {
                    fault
                });
            }
            ExprKind::Member(object, name) if &*name.key == "constructor" => {
                return self
                    .variable(object)
                    .and_then(|object| self.reconstruct(object, arguments.unwrap_or_default(), call.span));
            }
            ExprKind::Member(object, name) if &*name.key == "destructor" => {
                let object = self.variable(object)?;
                let ty = object.ty.clone();
                return self.modify(object, |checker, place| {
                    checker.destroy(place, &ty);
                    Ok(())
                });
            }
            _ => self.value(call)?,
        };
        if value.place().is_some() || value.expr.is_literal() {
            return Err(Fault::invalid(call.span, "Syntax error: expected `=`, or a procedure to call"));
        }
        self.discard(value);
        Ok(())
    }

    /// The statements that open, divide and close blocks.
    fn block_command(&mut self, name: &Name, arguments: &[Expr]) -> CheckResult {
        let span = name.span;
        match (&*name.key, arguments) {
            ("if", [condition]) => self.open_if(condition),
            ("elseif", [condition]) => self.otherwise(Some(condition), span)?,
            ("else", []) => self.otherwise(None, span)?,
            ("select" | "select const", [selector]) => self.open_select(selector, &*name.key != "select"),
            ("case", [_, ..]) => self.case(Some(arguments), span)?,
            ("case else", []) => self.case(None, span)?,
            ("while", [condition]) => self.open_do("wend", Some((condition, false))),
            ("do", []) => self.open_do("loop", None),
            ("do while" | "do until", [condition]) => {
                self.open_do("loop", Some((condition, &*name.key == "do until")))
            }
            ("loop", []) => self.close_do(None, span)?,
            ("loop while" | "loop until", [condition]) => {
                self.close_do(Some((condition, &*name.key == "loop until")), span)?
            }
            ("next", []) => self.close_for(None, span)?,
            ("next", counters) => {
                counters.iter().try_for_each(|counter| self.close_for(Some(counter), span))?
            }
            ("exit" | "continue", words) => self.leave(name, words)?,
            ("scope", []) => self.open_block(Kind::Scope),
            ("with", [object]) => self.open_with(object),
            ("type", _) => self.open_record(arguments, span)?,
            ("access", []) if self.holds_members() => {}
            ("enum" | "explicit enum", [] | [_]) => {
                self.open_enum(arguments.first(), &*name.key != "enum")?
            }
            ("namespace", [] | [_]) if self.is_at_module_level() => {
                self.open_block(Kind::Namespace);
                arguments.iter().try_for_each(|path| self.enter_namespace(path))?;
            }
            (closer, []) if closer == "wend" || closer.starts_with("end ") => {
                self.close_block(closer, span)?
            }
            _ => self.command(name, arguments)?,
        }
        Ok(())
    }

    fn command(&mut self, name: &Name, arguments: &[Expr]) -> CheckResult {
        let span = name.span;
        let end = |function, status: Option<ir::Expr>| {
            ir::Expr::runtime(Function::of_basic(function), status.map(Argument::Count), Type::Never)
        };
        match (&*name.key, arguments) {
            ("using", [_, ..]) => arguments.iter().try_for_each(|path| self.import(path))?,
            ("goto", [label]) => self.go_to(&label_of(label)?)?,
            ("gosub", [label]) => self.go_sub(&label_of(label)?)?,
            ("on goto" | "on gosub", [selector, labels @ ..]) => {
                let selector = self.contained(|checker| checker.typed(selector, &Ty::INTEGER))?;
                let labels = labels.iter().map(label_of).collect::<CheckResult<Vec<_>>>()?;
                self.choose_label(
                    selector,
                    &labels,
                    if &*name.key == "on goto" { Self::go_to } else { Self::go_sub },
                )?;
            }
            ("return", [] | [_]) => self.return_statement(arguments.first(), span)?,
            ("on error", [label]) => self.on_error(label_of(label)?),
            ("error", [code]) => self.raise(code)?,
            ("resume", _) => return Err(Fault::unsupported(span, "Resume, which needs fbc's option -ex,")),
            ("end" | "system" | "stop", []) => self.run(end("end", None)),
            ("end" | "system" | "stop", [status]) => {
                let status = self.typed(status, &Ty::LONG)?;
                self.run(end("end_with", Some(status)));
            }
            ("data", items) => items.iter().try_for_each(|item| self.add_data(item))?,
            ("restore", [] | [_]) => self.restore(arguments.first().map(label_of).transpose()?),
            ("read", [_, ..]) => arguments.iter().try_for_each(|target| {
                self.read_into(target, facility("session"), ["read_text", "read_number", "read_whole"])
            })?,
            ("erase", [_, ..]) => arguments.iter().try_for_each(|array| self.erase(array))?,
            ("swap", [first, second]) => self.swap(first, second)?,
            ("lset", [target, source]) => self.justify("lset", target, source)?,
            ("rset", [target, source]) => self.justify("rset", target, source)?,
            ("lock" | "unlock", _) => return Err(Fault::unsupported(span, "locking a file")),
            ("close" | "get" | "put" | "seek" | "name" | "open", _) => self.file_command(name, arguments)?,
            (word, _) if word.starts_with("option ") => self.option(name, arguments)?,
            (word, [_, ..]) if word.starts_with("def") => {
                arguments.iter().try_for_each(|letters| self.default_type(&word[3..], letters))?
            }
            _ => {
                self.state = self.state.max(super::State::Misread);
                return Err(Fault::invalid(
                    self.origin.span,
                    format!("Syntax error in this {name} statement"),
                ));
            }
        }
        Ok(())
    }

    fn option(&mut self, name: &Name, arguments: &[Expr]) -> CheckResult {
        if !self.language.is_lenient() {
            return Err(Fault::invalid(name.span, "OPTION needs #lang \"qb\", \"fblite\" or \"deprecated\""));
        }
        match (&name.key["option ".len()..], arguments) {
            ("base", [base]) => self.options.base = self.constant_integer(base)?,
            ("byval", []) => self.options.by_value = true,
            ("explicit", []) => self.options.explicit = true,
            ("escape", []) => self.options.escapes = true,
            (word @ ("dynamic" | "static"), []) => self.options.dynamic = word == "dynamic",
            (word @ ("gosub" | "nogosub"), []) if self.language != Language::Deprecated => {
                self.options.gosub = word == "gosub"
            }
            // There is no other module to hide procedures from.
            ("private", []) => {}
            ("nokeyword", words) => words
                .iter()
                .try_for_each(|word| name_of(word).map(|word| _ = self.freed.insert(word.key.to_string())))?,
            _ => {
                return Err(Fault::invalid(
                    name.span,
                    format!("Syntax error: there is no {name} in this dialect"),
                ));
            }
        }
        Ok(())
    }

    /// DEFINT and its kin. `letters` is one letter, or two with a minus between.
    fn default_type(&mut self, abbreviation: &str, letters: &Expr) -> CheckResult {
        const SHORT_FORMS: [(&str, &str); 7] = [
            ("int", "integer"),
            ("uint", "uinteger"),
            ("lng", "long"),
            ("ulng", "ulong"),
            ("sng", "single"),
            ("dbl", "double"),
            ("str", "string"),
        ];
        let keyword =
            SHORT_FORMS.iter().find(|form| form.0 == abbreviation).map_or(abbreviation, |form| form.1);
        let ends = if let ExprKind::Binary(Operator::Subtract, ends) = &letters.kind {
            [&ends[0], &ends[1]]
        } else {
            [letters; 2]
        };
        let index = |end: &Expr| end.as_name()?.key.bytes().next()?.checked_sub(b'a').map(usize::from);
        let (Some(first), Some(last), Some(ty)) =
            (index(ends[0]), index(ends[1]), Ty::named(keyword, self.language))
        else {
            return Err(Fault::invalid(
                letters.span,
                "Syntax error: expected a letter, or a range of letters",
            ));
        };
        self.options.default_types[first.min(last)..=first.max(last)].fill(ty);
        Ok(())
    }
}
