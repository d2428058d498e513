//! DIM and its kin, CONST, TYPE, DEFtype and OPTION.

use super::scope::{Binding, suffix_fits};
use super::{Checker, DefaultTypes};
use crate::frontend::common::{Builder, CheckResult, Code, Fault};
use crate::frontend::microsoft::syntax::{
    self, Bound, Declaration, DeclarationKind, Name, Number, Primitive, Reference, Statement, StatementKind,
    TypeName,
};
use crate::ir::{Argument, Constant, Expr, ExprKind, Function, Intrinsic, Owner, Record, Type, Variable};

const LONGEST_FIXED_STRING: f64 = 32767.0;

pub(super) fn set_default_types(
    types: &mut DefaultTypes,
    primitive: Primitive,
    ranges: &[(Name, Name)],
) -> CheckResult {
    for (first, last) in ranges {
        if let Some(name) = [first, last].into_iter().find(|name| name.key.len() > 1 || name.suffix.is_some())
        {
            return Err(Code::Syntax.at(name.span, "expected a letter"));
        }
        let (first, last) = (first.letter(), last.letter());
        types[first.min(last)..=first.max(last)].fill(primitive);
    }
    Ok(())
}

impl Checker<'_> {
    pub(super) fn option(&mut self, name: &Name, value: Option<&Number>) -> CheckResult {
        match (&*name.key, value.map(|value| &*value.digits)) {
            ("BASE", Some(base @ ("0" | "1"))) => self.modes.base = (base == "1").into(),
            ("_EXPLICIT", None) => self.modes.explicit = true,
            (other, _) if other.starts_with('_') => {
                return Err(Fault::unsupported(name.span, format!("OPTION {other}")));
            }
            _ => return Err(Code::Syntax.at(name.span, "expected BASE 0 or BASE 1")),
        }
        Ok(())
    }

    pub(super) fn constants(&mut self, constants: &[(Name, syntax::Expr)]) {
        for (name, value) in constants {
            self.attempt(|checker| checker.constant(name, value));
        }
    }

    fn constant(&mut self, name: &Name, source: &syntax::Expr) -> CheckResult {
        self.require_free(name)?;
        let value = match name.suffix {
            Some(suffix) => self.typed(source, &suffix.into())?,
            None => self.expression(source).map(|value| self.numeric(value))?,
        };
        let invalid = || {
            Fault::invalid(
                source.span,
                "Invalid constant: it may use only literals, constants and operators, and must not overflow",
            )
        };
        let value = self.program.folded(&value).ok_or_else(invalid)?;
        let constant = match &value.kind {
            ExprKind::Text(text) if !text.is_ascii() => self.text_literal(text),
            _ => {
                let ty = value.ty.clone();
                Expr::new(
                    ExprKind::Constant(
                        self.program.add_constant(Constant { name: name.text.clone(), value }),
                    ),
                    ty,
                )
            }
        };
        let scope = if self.routine.kind.is_some() { &mut self.routine.scope } else { &mut self.module };
        match scope.constants.insert(name.key.clone(), constant) {
            Some(_) => Err(Code::Duplicate.at(name.span, format!("`{}` is a constant already", name.text))),
            None => Ok(()),
        }
    }

    fn named_type(&mut self, TypeName { is_unsigned, name, length }: &TypeName) -> CheckResult<Type> {
        let ty = match (&*name.key, !is_unsigned) {
            ("_BYTE", signed) => Type::int(8, signed),
            ("INTEGER", signed) => Type::int(16, signed),
            ("LONG", signed) => Type::int(32, signed),
            ("_INTEGER64" | "_OFFSET", signed) => Type::int(64, signed),
            ("SINGLE", true) => Type::Single,
            ("DOUBLE", true) => Type::Double,
            ("_FLOAT", true) => {
                self.warn(name.span, "_FLOAT is a DOUBLE", "Rust has no type with more precision");
                Type::Double
            }
            ("STRING", true) => Type::String,
            (key, _) if key.starts_with('_') => {
                return Err(Fault::invalid(name.span, format!("the type {key} is not supported")));
            }
            (_, false) => {
                return Err(Fault::invalid(name.span, "only a type of whole numbers can be _UNSIGNED"));
            }
            _ => Type::Record(*self.records.get(&name.key).ok_or_else(|| {
                let names = self
                    .records
                    .keys()
                    .map(String::as_str)
                    .chain(["INTEGER", "LONG", "SINGLE", "DOUBLE", "STRING"]);
                Fault::invalid(
                    name.span,
                    format!("Type not defined: `{}`{}", name.text, self.near(&name.key, names)),
                )
            })?),
        };
        let Some(length) = length else { return Ok(ty) };
        let value = self.number(length)?;
        match self.program.constant_number(&value) {
            Some(count) if ty == Type::String && (1.0..=LONGEST_FIXED_STRING).contains(&count) => {
                Ok(Type::Fixed(count as u32))
            }
            _ => Err(Fault::invalid(
                length.span,
                "only STRING has a length, which is a constant from 1 to 32767",
            )),
        }
    }

    /// The type of the declared name, as an array if it has parentheses.
    pub(super) fn declared_type(&mut self, declaration: &Declaration) -> CheckResult<Type> {
        let name = &declaration.name;
        let element = match &declaration.type_name {
            Some(type_name) => self.named_type(type_name)?,
            None => self.primitive_of(name).into(),
        };
        if name.suffix.is_some_and(|suffix| !suffix_fits(suffix, &element)) {
            return Err(Code::TypeMismatch.at(name.span, "the suffix and the AS type differ"));
        }
        Ok(if declaration.bounds.is_some() { Type::array(element) } else { element })
    }

    pub(super) fn define_record(&mut self, name: &Name, body: &[Statement]) -> CheckResult {
        let mut fields: Vec<Variable> = Vec::new();
        for statement in body {
            match &statement.kind {
                StatementKind::Fields(declarations) => {
                    for declaration in declarations {
                        let field = self.attempt(|checker| checker.record_field(declaration, &fields));
                        fields.extend(field);
                    }
                }
                StatementKind::Remark(_) | StatementKind::Label(_) => {}
                StatementKind::Invalid(fault) => self.fail(fault.clone()),
                _ => self.fail(Fault::invalid(
                    statement.span,
                    "a TYPE holds only lines such as `name AS INTEGER`",
                )),
            }
        }
        let record = self.program.add_record(Record { name: name.text.clone(), fields, has_layout: false });
        match self.records.insert(name.key.clone(), record) {
            Some(_) => Err(Code::Duplicate.at(name.span, format!("`{}` is a TYPE already", name.text))),
            None => Ok(()),
        }
    }

    fn record_field(&mut self, declaration: &Declaration, earlier: &[Variable]) -> CheckResult<Variable> {
        let name = &declaration.name;
        if earlier.iter().any(|field| field.name.eq_ignore_ascii_case(&name.text)) {
            return Err(Code::Duplicate.at(name.span, format!("the TYPE has a `{}` already", name.text)));
        }
        let mut field = Variable::new(&name.text, self.declared_type(declaration)?, Owner::Call);
        if let Some(bounds) = &declaration.bounds {
            let bounds = self.bounds(bounds, self.modes.base)?;
            let varies = || Fault::invalid(name.span, "an array in a TYPE needs constant bounds");
            field.bounds = Some(
                self.constant_bounds(&bounds, name)?
                    .filter(|bounds| !bounds.is_empty())
                    .ok_or_else(varies)?,
            );
        }
        Ok(field)
    }

    fn bounds(&mut self, bounds: &[Bound], base: i32) -> CheckResult<Vec<(Expr, Expr)>> {
        let ty = if self.rules.is_listing { Type::INTEGER } else { Type::LONG };
        let mut long = |bound: &syntax::Expr| self.typed(bound, &ty).map(|bound| bound.cast(Type::LONG));
        bounds
            .iter()
            .map(|bound| {
                Ok((bound.lower.as_ref().map_or(Ok(Expr::long(base)), &mut long)?, long(&bound.upper)?))
            })
            .collect()
    }

    fn constant_bounds(&self, bounds: &[(Expr, Expr)], name: &Name) -> CheckResult<Option<Vec<(i32, i32)>>> {
        let constant = |bound| self.program.constant_number(bound).map(|value| value as i32);
        let values: Option<Vec<_>> =
            bounds.iter().map(|(lower, upper)| constant(lower).zip(constant(upper))).collect();
        if values.iter().flatten().any(|(lower, upper)| lower > upper) {
            return Err(Code::Subscript.at(name.span, "an upper bound is below its lower bound"));
        }
        Ok(values)
    }

    pub(super) fn declare(
        &mut self,
        kind: DeclarationKind,
        shared: bool,
        declarations: &[Declaration],
    ) -> CheckResult {
        for declaration in declarations {
            match self.rules.is_listing {
                true => self.declare_in_listing(kind, declaration)?,
                false => _ = self.attempt(|checker| checker.declare_one(kind, shared, declaration)),
            }
        }
        Ok(())
    }

    /// GW-BASIC's DIM is executed, and COMMON matters only to CHAIN.
    fn declare_in_listing(&mut self, kind: DeclarationKind, declaration: &Declaration) -> CheckResult {
        if kind == DeclarationKind::Common && !self.links.common.is_empty() {
            let variable = self.variable(&declaration.name, declaration.bounds.as_ref().map(|_| 0))?;
            return self.note_common(variable, declaration.name.span);
        }
        let (DeclarationKind::Dim, Some(bounds)) = (kind, &declaration.bounds) else { return Ok(()) };
        if bounds.is_empty() || bounds.iter().any(|bound| bound.lower.is_some()) {
            return Err(Code::Syntax.at(declaration.name.span, "expected the array's upper bounds"));
        }
        let array = self.variable(&declaration.name, Some(bounds.len()))?;
        let bounds = self.bounds(bounds, self.listing.base_at(self.origin.span))?;
        self.perform(
            Function::method("dim").is(Intrinsic::Dim),
            [Argument::Mutable(array.into()), Argument::Bounds(bounds)],
        );
        Ok(())
    }

    fn declare_one(&mut self, kind: DeclarationKind, shared: bool, declaration: &Declaration) -> CheckResult {
        use DeclarationKind::*;
        let (name, is_array) = (&declaration.name, declaration.bounds.is_some());
        let in_procedure = self.routine.kind.is_some();
        match kind {
            Static | Shared if !in_procedure => {
                return Err(Fault::invalid(
                    name.span,
                    "STATIC and SHARED statements belong inside a procedure",
                ));
            }
            _ if in_procedure && (shared || matches!(kind, Common | CommonBlock)) => {
                return Err(Fault::invalid(name.span, "COMMON and DIM SHARED belong outside all procedures"));
            }
            _ => self.require_free(name)?,
        }
        let ty = self.declared_type(declaration)?;
        let owner = match kind {
            Static => Owner::Static,
            Shared | Common | CommonBlock => Owner::Module,
            Dim | ReDim { .. } => self.implicit_owner(),
        };
        // `x AS INTEGER` is the variable that is `x%` elsewhere.
        let as_suffixed = || {
            let suffix = Primitive::ALL.into_iter().find(|&suffix| suffix_fits(suffix, ty.element()))?;
            let scope = if owner == Owner::Module { &self.module } else { &self.routine.scope };
            self.find_in(scope, &Name { suffix: Some(suffix), ..name.clone() }, is_array)
        };
        let existing = match kind {
            ReDim { .. } => self.find(name, is_array),
            Dim if is_array
                && in_procedure
                && self.find(name, true).is_some_and(|found| found.rank.is_none()) =>
            {
                self.find(name, true)
            }
            _ => self.find_in(
                if owner == Owner::Module { &self.module } else { &self.routine.scope },
                name,
                is_array,
            ),
        };
        let existing = self
            .reconcile(existing, declaration, &ty)?
            .or_else(|| as_suffixed().filter(|found| self.program[found.variable].ty == ty));
        let variable = existing.map_or_else(|| self.create(name, ty, owner), |binding| binding.variable);
        let sized = declaration
            .bounds
            .as_deref()
            .filter(|bounds| !bounds.is_empty() && matches!(kind, Dim | ReDim { .. }));
        let binding = Binding {
            variable,
            has_as: declaration.type_name.is_some() || existing.is_some_and(|binding| binding.has_as),
            is_shared: shared || existing.is_some_and(|binding| binding.is_shared),
            rank: existing
                .and_then(|binding| binding.rank)
                .or(sized.filter(|_| !self.rules.is_qb64()).map(<[_]>::len)),
        };
        if existing.is_none() || !in_procedure {
            self.bind(name, owner, binding);
        }
        if kind == Shared {
            self.routine.scope.bind(&name.key, binding);
        }
        if kind == Common {
            self.note_common(variable, name.span)?;
        }
        let Some(bounds) = sized else { return Ok(()) };
        if binding.rank.is_some_and(|rank| rank != bounds.len()) {
            return Err(Fault::invalid(
                name.span,
                format!("Wrong number of dimensions: `{}` has another number elsewhere", name.text),
            ));
        }
        if self.program[variable].bounds.is_some() {
            return Err(Fault::invalid(
                name.span,
                format!("Array already dimensioned: `{}` is static", name.text),
            ));
        }
        let bounds = self.bounds(bounds, self.modes.base)?;
        let may_be_static =
            kind == Dim && existing.is_none() && !self.modes.dynamic_arrays && owner != Owner::Call;
        if may_be_static && let Some(constant) = self.constant_bounds(&bounds, name)? {
            self.program[variable].bounds = Some(constant);
            return Ok(());
        }
        let method = match kind {
            ReDim { preserve: true } => Function::method("redim_preserve").is(Intrinsic::Redim),
            ReDim { preserve: false } => Function::method("redim").is(Intrinsic::Redim),
            _ => Function::method("dim").is(Intrinsic::Dim),
        };
        self.perform(method, [Argument::Mutable(variable.into()), Argument::Bounds(bounds)]);
        Ok(())
    }

    pub(super) fn erase(&mut self, arrays: &[Reference]) -> CheckResult {
        for array in arrays {
            let array = Argument::Mutable(self.named_array(array)?);
            self.perform(Function::method("erase").is(Intrinsic::Redim), [array]);
        }
        Ok(())
    }

    /// Whether a declaration is of the variable that its name finds, or of another.
    fn reconcile(
        &self,
        existing: Option<Binding>,
        declaration: &Declaration,
        ty: &Type,
    ) -> CheckResult<Option<Binding>> {
        let Some(binding) = existing.filter(|_| declaration.type_name.is_some()) else { return Ok(existing) };
        let element = self.program[binding.variable].ty.element();
        if element == ty.element() || *element == Type::Field && *ty.element() == Type::String {
            return Ok(existing);
        }
        match binding.has_as {
            true => Err(Code::Duplicate
                .at(declaration.name.span, format!("`{}` has another type already", declaration.name.text))),
            false => Ok(None),
        }
    }
}
