//! Exit, Continue, Goto, Return and Try.
//!
//! The body of a Try becomes a closure, which no jump can leave. A jump out of one notes its number
//! in a variable and ends the closure, and is made again after the Try.
//!
//! ```text
//! Try                       let mut leaving = 0;
//!   If Done() Exit    =>    let thrown = attempt(basic, || 'body: { if done() != 0 { leaving = 1; break 'body } });
//! Catch e:Object            if !thrown.holds::<Object>() && leaving == 1 { break }
//! End Try
//! ```

use std::collections::HashSet;

use super::build::{basic, block, int, operation, property, runtime};
use super::convert::holds;
use super::scope::Entity;
use super::types::{INT, OBJECT, UNKNOWN, is_reference};
use super::{CheckResult, Checker, Reporter};
use crate::frontend::blitzmax::syntax::ast::{
    self, Block, Declarator, Name, StatementKind as Kind, Strictness,
};
use crate::frontend::common::Builder;
use crate::ir::falls_through;
use crate::ir::{
    Argument, Branch, Expr, Function, Label, ObjectOperation, Operator, Stmt, StmtKind, Type, VariableId,
    Visit,
};

pub(super) enum Enclosing {
    Loop {
        name: Option<String>,
        label: Label,
        /// The block of one pass, if something follows it in the loop.
        pass: Option<Label>,
        is_continued: bool,
    },
    Try {
        /// The block of its whole body.
        label: Label,
        /// Holds the number of the jump that has left it, from 1.
        leaving: VariableId,
        /// The jumps out of it, each with the number of loops and Trys that are around its target.
        jumps: Vec<(StmtKind, usize)>,
    },
}

/// Each label in `block`, with whether it is in the body of a Try.
fn labels_in<'a>(block: &'a Block, is_tried: bool, labels: &mut Vec<(&'a Name, bool)>) {
    for statement in &block.statements {
        if let Kind::Label(name) = &statement.kind {
            labels.push((name, is_tried));
        }
        for (index, inner) in statement.blocks().into_iter().enumerate() {
            labels_in(inner, is_tried || index == 0 && matches!(statement.kind, Kind::Try(..)), labels);
        }
    }
}

/// The later stages do not look for code that cannot run inside an expression.
fn drop_unreachable(body: &mut Vec<Stmt>) {
    let mut is_reachable = true;
    body.retain_mut(|stmt| {
        let is_kept = is_reachable || matches!(stmt.kind, StmtKind::Comment(_));
        stmt.bodies_mut().into_iter().for_each(drop_unreachable);
        is_reachable &= falls_through(std::slice::from_ref(stmt));
        is_kept
    });
}

/// A closure that runs `body`.
pub(super) fn thunk(body: Expr) -> Expr {
    operation(ObjectOperation::Thunk, [Argument::Exact(body)], Type::Runtime("Thunk"))
}

/// What running `body` throws, or `Null`.
pub(super) fn attempt(body: Expr) -> Expr {
    runtime(Function::fallible("attempt").acting(), [basic(), thunk(body)], OBJECT)
}

impl Checker<'_> {
    pub(super) fn function_body(&mut self, body: &Block) {
        let (mut targets, mut labels, mut seen) = (HashSet::new(), Vec::new(), HashSet::new());
        body.walk(&mut |statement| {
            if let Kind::Goto(name) = &statement.kind {
                targets.insert(name.key());
            }
        });
        labels_in(body, false, &mut labels);
        for (name, is_tried) in labels {
            if !seen.insert(name.key()) {
                self.error(name.span, format!("the label {} is already declared", name.text));
            } else if targets.contains(&name.key()) {
                self.frame
                    .labels
                    .insert(name.key(), (self.program.add_label(name.text.to_string()), is_tried));
            }
        }
        self.scopes.is_exporting = true;
        self.statements(body);
    }

    pub(super) fn place_label(&mut self, name: &Name) {
        if let Some(&(label, _)) = self.frame.labels.get(&name.key()) {
            self.push(StmtKind::Label(label));
        }
    }

    pub(super) fn goto(&mut self, name: &Name) -> CheckResult {
        if self.is_strict() {
            return Err(self.error(self.span, "Goto cannot be used under Strict or SuperStrict"));
        }
        match self.frame.labels.get(&name.key()) {
            Some(&(label, false)) => self.jump(StmtKind::GoTo(label), 0),
            Some(_) => return Err(self.unsupported(name.span, "a Goto to a label between Try and Catch")),
            None => return Err(self.no_label(name)),
        }
        Ok(())
    }

    /// Makes a jump to a place that has only the first `depth` of the enclosing statements around it.
    fn jump(&mut self, jump: StmtKind, depth: usize) {
        let inside =
            self.frame.enclosing[depth..].iter_mut().rfind(|outer| matches!(outer, Enclosing::Try { .. }));
        let Some(Enclosing::Try { label, leaving, jumps, .. }) = inside else { return self.push(jump) };
        jumps.push((jump, depth));
        let (label, note) = (*label, StmtKind::Assign((*leaving).into(), int(jumps.len() as i128)));
        self.push(note);
        self.push(StmtKind::Break(label));
    }

    pub(super) fn leave_loop(&mut self, wanted: Option<&Name>, continues: bool) -> CheckResult {
        let is_wanted = |outer: &Enclosing| match outer {
            Enclosing::Loop { name, .. } => wanted.is_none_or(|wanted| Some(wanted.key()) == *name),
            Enclosing::Try { .. } => false,
        };
        let Some(depth) = self.frame.enclosing.iter().rposition(is_wanted) else {
            let message = match wanted {
                Some(name) if self.is_strict() => format!("no loop around this has the label {}", name.text),
                Some(_) => "Exit and Continue can name a loop only under Strict".into(),
                None => "Exit and Continue must be inside a loop".into(),
            };
            return Err(self.error(self.span, message));
        };
        if let Enclosing::Loop { label, pass, is_continued, .. } = &mut self.frame.enclosing[depth] {
            *is_continued |= continues;
            let jump = match continues {
                true => pass.map_or(StmtKind::Continue(*label), StmtKind::Break),
                false => StmtKind::Break(*label),
            };
            self.jump(jump, depth + 1);
        }
        Ok(())
    }

    pub(super) fn leave_function(&mut self, value: Option<&ast::Expr>) -> CheckResult {
        if self.strictness() == Strictness::Super && value.is_some() != self.frame.gives_value {
            let rule = if value.is_some() {
                "cannot return a value, since it has no type"
            } else {
                "must return a value"
            };
            return Err(self.error(self.span, format!("under SuperStrict, this function {rule}")));
        }
        match (value, self.frame.result) {
            (Some(value), Some(result)) => {
                let value = self.value_as(value, &self.program[result].ty.clone())?;
                self.push(StmtKind::Assign(result.into(), value));
            }
            (Some(value), None) => {
                let value = self.value(value)?;
                self.discard(value);
            }
            (None, _) => {}
        }
        self.jump(StmtKind::Exit, 0);
        Ok(())
    }

    pub(super) fn attempt(&mut self, body: &Block, catches: &[(Declarator, Block)]) {
        let (label, leaving) = (self.new_label(), self.local("leaving", INT));
        self.frame.enclosing.push(Enclosing::Try { label, leaving, jumps: Vec::new() });
        let mut body = self.block(body);
        let Some(Enclosing::Try { jumps, .. }) = self.frame.enclosing.pop() else { return };
        drop_unreachable(&mut body);
        if !jumps.is_empty() {
            self.push(StmtKind::Assign(leaving.into(), int(0)));
            body = vec![self.stmt(StmtKind::Block(label, body))];
        }
        let thrown = self.keep("thrown", attempt(block(body, None)));
        let mut branches: Vec<_> =
            catches.iter().filter_map(|(name, body)| self.catch(&thrown, name, body).ok()).collect();
        let rethrow = runtime(Function::fallible("rethrow"), [basic(), thrown.clone()], Type::Never);
        let takes_all = catches
            .iter()
            .any(|(caught, _)| matches!(caught.ty, ast::TypeName::Primitive(ast::Primitive::Object)));
        branches.extend((!takes_all).then(|| Branch {
            condition: property(thrown, "is_null", Type::Bool).not(),
            origin: self.origin(),
            body: vec![self.stmt(StmtKind::Eval(rethrow))],
        }));
        for (number, (jump, depth)) in (1..).zip(jumps) {
            let condition = Expr::binary(self.load(leaving), Operator::Equal, int(number));
            branches.push(Branch {
                condition,
                origin: self.origin(),
                body: self.nested(|checker| checker.jump(jump, depth)),
            });
        }
        self.out.extend((!branches.is_empty()).then_some(self.stmt(StmtKind::If(branches, Vec::new()))));
    }

    fn catch(&mut self, thrown: &Expr, declarator: &Declarator, body: &Block) -> CheckResult<Branch> {
        let (name, ty) = (&declarator.name, self.resolve(&declarator.ty));
        let variable = self.local(&*name.text, ty.clone());
        self.declare(body.scope, name, Entity::Local(variable, self.frame.scope))?;
        let mut body = self.block(body);
        if !is_reference(&ty) && ty != UNKNOWN {
            return Err(self.error(name.span, "only an object, a string or an array can be caught"));
        }
        if body.mentions(variable) {
            body.insert(0, self.stmt(StmtKind::Assign(variable.into(), self.narrow(thrown.clone(), &ty))));
        }
        Ok(Branch { condition: holds(thrown.clone(), &ty), origin: self.origin(), body })
    }
}
