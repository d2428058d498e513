//! What names and expressions stand for.

use super::calls::without_trailing_comma;
use super::procedures::SignatureId;
use super::symbols::{GLOBAL, NamespaceId, Symbol};
use super::types::Ty;
use super::value::{Value, after};
use super::{Checker, follow_on_fault};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax::{DEEPEST, Expr, ExprKind, Name, Operator, ProcedureKind};
use crate::ir::{self, Argument, Function, Intrinsic, Step, Type};
use crate::source::Span;

/// The built-in functions that are overloaded procedures in fbc, and are called as such.
const OVERLOADED: &[&str] =
    &["left", "right", "val", "valint", "valuint", "vallng", "valulng", "hex", "oct", "bin"];

pub(super) enum Entity {
    Value(Value),
    /// Overloads, and the object that they would be called on.
    Procedures(Vec<SignatureId>, Option<Value>),
    Builtin(Name),
    Type(Ty),
    Namespace(NamespaceId),
}

/// The type of a bare `Type(…)` beside a value of type `neighbour`, in a place that wants `wanted`.
pub(super) fn object_first<'a>(neighbour: &'a Ty, wanted: Option<&'a Ty>) -> &'a Ty {
    wanted
        .filter(|wanted| neighbour.as_record().is_none() && wanted.as_record().is_some())
        .unwrap_or(neighbour)
}

impl Checker {
    pub(super) fn value(&mut self, expr: &Expr) -> CheckResult<Value> {
        self.value_for(expr, None)
    }

    /// `wanted` is the type that a bare `Type(…)` then has.
    pub(super) fn value_for(&mut self, expr: &Expr, wanted: Option<&Ty>) -> CheckResult<Value> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Number(text) => self.number_literal(text, span),
            ExprKind::Text(bytes) => self.text_literal(bytes, span),
            ExprKind::Unary(operator, operand) => {
                self.value_for(operand, wanted).and_then(|operand| self.unary(*operator, operand, span))
            }
            ExprKind::Binary(operator @ (Operator::AndAlso | Operator::OrElse), operands) => {
                self.short_circuit(*operator, operands)
            }
            ExprKind::Binary(operator, operands) => self.chain(*operator, &operands[..], wanted),
            ExprKind::Join(operator, operands) => self.chain(*operator, operands, wanted),
            // Unlike QBasic, fbc passes `(n)` by reference, also in `qb`.
            ExprKind::Group(inner) if inner.len() == 1 => self.value_for(&inner[0], wanted),
            ExprKind::Call(callee, arguments) if matches!(callee.kind, ExprKind::Anonymous(None)) => {
                match wanted {
                    Some(ty) => self.construct(ty, arguments, span),
                    None => Err(Fault::invalid(span, "the type cannot be told here: write `Type<name>(…)`")),
                }
            }
            ExprKind::Call(callee, arguments)
                if arguments.len() == 3
                    && callee.as_name().is_some_and(|name| {
                        self.keyword(name) == "iif" && self.find(name, false).is_none()
                    }) =>
            {
                self.iif(&arguments[0], [&arguments[1], &arguments[2]], wanted)
            }
            ExprKind::Name(_)
            | ExprKind::With(_)
            | ExprKind::Global(_)
            | ExprKind::Member(..)
            | ExprKind::Call(..)
            | ExprKind::Anonymous(_) => {
                self.entity(expr, false).and_then(|entity| self.value_of(entity, span))
            }
            ExprKind::Index(parts) => self.index(&parts[0], &parts[1]),
            ExprKind::Open(open) => self.open(open),
            ExprKind::ByVal(inner) => {
                let value = self.value_for(inner, wanted)?;
                Ok(Value::new(self.owned(value.clone(), span)?, value.ty))
            }
            ExprKind::TooDeep => {
                Err(Fault::invalid(span, format!("this expression nests more than {DEEPEST} deep")))
            }
            _ => Err(Fault::invalid(span, "Syntax error: expected a value")),
        }
    }

    fn chain(&mut self, operator: Operator, operands: &[Expr], wanted: Option<&Ty>) -> CheckResult<Value> {
        if self.is_in_directive
            && let Some(value) = self.compare_types(operator, operands)?
        {
            return Ok(value);
        }
        let mut value = self.value_for(&operands[0], wanted)?;
        for (count, operand) in operands[1..].iter().enumerate() {
            if count > DEEPEST.into() && value.expr.arguments_of(Intrinsic::Concat).is_none() {
                return Err(Fault::invalid(
                    operand.span,
                    format!("this expression nests more than {DEEPEST} deep"),
                ));
            }
            let right = self.value_for(operand, Some(object_first(&value.ty, wanted)))?;
            if self.is_in_directive && value.ty == Ty::String && right.ty.is_number() {
                // A name that is not defined counts as 0 beside a number.
                value = Value::integer(0);
            }
            value = self.binary(value, operator, right, operands[0].span.to(operand.span))?;
        }
        Ok(value)
    }

    /// The value of something that is named without arguments.
    pub(super) fn value_of(&mut self, entity: Entity, span: Span) -> CheckResult<Value> {
        match entity {
            Entity::Value(value) => Ok(value),
            Entity::Procedures(candidates, this) => self.call_overloaded(&candidates, this, &[], span),
            Entity::Builtin(name) => self.builtin(&name, &[], span),
            Entity::Type(ty) if !self.members(&ty, "constructor").is_empty() => {
                self.construct(&ty, &[], span)
            }
            Entity::Type(_) | Entity::Namespace(_) => {
                Err(Fault::invalid(span, "expected a value, not a type or namespace"))
            }
        }
    }

    pub(super) fn entity(&mut self, expr: &Expr, wants_type: bool) -> CheckResult<Entity> {
        match &expr.kind {
            ExprKind::Name(name) => self.named(name, wants_type),
            ExprKind::With(name) if self.with_object().is_some() && !wants_type => {
                let object = self.with_object().ok_or(follow_on_fault(expr.span))?;
                self.member(Entity::Value(object), name, false)
            }
            ExprKind::With(name) | ExprKind::Global(name) => match self.routine.scopes[0]
                .table
                .values
                .get(&*name.key)
                .filter(|_| self.routine.procedure.is_none())
            {
                Some(symbol) if !wants_type => self.entity_of(symbol.clone(), None, name),
                _ if self.find_in(GLOBAL, name, wants_type).is_none() && self.is_builtin(name) => {
                    Ok(Entity::Builtin(name.clone()))
                }
                _ => self.member(Entity::Namespace(GLOBAL), name, wants_type),
            },
            ExprKind::Member(base, name) => {
                let base = match (self.entity(base, wants_type)?, base.as_name()) {
                    (Entity::Value(value), Some(outer))
                        if value.ty.as_record().is_none() && self.find(outer, true).is_some() =>
                    {
                        self.named(outer, true)?
                    }
                    (base, _) => base,
                };
                self.member(base, name, wants_type)
            }
            ExprKind::Call(callee, arguments) if !matches!(callee.kind, ExprKind::Anonymous(None)) => {
                self.applied(callee, arguments, expr.span)
            }
            ExprKind::Anonymous(ty) => {
                let ty = self.ty(ty
                    .as_ref()
                    .ok_or_else(|| Fault::invalid(expr.span, "Syntax error: expected `(`"))?)?;
                self.construct(&ty, &[], expr.span).map(Entity::Value)
            }
            ExprKind::Const(ty) => self.ty(ty).map(Entity::Type),
            _ => self.value(expr).map(Entity::Value),
        }
    }

    fn named(&mut self, name: &Name, wants_type: bool) -> CheckResult<Entity> {
        if let Some(symbol) = self.find(name, wants_type) {
            return self.entity_of(symbol, self.this(), name);
        }
        if let Some(is_set) = self.option_named(&name.key) {
            return Ok(Entity::Value(Value::integer(-i64::from(is_set))));
        }
        if let Some(text) = self.control_characters(name) {
            return self.text_literal(text, name.span).map(Entity::Value);
        }
        match self.type_named(name) {
            Some(ty) => Ok(Entity::Type(ty)),
            None if self.is_builtin(name) => Ok(Entity::Builtin(name.clone())),

            None if self.is_in_directive && !super::reserved::is_missing_macro(name) => {
                self.text_literal(name.key.to_uppercase().as_bytes(), name.span).map(Entity::Value)
            }
            None if self.options.explicit || wants_type || self.reservation(name).is_some() => {
                Err(self.undeclared(name, "name"))
            }
            None => self.implicit_variable(name).map(Entity::Value),
        }
    }

    /// The string constants of vbcompat.bi.
    fn control_characters(&self, name: &Name) -> Option<&'static [u8]> {
        Some(
            match name
                .key
                .strip_prefix("vb")
                .filter(|_| self.headers.contains(&super::library::Header::VbCompat))?
            {
                "nullstring" => b"",
                "nullchar" => b"\0",
                "back" => b"\x08",
                "tab" => b"\t",
                "lf" | "newline" => b"\n",
                "verticaltab" => b"\x0b",
                "formfeed" => b"\x0c",
                "cr" => b"\r",
                "crlf" => b"\r\n",
                _ => return None,
            },
        )
    }

    fn entity_of(&mut self, symbol: Symbol, this: Option<Value>, name: &Name) -> CheckResult<Entity> {
        Ok(match symbol {
            Symbol::Variable(place, ty) => Entity::Value(Value::variable(&self.program, place, ty)),
            Symbol::Constant(value) => Entity::Value(value),
            Symbol::Field(record, index) => {
                let ty = self.records[record.0].fields[index].clone();
                match this.filter(|this| this.ty == Ty::Record(record)) {
                    Some(this) => Entity::Value(self.part(this, Step::Field(index), ty)),
                    // As in `SizeOf(Point.x)`.
                    None => Entity::Type(ty.element().clone()),
                }
            }
            Symbol::Procedures(candidates) => Entity::Procedures(candidates, this),
            Symbol::Type(ty) => Entity::Type(ty),
            Symbol::Namespace(namespace) => Entity::Namespace(namespace),
            Symbol::Broken => return Err(follow_on_fault(name.span)),
        })
    }

    pub(super) fn namespace_of(&self, entity: &Entity) -> Option<NamespaceId> {
        match entity {
            Entity::Namespace(namespace) => Some(*namespace),
            Entity::Type(Ty::Enum(index)) => Some(self.enums[*index].namespace),
            Entity::Type(Ty::Record(record)) | Entity::Value(Value { ty: Ty::Record(record), .. }) => {
                Some(self.records[record.0].namespace)
            }
            _ => None,
        }
    }

    fn member(&mut self, base: Entity, name: &Name, wants_type: bool) -> CheckResult<Entity> {
        let base = match base {
            Entity::Procedures(..) | Entity::Builtin(_) => Entity::Value(self.value_of(base, name.span)?),
            base => base,
        };
        let namespace = self.namespace_of(&base);
        let Some(symbol) = namespace.and_then(|namespace| self.find_in(namespace, name, wants_type)) else {
            let hint = self.suggestion(name, namespace.into_iter().flat_map(|id| self[id].table.keys()));
            return Err(self.invalid_if_sound(name.span, format!("there is no member {name} here{hint}")));
        };
        let this = if let Entity::Value(object) = base { Some(object) } else { self.this() };
        self.entity_of(symbol, this, name)
    }

    /// `callee(arguments)`.
    fn applied(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> CheckResult<Entity> {
        let name = callee.as_name();
        let builtin = name.filter(|name| self.is_builtin(name));
        let takes_hash = builtin.is_some_and(|name| matches!(&*name.key, "get" | "put" | "close" | "input"));
        let plain = takes_hash.then(|| Vec::from_iter(arguments.iter().map(Expr::without_hash).cloned()));
        let arguments = plain.as_deref().unwrap_or(arguments);
        let entity = match (&callee.kind, name) {
            (ExprKind::Anonymous(Some(ty)), _) => Entity::Type(self.ty(ty)?),
            (_, Some(name)) if self.find(name, false).is_none() => match builtin {
                Some(_) => Entity::Builtin(name.clone()),
                None if self.type_named(name).is_some()
                    || self.control_characters(name).is_some()
                    || self.option_named(&name.key).is_some() =>
                {
                    return Err(Fault::invalid(name.span, "expected an array or a procedure"));
                }
                None => return Err(self.undeclared(name, "array or procedure")),
            },
            _ => self.entity(callee, false)?,
        };
        let value = match (entity, builtin) {
            (Entity::Value(array), _) if array.ty.as_array().is_some() => {
                self.element(array, arguments, span)?
            }
            (Entity::Builtin(name), _)
                if self.language.keyword(&name.key) == "typeof" && arguments.len() == 1 =>
            {
                return self.type_of(&arguments[0]).map(Entity::Type);
            }
            (Entity::Builtin(name), _) if OVERLOADED.contains(&self.keyword(&name)) => {
                self.builtin(&name, without_trailing_comma(arguments), span)?
            }
            (Entity::Builtin(name), _) => self.builtin(&name, arguments, span)?,
            // A field or method may have the name of a keyword, which stays in reach.
            (Entity::Procedures(candidates, _), Some(name)) if !self.takes(&candidates, arguments) => {
                self.builtin(name, arguments, span)?
            }
            (Entity::Value(_), Some(name)) => self.builtin(name, arguments, span)?,
            (Entity::Procedures(candidates, this), _) => {
                let is_unindexed = |&id: &SignatureId| {
                    self[id].kind == ProcedureKind::Property
                        && (self[id].result == Ty::Void || self[id].parameters.is_empty())
                };
                if !arguments.is_empty() && candidates.iter().all(is_unindexed) {
                    return Err(Fault::invalid(span, "this property takes no index"));
                }
                self.call_overloaded(&candidates, this, arguments, span)?
            }
            (Entity::Type(ty), _) => self.construct(&ty, arguments, span)?,
            _ => match name.and_then(|name| self.type_named(name)) {
                Some(ty) => self.construct(&ty, arguments, span)?,
                None => return Err(Fault::invalid(callee.span, "expected an array or a procedure")),
            },
        };
        Ok(Entity::Value(value))
    }

    /// A field or element of `whole`.
    pub(super) fn part(&mut self, whole: Value, step: Step, ty: Ty) -> Value {
        let located = self.locate(whole);
        let part = Value::variable(&self.program, located.place.then(step), ty);
        Value { expr: after(located.setup, part.expr), write_back: located.write_back, ..part }
    }

    fn element(&mut self, array: Value, subscripts: &[Expr], span: Span) -> CheckResult<Value> {
        if subscripts.is_empty() {
            return Ok(array);
        }
        self.check_rank(&array.ty, subscripts.len(), span)?;
        let subscripts = subscripts
            .iter()
            .map(|subscript| self.typed(subscript, &Ty::INTEGER))
            .collect::<CheckResult<_>>()?;
        let ty = array.ty.element().clone();
        Ok(self.part(array, Step::Index(subscripts), ty))
    }

    /// `base[index]`.
    fn index(&mut self, base: &Expr, index: &Expr) -> CheckResult<Value> {
        let value = self.value(base)?;
        let operators = self.members(&value.ty, "operator []");
        if !operators.is_empty() {
            return self.call_overloaded(
                &operators,
                Some(value),
                std::slice::from_ref(index),
                base.span.to(index.span),
            );
        }
        if !value.ty.is_string() {
            return Err(self.mismatch("a string", &value.ty, base.span));
        }
        let operands = [value.expr, self.typed(index, &Ty::INTEGER)?].map(Argument::Exact);
        let byte = ir::Expr::runtime(Function::fallible("byte"), operands, Ty::UBYTE.lowered());
        Ok(Value { expr: byte, ty: Ty::UBYTE, ..value })
    }

    /// `array.name(arguments)`, which only reads the array.
    pub(super) fn ask_array(
        &mut self,
        array: Value,
        name: &'static str,
        argument: Option<ir::Expr>,
    ) -> ir::Expr {
        let located = self.locate(array);
        let arguments = [Argument::Borrow(located.place)].into_iter().chain(argument.map(Argument::Exact));
        let largest = self.program.target.largest_bound;
        let bounded =
            matches!(name, "lbound" | "ubound").then_some(ir::Intrinsic::Bounded(!largest, largest));
        let function = Function { intrinsic: bounded, ..Function::method(name).reading() };
        after(located.setup, ir::Expr::runtime(function, arguments, Type::INT64))
    }
}
