//! Every variable is used where it exists, and has one name in each call.

use std::collections::HashSet;

use super::{Stage, Verdict, Violation};
use crate::ir::{
    Access, Argument, Block, Expr, ExprKind, MAIN, Node, Owner, ProcedureId, Program, Stmt, StmtKind,
    VariableId, Visit, machine_of,
};

struct Checker<'a> {
    program: &'a Program,
    id: ProcedureId,
    stage: Stage,
    /// Whether a local variable without a `let` is a fault. If not, it is declared at the top of the function.
    needs_lets: bool,
    /// The variables that have a `let` anywhere in the routine, and those that are in scope.
    declared: HashSet<VariableId>,
    visible: HashSet<VariableId>,
    /// The counters of the open `For`s.
    counters: Vec<VariableId>,
}

fn declared_by(stmt: &Stmt) -> Option<VariableId> {
    match &stmt.kind {
        StmtKind::Declare(declaration) => Some(declaration.variable),
        StmtKind::For(counted) => Some(counted.counter),
        _ => None,
    }
}

pub(super) fn check(program: &Program, id: ProcedureId, stage: Stage) -> Verdict {
    let procedure = &program[id];
    let mut declared = HashSet::new();
    procedure.body.visit(&mut |node| {
        declared.extend(if let Node::Stmt(stmt) = node { declared_by(stmt) } else { None })
    });
    let needs_lets =
        stage >= Stage::Declared && !machine_of(&procedure.body).is_some_and(|machine| machine.traps);
    let visible = procedure.parameters.iter().map(|parameter| parameter.variable).collect();
    Checker { program, id, stage, needs_lets, declared, visible, counters: Vec::new() }
        .list(&procedure.body, None)
}

impl Checker<'_> {
    /// `value` is worked out after the statements, in their scope.
    fn list(&mut self, body: &[Stmt], value: Option<(&Expr, &Stmt)>) -> Verdict {
        let mut opened = Vec::new();
        for stmt in body {
            self.nodes(stmt, |visit| stmt.visit_shallow(visit))?;
            let new = declared_by(stmt);
            if let Some(variable) =
                new.filter(|&variable| self.program[variable].is_shared || !self.visible.insert(variable))
            {
                return Err(self.violation(stmt, variable, "is declared, though it exists already"));
            }
            let counter = new.filter(|_| matches!(stmt.kind, StmtKind::For(_)));
            self.counters.extend(counter);
            stmt.bodies().into_iter().try_for_each(|inner| self.list(inner, None))?;
            match counter {
                Some(counter) => _ = (self.counters.pop(), self.visible.remove(&counter)),
                None => opened.extend(new),
            }
        }
        value.into_iter().try_for_each(|(value, stmt)| self.nodes(stmt, |visit| value.visit(visit)))?;
        opened.iter().for_each(|variable| _ = self.visible.remove(variable));
        Ok(())
    }

    /// Checks the nodes that `walk` gives, which are part of `stmt`. A block among them has a scope of its own.
    fn nodes<'n>(&mut self, stmt: &Stmt, walk: impl FnOnce(&mut dyn FnMut(Node<'n>))) -> Verdict {
        let (mut verdict, mut in_block) = (Ok(()), 0);
        walk(&mut |node| match node {
            _ if verdict.is_err() => {}
            _ if in_block > 0 => in_block -= 1,
            Node::Expr(expr @ Expr { kind: ExprKind::Block(Block(statements), value), .. }) => {
                expr.visit(&mut |_| in_block += 1);
                in_block -= 1;
                verdict = self.list(statements, value.as_deref().map(|value| (value, stmt)));
            }
            node => {
                let fault = match node {
                    Node::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) => {
                        self.alias(*callee, arguments)
                    }
                    node => node
                        .variable()
                        .and_then(|(variable, access)| Some((variable, self.misuse(variable, access)?))),
                };
                verdict =
                    fault.map_or(Ok(()), |(variable, message)| Err(self.violation(stmt, variable, message)));
            }
        });
        verdict
    }

    fn violation(&self, stmt: &Stmt, variable: VariableId, message: &str) -> Violation {
        Violation { span: stmt.origin.span, message: format!("`{}` {message}", self.program[variable].name) }
    }

    fn misuse(&self, id: VariableId, access: Access) -> Option<&'static str> {
        let variable = &self.program[id];
        let is_written = match access {
            Access::Read => false,
            Access::Pass(callee, index) => self.program.writes_argument(callee, index),
            Access::Assign | Access::Modify => true,
        };
        let outlives = variable.owner == Owner::Static || variable.owner == Owner::Module && self.id != MAIN;
        Some(match () {
            () if is_written && self.counters.contains(&id) => "is changed inside the For that counts it",
            () if variable.is_shared || self.visible.contains(&id) => return None,
            () if self.declared.contains(&id) => "is used outside the scope of its `let`",
            () if self.needs_lets => "has no `let`",
            () if self.stage >= Stage::Shared && outlives => "outlives the call, but is not shared",
            () => return None,
        })
    }

    /// A variable that the callee can reach in two ways, and change by one of them.
    fn alias(&self, callee: ProcedureId, arguments: &[Argument]) -> Option<(VariableId, &'static str)> {
        let program = self.program;
        let references = || {
            let all = arguments.iter().enumerate().filter(|_| self.stage >= Stage::Shared);
            all.filter_map(|(index, argument)| {
                if let Argument::Reference(place) = argument { Some((index, place)) } else { None }
            })
        };
        references().find_map(|(index, place)| {
            let (effects, is_written) = (&program[callee].effects, program.writes_argument(callee, index));
            let is_passed_twice = references().any(|(other, other_place)| {
                other != index
                    && other_place.variable == place.variable
                    && !other_place.is_other_field_than(place)
            });
            let is_reached = effects.writes.contains(&place.variable)
                || is_written && effects.touches.contains(&place.variable);
            (is_written && is_passed_twice || is_reached)
                .then_some((place.variable, "has two names in a call that changes it"))
        })
    }
}
