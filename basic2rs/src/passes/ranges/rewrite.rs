//! Takes out the checks that cannot fail, and does sums in integers where that gives the same result.
//!
//! A narrowed variable is read as a cast to its old type. Casts are then moved outward, past each
//! operation that is exact, until they meet a place that takes an integer.
//!
//! ```text
//! a[f32(i) + 1.0]      =>      a[f32(i + 1)]      =>      a[i + 1]
//! ```
//!
//! It trusts each intrinsic's promise, and that `Binary` on integers never overflows. Where the target has no NaN, it takes
//! -0 and 0 for one number, as those dialects print them.

use std::collections::HashMap;

use super::bounds::SureBounds;
use super::interval::{EXACT_SINGLE, Interval};
use super::walk::Notes;
use crate::ir::{
    Argument, Block, Counted, Expr, ExprKind, Function, Intrinsic, MAIN, Node, NodeId, Operator, Overflow,
    Place, ProcedureId, Program, Stmt, StmtKind, Type, VariableId, Visit,
};

/// Every dialect but BlitzMax prints a SINGLE up to here as it prints an integer.
const PRINTS_ALIKE: f64 = 999_999.0;

/// A loop that ends by here is not worth tuning.
const SHORT_LOOP: f64 = 64.0;

/// Whether the loop only does sums on arrays. rustc makes quicker code of that over `1..n + 1` than over `1..=n`,
/// unless it is an innermost loop that chooses: there it would put a jump in place of a conditional move.
fn is_tight(counted: &Counted) -> bool {
    let has = |wanted: fn(&StmtKind) -> bool| {
        counted.body.any(|node| matches!(node, Node::Stmt(stmt) if wanted(&stmt.kind)))
    };
    let is_impure = |node: Node<'_>| match node {
        Node::Expr(Expr { kind: ExprKind::Runtime(function, _), ty, .. }) => {
            function.acts() || ty.is_string()
        }
        node => node.is_call(),
    };
    let chooses_innermost = has(|kind| matches!(kind, StmtKind::If(..) | StmtKind::Switch(..)))
        && !has(|kind| matches!(kind, StmtKind::Loop(..) | StmtKind::For(_)));
    let ends_one_short = match &counted.limit.kind {
        ExprKind::Binary(Operator::Subtract, _, one) => one.literal() == Some(1.0),
        _ => false,
    };
    counted.step.kind == ExprKind::Int(1)
        && !counted.is_exclusive
        && !ends_one_short
        && !chooses_innermost
        && !counted.body.any(is_impure)
        && counted.body.any(|node| matches!(node, Node::Place(place, _) if place.is_indexed()))
}

pub(super) struct Rewriter<'a> {
    program: &'a Program,
    notes: &'a Notes,
    narrowed: &'a [bool],
    bounds: &'a SureBounds,
    /// How many subscripts so far may be out of range.
    doubtful_subscripts: usize,
    /// For each narrowed variable, minus the conversions that storing to it has needed.
    pub gains: HashMap<VariableId, i32>,
    procedure: ProcedureId,
}

fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::bool(false))
}

/// The integer that `expr` converts. Its range must show that the conversion loses nothing.
fn integer_in(expr: &Expr, range: Interval) -> Option<&Expr> {
    let ExprKind::Cast(inner) = &expr.kind else { return None };
    let int = inner.ty.as_int().filter(|int| int.signed || int.bits < 64)?;
    let is_exact = match &expr.ty {
        Type::Int(outer) => outer.holds_all(int),
        ty => range.is_within(if *ty == Type::Single { EXACT_SINGLE - 1.0 } else { f64::from(i32::MAX) }),
    };
    is_exact.then_some(inner)
}

/// An expression that is in its final form, with what is known of it.
#[derive(Clone, Copy)]
struct Known {
    range: Interval,
    /// Whether it is a cast of an integer that has the same value.
    is_integer: bool,
}

impl Known {
    /// The type of the integer inside it.
    fn inner_type(self, expr: &Expr) -> Option<&Type> {
        if let (ExprKind::Cast(inner), true) = (&expr.kind, self.is_integer) { Some(&inner.ty) } else { None }
    }

    fn unwrap(self, expr: &mut Expr) {
        if let (ExprKind::Cast(inner), true) = (&mut expr.kind, self.is_integer) {
            *expr = take(inner);
        }
    }

    /// Whether it can be written in `ty` without a conversion from a fraction.
    fn suits(self, expr: &Expr, ty: &Type) -> bool {
        match self.inner_type(expr) {
            Some(inner) => inner == ty || *ty == Type::LONG && self.range.fits(ty),
            None => expr.literal().is_some() && self.range.fits(ty),
        }
    }

    /// For a value that is whole, and that `ty` holds.
    fn convert(self, expr: &mut Expr, ty: &Type) {
        self.unwrap(expr);
        *expr = match expr.literal() {
            Some(value) if self.range.fits(ty) => Expr::whole(value as i128, ty.clone()),
            _ => take(expr).cast(ty.clone()),
        };
    }
}

impl<'a> Rewriter<'a> {
    pub fn new(program: &'a Program, notes: &'a Notes, narrowed: &'a [bool], bounds: &'a SureBounds) -> Self {
        Self {
            program,
            notes,
            narrowed,
            bounds,
            doubtful_subscripts: 0,
            gains: HashMap::new(),
            procedure: MAIN,
        }
    }

    pub fn procedure(&mut self, id: ProcedureId, body: &mut [Stmt]) {
        self.procedure = id;
        self.statements(body);
    }

    fn statements(&mut self, body: &mut [Stmt]) {
        for stmt in body {
            match &mut stmt.kind {
                StmtKind::Assign(place, value) => {
                    self.store(place.variable, value);
                    self.place(place);
                }
                StmtKind::AssignEach(places, value) => {
                    self.value(value);
                    places.iter_mut().for_each(|place| self.place(place));
                }
                StmtKind::Swap(first, second) => {
                    [first, second].into_iter().for_each(|place| self.place(place))
                }
                StmtKind::Give(value) => self.program[self.procedure]
                    .result
                    .into_iter()
                    .for_each(|result| self.store(result, value)),
                StmtKind::Eval(value) => _ = self.value(value),
                StmtKind::Switch(selector, ..) => self.selector(selector),
                StmtKind::If(branches, _) => {
                    branches.iter_mut().for_each(|branch| _ = self.value(&mut branch.condition))
                }
                StmtKind::For(counted) => self.count(stmt.id, counted),
                _ => {}
            }
            stmt.bodies_mut().into_iter().for_each(|inner| self.statements(inner));
        }
    }

    /// `ON` needs no check of a number that is known to be from 0 to 255.
    fn selector(&mut self, selector: &mut Expr) {
        let chosen =
            selector.arguments_of(Intrinsic::OnIndex).and_then(|arguments| arguments.first()?.value());
        let range = chosen.and_then(|chosen| self.notes.expressions.get(chosen.id));
        let is_safe = range.is_some_and(|range| range.fits(&selector.ty));
        self.value(selector);
        let chosen =
            selector.arguments_of(Intrinsic::OnIndex).and_then(|arguments| arguments.first()?.value());
        if let Some(chosen) =
            chosen.filter(|chosen| is_safe && chosen.ty.as_int().is_some_and(|int| int.holds(255)))
        {
            *selector = chosen.clone();
        }
    }

    fn store(&mut self, variable: VariableId, value: &mut Expr) {
        let known = self.value(value);
        if !self.narrowed[variable.0] {
            return;
        }
        if value.ty.is_array() {
            value.ty = value.ty.with_element(Type::LONG);
            return;
        }
        let is_free = known.suits(value, &Type::LONG);
        *self.gains.entry(variable).or_default() -= i32::from(
            !is_free
                || value.any(
                    |node| matches!(node, Node::Expr(part) if part.intrinsic() == Some(Intrinsic::StepByOne)),
                ),
        );
        known.convert(value, &Type::LONG);
    }

    fn count(&mut self, id: NodeId, counted: &mut Counted) {
        let reached = self.notes.counters.get(id).copied();
        let Counted { counter, start, limit, step, .. } = counted;
        [&mut *start, step].into_iter().for_each(|bound| self.store(*counter, bound));
        let known = self.value(limit);
        if self.narrowed[counter.0] {
            *self.gains.entry(*counter).or_default() -= i32::from(!known.suits(limit, &Type::LONG));
            if !known.range.is_whole {
                let floor = limit.literal().map(|value| Expr::float(value.floor(), limit.ty.clone()));
                *limit = floor.unwrap_or_else(|| {
                    Expr::generic(Function::pure("int").is(Intrinsic::Floor), [take(limit)])
                });
            }
            Known { range: known.range.map(f64::floor, true), ..known }.convert(limit, &Type::LONG);
        }
        counted.may_overflow &= !reached.is_some_and(|reached| start.ty.is_int() && reached.fits(&start.ty));
        let end = known.range.operate(Operator::Add, Interval::point(1.0), true);
        if !counted.may_overflow && end.fits(&counted.limit.ty) && end.high > SHORT_LOOP && is_tight(counted)
        {
            let (limit, ty) = (take(&mut counted.limit), counted.start.ty.clone());
            let end = limit.literal().map(|last| Expr::whole(last as i128 + 1, ty.clone()));
            (counted.limit, counted.is_exclusive) =
                (end.unwrap_or_else(|| Expr::binary(limit, Operator::Add, Expr::whole(1, ty))), true);
        }
    }

    fn place(&mut self, place: &mut Place) {
        let bounds = self.bounds.get(&place.variable).filter(|all| all.len() == place.subscripts().count());
        for (dimension, subscript) in place.subscripts_mut().enumerate() {
            let (range, bounds) = (self.any_integer(subscript, true), bounds.map(|all| all[dimension]));
            let fits = bounds.is_some_and(|(lower, upper)| range.low >= lower && range.high <= upper);
            self.doubtful_subscripts += usize::from(!fits || range.is_empty());
        }
    }

    /// For a place that takes every type of integer, and perhaps of number.
    fn any_integer(&mut self, value: &mut Expr, takes_fractions: bool) -> Interval {
        let known = self.value(value);
        if takes_fractions || value.ty.is_int() {
            known.unwrap(value);
        }
        known.range
    }

    fn argument(&mut self, argument: &mut Argument, is_printed: bool) -> Option<Known> {
        match argument {
            Argument::Count(value) if value.ty.is_int() => {
                return Some(Known { range: self.any_integer(value, false), is_integer: false });
            }
            Argument::Count(value) => return Some(self.value(value)),
            Argument::Generic(value) if is_printed => {
                let known = self.value(value);
                if known.range.is_within(PRINTS_ALIKE) && value.ty.is_float() {
                    known.unwrap(value);
                }
            }
            Argument::Exact(value)
            | Argument::Generic(value)
            | Argument::Optional(Some(value))
            | Argument::Closure(value) => return Some(self.value(value)),
            Argument::Tuple(members) | Argument::List(members) => {
                members.iter_mut().for_each(|member| _ = self.argument(member, is_printed))
            }
            Argument::Bounds(bounds) => bounds
                .iter_mut()
                .flat_map(|(lower, upper)| [lower, upper])
                .for_each(|bound| _ = self.value(bound)),
            Argument::Borrow(place)
            | Argument::Mutable(place)
            | Argument::Reference(place)
            | Argument::Copied(place) => self.place(place),
            Argument::Optional(None) => {}
        }
        None
    }

    fn value(&mut self, expr: &mut Expr) -> Known {
        let range = self.notes.expressions.get(expr.id).copied().unwrap_or(Interval::ANY);
        let ty = expr.ty.clone();
        let is_integer = match &mut expr.kind {
            ExprKind::Load(place) => {
                self.place(place);
                let variable = place.variable;
                self.widen_if_narrowed(expr, Some(variable))
            }
            ExprKind::Call(callee, arguments) => {
                let procedure = &self.program[*callee];
                for (argument, parameter) in arguments.iter_mut().zip(&procedure.parameters) {
                    match argument {
                        Argument::Exact(value) => self.store(parameter.variable, value),
                        _ => _ = self.argument(argument, false),
                    }
                }
                self.widen_if_narrowed(expr, procedure.result)
            }
            ExprKind::Cast(inner) => {
                let known = self.value(inner);
                let is_exact = known.range.fits(&ty);
                if is_exact && known.is_integer {
                    known.convert(inner, &ty);
                    *expr = take(inner);
                }
                let fits_i64 = |ty: &Type| ty.as_int().is_some_and(|int| int.signed || int.bits < 64);
                matches!(&expr.kind, ExprKind::Cast(inner) if is_exact && fits_i64(&inner.ty))
                    || integer_in(expr, range).is_some()
            }
            ExprKind::Negate(inner) => {
                let known = self.value(inner);
                ty.is_float() && known.inner_type(inner) == Some(&Type::LONG) && range.fits(&Type::LONG) && {
                    known.unwrap(inner);
                    expr.ty = Type::LONG;
                    *expr = take(expr).cast(ty);
                    true
                }
            }
            ExprKind::Binary(operator, left, right) => {
                let (first, doubtful) = (self.value(left), self.doubtful_subscripts);
                let operands = [first, self.value(right)];
                if ty == Type::Bool && matches!(operator, Operator::And | Operator::Or) {
                    let fails = right.any(|node| node.can_fail() && !matches!(node, Node::Place(..)));
                    if doubtful == self.doubtful_subscripts && !fails && !right.acts() {
                        *operator =
                            if *operator == Operator::And { Operator::AndThen } else { Operator::OrElse };
                    }
                }
                self.in_integers(expr, operands, range)
            }
            ExprKind::Runtime(..) => {
                let is_short = expr.is_short_text();
                if let ExprKind::Runtime(function, _) = &mut expr.kind {
                    function.can_fail &= !is_short;
                }
                let (doubtful, is_integer) = (self.doubtful_subscripts, self.runtime(expr, range));
                if doubtful == self.doubtful_subscripts {
                    self.mark_idle_guard(expr);
                }
                is_integer
            }
            ExprKind::Not(inner) => {
                self.value(inner);
                false
            }
            ExprKind::Choose(parts) => {
                parts.iter_mut().for_each(|part| _ = self.value(part));
                false
            }
            ExprKind::Block(Block(statements), value) => {
                self.statements(statements);
                value.iter_mut().for_each(|value| _ = self.value(value));
                false
            }
            ExprKind::Object(_, arguments) => {
                arguments.iter_mut().for_each(|argument| _ = self.argument(argument, false));
                false
            }
            ExprKind::Bool(_)
            | ExprKind::Int(_)
            | ExprKind::Float(_)
            | ExprKind::Text(_)
            | ExprKind::Constant(_)
            | ExprKind::Default => false,
        };
        Known { range, is_integer }
    }

    /// Says of a guard, whose subscripts are all in range, that it cannot fail if nothing else inside it can.
    fn mark_idle_guard(&self, call: &mut Expr) {
        let ExprKind::Runtime(function, arguments) = &mut call.kind else { return };
        let Some(kind @ (Intrinsic::Guard | Intrinsic::Fails)) = function.intrinsic else { return };
        function.can_fail &= arguments.any(|node| match node {
            // Under a guard that calls its handler, a procedure sees to its own errors.
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                kind == Intrinsic::Fails || self.program[*callee].is_formula
            }
            Node::Expr(Expr { kind: ExprKind::Block(..), .. }) | Node::Place(..) => false,
            node => node.can_fail(),
        });
    }

    /// Has `expr`, which reads `variable`, give the type that it gave before that was narrowed.
    fn widen_if_narrowed(&self, expr: &mut Expr, variable: Option<VariableId>) -> bool {
        let is_narrowed = expr.ty.is_float() && variable.is_some_and(|variable| self.narrowed[variable.0]);
        if is_narrowed {
            let old = std::mem::replace(&mut expr.ty, Type::LONG);
            *expr = take(expr).cast(old);
        }
        is_narrowed
    }

    /// Does an operation in the type of the integers that its operands convert. Says whether `expr` is then a cast of it.
    fn in_integers(&mut self, expr: &mut Expr, [first, second]: [Known; 2], range: Interval) -> bool {
        let (ty, ExprKind::Binary(operator, left, right)) = (expr.ty.clone(), &mut expr.kind) else {
            return false;
        };
        let is_sum = operator.keeps_whole();
        if !is_sum && !operator.is_comparison() {
            return false;
        }
        let exact = first.range.operate(*operator, second.range, false);
        let inner_types = [first.inner_type(left), second.inner_type(right)];
        let suits = |inner: &&Type| first.suits(left, inner) && second.suits(right, inner);
        let is_exact = |inner: &&Type| !is_sum || exact.fits(inner) && exact.fits(&ty);
        let (chosen, is_narrowed) = (
            inner_types.into_iter().flatten().filter(suits).find(is_exact).cloned(),
            inner_types[0] == Some(&Type::LONG),
        );
        if let Some(inner) = chosen {
            first.convert(left, &inner);
            second.convert(right, &inner);
            if is_sum {
                expr.ty = inner;
                *expr = take(expr).cast(ty);
            }
            return is_sum && matches!(expr.kind, ExprKind::Cast(_));
        }
        let steps_by_one = is_narrowed
            && right.literal() == Some(1.0)
            && ty == Type::Single
            && first.range.fits(&ty)
            && range.fits(&ty);
        let name = match operator {
            Operator::Add if steps_by_one => "succ",
            Operator::Subtract if steps_by_one => "pred",
            _ => return false,
        };
        first.unwrap(left);
        *expr = Expr::runtime(
            Function::pure(name).is(Intrinsic::StepByOne),
            [Argument::Exact(take(left))],
            Type::LONG,
        )
        .cast(ty);
        true
    }

    fn runtime(&mut self, expr: &mut Expr, range: Interval) -> bool {
        let is_formatted = expr.ty != Type::String
            && !expr.ty.is_number()
            && expr.any(
                |node| matches!(node, Node::Expr(part) if part.arguments_of(Intrinsic::PrintUsing).is_some()),
            );
        let (ty, ExprKind::Runtime(function, arguments)) = (expr.ty.clone(), &mut expr.kind) else {
            return false;
        };
        let (function, has_nan) = (*function, self.program.target.has_nan);
        let is_printed = !is_formatted && function.intrinsic == Some(Intrinsic::Print);
        let operands: Vec<Option<Known>> =
            arguments.iter_mut().map(|argument| self.argument(argument, is_printed)).collect();
        let mut values = arguments.iter_mut().filter_map(|argument| match argument {
            Argument::Exact(value) | Argument::Generic(value) | Argument::Count(value) => Some(value),
            _ => None,
        });
        match (&operands[..], function.intrinsic) {
            (&[Some(first), Some(second)], Some(Intrinsic::Arithmetic(operator, _))) => {
                let results = first.range.operate(operator, second.range, ty.is_int());
                let is_safe = match operator {
                    Operator::Divide | Operator::Remainder if second.range.holds(0.0) => false,
                    Operator::Remainder => {
                        first.range.operate(Operator::Divide, second.range, true).fits(&ty)
                            || second.range.low > 0.0 && !results.is_empty()
                    }
                    Operator::Divide if ty.is_int() && second.range.low > 0.0 => !results.is_empty(),
                    _ if ty.is_int() => results.fits(&ty),
                    _ => !has_nan && results.is_finite(),
                };
                let (Some(left), Some(right), true) = (values.next(), values.next(), is_safe) else {
                    return false;
                };
                *expr = Expr::binary(take(left), operator, take(right));
                self.in_integers(expr, [first, second], range)
            }
            (&[known], Some(intrinsic)) => {
                let Some(value) = values.next() else { return false };
                let known = known.unwrap_or(Known { range: Interval::of_type(&value.ty), is_integer: false });
                let (simpler, is_integer) = match intrinsic {
                    Intrinsic::Negate(_)
                        if ty.is_int()
                            && known.range.negated().fits(&ty)
                            && (known.range.high > 0.0 || value.intrinsic() == Some(Intrinsic::Truth)) =>
                    {
                        (Expr::new(ExprKind::Negate(take(value).into()), ty), false)
                    }
                    _ if has_nan => return false,
                    Intrinsic::Finite if value.ty == ty && known.range.is_finite() => {
                        (take(value), known.is_integer)
                    }
                    Intrinsic::Random { without_argument: name }
                        if known.range.low > 0.0 && value.is_inert() =>
                    {
                        (Expr::runtime(Function { name, ..function }, [], ty), false)
                    }
                    Intrinsic::Floor | Intrinsic::Truncate if known.is_integer => (take(value), true),
                    Intrinsic::Finite if known.range.is_finite() => (take(value).cast(ty), false),
                    Intrinsic::Abs(_)
                        if ty.is_float()
                            && known.inner_type(value) == Some(&Type::LONG)
                            && range.fits(&Type::LONG) =>
                    {
                        known.unwrap(value);
                        // Its range shows that it does not overflow.
                        let function = function.is(Intrinsic::Abs(Overflow::Wraps));
                        (Expr::generic(function, [take(value)]).cast(ty), true)
                    }
                    Intrinsic::Sign | Intrinsic::Round => {
                        known.unwrap(value);
                        // Code that never runs has an empty range, so the types must decide there.
                        let fits = value
                            .ty
                            .as_int()
                            .zip(ty.as_int())
                            .is_some_and(|(from, to)| to.holds_all(from) || known.range.fits(&ty));
                        if intrinsic == Intrinsic::Sign || !fits {
                            return false;
                        }
                        let is_cast = value.ty != ty && value.literal().is_none();
                        (take(value).cast(ty), is_cast)
                    }
                    _ => return false,
                };
                *expr = simpler;
                is_integer
            }
            _ => false,
        }
    }
}
