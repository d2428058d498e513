//! Sends each statement to what checks it.

use super::Checker;
use super::blocks::Kind;
use super::types::Ty;
use super::value::facility;
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{BlockKind, Expr, ExprKind, Name, Setting, Statement};
use crate::ir::{Argument, Function};

impl Checker {
    /// Refuses what cannot stand directly inside a TYPE, or before the first CASE.
    fn check_position(&mut self, statement: &Statement) -> CheckResult {
        use Statement::*;
        let span = self.origin.span;
        let is_member = matches!(
            statement,
            Variables(_)
                | Constants(_)
                | Fields(_)
                | Enumerators(_)
                | Aliases(_)
                | Declare(_)
                | Access
                | Type(..)
                | Enum { .. }
                | EndBlock(_)
        );
        if self.holds_members() && !is_member {
            return Err(self.invalid_if_sound(span, "Syntax error: expected a member of the TYPE".into()));
        }
        if !self.holds_members() && matches!(statement, Fields(_) | Access) {
            let fault = self.invalid_if_sound(span, "Syntax error: this belongs inside a TYPE".into());
            self.state = self.state.max(super::State::Misread);
            return Err(fault);
        }
        if self.awaits_case() && !matches!(statement, Case(_) | CaseElse | EndBlock(BlockKind::Select)) {
            self.report(self.invalid_if_sound(span, "Syntax error: expected `case`".into()));
        }
        Ok(())
    }

    /// `is_inline` is whether it is an IF whose block ends with the line.
    pub(super) fn statement(&mut self, statement: &Statement, is_inline: bool) -> CheckResult {
        self.check_position(statement)?;
        let span = self.origin.span;
        match statement {
            Statement::Assign(target, operator, value) => self.assignment(target, *operator, value)?,
            Statement::Unpack(targets, record) => self.unpack(targets, record)?,
            Statement::SetResult(kind, value) => self.assign_result(*kind, value)?,
            Statement::Call(call) => self.call_statement(call, false)?,
            Statement::ExplicitCall(call) => self.call_statement(call, true)?,
            Statement::Swap(first, second) => self.swap(first, second)?,
            Statement::Justify(side, target, source) => self.justify(*side, target, source)?,
            Statement::Erase(arrays) => arrays.iter().try_for_each(|array| self.erase(array))?,

            Statement::If(condition, label) => {
                self.open_if(condition, is_inline);
                label.iter().try_for_each(|label| self.go_to(label))?;
            }
            Statement::ElseIf(condition, label) => {
                self.otherwise(Some(condition), span)?;
                label.iter().try_for_each(|label| self.go_to(label))?;
            }
            Statement::Else(label) => {
                self.otherwise(None, span)?;
                label.iter().try_for_each(|label| self.go_to(label))?;
            }
            Statement::Select { selector, is_const } => self.open_select(selector, *is_const),
            Statement::Case(tests) => self.case(Some(tests), span)?,
            Statement::CaseElse => self.case(None, span)?,
            Statement::For(statement) => self.open_for(statement),
            Statement::Next(counters) if counters.is_empty() => self.close_for(None, span)?,
            Statement::Next(counters) => {
                counters.iter().try_for_each(|counter| self.close_for(Some(counter), span))?
            }
            Statement::While(condition) => self.open_do(BlockKind::While, Some((condition, false))),
            Statement::Do(test) => {
                self.open_do(BlockKind::Do, test.as_ref().map(|test| (&test.condition, test.is_until)))
            }
            Statement::Loop(test) => {
                self.close_do(test.as_ref().map(|test| (&test.condition, test.is_until)), span)?
            }
            Statement::Exit(blocks) => self.leave(true, blocks)?,
            Statement::Continue(blocks) => self.leave(false, blocks)?,
            Statement::Scope => self.open_block(Kind::Scope),
            Statement::With(object) => self.open_with(object),
            Statement::EndBlock(kind) => self.close_block(*kind, span)?,

            Statement::GoTo(label) => self.go_to(label)?,
            Statement::GoSub(label) => self.go_sub(label)?,
            Statement::OnGoTo(selector, labels) => self.on_jump(selector, labels, Self::go_to)?,
            Statement::OnGoSub(selector, labels) => self.on_jump(selector, labels, Self::go_sub)?,
            Statement::OnError(label) => self.on_error(label.clone()),
            Statement::Return(argument) => self.return_statement(argument.as_ref(), span)?,
            Statement::Error(code) => self.raise(code)?,
            Statement::End(None) => self.halt(Function::of_basic("end"), []),
            Statement::End(Some(status)) => {
                let status = self.typed(status, &Ty::LONG)?;
                self.halt(Function::of_basic("end_with"), [Argument::Count(status)]);
            }

            Statement::Data(items) => items.iter().try_for_each(|item| self.add_data(item))?,
            Statement::Read(targets) => targets.iter().try_for_each(|target| {
                self.read_into(target, facility("session"), ["read_text", "read_number", "read_whole"])
            })?,
            Statement::Restore(label) => self.restore(label.clone()),

            Statement::Print(file, items) => self.print(file.as_ref(), items)?,
            Statement::Write(file, values) => self.write(file.as_ref(), values)?,
            Statement::Input(input) => self.input(input, false)?,
            Statement::LineInput(input) => self.input(input, true)?,
            Statement::Open(open) => self.open(open).map(|call| self.discard(call))?,
            Statement::Close(numbers) if numbers.is_empty() => self.builtin_statement("Close", &[])?,
            Statement::Close(numbers) => {
                numbers.chunks(1).try_for_each(|number| self.builtin_statement("Close", number))?
            }
            Statement::Get(transfer) => {
                self.transfer(false, transfer, span).map(|call| self.discard(call))?
            }
            Statement::Put(transfer) => self.transfer(true, transfer, span).map(|call| self.discard(call))?,
            Statement::Lock { is_unlock, number, records } => self.lock(*is_unlock, number, records)?,
            Statement::Seek { number, position } => {
                self.builtin_statement("Seek", &[number.clone(), position.clone()])?
            }
            Statement::Rename { old, new } => self.builtin_statement("Name", &[old.clone(), new.clone()])?,

            Statement::Variables(variables) => self.declare_variables(variables),
            Statement::Constants(declarators) => self.declare_each(declarators, Self::declare_constant),
            Statement::Fields(declarators) => self.declare_fields(declarators),
            Statement::Enumerators(members) => members.iter().for_each(|(name, value)| {
                self.declare_named(Some(name), |checker| checker.declare_enum_member(name, value.as_ref()))
            }),
            Statement::Aliases(aliases) => aliases.iter().for_each(|(name, ty)| {
                self.declare_named(Some(name), |checker| checker.declare_alias(name, ty))
            }),
            Statement::Type(name, alignment) => self.open_record(name.as_ref(), alignment.as_ref())?,
            Statement::Access => {}
            Statement::Enum { name, is_explicit } => self.open_enum(name.as_ref(), *is_explicit)?,
            Statement::Namespace(path) => self.open_namespace(path.as_ref())?,
            Statement::Using(paths) => paths.iter().try_for_each(|path| self.import(path))?,
            Statement::Procedure(header) => self.open_procedure(header)?,
            Statement::Declare(header) => _ = self.signature(header)?,

            Statement::Option(setting) => self.option(setting)?,
            Statement::DefaultType(ty, ranges) => ranges
                .iter()
                .try_for_each(|(first, last)| self.default_type(ty, first, last.as_ref().unwrap_or(first)))?,
            Statement::Directive(_) => return Err(Fault::invalid(span, "Syntax error")),
        }
        Ok(())
    }

    fn call_statement(&mut self, call: &Expr, is_explicit: bool) -> CheckResult {
        let (callee, arguments) = call.as_call();
        let value = match &callee.kind {
            ExprKind::Name(name) if &*name.key == "constructor" && self.this().is_some() => {
                return self.delegate(arguments.unwrap_or_default(), call.span);
            }
            ExprKind::Name(name) if self.find(name, false).is_none() && !self.is_builtin(name) => {
                let fault = self.undeclared(name, "procedure");
                return Err(if is_explicit && self.language.is_lenient() {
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

    /// A statement that does what the built-in function of the same name does.
    fn builtin_statement(&mut self, name: &str, arguments: &[Expr]) -> CheckResult {
        let span = self.origin.span;
        self.builtin(&Name::new(name, span), arguments, span).map(|call| self.discard(call))
    }

    fn option(&mut self, setting: &Setting) -> CheckResult {
        let span = self.origin.span;
        if !self.language.is_lenient() {
            return Err(Fault::invalid(span, "OPTION needs #lang \"qb\", \"fblite\" or \"deprecated\""));
        }
        match setting {
            Setting::Base(base) => self.options.base = self.constant_integer(base)?,
            Setting::ByVal => self.options.by_value = true,
            Setting::Explicit => self.options.explicit = true,
            Setting::Escape => self.options.escapes = true,
            Setting::Dynamic(is_on) => self.options.dynamic = *is_on,
            Setting::GoSub(_) if self.language == Language::Deprecated => {
                return Err(Fault::invalid(span, "Option GoSub and NoGoSub need #lang \"qb\" or \"fblite\""));
            }
            Setting::GoSub(is_on) => self.options.gosub = *is_on,
            // There is no other module to hide procedures from.
            Setting::Private => {}
            Setting::NoKeyword(words) => self.freed.extend(words.iter().map(|word| word.key.to_string())),
        }
        Ok(())
    }

    /// DEFINT and its kin, for one range of letters.
    fn default_type(&mut self, keyword: &str, first: &Name, last: &Name) -> CheckResult {
        let index = |end: &Name| end.key.bytes().next()?.checked_sub(b'a').map(usize::from);
        let (Some(from), Some(to), Some(ty)) = (index(first), index(last), Ty::named(keyword, self.language))
        else {
            let message = "Syntax error: expected a letter, or a range of letters";
            return Err(Fault::invalid(first.span.to(last.span), message));
        };
        self.options.default_types[from.min(to)..=from.max(to)].fill(ty);
        Ok(())
    }
}
