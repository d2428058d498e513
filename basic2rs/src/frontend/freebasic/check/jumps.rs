//! Labels and what uses them: GOTO, GOSUB and ON ERROR.
//!
//! A label may come after its use, so each GOTO goes at first to a stand-in. At the end of the
//! routine it is known what the jump crosses, and what it must destroy.

use std::collections::HashMap;

use super::Checker;
use super::lifetimes::Live;
use super::types::Ty;
use super::value::{facility, integer, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind, Name};
use crate::ir::{
    Argument, Arm, Branch, Expr, Function, Label, NodeMut, Operator, Overflow, Place, Stmt, StmtKind, Type,
    Visit,
};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Jumps {
    /// What is live at each label.
    defined: HashMap<String, Live>,
    labels: HashMap<String, Label>,
    /// Each use of a label, with the stand-in of a GOTO and what is live there.
    uses: Vec<(Name, Option<(Label, Live)>)>,
    /// How many GOSUBs are pending. With none, RETURN does nothing.
    depth: Option<Place>,
    /// The labels of ON ERROR GOTO, and the variable that holds the place of the current one among them.
    handlers: Vec<Name>,
    handler: Option<Place>,
}

impl Jumps {
    pub fn has_labels(&self) -> bool {
        !self.defined.is_empty()
    }
}

/// Where ON ERROR and ERROR are. Without `-e`, fbc runs a handler only for the statement ERROR.
#[derive(Default)]
pub(super) struct Errors {
    has_handler: bool,
    /// Each ERROR that comes before any ON ERROR of its routine.
    unhandled: Vec<Span>,
}

fn label_of(expr: &syntax::Expr) -> CheckResult<Name> {
    match &expr.kind {
        ExprKind::Name(name) => Ok(name.clone()),
        ExprKind::Number(number) => Ok(Name::new(number, expr.span)),
        _ => Err(Fault::invalid(expr.span, "Syntax error: expected a label")),
    }
}

pub(super) fn key_of(label: &Name) -> String {
    label.key.trim_start_matches('0').into()
}

impl Checker {
    fn label(&mut self, name: &Name) -> Label {
        *self
            .routine
            .jumps
            .labels
            .entry(key_of(name))
            .or_insert_with(|| self.program.add_label(name.spelling.to_string()))
    }

    pub(super) fn undefined_label<'a>(
        &self,
        name: &Name,
        defined: impl Iterator<Item = &'a String>,
    ) -> Fault {
        let hint = self.suggestion(name, defined.map(String::as_str));
        self.invalid_if_sound(name.span, format!("the label {name} is not defined{hint}"))
    }

    pub(super) fn define_label(&mut self, name: &Name) -> CheckResult {
        if name.key.starts_with(|first: char| first.is_ascii_digit()) && !self.language.is_lenient() {
            return Err(Fault::invalid(
                name.span,
                "a line number needs #lang \"qb\", \"fblite\" or \"deprecated\"",
            ));
        }
        if self.routine.jumps.defined.insert(key_of(name), self.routine.live).is_some() {
            return Err(Fault::invalid(name.span, format!("Duplicate label {name}")));
        }
        self.note_data_label(name);
        self.origin.span = name.span;
        let label = self.label(name);
        self.push(StmtKind::Label(label));
        Ok(())
    }

    pub(super) fn go_to(&mut self, name: &Name) -> CheckResult {
        let stand_in = self.new_label();
        self.routine.jumps.uses.push((name.clone(), Some((stand_in, self.routine.live))));
        self.push(StmtKind::GoTo(stand_in));
        Ok(())
    }

    /// Adds to the count of pending GOSUBs, and gives that count.
    fn count_gosub(&mut self, operator: Operator) -> Expr {
        let depth = self
            .routine
            .jumps
            .depth
            .clone()
            .unwrap_or_else(|| self.temporary("gosubs", Ty::INTEGER.lowered()));
        let count = self.program.load(self.routine.jumps.depth.insert(depth.clone()).clone());
        self.assign(
            depth,
            Expr::generic(Function::integer(operator, Overflow::Wraps), [count.clone(), integer(1)]),
        );
        count
    }

    pub(super) fn go_sub(&mut self, name: &Name) -> CheckResult {
        if !self.options.gosub {
            return Err(Fault::invalid(
                self.origin.span,
                "GOSUB needs #lang \"qb\", or #lang \"fblite\" and Option Gosub",
            ));
        }
        self.routine.jumps.uses.push((name.clone(), None));
        self.count_gosub(Operator::Add);
        let label = self.label(name);
        self.push(StmtKind::GoSub(label));
        Ok(())
    }

    pub(super) fn return_statement(&mut self, argument: Option<&syntax::Expr>, span: Span) -> CheckResult {
        if self.options.gosub {
            let name = argument.map(label_of).transpose()?;
            let label = name.as_ref().map(|name| self.label(name));
            self.routine.jumps.uses.extend(name.map(|name| (name, None)));
            let (mut body, count) = self.capture(|checker| checker.count_gosub(Operator::Subtract));
            body.push(self.stmt(StmtKind::Return(label)));
            let condition = Expr::binary(count, Operator::Greater, integer(0));
            self.push(StmtKind::If(vec![Branch { condition, origin: self.origin, body }], Vec::new()));
            return Ok(());
        }
        if self.routine.procedure.is_none() {
            return Err(self.invalid_if_sound(
                span,
                "`return` outside a procedure needs #lang \"qb\", or #lang \"fblite\" and Option Gosub"
                    .into(),
            ));
        }
        argument.map(|value| self.set_result(value, true)).transpose()?;
        self.destroy_temporaries(0);
        self.destroy_down_to(None);
        self.push(StmtKind::Exit);
        Ok(())
    }

    /// ON … GOTO, or ON … GOSUB.
    pub(super) fn on_jump(
        &mut self,
        selector: &syntax::Expr,
        labels: &[Name],
        jump: fn(&mut Self, &Name) -> CheckResult,
    ) -> CheckResult {
        let selector = self.full_expression(|checker| checker.typed(selector, &Ty::INTEGER))?;
        self.choose_label(selector, labels, jump)
    }

    /// Goes by `jump` to the label that `selector` counts to, if it counts to one.
    fn choose_label(
        &mut self,
        selector: Expr,
        labels: &[Name],
        jump: fn(&mut Self, &Name) -> CheckResult,
    ) -> CheckResult {
        let mut arms = Vec::new();
        for (number, label) in (1..).zip(labels) {
            let (body, outcome) = self.capture(|checker| jump(checker, label));
            arms.push(outcome.map(|()| Arm { values: vec![(number, number)], body })?);
        }
        self.push(StmtKind::Switch(selector, arms, Vec::new()));
        Ok(())
    }

    /// Checks the jumps of the routine, whose body is in `self.out`, and sends each to its label.
    pub(super) fn resolve_jumps(&mut self) {
        let mut replacements: HashMap<Label, StmtKind> = HashMap::new();
        for (name, jump) in std::mem::take(&mut self.routine.jumps.uses) {
            let Some(&there) = self.routine.jumps.defined.get(&key_of(&name)) else {
                self.report(self.undefined_label(&name, self.routine.jumps.defined.keys()));
                continue;
            };
            let Some((stand_in, here)) = jump else { continue };
            if let Some(crossed) =
                there.filter(|&latest| !self.beyond(here, latest.checked_sub(1)).any(|index| index == latest))
            {
                let message = format!(
                    "this branch crosses the definition of `{}`, a local array, string or object",
                    self.definitions[crossed].name
                );
                self.report(Fault::invalid(name.span, message));
            }
            self.origin.span = name.span;
            let (mut body, ()) = self.capture(|checker| checker.destroy_between(here, there));
            let jump = StmtKind::GoTo(self.label(&name));
            let replacement = if body.is_empty() {
                jump
            } else {
                body.push(self.stmt(jump));
                StmtKind::Block(stand_in, body)
            };
            replacements.insert(stand_in, replacement);
        }
        self.out.visit_mut(&mut |node| {
            if let NodeMut::Stmt(Stmt { kind, .. }) = node
                && let StmtKind::GoTo(label) = kind
                && let Some(replacement) = replacements.remove(label)
            {
                *kind = replacement;
            }
        });
    }

    pub(super) fn on_error(&mut self, label: Name) {
        let handler = self
            .routine
            .jumps
            .handler
            .clone()
            .unwrap_or_else(|| self.temporary("handler", Ty::INTEGER.lowered()));
        let (jumps, is_set) = (&mut self.routine.jumps, &*label.key != "0");
        jumps.handler = Some(handler.clone());
        jumps.handlers.extend(is_set.then_some(label));
        let number = if is_set { jumps.handlers.len() as i64 } else { 0 };
        self.errors.has_handler |= is_set;
        self.assign(handler, integer(number));
    }

    /// The statement ERROR.
    pub(super) fn raise(&mut self, code: &syntax::Expr) -> CheckResult {
        let code = self.typed(code, &Ty::LONG)?;
        let code = [Argument::Exact(self.keep("code", code))];
        match self.routine.jumps.handler.clone() {
            Some(handler) => {
                self.run(method(facility("session"), "set_err", code.clone(), Type::Unit));
                self.choose_label(
                    self.program.load(handler),
                    &self.routine.jumps.handlers.clone(),
                    Self::go_to,
                )?;
            }
            None => self.errors.unhandled.push(self.origin.span),
        }
        self.run(method(facility("session"), "fail", code, Type::Never));
        Ok(())
    }

    pub(super) fn resolve_errors(&mut self) {
        for span in std::mem::take(&mut self.errors.unhandled)
            .into_iter()
            .filter(|_| self.errors.has_handler)
            .collect::<Vec<_>>()
        {
            self.report(Fault::unsupported(
                span,
                "an Error whose On Error is not above it in the same procedure",
            ));
        }
    }
}
