//! While, Repeat and For.

use super::build::{int, is_fixed, opposite, property, runtime};
use super::convert::{holds, truth};
use super::expression::Target;
use super::jumps::Enclosing;
use super::operators::length;
use super::types::{INT, OBJECT, UNKNOWN, array_parts, class_of, is_reference};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, Block, Index, Looping, Name, Range};
use crate::frontend::common::Builder;
use crate::ir::{
    Expr, ExprKind, Function, Label, NodeMut, Operator, Owner, Stmt, StmtKind, Type, VariableId, Visit,
};
use crate::source::Span;

/// What a counted loop has worked out before its body.
struct Count {
    index: Target,
    start: Expr,
    end: Expr,
    step: Expr,
    includes_end: bool,
}

/// What an `EachIn` does in each pass, apart from its body.
struct Each {
    test: Vec<Stmt>,
    take: Vec<Stmt>,
    step: Option<StmtKind>,
}

impl Checker<'_> {
    pub(super) fn looping(&mut self, name: Option<&Name>, looping: &Looping, body: &Block) {
        let label = self.new_label();
        match looping {
            Looping::Forever => {
                let body = self.loop_body(name, label, false, body);
                self.push(StmtKind::Loop(label, body));
            }
            Looping::While(condition) => {
                let condition = self.condition(condition).unwrap_or(Expr::bool(true));
                let mut statements = self.leave_if(opposite(condition), label);
                statements.extend(self.loop_body(name, label, false, body));
                self.push(StmtKind::Loop(label, statements));
            }
            Looping::Until(condition) => {
                let (mut statements, span) = (self.loop_body(name, label, true, body), self.span);
                self.span = condition.span;
                let condition = self.condition(condition).unwrap_or(Expr::bool(true));
                statements.extend(self.leave_if(condition, label));
                self.span = span;
                self.push(StmtKind::Loop(label, statements));
            }
            Looping::Count(index, range) => {
                let count = self.count(index, range, body.scope);
                let body = self.loop_body(name, label, true, body);
                _ = count.map(|count| self.counted_loop(count, label, body));
            }
            Looping::Each(index, collection) => {
                let each = self.each(index, collection, label, body.scope);
                let body = self.loop_body(name, label, false, body);
                _ = each.map(|each| self.each_loop(each, label, body));
            }
        }
    }

    pub(super) fn leave_if(&mut self, condition: Expr, label: Label) -> Vec<Stmt> {
        self.nested(|checker| checker.push_guarded(condition, |checker| checker.push(StmtKind::Break(label))))
    }

    /// If the loop `has_tail`, `Continue` must not skip what follows the body.
    fn loop_body(&mut self, name: Option<&Name>, label: Label, has_tail: bool, body: &Block) -> Vec<Stmt> {
        let pass = has_tail.then(|| self.new_label());
        self.frame.enclosing.push(Enclosing::Loop {
            name: name.map(Name::key),
            label,
            pass,
            is_continued: false,
        });
        let body = self.block(body);
        match self.frame.enclosing.pop() {
            Some(Enclosing::Loop { pass: Some(pass), is_continued: true, .. }) => {
                vec![self.stmt(StmtKind::Block(pass, body))]
            }
            _ => body,
        }
    }

    fn loop_index(&mut self, index: &Index, scope: usize) -> CheckResult<(Target, Span)> {
        match index {
            Index::Local(declarator) => {
                let ty = self.resolve(&declarator.ty);
                let variable = self.add_local(&declarator.name, ty.clone(), scope)?;
                if ty == UNKNOWN {
                    Err(Reported)
                } else {
                    Ok((Target::Variable(variable), declarator.name.span))
                }
            }
            Index::Existing(written) => {
                let target = self.target(written)?;
                Ok((self.pin(target), written.span))
            }
        }
    }

    fn count(&mut self, index: &Index, range: &Range, scope: usize) -> CheckResult<Count> {
        let (index, span) = self.loop_index(index, scope)?;
        let ty = self.type_of(&index);
        if !ty.is_number() {
            return Err(self.error(span, "the index of a For loop must be a number"));
        }
        let (start, end) = (self.value_as(&range.start, &ty), self.value_as(&range.end, &ty));
        let step = match &range.step {
            Some(step) => self.constant(step, Some(&ty), "a Step")?,
            None => Expr::whole(1, ty),
        };
        Ok(Count { index, start: start?, end: end?, step, includes_end: range.includes_end })
    }

    /// Whether nothing that `body` does can change the variable.
    fn is_invariant(&self, variable: VariableId, body: &[Stmt]) -> bool {
        self.program[variable].owner == Owner::Call
            && !self.frame.var_parameters.contains(&variable)
            && self.frame.labels.is_empty()
            && !body.any(|node| node.written_variable() == Some(variable))
    }

    fn counted_loop(
        &mut self,
        Count { index, start, end, step, includes_end }: Count,
        label: Label,
        body: Vec<Stmt>,
    ) {
        let (counter, size) = (self.fetch(index.clone()), step.literal().unwrap_or_default());
        let is_invariant = |value: &Expr| match &value.kind {
            ExprKind::Load(place) => self.is_invariant(place.variable, &body),
            _ => false,
        };
        let is_end_invariant = is_fixed(&end) || is_invariant(&end) && end != counter;
        // An index that only the loop changes cannot wrap unless the end is near the limit of its type.
        let cannot_wrap = is_invariant(&counter)
            && (!includes_end && size.abs() == 1.0
                || self.program.constant_number(&end).is_some_and(|end| {
                    counter.ty.as_int().is_some_and(|width| width.holds(end as i128 + size as i128))
                        && end.abs() < 1e15
                }));
        self.store(index.clone(), start);
        let end = if is_end_invariant { end } else { self.keep("limit", end) };
        let relation = match (size < 0.0, includes_end) {
            (false, true) => Operator::LessOrEqual,
            (false, false) => Operator::Less,
            (true, true) => Operator::GreaterOrEqual,
            (true, false) => Operator::Greater,
        };
        let mut statements = self.leave_if(opposite(Expr::binary(counter.clone(), relation, end)), label);
        statements.extend(body);
        let next = match step.kind {
            ExprKind::Int(size @ -0x7fff_ffff..0) if cannot_wrap => {
                Expr::binary(counter, Operator::Subtract, Expr::whole(-size, step.ty))
            }
            _ if cannot_wrap => Expr::binary(counter, Operator::Add, step),
            _ => self.arithmetic(counter, ast::Operator::Add, step),
        };
        statements.extend(self.nested(|checker| checker.store(index, next)));
        self.push(StmtKind::Loop(label, statements));
    }

    /// The step comes last, as in any loop that counts, so `Continue` must not skip it.
    fn each_loop(
        &mut self,
        Each { test: mut statements, take: mut pass, step }: Each,
        label: Label,
        body: Vec<Stmt>,
    ) {
        pass.extend(body);
        if let Some(step) = step {
            let rest = self.new_label();
            pass.visit_mut(&mut |node| match node {
                NodeMut::Stmt(stmt) if matches!(stmt.kind, StmtKind::Continue(to) if to == label) => {
                    stmt.kind = StmtKind::Break(rest)
                }
                _ => {}
            });
            pass = vec![self.stmt(StmtKind::Block(rest, pass)), self.stmt(step)];
        }
        statements.extend(pass);
        self.push(StmtKind::Loop(label, statements));
    }

    /// Starts an `EachIn`.
    fn each(&mut self, index: &Index, written: &ast::Expr, label: Label, scope: usize) -> CheckResult<Each> {
        let (index, span) = self.loop_index(index, scope)?;
        let collection = self.value(written)?;
        let (test, item, step) = match array_parts(&collection.ty) {
            Some(_) => self.each_element(collection, label),
            None if is_reference(&self.type_of(&index)) => {
                self.each_object(collection, label).ok_or_else(|| {
                    self.error(
                        written.span,
                        "EachIn needs an array, or an object with an ObjectEnumerator method",
                    )
                })?
            }
            None if class_of(&collection.ty).is_some() => {
                return Err(self
                    .error(span, "the index of an EachIn over a collection must be an object or a string"));
            }
            None => return Err(self.error(written.span, "EachIn needs an array or a collection")),
        };
        let mut result = Ok(());
        let take = self.nested(|checker| result = checker.take_item(index, item, label, span));
        result.map(|()| Each { test, take, step })
    }

    /// The test that ends the loop, the next item, and what moves on from it.
    pub(super) fn each_element(&mut self, array: Expr, label: Label) -> (Vec<Stmt>, Expr, Option<StmtKind>) {
        let element = array_parts(&array.ty).map_or(UNKNOWN, |(element, _)| element.clone());
        let (array, position) = (self.keep("items", array), self.local("position", INT));
        self.push(StmtKind::Assign(position.into(), int(0)));
        let count = self.keep("count", length(array.clone()));
        let test = Expr::binary(self.load(position), Operator::GreaterOrEqual, count);
        let item = runtime(Function::method("item").checking(), [array, self.load(position)], element);
        let step =
            StmtKind::Assign(position.into(), Expr::binary(self.load(position), Operator::Add, int(1)));
        (self.leave_if(test, label), item, Some(step))
    }

    fn each_object(&mut self, collection: Expr, label: Label) -> Option<(Vec<Stmt>, Expr, Option<StmtKind>)> {
        let enumerator = self.call_protocol(collection, "objectenumerator")?;
        let enumerator = self.keep("enumerator", enumerator);
        let has_next =
            self.call_protocol(enumerator.clone(), "hasnext").filter(|has_next| has_next.ty.is_number())?;
        let item = self.call_protocol(enumerator, "nextobject").filter(|item| is_reference(&item.ty))?;
        Some((self.leave_if(opposite(truth(has_next)), label), item, None))
    }

    /// Stores `item` in the index. What is `Null`, or not of the index's type, is passed over.
    fn take_item(&mut self, index: Target, item: Expr, label: Label, span: Span) -> CheckResult {
        let ty = self.type_of(&index);
        let skip = |checker: &mut Self| checker.push(StmtKind::Continue(label));
        let is_narrowed = item.ty != ty && self.extends(&ty, &item.ty);
        if is_narrowed && class_of(&ty).is_none() {
            let item = self.keep("item", self.widen(item, &OBJECT));
            self.push_guarded(holds(item.clone(), &ty).not(), skip);
            self.store(index, self.narrow(item, &ty));
            return Ok(());
        }
        let item = if is_narrowed { self.narrow(item, &ty) } else { self.convert(item, &ty, span)? };
        self.store(index.clone(), item);
        if class_of(&ty).is_some() {
            self.push_guarded(property(self.fetch(index), "is_null", Type::Bool), skip);
        }
        Ok(())
    }
}
