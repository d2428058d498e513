//! Where each `let` goes.
//!
//! A statement that brings a variable to life starts a new one of the same name, if it is dead
//! again by the end of that list. So a name that is used for several things becomes several small
//! variables. One that is read before any assignment is declared, with its first value, before the
//! outermost statement that uses it.
//!
//! ```text
//! n = 1; print(n); n = 2; print(n, m)      =>      let n = 1; print(n); let n2 = 2; let m = 0; print(n2, m)
//! ```
//!
//! It assumes that nothing reads a local variable once an error has left its routine, and that a guard's closure may
//! stop anywhere, so that what is assigned inside one never counts as dead.

use std::collections::{HashMap, HashSet};

use super::liveness::{Facts, Liveness, Tracked};
use crate::ir::{
    Argument, Declaration, Expr, ExprKind, Function, Intrinsic, NodeMut, NodeTable, Place, ProcedureId,
    Program, Stmt, StmtKind, Type, VariableId, Visit, number,
};

/// The variables that become live at a statement, and those that it assigns though they are dead.
type Findings = NodeTable<(Vec<VariableId>, Vec<VariableId>)>;

pub(super) fn declare(program: &mut Program, id: ProcedureId, body: &mut Vec<Stmt>) {
    let parameters = program[id].parameters.clone();
    let is_local = |variable: &VariableId| {
        !program[*variable].is_shared
            && !parameters.iter().any(|parameter| parameter.by_reference && parameter.variable == *variable)
    };
    let mut mentions: HashMap<VariableId, usize> = HashMap::new();
    body.visit(&mut |node| {
        node.variable_id()
            .filter(is_local)
            .into_iter()
            .for_each(|variable| *mentions.entry(variable).or_default() += 1)
    });
    mentions.retain(|variable, _| {
        !parameters.iter().any(|parameter| parameter.variable == *variable)
            || program[*variable].ty.is_number()
    });

    let mut inner = HashSet::new();
    declare_in_expressions(program, body, &mentions, &mut inner);
    let tracked = Tracked::new(mentions.into_keys().filter(|variable| !inner.contains(variable)));
    split(program, body, &tracked);

    let mut undeclared: HashSet<VariableId> = tracked
        .variables
        .into_iter()
        .filter(|variable| !parameters.iter().any(|parameter| parameter.variable == *variable))
        .collect();
    declare_with_defaults(program, body, &mut undeclared);
}

/// Declares, inside each block that is part of an expression, the variables that live only there.
fn declare_in_expressions(
    program: &mut Program,
    body: &mut [Stmt],
    mentions: &HashMap<VariableId, usize>,
    declared: &mut HashSet<VariableId>,
) {
    body.visit_mut(&mut |node| {
        let NodeMut::Expr(expr @ Expr { kind: ExprKind::Block(..), .. }) = node else { return };
        let mut inside: HashMap<VariableId, usize> = HashMap::new();
        expr.visit(&mut |node| {
            node.variable_id().into_iter().for_each(|used| *inside.entry(used).or_default() += 1)
        });
        let ExprKind::Block(block, value) = &mut expr.kind else { return };
        let confined = inside.into_iter().filter(|(variable, count)| {
            mentions.get(variable) == Some(count) && !declared.contains(variable)
        });
        let confined = Tracked::new(confined.map(|(variable, _)| variable));
        let origin = block.0.last().map(|last| last.origin).unwrap_or_default();
        let has_value = value.is_some();
        block.0.extend(value.take().map(|value| Stmt::new(StmtKind::Eval(*value), origin)));
        let live = Liveness::of(&block.0, confined.none(), &confined, &HashMap::new(), None);
        let fresh = Tracked::new(
            confined
                .variables
                .iter()
                .enumerate()
                .filter_map(|(number, &variable)| (!live[number]).then_some(variable)),
        );
        split(program, &mut block.0, &fresh);
        declared.extend(fresh.variables);
        if let Some(Stmt { kind: StmtKind::Eval(last), .. }) = block.0.pop_if(|_| has_value) {
            *value = Some(last.into());
        }
    });
}

fn split(program: &mut Program, body: &mut Vec<Stmt>, tracked: &Tracked) {
    number(body);
    let mut findings = Findings::default();
    let mut observe = |stmt: &Stmt, facts: Facts<'_>| {
        let born = facts
            .after
            .difference(facts.before)
            .filter(|&index| !facts.beyond[index])
            .map(|index| tracked.variables[index]);
        let born: Vec<_> = born.filter(|&variable| stmt.mentions(variable)).collect();
        let stored = match &stmt.kind {
            StmtKind::Assign(place, _) => std::slice::from_ref(place),
            StmtKind::AssignEach(places, _) => places,
            _ => &[],
        };
        let is_dead = |place: &&Place| {
            place.steps.is_empty() && tracked.number(place.variable).is_some_and(|index| !facts.after[index])
        };
        let is_subscript = |place: &&Place| {
            stored.iter().flat_map(Place::subscripts).any(|subscript| subscript.mentions(place.variable))
        };
        let dead: Vec<_> = stored
            .iter()
            .filter(is_dead)
            .filter(|place| !is_subscript(place))
            .map(|place| place.variable)
            .collect();
        if !born.is_empty() || !dead.is_empty() {
            findings.insert(stmt.id, (born, dead));
        }
    };
    Liveness::of(body, tracked.none(), tracked, &HashMap::new(), Some(&mut observe));
    let mut read = HashSet::new();
    body.visit(&mut |node| {
        read.extend(
            node.variable()
                .filter(|&(_, access)| access != crate::ir::Access::Assign)
                .map(|(variable, _)| variable),
        )
    });
    Splitter { program, findings, read, names: HashMap::new() }.list(body);
}

struct Splitter<'a> {
    program: &'a mut Program,
    findings: Findings,
    read: HashSet<VariableId>,
    /// What each variable is known as here.
    names: HashMap<VariableId, VariableId>,
}

impl Splitter<'_> {
    fn fresh(&mut self, variable: VariableId, origin: crate::ir::Origin, out: &mut Vec<Stmt>) -> VariableId {
        let split_off = self.program.add_variable(self.program[variable].clone());
        self.program.split_from.insert(split_off, variable);
        out.push(Stmt::new(
            StmtKind::Declare(Declaration { variable: split_off, has_default: false, is_mutable: false }),
            origin,
        ));
        split_off
    }

    fn list(&mut self, body: &mut Vec<Stmt>) {
        let mut hidden = Vec::new();
        for mut stmt in std::mem::take(body) {
            let (born, dead) = self.findings.remove(stmt.id).unwrap_or_default();
            // A dead store of a constant, such as the 0 that a careful author starts with, is dropped.
            if let (StmtKind::Assign(_, value), [variable]) = (&stmt.kind, &dead[..])
                && (value.kind == ExprKind::Default || value.is_literal() && self.read.contains(variable))
            {
                continue;
            }
            for variable in born {
                let split_off = self.fresh(variable, stmt.origin, body);
                hidden.push((variable, self.names.insert(variable, split_off)));
            }
            let unused: Vec<_> = dead
                .into_iter()
                .map(|variable| {
                    (
                        self.names.get(&variable).copied().unwrap_or(variable),
                        self.fresh(variable, stmt.origin, body),
                    )
                })
                .collect();
            self.rename(&mut stmt);
            let stored = match &mut stmt.kind {
                StmtKind::Assign(place, _) => std::slice::from_mut(place),
                StmtKind::AssignEach(places, _) => places,
                _ => &mut [],
            };
            for (old, split_off) in unused {
                stored
                    .iter_mut()
                    .filter(|place| place.variable == old)
                    .take(1)
                    .for_each(|place| place.variable = split_off);
            }
            stmt.bodies_mut().into_iter().for_each(|inner| self.list(inner));
            body.push(stmt);
        }
        for (variable, outer) in hidden.into_iter().rev() {
            _ = if let Some(outer) = outer {
                self.names.insert(variable, outer)
            } else {
                self.names.remove(&variable)
            };
        }
    }

    fn rename(&self, stmt: &mut Stmt) {
        stmt.visit_shallow_mut(&mut |node| match node {
            NodeMut::Place(place) => {
                place.variable = self.names.get(&place.variable).copied().unwrap_or(place.variable)
            }
            NodeMut::Stmt(Stmt { kind: StmtKind::Reset(variables), .. }) => variables
                .iter_mut()
                .for_each(|variable| *variable = self.names.get(variable).copied().unwrap_or(*variable)),
            _ => {}
        });
    }
}

fn declare_with_defaults(program: &Program, body: &mut Vec<Stmt>, undeclared: &mut HashSet<VariableId>) {
    let mut comments = Vec::new();
    for mut stmt in std::mem::take(body) {
        if stmt.is_comment() {
            comments.push(stmt);
            continue;
        }
        let mut first_used = Vec::new();
        stmt.visit(&mut |node| {
            first_used.extend(node.variable_id().filter(|variable| undeclared.remove(variable)))
        });
        let (origin, dimensioned) = (stmt.origin, dimension_on_declaring(program, &mut stmt, &first_used));
        // A `let` goes above any `let`s that must stay next to this statement, and below its remarks.
        let at = body.len()
            - body
                .iter()
                .rev()
                .take_while(|last| {
                    comments.is_empty()
                        && matches!(last.kind, StmtKind::Declare(declaration) if !declaration.has_default)
                })
                .count();
        let declare = |variable| {
            Stmt::new(
                StmtKind::Declare(Declaration {
                    variable,
                    has_default: Some(variable) != dimensioned,
                    is_mutable: false,
                }),
                origin,
            )
        };
        first_used.sort_by_key(|&variable| Some(variable) == dimensioned);
        let at = if comments.is_empty() { at } else { body.len() + comments.len() };
        body.append(&mut comments);
        body.splice(at..at, first_used.into_iter().map(declare));
        body.push(stmt);
    }
    body.append(&mut comments);
}

/// Makes the DIM that is an array's first use its first value. Gives that array.
fn dimension_on_declaring(
    program: &Program,
    stmt: &mut Stmt,
    first_used: &[VariableId],
) -> Option<VariableId> {
    let StmtKind::Eval(call) = &stmt.kind else { return None };
    let [Argument::Mutable(array), bounds @ Argument::Bounds(_)] = call.arguments_of(Intrinsic::Dim)? else {
        return None;
    };
    let (variable, declared) = (array.variable, &program[array.variable]);
    let is_plain =
        matches!(&declared.ty, Type::Array(array) if array.automatic.is_none()) && declared.bounds.is_none();
    if !is_plain || !array.steps.is_empty() || !first_used.contains(&variable) || bounds.mentions(variable) {
        return None;
    }
    let value = Expr::runtime(
        Function::fallible("Array::dynamic").is(Intrinsic::NewArray).inferred(),
        [bounds.clone()],
        declared.ty.clone(),
    );
    stmt.kind = StmtKind::Assign(variable.into(), value);
    Some(variable)
}
