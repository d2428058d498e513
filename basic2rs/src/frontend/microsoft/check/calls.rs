//! Calls of the program's own procedures.

use super::Checker;
use crate::frontend::Dialect;
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{self, Name, Reference};
use crate::frontend::microsoft::tables::{Vocabulary, home_of_statement};
use crate::ir::{Argument, Expr, ExprKind, Parameter, ProcedureId, StmtKind, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn call_statement(
        &mut self,
        name: &Name,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult {
        match self.procedures.find(name) {
            Some(id) if self.program[id].result.is_none() => {
                let call = self.call(id, arguments, span)?;
                self.push(StmtKind::Eval(call));
                Ok(())
            }
            Some(_) => Err(Code::Syntax
                .at(name.span, format!("`{}` is a FUNCTION, so its value must be used", name.text))),
            None => self
                .builtin_statement(name, arguments, span)
                .unwrap_or_else(|| Err(self.no_such_procedure(name))),
        }
    }

    fn no_such_procedure(&self, name: &Name) -> Fault {
        match &*name.key {
            "ABSOLUTE" | "INTERRUPT" | "INTERRUPTX" | "INT86OLD" | "INT86XOLD" => {
                Fault::unsupported(name.span, format!("CALL {}", name.key))
            }
            key if self.procedures.declared.contains(key) => {
                Fault::unsupported(name.span, format!("A call into another module, `{}`,", name.text))
            }
            _ if self.is_reserved(name) => {
                Code::Syntax.at(name.span, format!("{} cannot be used like this", name.spelling()))
            }
            key => {
                let subs =
                    self.program.procedures.iter().skip(1).filter(|procedure| procedure.result.is_none());
                let words = Vocabulary::of(Dialect::Qb).words();
                let near = match home_of_statement(key) {
                    Some(home) => format!("; only {home} has such a statement"),
                    None => self.near(key, subs.map(|sub| sub.name.as_str()).chain(words)),
                };
                Code::UndefinedSub
                    .at(name.span, format!("there is no statement or SUB `{}`{near}", name.text))
            }
        }
    }

    /// `None` if the name is not a function's.
    pub(super) fn function_call(&mut self, reference: &Reference) -> Option<CheckResult<Expr>> {
        let (name, arguments) = (&reference.name, reference.arguments.as_deref().unwrap_or_default());
        let is_fn = name.key.starts_with("FN");
        let id = match self.find_function(name) {
            _ if self.rules.is_listing && is_fn => self.listing_function(name),
            _ if self.rules.is_listing => return None,
            Some(id) if self.program[id].result.is_some() => Ok(id),
            Some(_) => {
                Err(Code::TypeMismatch.at(name.span, format!("`{}` is a SUB, which has no value", name.text)))
            }
            None if self.procedures.declared.contains(&name.key) && !self.procedures.is_defined(name) => {
                Err(self.no_such_procedure(name))
            }
            None if is_fn && !arguments.is_empty() && !self.rules.is_qb64() => {
                Err(Code::UndefinedFunction.at(name.span, format!("no DEF {} comes before this", name.text)))
            }
            None => return None,
        };
        Some(id.and_then(|id| self.call(id, arguments, reference.span)))
    }

    fn call(&mut self, id: ProcedureId, arguments: &[syntax::Expr], span: Span) -> CheckResult<Expr> {
        let (parameters, result) = (self.program[id].parameters.clone(), self.program[id].result);
        if parameters.len() != arguments.len() {
            let code = if self.rules.is_listing { Code::Syntax } else { Code::ArgumentCount };
            let plural = if parameters.len() == 1 { "" } else { "s" };
            return Err(code.at(
                span,
                format!("`{}` takes {} argument{plural}", self.program[id].name, parameters.len()),
            ));
        }
        let passed = parameters
            .into_iter()
            .zip(arguments)
            .map(|(parameter, argument)| self.argument(parameter, argument));
        let kind = ExprKind::Call(id, passed.collect::<CheckResult<_>>()?);
        Ok(Expr::new(kind, result.map_or(Type::Unit, |result| self.program[result].ty.clone())))
    }

    fn argument(&mut self, parameter: Parameter, argument: &syntax::Expr) -> CheckResult<Argument> {
        let wanted = self.program[parameter.variable].ty.clone();
        let mismatch =
            |detail: &str| Fault::invalid(argument.span, format!("Parameter type mismatch: {detail}"));
        if wanted.is_array() {
            let place = self.whole_array(argument)?;
            return match self.program.type_of(&place) {
                ty if *ty == wanted => Ok(Argument::Reference(place)),
                ty if *ty.element() == Type::Field => {
                    Err(Fault::unsupported(argument.span, "Passing an array that FIELD uses"))
                }
                _ => Err(mismatch("the array's elements have another type")),
            };
        }
        let Some(reference) = argument.reference().filter(|_| parameter.by_reference) else {
            return self.typed(argument, &wanted).map(Argument::Exact);
        };
        if let Some(value) = self.non_variable(reference) {
            return self.convert(value?, &wanted, argument.span).map(Argument::Exact);
        }
        let place = self.target(reference)?;
        match self.program.type_of(&place) {
            ty if *ty == wanted => Ok(Argument::Reference(place)),
            ty if ty.is_string() && wanted.is_string() => Ok(Argument::Copied(place)),
            ty if ty.is_number() && wanted.is_number() => {
                let help = "as in QB64, the procedure gets a copy; QBasic would refuse this";
                self.warn(argument.span, "this variable's type is not the parameter's", help);
                self.convert(self.program.load(place), &wanted, argument.span).map(Argument::Exact)
            }
            ty => Err(mismatch(&format!("expected {}, found {}", self.describe(&wanted), self.describe(ty)))),
        }
    }
}
