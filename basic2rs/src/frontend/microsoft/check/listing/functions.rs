//! GW-BASIC's DEF FN. The statement only notes which body a name has; the body is typed when called.
//!
//! A body sees its own parameters and the program's variables, but not the parameters of a function that called it.
//!
//! A name that has several bodies becomes a function that chooses one:
//!
//! ```text
//! 10 DEF FNA(Y) = Y + 1                      body = 1;
//! 20 IF X THEN DEF FNA(Y) = Y * 2     =>     if x != 0.0 { body = 2 }
//! 30 PRINT FNA(3)                            println(fn_a(3.0));
//!
//! fn fn_a(y) { match body { 1 => fn_a_1(y), 2 => fn_a_2(y), _ => raise(18) } }
//! ```

use std::collections::HashMap;

use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::check::Checker;
use crate::frontend::microsoft::syntax::{self, Name, Primitive, Signature, StatementKind as Kind};
use crate::ir::{Argument, Arm, Expr, ExprKind, Place, ProcedureId, StmtKind, Type};

#[derive(Default)]
pub(super) struct Functions {
    /// By the DEF statement, the result's type and the table of default types at the call.
    bodies: HashMap<(usize, Primitive, usize), ProcedureId>,
    /// For a function that may have no body, or one of several: by its name, type and table.
    choosers: HashMap<(String, Primitive, usize), ProcedureId>,
}

impl<'a> Checker<'a> {
    /// The variable that holds which DEF of the function ran last, from 1.
    fn chosen_body(&mut self, name: &Name, primitive: Primitive) -> Place {
        self.hidden_variable(&format!("{}_{primitive:?}_body", name.key), Type::INTEGER)
    }

    pub(super) fn execute_def(&mut self, node: usize, signature: &Signature) {
        let (name, primitive) = (&signature.name, self.function_type(&signature.name));
        if !name.key.starts_with("FN") {
            return self.fail(Code::Syntax.at(name.span, "the name after DEF must start with FN"));
        }
        let Some(subject) = self.listing.existence.subject(name, primitive) else { return };
        if let Some(index) = subject
            .definitions
            .iter()
            .position(|&definition| definition == node)
            .filter(|_| subject.is_uncertain)
        {
            let chosen = self.chosen_body(name, primitive);
            self.push(StmtKind::Assign(chosen, Expr::whole(index as i128 + 1, Type::INTEGER)));
        }
        // A function that nothing calls is kept, and checked, all the same.
        if !self.listing.existence.is_used(name, primitive) {
            self.attempt(|checker| checker.function_body(node, primitive));
        }
    }

    pub(in crate::frontend::microsoft::check) fn listing_function(
        &mut self,
        name: &Name,
    ) -> CheckResult<ProcedureId> {
        let primitive = self.function_type(name);
        let subject =
            self.listing.existence.subject(name, primitive).filter(|subject| !subject.definitions.is_empty());
        let subject = subject
            .ok_or_else(|| Code::UndefinedFunction.at(name.span, format!("there is no DEF {}", name.text)))?;
        match subject.is_uncertain {
            true => self.chooser(name, primitive, subject.definitions.clone()),
            false => self.function_body(subject.definitions[0], primitive),
        }
    }

    fn definition(&self, node: usize, primitive: Primitive) -> CheckResult<(Signature, &'a syntax::Expr)> {
        let statement = self.listing.graph.nodes[node].statement;
        let Kind::DefFn(signature, body) = &statement.kind else {
            return Err(Code::Syntax.at(statement.span, "expected DEF FN"));
        };
        Ok((
            Signature {
                name: Name { suffix: Some(primitive), ..signature.name.clone() },
                ..(**signature).clone()
            },
            body,
        ))
    }

    fn function_body(&mut self, node: usize, primitive: Primitive) -> CheckResult<ProcedureId> {
        let key = (node, primitive, self.listing.table);
        if let Some(&id) = self.listing.functions.bodies.get(&key) {
            return Ok(id);
        }
        let (signature, body) = self.definition(node, primitive)?;
        let id = self.add_procedure(&signature)?;
        self.program[id].is_formula = true;
        self.listing.functions.bodies.insert(key, id);
        self.in_procedure(id, &signature, |checker| {
            _ = checker.attempt(|checker| checker.assign_result(body))
        });
        Ok(id)
    }

    /// A function that calls the body that was defined last.
    fn chooser(
        &mut self,
        name: &Name,
        primitive: Primitive,
        definitions: Vec<usize>,
    ) -> CheckResult<ProcedureId> {
        let key = (name.key.clone(), primitive, self.listing.table);
        if let Some(&id) = self.listing.functions.choosers.get(&key) {
            return Ok(id);
        }
        let (signature, _) = self.definition(definitions[0], primitive)?;
        let id = self.add_procedure(&signature)?;
        self.program[id].is_formula = true;
        self.listing.functions.choosers.insert(key, id);
        self.in_procedure(id, &signature, |checker| {
            let arm = |(index, node)| Arm {
                values: vec![(index, index)],
                body: checker.nested(|checker| {
                    _ = checker.attempt(|checker| checker.forward_to_body(node, primitive, name))
                }),
            };
            let arms = (1..).zip(definitions).map(arm).collect();
            let (chosen, otherwise) = (
                checker.chosen_body(name, primitive),
                checker.nested(|checker| checker.raise(Code::UndefinedFunction)),
            );
            checker.push(StmtKind::Switch(checker.program.load(chosen), arms, otherwise));
        });
        Ok(id)
    }

    fn forward_to_body(&mut self, node: usize, primitive: Primitive, name: &Name) -> CheckResult {
        let (body, chooser) = (self.function_body(node, primitive)?, self.routine.id);
        let types = |id: ProcedureId| {
            self.program[id]
                .parameters
                .iter()
                .map(|parameter| &self.program[parameter.variable].ty)
                .collect::<Vec<_>>()
        };
        if types(body) != types(chooser) {
            return Err(Fault::unsupported(name.span, "Defining a function again with other parameters"));
        }
        let arguments = self.program[chooser]
            .parameters
            .iter()
            .map(|parameter| Argument::Exact(self.program.load(parameter.variable.into())));
        let call = Expr::new(ExprKind::Call(body, arguments.collect()), primitive.into());
        self.output.extend(
            self.program[chooser]
                .result
                .map(|result| crate::ir::Stmt::new(StmtKind::Assign(result.into(), call), self.origin)),
        );
        Ok(())
    }
}
