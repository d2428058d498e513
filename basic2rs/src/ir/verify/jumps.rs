//! Every jump has somewhere to go.

use std::collections::HashSet;

use super::{Stage, Verdict, Violation};
use crate::ir::{
    Block, Expr, ExprKind, Label, Node, ProcedureId, Program, Stmt, StmtKind, Visit, machine_of,
};

struct Checker {
    stage: Stage,
    /// Where GOTO and its kin may lead: the labels of the routine, or the states of its machine.
    targets: HashSet<Label>,
    is_machine: bool,
    /// The open loops (true) and blocks, innermost last.
    enclosing: Vec<(Label, bool)>,
    /// Whether the statements are part of an expression.
    is_in_expression: bool,
}

pub(super) fn check(program: &Program, id: ProcedureId, stage: Stage) -> Verdict {
    let (body, mut targets) = (&program[id].body, HashSet::new());
    // Only the variables that last from state to state may come before a machine.
    let declared = body.iter().take_while(|stmt| matches!(stmt.kind, StmtKind::Declare(_))).count();
    let machine = machine_of(&body[declared..]);
    let states = machine.iter().flat_map(|machine| &machine.states);
    let mut labels: Vec<_> = states.clone().map(|state| (state.label, state.origin)).collect();
    body.visit(&mut |node| {
        if let Node::Stmt(Stmt { kind: StmtKind::Label(label), origin, .. }) = node {
            labels.push((*label, *origin));
        }
    });
    if let Some((_, origin)) = labels.into_iter().find(|&(label, _)| !targets.insert(label)) {
        return Err(Violation { span: origin.span, message: "a label stands in two places".into() });
    }
    if let Some(state) = states.clone().find(|state| {
        state.resumes.is_some_and(|(retry, next)| !targets.contains(&retry) || !targets.contains(&next))
    }) {
        return Err(Violation { span: state.origin.span, message: "a state resumes at no state".into() });
    }
    let is_machine = machine.is_some();
    let mut checker = Checker { stage, targets, is_machine, enclosing: Vec::new(), is_in_expression: false };
    match machine {
        Some(machine)
            if body[..body.len() - 1]
                .iter()
                .all(|stmt| !machine.traps && matches!(stmt.kind, StmtKind::Declare(_))) =>
        {
            machine.states.iter().try_for_each(|state| checker.list(&state.body))
        }
        _ => checker.list(body),
    }
}

impl Checker {
    fn list(&mut self, body: &[Stmt]) -> Verdict {
        for stmt in body {
            if let Some(message) = self.fault(stmt) {
                return Err(Violation { span: stmt.origin.span, message: message.into() });
            }
            let mut blocks = Vec::new();
            stmt.visit_shallow(&mut |node| {
                if let Node::Expr(Expr { kind: ExprKind::Block(Block(statements), _), .. }) = node {
                    blocks.push(statements);
                }
            });
            for statements in blocks {
                let outer = (
                    std::mem::take(&mut self.enclosing),
                    std::mem::replace(&mut self.is_in_expression, true),
                );
                self.list(statements)?;
                (self.enclosing, self.is_in_expression) = outer;
            }
            let depth = self.enclosing.len();
            self.enclosing.extend(match &stmt.kind {
                StmtKind::Loop(label, _) => Some((*label, true)),
                StmtKind::For(counted) => Some((counted.label, true)),
                StmtKind::Block(label, _) => Some((*label, false)),
                _ => None,
            });
            stmt.bodies().into_iter().try_for_each(|inner| self.list(inner))?;
            self.enclosing.truncate(depth);
        }
        Ok(())
    }

    fn fault(&self, stmt: &Stmt) -> Option<&'static str> {
        use StmtKind::*;
        let is_basic_jump = matches!(stmt.kind, GoTo(_) | GoSub(_) | PushReturn(_) | Return(_) | Resume(_));
        Some(match stmt.kind {
            Break(label) if !self.enclosing.iter().any(|&(open, _)| open == label) => {
                "a Break is outside its block"
            }
            Continue(label) if !self.enclosing.contains(&(label, true)) => "a Continue is outside its loop",
            Machine(_) => "a state machine is not the whole of its routine",
            Label(_) | Boundary { .. } if self.stage >= Stage::Lowered => "a label or a boundary is left",
            Label(_) if self.is_in_expression => "a label is inside an expression",
            _ if is_basic_jump && self.is_in_expression => "a jump leads out of an expression",
            _ if is_basic_jump && self.stage >= Stage::Lowered && !self.is_machine => {
                "a jump is outside any state machine"
            }
            _ if stmt.target().is_some_and(|label| !self.targets.contains(&label)) => "a jump leads nowhere",
            _ => return None,
        })
    }
}
