//! The definitions of SUB, FUNCTION and QBasic's DEF FN.

use std::collections::{HashMap, HashSet};

use super::scope::{Binding, suffix_fits};
use super::{Checker, Modes, Routine};
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{
    self, Block, Name, Opener, Primitive, Reference, Signature, Statement, StatementKind as Kind,
};
use crate::ir::{Owner, Parameter, Procedure, ProcedureId, StmtKind, Type, Variable, VariableId};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Procedures {
    /// With the type of the result, which a SUB lacks.
    by_name: HashMap<String, Vec<(ProcedureId, Option<Type>)>>,
    /// Names that only a DECLARE gives: they are in another module or library.
    pub declared: HashSet<String>,
    /// The remarks that stand just above a procedure, by their start.
    headings: HashSet<u32>,
}

impl Procedures {
    /// A function may be called without its suffix.
    pub fn find(&self, name: &Name) -> Option<ProcedureId> {
        let fits = |result: &Option<Type>| {
            name.suffix.is_none_or(|suffix| result.as_ref().is_some_and(|ty| suffix_fits(suffix, ty)))
        };
        self.by_name.get(&name.key)?.iter().rev().find(|(_, result)| fits(result)).map(|&(id, _)| id)
    }

    pub fn is_defined(&self, name: &Name) -> bool {
        self.by_name.contains_key(&name.key)
    }

    pub fn heads(&self, remark: &Statement) -> bool {
        self.headings.contains(&remark.span.start)
    }
}

/// A SUB or FUNCTION that is checked after the main routine, as QBasic's editor puts it there.
pub(super) struct Pending<'a> {
    id: ProcedureId,
    signature: &'a Signature,
    statement: &'a Statement,
    modes: Modes,
    line_number: u32,
}

impl<'a> Checker<'a> {
    /// Declares the module's constants, types and procedures, which any statement may use.
    pub(super) fn declare_module(&mut self, statements: &'a [Statement]) -> Vec<Pending<'a>> {
        let (initial, mut line_number, mut found) = (self.modes, 0, Vec::new());
        self.nested(|checker| {
            for (index, outer) in statements.iter().enumerate() {
                let signature = match &outer.kind {
                    Kind::Block(opener, ..) => {
                        if let Opener::Procedure(signature) = &**opener {
                            Some(signature)
                        } else {
                            None
                        }
                    }
                    _ => None,
                };
                if let Some(signature) = signature.filter(|signature| signature.kind != Block::Def) {
                    found.push((signature, outer, &statements[..index], checker.modes, line_number));
                }
                Statement::each(std::slice::from_ref(outer), &mut |statement| match &statement.kind {
                    Kind::Label(label) => line_number = label.number().unwrap_or(line_number),
                    _ if checker.rules.is_listing => {}
                    // Their faults are reported when they are checked in their turn.
                    Kind::DefType(..) | Kind::DynamicArrays(_) | Kind::Option(..) => {
                        _ = checker.statement(statement)
                    }
                    _ if signature.is_some() => {}
                    Kind::Const(constants) => checker.constants(constants),
                    Kind::Prototype(prototype) => {
                        _ = checker.procedures.declared.insert(prototype.name.key.clone())
                    }
                    Kind::Block(opener, body, ..) => {
                        if let Opener::Type(name) = &**opener {
                            checker.attempt(|checker| checker.define_record(name, body));
                        }
                    }
                    _ => {}
                });
            }
        });
        let mut pending = Vec::new();
        for (signature, statement, before, modes, line_number) in found {
            self.modes = modes;
            if let Some(id) = self.attempt(|checker| checker.declare_procedure(signature)) {
                self.take_heading(id, before);
                pending.push(Pending { id, signature, statement, modes, line_number });
            }
        }
        self.modes = initial;
        pending
    }

    fn take_heading(&mut self, id: ProcedureId, before: &[Statement]) {
        for statement in before.iter().rev().filter(|statement| !matches!(statement.kind, Kind::DefType(..)))
        {
            let Kind::Remark(text) = &statement.kind else { break };
            self.procedures.headings.insert(statement.span.start);
            self.program[id].remarks.insert(0, text.clone());
        }
    }

    /// The type of the function of DEF that `name` names.
    pub(super) fn function_type(&self, name: &Name) -> Primitive {
        name.suffix.unwrap_or(self.modes.default_types[name.function_letter()])
    }

    fn result_type(&self, signature: &Signature) -> Option<Type> {
        match signature.kind {
            Block::Sub => None,
            Block::Def => Some(self.function_type(&signature.name).into()),
            _ => Some(self.primitive_of(&signature.name).into()),
        }
    }

    /// Several functions of DEF may differ only in type. Then a name without a suffix has its letter's.
    pub(super) fn find_function(&self, name: &Name) -> Option<ProcedureId> {
        let typed = || Name { suffix: Some(self.function_type(name)), ..name.clone() };
        self.procedures.find(name).map(|any| self.procedures.find(&typed()).unwrap_or(any))
    }

    fn declare_procedure(&mut self, signature: &Signature) -> CheckResult<ProcedureId> {
        let name = &signature.name;
        let result = self.result_type(signature);
        let same_name = self.procedures.by_name.get(&name.key).into_iter().flatten();
        if { same_name }.any(|(_, other)| signature.kind != Block::Def || *other == result) {
            return Err(Code::Duplicate.at(name.span, format!("`{}` is a procedure already", name.text)));
        }
        if signature.kind == Block::Def && !name.key.starts_with("FN") {
            return Err(Code::Syntax.at(name.span, "the name after DEF must start with FN"));
        }
        self.require_free(&Name { key: name.key.trim_start_matches('_').into(), ..name.clone() })?;
        let id = self.add_procedure(signature)?;
        self.procedures.by_name.entry(name.key.clone()).or_default().push((id, result));
        Ok(id)
    }

    /// Adds a procedure with its parameters and result, and as yet no body.
    pub(super) fn add_procedure(&mut self, signature: &Signature) -> CheckResult<ProcedureId> {
        let mut procedure = Procedure { name: signature.name.text.clone(), ..Procedure::default() };
        for declaration in signature.parameters.iter().flatten() {
            self.require_free(&declaration.name)?;
            let ty = self.declared_type(declaration)?;
            let by_reference = signature.kind != Block::Def && !declaration.by_value;
            if ty.is_array() && !by_reference {
                return Err(Code::Syntax.at(
                    declaration.name.span,
                    "an array can only be passed by reference, to a SUB or FUNCTION",
                ));
            }
            let ty = if ty.is_string() { Type::String } else { ty };
            let variable = self.program.add_variable(Variable::new(&declaration.name.text, ty, Owner::Call));
            procedure.parameters.push(Parameter { variable, by_reference });
        }
        procedure.result = self.result_type(signature).map(|ty| self.local("result", ty));
        Ok(self.program.add_procedure(procedure))
    }

    /// Gives procedure `id` the statements that `build` appends, with its parameters in scope.
    pub(super) fn in_procedure(
        &mut self,
        id: ProcedureId,
        signature: &Signature,
        build: impl FnOnce(&mut Self),
    ) {
        let outer =
            std::mem::replace(&mut self.routine, Routine::new(id, Some(signature.kind), signature.is_static));
        for (declaration, parameter) in
            signature.parameters.iter().flatten().zip(self.program[id].parameters.clone())
        {
            if self.find_in(&self.routine.scope, &declaration.name, declaration.bounds.is_some()).is_some()
                && !self.rules.is_listing
            {
                self.fail(Code::Duplicate.at(declaration.name.span, "two parameters have this name"));
            }
            let binding = Binding {
                variable: parameter.variable,
                has_as: declaration.type_name.is_some(),
                is_shared: false,
                rank: None,
            };
            self.routine.scope.bind(&declaration.name.key, binding);
        }
        self.program[id].body = self.nested(build);
        self.routine = outer;
    }

    pub(super) fn define_procedure(
        &mut self,
        Pending { id, signature, statement, modes, line_number }: Pending<'a>,
    ) {
        let Kind::Block(_, body, _, end) = &statement.kind else { return };
        (self.modes, self.origin.number) = (Modes { explicit: self.modes.explicit, ..modes }, line_number);
        self.procedure_body(id, signature, statement.span, body, *end);
    }

    fn procedure_body(
        &mut self,
        id: ProcedureId,
        signature: &Signature,
        start: Span,
        body: &'a [Statement],
        end: Span,
    ) {
        let outer = self.jumps.routine.replace(start.start);
        self.in_procedure(id, signature, |checker| {
            checker.statements(body);
            checker.origin.span = end;
            checker.boundary();
        });
        self.jumps.routine = outer;
    }

    fn declare_def(&mut self, signature: &Signature) -> CheckResult<ProcedureId> {
        if self.routine.kind.is_some() {
            return Err(Fault::invalid(signature.name.span, "DEF FN belongs outside all procedures"));
        }
        self.declare_procedure(signature)
    }

    pub(super) fn define_def_block(
        &mut self,
        signature: &Signature,
        body: &'a [Statement],
        end: Span,
    ) -> CheckResult {
        let id = self.declare_def(signature)?;
        self.procedure_body(id, signature, self.origin.span, body, end);
        Ok(())
    }

    pub(super) fn define_formula(&mut self, signature: &Signature, value: &syntax::Expr) -> CheckResult {
        let id = self.declare_def(signature)?;
        self.program[id].is_formula = true;
        self.in_procedure(id, signature, |checker| {
            _ = checker.attempt(|checker| checker.assign_result(value))
        });
        Ok(())
    }

    pub(super) fn assign_result(&mut self, value: &syntax::Expr) -> CheckResult {
        if let Some(result) = self.program[self.routine.id].result {
            let value = self.typed(value, &self.program[result].ty.clone())?;
            self.push(StmtKind::Assign(result.into(), value));
        }
        Ok(())
    }

    /// The variable behind the name of the function being checked.
    pub(super) fn result_variable(&self, reference: &Reference) -> Option<VariableId> {
        let is_own_name =
            reference.arguments.is_none() && self.procedures.find(&reference.name) == Some(self.routine.id);
        self.program[self.routine.id]
            .result
            .filter(|_| is_own_name && self.find_in(&self.routine.scope, &reference.name, false).is_none())
    }
}
