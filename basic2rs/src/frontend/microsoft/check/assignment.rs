//! LET, the MID$ statement, LSET, RSET and SWAP.
//!
//! The typed form works out a value before the element that it is stored in. GW-BASIC finds the element
//! first, and so does QBasic when it reads. Where the order shows, the element is looked up beforehand:
//!
//! ```text
//! READ A(I)      _ = a[i];  a[i] = basic.read();      a bad I leaves the DATA unread
//! ```

use super::Checker;
use super::operators::pieces;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, Reference};
use crate::ir::{Argument, Expr, ExprKind, Function, Intrinsic, Node, Place, StmtKind, Type, Visit};

/// Whether `value` may raise another error than a bad subscript's before it has looked at `place`.
fn may_fail_before(value: &Expr, place: &Place) -> bool {
    !starts_with(value, place) && value.any(|node| matches!(node, Node::Expr(_)) && node.can_fail())
}

fn starts_with(value: &Expr, place: &Place) -> bool {
    match &value.kind {
        ExprKind::Load(loaded) => loaded == place,
        ExprKind::Binary(_, first, _) | ExprKind::Cast(first) => starts_with(first, place),
        ExprKind::Runtime(_, arguments) => {
            arguments.first().and_then(Argument::value).is_some_and(|first| starts_with(first, place))
        }
        _ => false,
    }
}

impl Checker<'_> {
    pub(super) fn assignment(&mut self, target: &Reference, source: &syntax::Expr) -> CheckResult {
        let setter = match (&*target.name.spelling(), target.arguments.as_deref()) {
            ("MID$", Some([variable, start, count @ ..])) if count.len() < 2 => {
                return self.assign_mid(variable, start, count.first(), source);
            }
            ("DATE$", None) => "set_date",
            ("TIME$", None) => "set_time",
            _ => {
                let mut place = self.target(target)?;
                let value = self.typed(source, &self.program.type_of(&place).clone());
                if self.rules.is_listing {
                    self.find_first(&mut place, value.as_ref().ok());
                }
                let value = value?;
                self.store(place, value);
                return Ok(());
            }
        };
        let value = self.string(source)?;
        self.perform(Function::of_basic(setter), [Argument::Exact(value)]);
        Ok(())
    }

    /// Has the element that `place` names found before `value` is worked out. `None` stands for one that
    /// can do anything.
    pub(super) fn find_first(&mut self, place: &mut Place, value: Option<&Expr>) {
        let acts = value.is_none_or(Expr::acts);
        // Without a handler, the program ends whichever of the two fails first.
        let is_checked = self.jumps.traps
            && place.is_indexed()
            && (acts || value.is_some_and(|value| may_fail_before(value, place)));
        if acts || is_checked {
            for subscript in place.subscripts_mut().filter(|subscript| subscript.acts()) {
                *subscript = self.keep("subscript", subscript.clone());
            }
        }
        if is_checked {
            self.run(Expr::new(ExprKind::Load(place.clone()), self.program.type_of(place).clone()));
        }
    }

    /// Stores a value that has the place's type already.
    pub(super) fn store(&mut self, place: Place, value: Expr) {
        if *self.program.type_of(&place) == Type::String
            && value.arguments_of(Intrinsic::Concat).is_some()
            && !value.has_call()
        {
            let mut parts = pieces(value.clone());
            let extends_itself = parts[0]
                .value()
                .is_some_and(|first| first.kind == ExprKind::Load(place.clone()) && !first.acts());
            if extends_itself {
                parts.remove(0);
                return self.perform(
                    Function::fallible("append"),
                    [Argument::Mutable(place), Argument::Tuple(parts)],
                );
            }
        }
        self.push(StmtKind::Assign(place, value));
    }

    fn string_target(&self, place: Place, span: crate::source::Span) -> CheckResult<Place> {
        self.convert(self.program.load(place.clone()), &Type::String, span).map(|_| place)
    }

    fn assign_mid(
        &mut self,
        variable: &syntax::Expr,
        start: &syntax::Expr,
        count: Option<&syntax::Expr>,
        source: &syntax::Expr,
    ) -> CheckResult {
        let place = self.target_argument(variable)?;
        let mut place = self.string_target(place, variable.span)?;
        let (start, count) = (self.count(start)?, count.map(|count| self.count(count)).transpose()?);
        let value = self.string(source)?;
        let is_inert = [&start]
            .into_iter()
            .chain(&count)
            .filter_map(Argument::value)
            .chain([&value])
            .all(Expr::is_inert);
        if self.rules.is_listing && !is_inert {
            self.find_first(&mut place, None);
        }
        if self.rules.is_listing && value.kind == ExprKind::Load(place.clone()) {
            let count = count.unwrap_or(Argument::Count(Expr::long(255)));
            self.perform(
                Function::fallible("set_mid_from_itself").is(Intrinsic::Overwrite),
                [Argument::Mutable(place), start, count],
            );
            return Ok(());
        }
        let name = if count.is_some() { "set_mid" } else { "set_mid_from" };
        self.perform(
            Function::fallible(name).is(Intrinsic::Overwrite),
            [Argument::Mutable(place), start].into_iter().chain(count).chain([Argument::Exact(value)]),
        );
        Ok(())
    }

    pub(super) fn justify(
        &mut self,
        target: &Reference,
        source: &syntax::Expr,
        to_right: bool,
    ) -> CheckResult {
        let place = self.target(target)?;
        let ty = self.program.type_of(&place).clone();
        if matches!(ty, Type::Record(_)) && !to_right {
            let source = self.record_variable(source)?;
            self.require_layout(&ty, target.span)?;
            self.perform(Function::pure("lset_record"), [Argument::Mutable(place), Argument::Borrow(source)]);
            return Ok(());
        }
        let (mut place, value) = (self.string_target(place, target.span)?, self.string(source)?);
        if self.rules.is_listing {
            self.find_first(&mut place, Some(&value));
        }
        let arguments = [Argument::Mutable(place), Argument::Exact(value)];
        self.perform(
            Function::pure(if to_right { "rset" } else { "lset" }).is(Intrinsic::Overwrite),
            arguments,
        );
        Ok(())
    }

    pub(super) fn swap(&mut self, [first, second]: &[Reference; 2]) -> CheckResult {
        let mut places = [self.target(first)?, self.target(second)?];
        let [left, right] = places.each_ref().map(|place| self.program.type_of(place).clone());
        if left != right && !(left.is_string() && right.is_string()) {
            return Err(
                Code::TypeMismatch.at(first.span.to(second.span), "SWAP needs two variables of one type")
            );
        }
        if left == right {
            let [first, second] = places;
            self.push(StmtKind::Swap(first, second));
            return Ok(());
        }
        for subscript in places.iter_mut().flat_map(Place::subscripts_mut) {
            *subscript = self.keep("subscript", subscript.clone());
        }
        let [first, second] = places;
        let kept = self.keep("swapped", self.program.load(first.clone()));
        self.push(StmtKind::Assign(first, self.program.load(second.clone())));
        self.push(StmtKind::Assign(second, kept));
        Ok(())
    }
}
