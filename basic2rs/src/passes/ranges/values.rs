//! The values that an expression can have.
//!
//! A call without an intrinsic may give any value of its type, and may store any in a variable that it is lent.

use super::facts::Facts;
use super::interval::Interval;
use super::walk::Walk;
use crate::ir::{
    Argument, Block, Expr, ExprKind, Function, Intrinsic, Operator, Overflow, Place, ProcedureId, Step, Type,
    VariableId,
};

/// Whether the method does no more to an array than give it bounds, and elements that are 0.
pub(super) fn only_dimensions(function: Function) -> bool {
    matches!(function.intrinsic, Some(Intrinsic::Dim | Intrinsic::Redim))
}

/// The variable that `expr` is, apart from conversions that lose nothing.
fn variable_in(expr: &Expr) -> Option<VariableId> {
    match &expr.kind {
        ExprKind::Load(place) if place.steps.is_empty() && (expr.ty.is_int() || expr.ty.is_float()) => {
            Some(place.variable)
        }
        ExprKind::Cast(inner)
            if Interval::of_type(&inner.ty).fits(&expr.ty)
                || inner.ty == Type::Single && expr.ty == Type::Double =>
        {
            variable_in(inner)
        }
        _ => None,
    }
}

impl Walk<'_> {
    pub fn variable(&self, variable: VariableId, facts: &Facts) -> Interval {
        self.typed(
            facts.get(variable).unwrap_or(self.known.resting[variable.0]),
            self.program[variable].ty.element(),
        )
    }

    fn typed(&self, range: Interval, ty: &Type) -> Interval {
        match ty {
            Type::Int(_) => Interval::of_type(ty).between(range.low, range.high),
            Type::Single | Type::Double if !self.program.target.has_nan => range,
            _ => Interval::ANY,
        }
    }

    pub fn value(&mut self, expr: &Expr, facts: &Facts) -> Interval {
        let range = self.untyped(expr, facts);
        let range = self.typed(range, &expr.ty);
        if let Some(notes) = self.notes.as_mut().filter(|_| expr.ty.is_number()) {
            notes.expressions.insert(expr.id, range);
        }
        range
    }

    /// For code that may not run, and so proves nothing about its subscripts.
    fn conditional_value(&mut self, expr: &Expr, facts: &Facts) -> Interval {
        let sure = self.subscripts.len();
        let range = self.value(expr, facts);
        self.subscripts.truncate(sure);
        range
    }

    fn untyped(&mut self, expr: &Expr, facts: &Facts) -> Interval {
        let ty = &expr.ty;
        match &expr.kind {
            ExprKind::Int(value) if i32::try_from(*value).is_ok() => Interval::point((*value as i32).into()),
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Constant(_) => {
                self.program.constant_number(expr).map_or(Interval::ANY, Interval::point)
            }
            ExprKind::Default => Interval::point(0.0),
            ExprKind::Bool(_) | ExprKind::Text(_) => Interval::ANY,
            ExprKind::Load(place) => self.load(place, facts),
            ExprKind::Negate(inner) => self.value(inner, facts).negated(),
            ExprKind::Not(inner) => Interval::point(-1.0)
                .operate(Operator::Subtract, self.value(inner, facts), true)
                .stored_as(ty),
            ExprKind::Binary(Operator::AndThen | Operator::OrElse, left, right) => {
                self.value(left, facts).join(self.conditional_value(right, facts))
            }
            ExprKind::Binary(operator, left, right) => self
                .value(left, facts)
                .operate(*operator, self.value(right, facts), ty.is_int())
                .stored_as(ty),
            ExprKind::Cast(inner) if ty.is_int() => {
                self.value(inner, facts).map(f64::trunc, true).stored_as(ty)
            }
            ExprKind::Cast(inner) => self.value(inner, facts).stored_as(ty),
            ExprKind::Choose(parts) => {
                self.value(&parts[0], facts);
                self.conditional_value(&parts[1], facts).join(self.conditional_value(&parts[2], facts))
            }
            ExprKind::Block(Block(statements), value) => {
                let end = self.interruptible(statements, facts.clone());
                value
                    .as_ref()
                    .zip(end)
                    .map_or(Interval::ANY, |(value, _)| self.conditional_value(value, facts))
            }
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments, facts),
            ExprKind::Runtime(function, arguments) => self.runtime(*function, arguments, ty, facts),
            ExprKind::Object(_, arguments) => {
                let sure = self.subscripts.len();
                arguments.iter().for_each(|argument| _ = self.argument(argument, facts));
                self.subscripts.truncate(sure);
                Interval::ANY
            }
        }
    }

    fn load(&mut self, place: &Place, facts: &Facts) -> Interval {
        self.place(place, facts);
        if matches!(place.steps[..], [] | [Step::Index(_)]) {
            self.variable(place.variable, facts)
        } else {
            Interval::ANY
        }
    }

    pub fn place(&mut self, place: &Place, facts: &Facts) {
        place.subscripts().for_each(|subscript| _ = self.value(subscript, facts));
        if let (Some(Step::Index(subscripts)), true) =
            (place.steps.first(), self.program[place.variable].ty.is_array())
        {
            let largest = self.program.target.largest_bound as f64;
            let accepted = self.known.extents[place.variable.0].between(-largest - 1.0, largest);
            self.subscripts
                .extend(subscripts.iter().filter_map(variable_in).map(|variable| (variable, accepted)));
        }
    }

    fn argument(&mut self, argument: &Argument, facts: &Facts) -> Interval {
        match argument {
            Argument::Closure(value) => self.conditional_value(value, facts),
            Argument::Tuple(members) | Argument::List(members) => {
                members.iter().for_each(|member| _ = self.argument(member, facts));
                Interval::ANY
            }
            Argument::Bounds(bounds) => bounds.iter().fold(Interval::EMPTY, |all, (lower, upper)| {
                all.join(self.value(lower, facts)).join(self.value(upper, facts))
            }),
            Argument::Borrow(place) => self.load(place, facts),
            _ => match (argument.place(), argument.value()) {
                (Some(place), _) => {
                    self.clobber(place);
                    self.load(place, facts)
                }
                (_, value) => value.map_or(Interval::ANY, |value| self.value(value, facts)),
            },
        }
    }

    /// The array gets these bounds.
    pub fn dimension(&mut self, array: VariableId, bounds: &Argument, facts: &Facts) {
        let accepted = self.argument(bounds, facts);
        self.found.extend(array, accepted);
    }

    fn call(&mut self, callee: ProcedureId, arguments: &[Argument], facts: &Facts) -> Interval {
        let program = self.program;
        for (index, (argument, parameter)) in arguments.iter().zip(&program[callee].parameters).enumerate() {
            let range = match argument.place() {
                Some(place) if !program.writes_argument(callee, index) => self.load(place, facts),
                _ => self.argument(argument, facts),
            };
            self.store(parameter.variable, range);
        }
        program[callee].result.map_or(Interval::ANY, |result| self.known.resting[result.0])
    }

    fn runtime(&mut self, function: Function, arguments: &[Argument], ty: &Type, facts: &Facts) -> Interval {
        if let [Argument::Mutable(array), bounds @ ..] = arguments
            && array.steps.is_empty()
            && only_dimensions(function)
            && matches!(bounds, [] | [Argument::Bounds(_)])
        {
            bounds.iter().for_each(|bounds| self.dimension(array.variable, bounds, facts));
            return Interval::ANY;
        }
        let mut operands = [Interval::ANY; 2];
        for (index, argument) in arguments.iter().enumerate() {
            let range = self.argument(argument, facts);
            operands.get_mut(index).into_iter().for_each(|operand| *operand = range);
        }
        let ([first, second], target) = (operands, self.program.target);
        let stored = |range: Interval, overflow: Overflow| match overflow {
            // What does not fit never gets here.
            Overflow::Raises if ty.is_int() => range,
            _ if ty.is_int() || range.is_finite() || range.is_empty() => range.stored_as(ty),
            _ => Interval { is_whole: range.is_whole, ..Interval::ANY },
        };
        let Some(intrinsic) = function.intrinsic else { return Interval::ANY };
        match intrinsic {
            Intrinsic::Arithmetic(Operator::Divide | Operator::Remainder, Overflow::Saturates)
                if second.holds(0.0) =>
            {
                Interval::ANY
            }
            Intrinsic::Arithmetic(operator, overflow) => {
                stored(first.operate(operator, second, ty.is_int()), overflow)
            }
            Intrinsic::Negate(overflow) => stored(first.negated(), overflow),
            Intrinsic::Abs(overflow) => stored(first.magnitude(), overflow),
            Intrinsic::Sign => Interval::whole(-1.0, 1.0),
            Intrinsic::Truth => Interval::whole(-1.0, 0.0),
            Intrinsic::Position => Interval::whole(0.0, target.longest_string as f64),
            Intrinsic::OnIndex => Interval::whole(0.0, 255.0),
            Intrinsic::Bounded(low, high) => {
                Interval { low: low as f64, high: high as f64, is_whole: ty.is_int() }
            }
            Intrinsic::Finite => stored(first, Overflow::Saturates),
            Intrinsic::Round => stored(first.map(|bound| target.round(bound), true), Overflow::Raises),
            Intrinsic::Floor => first.map(f64::floor, true),
            Intrinsic::Truncate => first.map(f64::trunc, true),
            Intrinsic::SquareRoot => first.between(0.0, f64::INFINITY).map(f64::sqrt, false).stored_as(ty),
            Intrinsic::Random { .. } => Interval { low: 0.0, high: 1.0, is_whole: false },
            _ => Interval::ANY,
        }
    }

    /// Adds what follows from `condition`, which changes nothing, having the value `holds`.
    pub fn assume(&mut self, condition: &Expr, holds: bool, facts: &mut Facts) {
        use Operator::*;
        match (&condition.kind, holds) {
            (ExprKind::Not(inner), _) => self.assume(inner, !holds, facts),
            (ExprKind::Binary(And | AndThen, left, right), true)
            | (ExprKind::Binary(Or | OrElse, left, right), false) => {
                [left, right].into_iter().for_each(|part| self.assume(part, holds, facts));
            }
            (ExprKind::Binary(operator, left, right), _) if operator.is_comparison() => {
                let operator = if holds { *operator } else { operator.opposite().unwrap_or(*operator) };
                // What is noted of an expression must hold before the test.
                let notes = self.notes.take();
                for (side, other, is_first) in [(left, right, true), (right, left, false)] {
                    let Some(variable) = variable_in(side) else { continue };
                    let (values, others) =
                        (self.variable(variable, facts), self.conditional_value(other, facts));
                    let range = if is_first {
                        values.satisfying(operator, others)
                    } else {
                        values.negated().satisfying(operator, others.negated()).negated()
                    };
                    facts.learn(variable, range, false, &mut self.found);
                }
                self.notes = notes;
            }
            _ => {}
        }
    }
}
