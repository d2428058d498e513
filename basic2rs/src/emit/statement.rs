//! Statements and blocks.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::code::Precedence;
use super::routine::Routine;
use super::text;
use crate::ir::{Arm, Branch, Expr, ExprKind, Label, Origin, Stmt, StmtKind, Type, Visit};

/// A loop or block that a statement inside it may leave.
pub(super) struct Enclosing {
    /// `None` is the loop of the state machine.
    label: Option<Label>,
    is_loop: bool,
    /// Given when something needs it.
    name: Option<Lifetime>,
}

/// The last statement that is not a comment.
fn last_index(body: &[Stmt]) -> Option<usize> {
    body.iter().rposition(|stmt| !matches!(stmt.kind, StmtKind::Comment(_)))
}

impl Routine<'_> {
    /// Says which BASIC line the following code is from, unless that is said already.
    pub fn mark(&mut self, origin: Origin) -> TokenStream {
        let sources = self.emitter.sources;
        let line = if self.program.target.counts_line_numbers {
            origin.number
        } else {
            sources.line_of(origin.span)
        };
        let place = (sources.index_of(origin.span), line);
        if self.program[self.id].is_formula || self.marked.replace(place) == Some(place) {
            return TokenStream::new();
        }
        text::line_marker(place.0, place.1)
    }

    pub fn statements(&mut self, body: &[Stmt]) -> TokenStream {
        self.sequence(body, false)
    }

    /// If `ends_state`, the machine's loop goes round by itself after the last statement.
    pub fn sequence(&mut self, body: &[Stmt], ends_state: bool) -> TokenStream {
        let last = last_index(body).filter(|_| ends_state);
        body.iter().enumerate().map(|(index, stmt)| self.statement(stmt, Some(index) == last)).collect()
    }

    fn statement(&mut self, stmt: &Stmt, ends_state: bool) -> TokenStream {
        let needs_line = match &stmt.kind {
            StmtKind::If(branches, _) => branches[0].condition.can_fail(),
            StmtKind::Switch(selector, ..) => selector.can_fail(),
            StmtKind::Loop(..) | StmtKind::Block(..) | StmtKind::Machine(_) => false,
            StmtKind::Eval(call) if call.ty == Type::Never => true,
            _ => stmt.can_fail(),
        };
        let marker = needs_line.then(|| self.mark(stmt.origin));
        let code = match &stmt.kind {
            StmtKind::Comment(remark) => text::comment(remark),
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::AssignEach(places, value) => self.assign_each(places, value),
            StmtKind::Swap(first, second) => self.swap(first, second),
            StmtKind::Reset(variables) => self.reset(variables),
            StmtKind::Eval(value) => self.evaluate(value),
            StmtKind::If(branches, otherwise) => self.if_statement(branches, otherwise, ends_state),
            StmtKind::Switch(selector, arms, otherwise) => self.switch(selector, arms, otherwise, ends_state),
            StmtKind::Loop(label, body) => self.loop_statement(*label, body),
            StmtKind::Block(label, body) => self.labelled(Some(*label), false, |routine| {
                let body = routine.statements(body);
                quote!({ #body })
            }),
            StmtKind::Break(label) => self.leave(quote!(break), Some(*label)),
            StmtKind::Continue(label) => self.leave(quote!(continue), Some(*label)),
            StmtKind::Exit => self.exit(),
            StmtKind::Machine(machine) => self.machine(machine),
            kind => {
                let (change, repeat) = (
                    self.change_state(kind),
                    (stmt.is_jump() && !ends_state).then(|| self.leave(quote!(continue), None)),
                );
                quote!(#change #repeat)
            }
        };
        quote!(#marker #code)
    }

    fn exit(&self) -> TokenStream {
        match self.machine.as_ref().and_then(|machine| machine.trapped_exit.clone()) {
            Some(exit) => exit,
            None => {
                let result = self.program[self.id].result.map(|result| &self.locals[&result]);
                quote!(return #result;)
            }
        }
    }

    /// The loop or block that `build` makes, with a label if something inside it needs one.
    pub fn labelled(
        &mut self,
        label: Option<Label>,
        is_loop: bool,
        build: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        self.enclosing.push(Enclosing { label, is_loop, name: None });
        let code = build(self);
        let name = self.enclosing.pop().and_then(|own| own.name).map(|name| quote!(#name:));
        quote!(#name #code)
    }

    fn leave(&mut self, keyword: TokenStream, label: Option<Label>) -> TokenStream {
        let Some(depth) = self.enclosing.iter().rposition(|enclosing| enclosing.label == label) else {
            unreachable!("a jump out of no block")
        };
        let is_innermost = depth + 1 == self.enclosing.len();
        let target = &mut self.enclosing[depth];
        if is_innermost && target.is_loop {
            return quote!(#keyword;);
        }
        let name = match (label, target.is_loop) {
            (None, _) => "'dispatch".into(),
            (_, true) => format!("'loop{}", depth + 1),
            (_, false) => format!("'block{}", depth + 1),
        };
        let name = target.name.get_or_insert_with(|| Lifetime::new(&name, proc_macro2::Span::call_site()));
        quote!(#keyword #name;)
    }

    fn condition(&mut self, condition: &Expr) -> TokenStream {
        self.value(condition, true).at_least(Precedence::OrElse)
    }

    fn if_statement(&mut self, branches: &[Branch], otherwise: &[Stmt], ends_state: bool) -> TokenStream {
        let mut code = TokenStream::new();
        for (index, branch) in branches.iter().enumerate() {
            let (condition, body) =
                (self.condition(&branch.condition), self.sequence(&branch.body, ends_state));
            // The next condition is printed on the line that closes this body.
            let marker = branches
                .get(index + 1)
                .filter(|next| next.condition.can_fail())
                .map(|next| self.mark(next.origin));
            let joint = (index > 0).then(|| quote!(else));
            code.extend(quote!(#joint if #condition { #body #marker }));
        }
        if !otherwise.is_empty() {
            let otherwise = self.sequence(otherwise, ends_state);
            code.extend(quote!(else { #otherwise }));
        }
        code
    }

    fn switch(&mut self, selector: &Expr, arms: &[Arm], otherwise: &[Stmt], ends_state: bool) -> TokenStream {
        let selector = self.value(selector, false).at_least(Precedence::OrElse);
        let arms: Vec<_> = arms
            .iter()
            .map(|arm| {
                let patterns = arm.values.iter().map(|&(low, high)| {
                    let (first, last) = (Literal::i128_unsuffixed(low), Literal::i128_unsuffixed(high));
                    if low == high { quote!(#first) } else { quote!(#first..=#last) }
                });
                let body = self.sequence(&arm.body, ends_state);
                quote!(#(#patterns)|* => { #body })
            })
            .collect();
        let otherwise = self.sequence(otherwise, ends_state);
        quote!(match #selector { #(#arms)* _ => { #otherwise } })
    }

    fn loop_statement(&mut self, label: Label, body: &[Stmt]) -> TokenStream {
        let (test, body) = match body {
            [Stmt { kind: StmtKind::If(branches, otherwise), .. }, rest @ ..] if otherwise.is_empty() => {
                match &branches[..] {
                    [only]
                        if matches!(only.body[..], [Stmt { kind: StmtKind::Break(left), .. }] if left == label)
                            && !matches!(only.condition.kind, ExprKind::Bool(_)) =>
                    {
                        (Some(only), rest)
                    }
                    _ => (None, body),
                }
            }
            _ => (None, body),
        };
        let marker = test.filter(|test| test.condition.can_fail()).map(|test| self.mark(test.origin));
        let code = self.labelled(Some(label), true, |routine| {
            let condition = test.map(|test| routine.condition(&test.condition.clone().not()));
            let body = routine.statements(body);
            condition.map_or_else(|| quote!(loop { #body }), |condition| quote!(while #condition { #body }))
        });
        quote!(#marker #code)
    }
}
