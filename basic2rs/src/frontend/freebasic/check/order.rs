//! Works operands out in the order that fbc does, wherever the order can show.
//!
//! fbc makes the calls of an expression first, and reads its variables only when it uses them. It calls
//! from left to right around an operator, and from last to first among the arguments of a procedure or
//! built-in function. Rust works everything out from left to right, so calls move out to variables:
//!
//! ```text
//! total += fee(5)         let operand = fee(5); total = total + operand;      if `fee` changes `total`
//! Left(word(), size())    let operand = size(); let operand_2 = word(); …     if both print
//! ```
//!
//! A join of strings is a call too. But one that is assigned to a variable becomes a run of appends, and
//! so goes from left to right.

use fixedbitset::FixedBitSet;

use super::Checker;
use super::effects::{Effects, Summaries, overlap, references_of};
use super::operators::pieces;
use super::types::Ty;
use super::value::change;
use crate::frontend::common::Builder;
use crate::ir::{
    Argument, Block, Expr, ExprKind, Intrinsic, Node, NodeMut, Operator, Place, ProcedureId, Stmt, StmtKind,
    Type, VariableId, Visit,
};

/// How fbc works out the operands of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// It is not worked out until its value is used. Its operands' calls go from left to right.
    Inline,
    /// It is worked out where it stands, after its operands' calls from last to first.
    Call,
    /// It is worked out where it stands, in an order that is Rust's too.
    Sequence,
}

fn form(expr: &Expr) -> Form {
    let is_plain = |ty: &Type| ty.is_number() || matches!(ty, Type::Bool | Type::Runtime(_));
    match &expr.kind {
        ExprKind::Choose(_) | ExprKind::Binary(Operator::AndThen | Operator::OrElse, ..) => Form::Sequence,
        ExprKind::Binary(_, left, _) if left.ty == Type::String => Form::Call,
        ExprKind::Call(..) => Form::Call,
        ExprKind::Runtime(function, arguments) => match function.intrinsic {
            Some(Intrinsic::Concat | Intrinsic::Power) => Form::Call,
            _ if matches!(expr.ty, Type::Runtime(_)) || function.name == "byte" => Form::Inline,
            _ if matches!(function.name, "chars" | "f64::atan2") => Form::Call,
            // These are the items of a PRINT, or the values of an initialiser.
            _ if arguments
                .iter()
                .any(|argument| matches!(argument, Argument::Tuple(_) | Argument::List(_))) =>
            {
                Form::Sequence
            }
            _ if !function.acts()
                && is_plain(&expr.ty)
                && arguments
                    .iter()
                    .all(|argument| argument.value().is_some_and(|value| is_plain(&value.ty))) =>
            {
                Form::Inline
            }
            _ => Form::Call,
        },
        _ => Form::Inline,
    }
}

fn add_operands<'a>(argument: &'a mut Argument, operands: &mut Vec<&'a mut Expr>) {
    match argument {
        Argument::Exact(value)
        | Argument::Generic(value)
        | Argument::Count(value)
        | Argument::Optional(Some(value)) => operands.push(value),
        Argument::Tuple(members) | Argument::List(members) => {
            members.iter_mut().for_each(|member| add_operands(member, operands))
        }
        Argument::Bounds(bounds) => {
            operands.extend(bounds.iter_mut().flat_map(|(lower, upper)| [lower, upper]))
        }
        Argument::Borrow(place)
        | Argument::Mutable(place)
        | Argument::Reference(place)
        | Argument::Copied(place) => operands.extend(place.subscripts_mut()),
        Argument::Optional(None) | Argument::Closure(_) => {}
    }
}

/// In the order of the text. A block has its value.
fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    let mut operands = Vec::new();
    match &mut expr.kind {
        ExprKind::Load(place) => operands.extend(place.subscripts_mut()),
        ExprKind::Negate(inner)
        | ExprKind::Not(inner)
        | ExprKind::Cast(inner)
        | ExprKind::Block(_, Some(inner)) => operands.push(inner),
        ExprKind::Binary(_, left, right) => operands.extend([&mut **left, right]),
        ExprKind::Runtime(_, arguments) | ExprKind::Call(_, arguments) => {
            arguments.iter_mut().for_each(|argument| add_operands(argument, &mut operands))
        }
        _ => {}
    }
    operands
}

/// Adds the variables that fbc reads only when it uses the value of `expr`.
fn add_late_reads(expr: &mut Expr, reads: &mut FixedBitSet) {
    if let ExprKind::Load(place) = &expr.kind {
        reads.grow_and_insert(place.variable.0);
    }
    if form(expr) == Form::Inline {
        operands(expr).into_iter().for_each(|operand| add_late_reads(operand, reads));
    }
}

struct Orderer<'a> {
    checker: &'a mut Checker,
    summaries: &'a Summaries,
    /// The BYREF parameters of the procedure.
    references: Vec<VariableId>,
    /// Whether the next expression to be visited is a join that goes from left to right.
    is_in_order: bool,
}

impl Checker {
    /// Notes that the statement assigns to `place`, as against giving it a first value as `Dim` and `Return` do.
    pub(super) fn note_assignment(&mut self, place: &Place, ty: &Ty) {
        if *ty == Ty::String {
            self.string_assignments.insert((place.variable, self.origin.span.start));
        }
    }

    pub(super) fn order_operands(&mut self, summaries: &Summaries) {
        for id in (0..self.program.procedures.len()).map(ProcedureId) {
            let (mut body, references) =
                (std::mem::take(&mut self.program[id].body), references_of(&self.program, id));
            let mut orderer = Orderer { checker: self, summaries, references, is_in_order: false };
            body.visit_mut(&mut |node| match node {
                NodeMut::Stmt(stmt) => orderer.statement(stmt),
                NodeMut::Expr(expr) => orderer.expression(expr),
                NodeMut::Place(_) => {}
            });
            self.program[id].body = body;
        }
    }
}

impl Orderer<'_> {
    fn overlap(&self, first: &FixedBitSet, second: &FixedBitSet) -> bool {
        overlap(&self.checker.program, &self.references, [first, second])
    }

    /// Whether Rust's order could give anything else than fbc's.
    fn shows(&self, operands: &mut [&mut Expr], form: Form) -> bool {
        if form == Form::Sequence || operands.len() < 2 || !operands.iter().any(|operand| operand.acts()) {
            return false;
        }
        let mut earlier = Effects::default();
        operands.iter_mut().any(|operand| {
            let effects = self.summaries.of(&**operand);
            if self.overlap(&earlier.reads, &effects.writes) {
                return true;
            }
            if form == Form::Inline {
                add_late_reads(operand, &mut earlier.reads);
                return false;
            }
            let shows = earlier.acts && effects.acts
                || [&effects.reads, &effects.writes]
                    .into_iter()
                    .any(|used| self.overlap(&earlier.writes, used));
            earlier.extend(&effects);
            shows
        })
    }

    /// Moves out the calls of `expr`, and leaves what fbc works out when it uses the value.
    fn hoist(&mut self, expr: &mut Expr) {
        if let ExprKind::Block(Block(statements), Some(value)) = &mut expr.kind {
            self.checker.out.append(statements);
            *expr = (**value).clone();
            return self.hoist(expr);
        }
        match form(expr) {
            Form::Inline => operands(expr).into_iter().for_each(|operand| self.hoist(operand)),
            _ => self.keep(expr),
        }
    }

    fn keep(&mut self, expr: &mut Expr) {
        *expr = self.checker.keep("operand", expr.clone());
    }

    /// Makes the calls of the operands of `expr` first, if that shows.
    fn arrange(&mut self, expr: &mut Expr) {
        let form = form(expr);
        if !self.shows(&mut operands(expr), form) {
            return;
        }
        match &mut expr.kind {
            ExprKind::Call(callee, arguments) => {
                for (index, argument) in arguments.iter_mut().enumerate().rev() {
                    match argument {
                        // The copy that such a parameter needs is made at once.
                        Argument::Exact(value)
                            if value.ty == Type::String
                                || self.checker.program[*callee].parameters[index].by_reference =>
                        {
                            self.keep(value)
                        }
                        _ => {
                            let mut operands = Vec::new();
                            add_operands(argument, &mut operands);
                            operands.into_iter().for_each(|operand| self.hoist(operand));
                        }
                    }
                }
            }
            _ if form == Form::Call => {
                operands(expr).into_iter().rev().for_each(|operand| self.hoist(operand))
            }
            _ => operands(expr).into_iter().for_each(|operand| self.hoist(operand)),
        }
    }

    /// What `work` has moved out.
    fn moved(&mut self, work: impl FnOnce(&mut Self)) -> Vec<Stmt> {
        work(self);
        std::mem::take(&mut self.checker.out)
    }

    fn expression(&mut self, expr: &mut Expr) {
        if std::mem::take(&mut self.is_in_order) {
            return;
        }
        let mut setup = self.moved(|orderer| orderer.arrange(expr));
        if setup.is_empty() {
            return;
        }
        let mut value = Some(expr.clone());
        setup.extend(
            value.take_if(|value| value.ty == Type::Unit).map(|call| self.checker.stmt(StmtKind::Eval(call))),
        );
        *expr = Expr::block(setup, value);
    }

    fn statement(&mut self, stmt: &mut Stmt) {
        self.checker.origin = stmt.origin;
        let mut setup = match &mut stmt.kind {
            StmtKind::Assign(place, value) if self.is_run_of_appends(place, value) => {
                if !self.uses(value, place) {
                    self.is_in_order = true;
                    return;
                }
                let appends = self.moved(|orderer| orderer.append_each(place, value));
                stmt.kind = StmtKind::Block(self.checker.new_label(), appends);
                return;
            }
            StmtKind::Assign(place, value) => self.moved(|orderer| {
                let mut operands = Vec::from_iter([value].into_iter().chain(place.subscripts_mut()));
                match orderer.shows(&mut operands, Form::Inline) {
                    true => operands.into_iter().for_each(|operand| orderer.hoist(operand)),
                    false => orderer.arrange(operands[0]),
                }
            }),
            StmtKind::Swap(first, second) => self.moved(|orderer| {
                let mut operands = Vec::from_iter(first.subscripts_mut().chain(second.subscripts_mut()));
                if orderer.shows(&mut operands, Form::Inline) {
                    operands.into_iter().for_each(|operand| orderer.hoist(operand));
                }
            }),
            StmtKind::Eval(call) => self.moved(|orderer| orderer.arrange(call)),
            _ => return,
        };
        if !setup.is_empty() {
            setup.push(stmt.clone());
            stmt.kind = StmtKind::Block(self.checker.new_label(), setup);
        }
    }

    /// Whether fbc is sure, from the text alone, that no piece of the join but the first is the variable.
    fn is_run_of_appends(&self, place: &Place, value: &Expr) -> bool {
        let Some([Argument::Tuple(pieces)]) = value.arguments_of(Intrinsic::Concat) else { return false };
        let starts_with_itself =
            pieces[0].value().is_some_and(|first| first.kind == ExprKind::Load(place.clone()));
        let others = &pieces[usize::from(starts_with_itself)..];
        self.checker.string_assignments.contains(&(place.variable, self.checker.origin.span.start))
            && !self.references.contains(&place.variable)
            && !others.touches(place)
            && !others.any(
                |node| matches!(node, Node::Place(other, _) if self.references.contains(&other.variable)),
            )
    }

    /// Whether a procedure that `value` calls can see the variable while it is being built.
    fn uses(&self, value: &Expr, place: &Place) -> bool {
        let mut calls = Effects::default();
        value.visit(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) = node {
                calls.extend(&self.summaries.of_call(*callee, arguments));
            }
        });
        !place.subscripts().any(Expr::acts)
            && (calls.reads.contains(place.variable.0) || calls.writes.contains(place.variable.0))
    }

    fn append_each(&mut self, place: &Place, value: &Expr) {
        for (index, mut piece) in
            pieces(value.clone()).iter().filter_map(Argument::value).cloned().enumerate()
        {
            if index > 0 {
                if piece.acts() {
                    self.keep(&mut piece);
                }
                self.checker.run(change(
                    "append",
                    place.clone(),
                    [Argument::Tuple(vec![Argument::Exact(piece)])],
                ));
            } else if piece.kind != ExprKind::Load(place.clone()) {
                self.checker.assign(place.clone(), piece);
            }
        }
    }
}
