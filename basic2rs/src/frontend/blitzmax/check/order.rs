//! The order in which operands are worked out.
//!
//! BlitzMax 1.50 takes two sweeps over an expression. The first goes from left to right and works out
//! what is before a dot, subscripts, And and Or, arrays in brackets, casts to strings and arrays, and
//! each `Long`. The second does the rest: operators on numbers from left to right, but the arguments of a
//! call from right to left, and so also the operands of `^`, Min, Max, integer division and the operators
//! on strings.
//!
//! Rust goes from left to right throughout. Where that would show, parts go into variables first.
//!
//! ```text
//! Show(Take(), Take())      =>      let operand = take(shared);
//!                                   show(basic, take(shared), operand);
//! ```

use super::build::{block, is_repeatable, property};
use super::footprint::Footprint;
use super::types::{LONG, STRING};
use crate::ir::{
    Argument, Block, Expr, ExprKind, Node, ObjectOperation, Operator, Origin, Owner, Program, Stmt, StmtKind,
    Type, Variable, Visit,
};

/// The name of a method that only marks its receiver as one for the first sweep.
const EARLY: &str = "early";

/// `value` as it stands before a dot.
pub(super) fn before_dot(value: Expr) -> Expr {
    if is_repeatable(&value) || matches!(value.kind, ExprKind::Object(ObjectOperation::Make(_), _)) {
        return value;
    }
    let ty = value.ty.clone();
    property(value, EARLY, ty)
}

pub(super) fn order_operands(program: &mut Program) {
    let footprints = Footprint::of_procedures(program);
    for id in program.procedure_ids() {
        let mut body = std::mem::take(&mut program[id].body);
        Orderer { program, footprints: &footprints, origin: Origin::default() }.statements(&mut body);
        body.visit_mut(&mut |node| {
            if let crate::ir::NodeMut::Expr(expr) = node
                && is_mark(expr)
                && let Some(inner) = operands(expr).pop()
            {
                *expr = std::mem::replace(inner, Expr::bool(false));
            }
        });
        program[id].body = body;
    }
}

fn is_mark(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Object(ObjectOperation::Runtime(function), _) if function.name == EARLY)
}

/// Whether it decides by itself if and when its parts are worked out.
fn is_closed(expr: &Expr) -> bool {
    use ObjectOperation::{Comparison, Thunk};
    matches!(
        expr.kind,
        ExprKind::Binary(Operator::AndThen | Operator::OrElse, ..)
            | ExprKind::Choose(_)
            | ExprKind::Block(..)
            | ExprKind::Object(Thunk | Comparison, _)
    )
}

fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    fn values(argument: &mut Argument) -> Vec<&mut Expr> {
        match argument {
            Argument::Exact(value) | Argument::Generic(value) | Argument::Count(value) => vec![value],
            Argument::List(members) => members.iter_mut().flat_map(values).collect(),
            _ => Vec::new(),
        }
    }
    match &mut expr.kind {
        ExprKind::Negate(inner) | ExprKind::Not(inner) | ExprKind::Cast(inner) => vec![inner],
        ExprKind::Binary(_, first, second) => vec![first, second],
        ExprKind::Choose(parts) => parts.iter_mut().collect(),
        ExprKind::Block(_, value) => value.iter_mut().map(|value| &mut **value).collect(),
        ExprKind::Runtime(_, all) | ExprKind::Call(_, all) | ExprKind::Object(_, all) => {
            all.iter_mut().flat_map(values).collect()
        }
        _ => Vec::new(),
    }
}

/// How BlitzMax takes the operands of one node.
#[derive(Clone, Copy, PartialEq)]
enum Sweep {
    Forward,
    Backward,
    /// Each in the first sweep, if it changes anything.
    Early,
}

fn sweep_of(expr: &Expr) -> Sweep {
    match &expr.kind {
        ExprKind::Binary(operator, first, _)
            if first.ty != STRING && (*operator != Operator::Remainder || first.ty.is_int()) =>
        {
            Sweep::Forward
        }
        // A divisor goes first, unless the division can read it straight from memory.
        ExprKind::Runtime(function, operands) if ["div", "modulo"].contains(&function.name) => {
            match operands[1].value().map(|divisor| &divisor.kind) {
                Some(ExprKind::Load(_) | ExprKind::Object(ObjectOperation::Field(..), _)) => Sweep::Forward,
                _ => Sweep::Backward,
            }
        }
        ExprKind::Runtime(function, _) if function.is_generic && !["min", "max"].contains(&function.name) => {
            Sweep::Forward
        }
        ExprKind::Object(ObjectOperation::Runtime(function), _)
            if [EARLY, "get"].contains(&function.name) =>
        {
            Sweep::Early
        }
        ExprKind::Object(ObjectOperation::Runtime(function), _) if function.name == "set" => Sweep::Forward,
        ExprKind::Object(ObjectOperation::Field(..), _) => Sweep::Forward,
        ExprKind::Object(ObjectOperation::Make("from") | ObjectOperation::WithType("unbox", _), _) => {
            Sweep::Early
        }
        _ => Sweep::Backward,
    }
}

/// The nodes of one expression, numbered in Rust's order.
#[derive(Default)]
struct Steps {
    footprints: Vec<Footprint>,
    /// Those of the first sweep that read or change anything, in BlitzMax's order.
    early: Vec<usize>,
}

struct Orderer<'a> {
    program: &'a mut Program,
    footprints: &'a [Footprint],
    origin: Origin,
}

impl Orderer<'_> {
    fn statements(&mut self, body: &mut Vec<Stmt>) {
        for mut stmt in std::mem::take(body) {
            stmt.bodies_mut().into_iter().for_each(|inner| self.statements(inner));
            self.origin = stmt.origin;
            match &mut stmt.kind {
                StmtKind::Assign(_, value) | StmtKind::Eval(value) | StmtKind::Switch(value, ..) => {
                    body.extend(self.arrange(value))
                }
                StmtKind::If(branches, _) => {
                    // The first condition is always worked out, so its variables can be set before the If.
                    body.extend(self.arrange(&mut branches[0].condition));
                    for branch in &mut branches[1..] {
                        self.origin = branch.origin;
                        self.arrange_in_place(&mut branch.condition);
                    }
                }
                _ => {}
            }
            body.push(stmt);
        }
    }

    fn arrange_in_place(&mut self, expr: &mut Expr) {
        let before = self.arrange(expr);
        if !before.is_empty() {
            *expr = block(before, Some(std::mem::replace(expr, Expr::bool(false))));
        }
    }

    /// Gives the assignments that must come before `expr`, which then reads their variables.
    fn arrange(&mut self, expr: &mut Expr) -> Vec<Stmt> {
        let mut steps = Steps::default();
        let late = self.trace(expr, &mut steps);
        let Steps { footprints, early: mut order } = steps;
        order.extend(late);
        let (mut is_contested, mut count) = (vec![false; order.len()], 0);
        for (place, &writer) in order.iter().enumerate().filter(|&(_, &step)| footprints[step].writes()) {
            for (other_place, &other) in
                order.iter().enumerate().filter(|&(other_place, _)| other_place != place)
            {
                if footprints[writer].disturbs(&footprints[other]) {
                    (is_contested[place], is_contested[other_place]) = (true, true);
                    let is_reversed = (place < other_place) != (writer < other);
                    count = count.max(if is_reversed { place.min(other_place) + 1 } else { 0 });
                }
            }
        }
        if count == 0 {
            return Vec::new();
        }
        let mut places = vec![None; footprints.len()];
        (0..count).filter(|&place| is_contested[place]).for_each(|place| places[order[place]] = Some(place));
        let mut before = vec![None; count];
        self.extract(expr, &mut places.into_iter(), &mut before);
        before.into_iter().flatten().collect()
    }

    /// Numbers the nodes of `expr`, and gives those of the second sweep in BlitzMax's order.
    fn trace(&mut self, expr: &mut Expr, steps: &mut Steps) -> Vec<usize> {
        let (mut footprint, mut late, sweep) = (Footprint::default(), Vec::new(), sweep_of(expr));
        if is_closed(expr) {
            let origin = self.origin;
            if let ExprKind::Block(Block(statements), _) = &mut expr.kind {
                self.statements(statements);
            }
            self.origin = origin;
            operands(expr).into_iter().for_each(|operand| self.arrange_in_place(operand));
            expr.visit(&mut |node| footprint.note_node(node, self.footprints));
        } else {
            let mut parts = Vec::new();
            for operand in operands(expr) {
                // A closure runs as a part of the call that it is given to.
                if matches!(operand.ty, Type::Runtime(_)) && is_closed(operand) {
                    self.trace(operand, &mut Steps::default());
                    operand.visit(&mut |node| footprint.note_node(node, self.footprints));
                    continue;
                }
                let part = self.trace(operand, steps);
                if sweep == Sweep::Early && part.iter().any(|&step| steps.footprints[step].writes()) {
                    steps.early.extend(part);
                } else {
                    parts.push(part);
                }
            }
            if sweep == Sweep::Backward {
                parts.reverse();
            }
            late = parts.concat();
            self.note_shallow(expr, &mut footprint);
        }
        late.extend((!footprint.is_empty()).then_some(steps.footprints.len()));
        steps.footprints.push(footprint);
        if is_closed(expr) || expr.ty == LONG && matches!(expr.kind, ExprKind::Call(..)) {
            steps.early.append(&mut late);
        }
        late
    }

    fn note_shallow(&self, expr: &Expr, footprint: &mut Footprint) {
        footprint.note_node(Node::Expr(expr), self.footprints);
        match &expr.kind {
            ExprKind::Load(place) => footprint.note_variable(place.variable, false),
            ExprKind::Call(_, arguments) | ExprKind::Object(_, arguments) => arguments
                .iter()
                .filter_map(Argument::place)
                .for_each(|place| footprint.note_variable(place.variable, true)),
            _ => {}
        }
    }

    /// Visits the nodes as `trace` numbered them, and moves each that has a place to that place in `before`.
    fn extract(
        &mut self,
        expr: &mut Expr,
        places: &mut dyn Iterator<Item = Option<usize>>,
        before: &mut [Option<Stmt>],
    ) {
        if !is_closed(expr) {
            let is_step =
                |operand: &&mut Expr| !(matches!(operand.ty, Type::Runtime(_)) && is_closed(operand));
            operands(expr)
                .into_iter()
                .filter(is_step)
                .for_each(|operand| self.extract(operand, places, before));
        }
        if let Some(place) = places.next().flatten() {
            let variable = self.program.add_variable(Variable::new("operand", expr.ty.clone(), Owner::Call));
            let value = std::mem::replace(expr, self.program.load(variable.into()));
            before[place] = Some(Stmt::new(StmtKind::Assign(variable.into(), value), self.origin));
        }
    }
}
