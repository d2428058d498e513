//! LET, the MID$ statement, LSET, RSET and SWAP.

use super::Checker;
use super::operators::pieces;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, Reference};
use crate::ir::{Argument, Expr, ExprKind, Function, Intrinsic, Place, StmtKind, Type, Visit};

impl Checker<'_> {
    pub(super) fn assignment(&mut self, target: &Reference, source: &syntax::Expr) -> CheckResult {
        let setter = match (&*target.name.spelling(), target.arguments.as_deref()) {
            ("MID$", Some([variable, start, count @ ..])) if count.len() < 2 => {
                return self.assign_mid(variable, start, count.first(), source);
            }
            ("DATE$", None) => "set_date",
            ("TIME$", None) => "set_time",
            _ => {
                let place = self.target(target)?;
                let value = self.typed(source, &self.program.type_of(&place).clone())?;
                self.store(place, value);
                return Ok(());
            }
        };
        let value = self.string(source)?;
        self.perform(Function::of_basic(setter), [Argument::Exact(value)]);
        Ok(())
    }

    /// Stores a value that has the place's type already.
    pub(super) fn store(&mut self, mut place: Place, value: Expr) {
        // GW-BASIC works out the subscripts first, which shows when both sides use RND.
        if self.rules.is_listing && value.acts() {
            for subscript in place.subscripts_mut().filter(|subscript| subscript.acts()) {
                *subscript = self.keep("subscript", subscript.clone());
            }
        }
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
        let place = self.string_target(place, variable.span)?;
        let (start, count) = (self.count(start)?, count.map(|count| self.count(count)).transpose()?);
        let value = self.string(source)?;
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
        let arguments = [
            Argument::Mutable(self.string_target(place, target.span)?),
            Argument::Exact(self.string(source)?),
        ];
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
