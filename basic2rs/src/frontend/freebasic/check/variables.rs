//! DIM and its kin, and CONST.

use super::Checker;
use super::arrays::Bounds;
use super::blocks::Kind;
use super::symbols::{GLOBAL, Symbol, declare};
use super::types::{Array, Ty};
use super::value::{Value, integer};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{Declarator, Expr, ExprKind, Name, Storage, Variables};
use crate::ir::{self, Branch, Owner, Place, StmtKind, Variable};

/// fbc refuses anything larger.
const MOST_BYTES: i64 = 1 << 32;

/// A declarator whose type is worked out.
pub(super) struct Declared<'a> {
    pub ty: Ty,
    /// Empty for a scalar, and for an array that has none yet.
    pub bounds: Bounds,
    pub initialiser: Option<&'a Expr>,
}

impl Declared<'_> {
    /// A variable that has an array's fixed bounds from the start.
    pub fn variable(&self, name: String, owner: Owner) -> Variable {
        let bounds = self.ty.as_array().and_then(|array| array.bounds.as_ref());
        let bounds =
            bounds.map(|bounds| bounds.iter().map(|&(lower, upper)| (lower as i32, upper as i32)).collect());
        Variable { bounds, ..Variable::new(name, self.ty.lowered(), owner) }
    }
}

pub(super) fn name_of(target: &Expr) -> CheckResult<&Name> {
    target.as_name().ok_or_else(|| Fault::invalid(target.span, "Syntax error: expected a name"))
}

impl Checker {
    /// Makes one declaration. If that fails, later uses of `name` are not reported too.
    pub(super) fn declare_named(
        &mut self,
        name: Option<&Name>,
        declare: impl FnOnce(&mut Self) -> CheckResult,
    ) {
        let outcome = declare(self);
        if let (None, Some(name)) = (self.reported(outcome), name) {
            self.current_table().values.entry(name.key.to_string()).or_insert(Symbol::Broken);
        }
        self.destroy_temporaries(0);
    }

    pub(super) fn declare_each(
        &mut self,
        declarators: &[Declarator],
        declare: impl Fn(&mut Self, &Declarator) -> CheckResult,
    ) {
        for declarator in declarators {
            self.declare_named(declarator.target.as_call().0.as_name(), |checker| {
                declare(checker, declarator)
            });
        }
    }

    pub(super) fn declare_variables(&mut self, variables: &Variables) {
        self.declare_each(&variables.declarators, |checker, declarator| {
            let unsupported = |feature| Err(Fault::unsupported(declarator.target.span, feature));
            match variables.storage {
                _ if checker.holds_members() && variables.is_reference => {
                    unsupported("a field that is a reference")
                }
                storage if checker.holds_members() => checker.declare_field(storage, declarator),
                Storage::Shared => unsupported("Shared inside a procedure"),
                _ => checker.declare_variable(variables, declarator),
            }
        });
    }

    pub(super) fn declare_constant(&mut self, Declarator { target, ty, value }: &Declarator) -> CheckResult {
        let name = name_of(target)?;
        let source = value
            .as_ref()
            .ok_or_else(|| Fault::invalid(name.span, "Syntax error: expected `=` and a value"))?;
        let ty = ty
            .as_ref()
            .map(|ty| self.ty(ty))
            .transpose()?
            .or(name.suffix.map(|suffix| self.suffix_type(suffix)));
        let mut value = self.value(source)?;
        if let Some(ty) = ty {
            value = self.convert(value, &ty, source.span)?;
        }
        let known =
            self.constant(&value.expr).ok_or_else(|| Fault::invalid(source.span, "expected a constant"))?;
        // A constant may be declared again just as it was.
        if let Some(Symbol::Constant(earlier)) = self.current_table().values.get(&*name.key).cloned()
            && earlier.ty == value.ty
            && self.constant(&earlier.expr).as_ref() == Some(&known)
        {
            return Ok(());
        }
        let value = self.named_constant(&name.spelling, self.literal(known, value.expr.ty), value.ty);
        declare(&mut self.current_table().values, &name.key, name, Symbol::Constant(value))
    }

    /// A Rust constant, if `literal` is one that Rust can write.
    pub(super) fn named_constant(&mut self, name: &str, literal: ir::Expr, ty: Ty) -> Value {
        if !literal.is_literal() {
            return Value::new(literal, ty);
        }
        let hint = if name.eq_ignore_ascii_case("freebasic") { "_value" } else { "" };
        let constant = self.program.add_constant(ir::Constant {
            name: format!("{}{name}{hint}", self[self.namespace].prefix),
            value: literal,
        });
        Value::new(ir::Expr::new(ir::ExprKind::Constant(constant), ty.lowered()), ty)
    }

    pub(super) fn implicit_variable(&mut self, name: &Name) -> CheckResult<Value> {
        let (ty, key) = (self.implied_type(name)?, self.implied_key(name).unwrap_or_default());
        let place = Place::from(self.program.add_variable(Variable::new(
            &*name.spelling,
            ty.lowered(),
            self.local_owner(),
        )));
        self.routine.scopes[0].table.values.insert(key, Symbol::Variable(place.clone(), ty.clone()));
        Ok(Value::variable(&self.program, place, ty))
    }

    fn local_owner(&self) -> Owner {
        match &self.routine.procedure {
            Some(open) if open.is_static => Owner::Static,
            Some(_) => Owner::Call,
            None => Owner::Module,
        }
    }

    pub(super) fn declared<'a>(
        &mut self,
        name: &Name,
        declarator: &'a Declarator,
        is_resizable: bool,
    ) -> CheckResult<Declared<'a>> {
        let (span, initialiser) = (declarator.target.span, declarator.value.as_ref());
        let element = declarator.ty.as_ref().map_or(self.implied_type(name), |ty| self.ty(ty))?;
        if element == Ty::ZString(0)
            || element.as_record().is_some_and(|record| !self.records[record.0].is_complete)
        {
            return Err(self.invalid_if_sound(span, format!("the size of {name} is not known here")));
        }
        let Some(dimensions) = declarator.target.as_call().1 else {
            return Ok(Declared { ty: element, bounds: Vec::new(), initialiser });
        };
        let is_unsized = dimensions.iter().all(|dimension| matches!(dimension.kind, ExprKind::Any(None)));
        let bounds = if is_unsized { Vec::new() } else { self.bounds(dimensions, initialiser)? };
        let is_fixed = !is_unsized
            && !is_resizable
            && (!self.options.dynamic || initialiser.is_some() || self.holds_members());
        let known = if is_fixed { self.known_bounds(&bounds, span)? } else { None };
        let ty = Ty::Array(
            Array { element, rank: (!dimensions.is_empty()).then_some(dimensions.len()), bounds: known }
                .into(),
        );
        self.check_rank(&ty, dimensions.len(), span)?;
        if self.measure(&ty).0 > MOST_BYTES {
            return Err(Fault::invalid(span, format!("the array {name} is too big")));
        }
        Ok(Declared { ty, bounds, initialiser })
    }

    /// The array that a DIM or REDIM resizes instead of declaring, if there is one.
    fn existing_array(&mut self, target: &Expr, storage: Storage) -> CheckResult<Option<Value>> {
        let Some(name) = target.as_name() else {
            return if storage == Storage::ReDim { self.variable(target).map(Some) } else { Ok(None) };
        };
        let is_common =
            |place: &Place| self.module.common.contains(&place.variable) && self.routine.procedure.is_none();
        match self.find(name, false) {
            Some(Symbol::Variable(place, Ty::Array(_))) if storage == Storage::ReDim || is_common(&place) => {
                self.variable(target).map(Some)
            }
            Some(Symbol::Field(record, index))
                if storage == Storage::ReDim && self.records[record.0].fields[index].as_array().is_some() =>
            {
                self.variable(target).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn declare_variable(&mut self, variables: &Variables, declarator: &Declarator) -> CheckResult {
        let (storage, (target, dimensions)) = (variables.storage, declarator.target.as_call());
        if let Some(dimensions) = dimensions.filter(|dimensions| !dimensions.is_empty())
            && let Some(array) = self.existing_array(target, storage)?
            && declarator
                .ty
                .as_ref()
                .map(|ty| self.ty(ty))
                .transpose()?
                .is_none_or(|ty| ty == *array.ty.element())
        {
            let bounds = self.bounds(dimensions, None)?;
            return self.resize(array, bounds, variables.preserves, declarator.target.span);
        }
        if matches!(target.kind, ExprKind::Member(..)) {
            return self.define_static_member(target, declarator);
        }
        let name = name_of(target)?;
        let key = self
            .implied_key(name)
            .filter(|_| declarator.ty.is_none() && storage != Storage::Var || name.suffix.is_some())
            .unwrap_or_else(|| name.key.to_string());
        let is_shared = variables.is_shared || self.routine.procedure.is_none() && self.namespace != GLOBAL;
        if is_shared && !self.is_at_module_level() {
            return Err(Fault::invalid(
                name.span,
                "a shared variable must be declared outside all procedures and blocks",
            ));
        }
        let source = || {
            declarator
                .value
                .as_ref()
                .ok_or_else(|| Fault::invalid(name.span, "Syntax error: expected `=` and a value"))
        };
        if variables.is_reference {
            return self.declare_reference(name, source()?, is_shared);
        }
        let inferred =
            if storage == Storage::Var { Some((self.value(source()?)?, source()?.span)) } else { None };
        let declared = match &inferred {
            Some((value, span)) if matches!(value.ty, Ty::Void | Ty::Array(_)) => {
                return Err(self.mismatch("a value", &value.ty, *span));
            }
            Some((value, _)) => Declared {
                ty: if value.ty.is_string() { Ty::String } else { value.ty.clone() },
                bounds: Vec::new(),
                initialiser: None,
            },
            None => self.declared(name, declarator, matches!(storage, Storage::ReDim | Storage::Common))?,
        };
        let is_lasting = is_shared
            || matches!(storage, Storage::Static | Storage::Common)
            || self.local_owner() == Owner::Static;
        let owner =
            if is_lasting && self.routine.procedure.is_some() { Owner::Static } else { self.local_owner() };
        let prefix = if is_shared { &*self[self.namespace].prefix } else { "" };
        let mut variable = declared.variable(format!("{prefix}{}", name.spelling), owner);
        let is_scoped = !is_lasting && (self.language.has_block_scope() || self.is_in_scope_block());
        variable.bounds.take_if(|_| is_scoped);
        let place = Place::from(self.program.add_variable(variable));
        self.module.common.extend((storage == Storage::Common).then_some(place.variable));
        let is_const = self.is_const(declarator.ty.as_ref());
        self.read_only.variables.extend(is_const.then_some(place.variable));

        let (ty, is_zeroed) = (declared.ty.clone(), !is_scoped || !self.may_run_again());
        let (statements, outcome) = self.capture(|checker| match inferred {
            Some((value, span)) => {
                checker.kept_as(value, &ty, span).map(|value| checker.assign(place.clone(), value))
            }
            None => checker.initialise(place.clone(), &ty, declared.initialiser, is_zeroed, name.span),
        });
        outcome?;
        if ty.as_array().is_some_and(|array| array.bounds.is_none()) && !declared.bounds.is_empty() {
            let preserves = variables.preserves;
            let (sizing, outcome) = self.capture(|checker| {
                // Unless it ends with its block, a module constructor or an earlier pass may have filled it.
                if !is_scoped && (preserves || checker.needs_destruction(ty.element())) {
                    let array = Value::variable(&checker.program, place.clone(), ty.clone());
                    return checker.resize(array, declared.bounds, preserves, name.span);
                }
                checker.allocate(place.clone(), &ty, declared.bounds);
                checker.construct_elements(&place, ty.element(), integer(0), None, name.span)
            });
            outcome?;
            match is_lasting && !is_shared && storage != Storage::Common {
                true => _ = self.run_once(&place, sizing),
                false => self.out.extend(sizing),
            }
        } else if ty.as_array().is_some() && is_scoped {
            self.allocate(place.clone(), &ty, declared.bounds);
        }
        if is_lasting {
            self.initialise_once(&place, &ty, statements);
        } else {
            self.out.extend(statements);
            self.define(&name.spelling, place.clone(), &ty);
        }
        let table = if is_shared { self.current_table() } else { self.local_table() };
        declare(&mut table.values, &key, name, Symbol::Variable(place, ty))
    }

    /// Whether the statement being checked can be reached twice in one call of its routine.
    fn may_run_again(&self) -> bool {
        self.routine.jumps.has_labels() || self.blocks.iter().any(|block| matches!(block.kind, Kind::Loop(_)))
    }

    /// Emits what sets up `place` so that it runs when first reached. Gives the test of whether it has run.
    fn run_once(&mut self, place: &Place, mut statements: Vec<ir::Stmt>) -> ir::Expr {
        let name = format!("has_{}", self.program[place.variable].name);
        let owner = if self.routine.procedure.is_some() { Owner::Static } else { Owner::Module };
        let flag = Place::from(self.program.add_variable(Variable::new(name, ir::Type::Bool, owner)));
        let has_run = self.program.load(flag.clone());
        statements.insert(0, self.stmt(StmtKind::Assign(flag, ir::Expr::bool(true))));
        let branch = Branch { condition: has_run.clone().not(), origin: self.origin, body: statements };
        self.push(StmtKind::If(vec![branch], Vec::new()));
        has_run
    }

    /// A shared or static variable is set up before the program starts, but a procedure's object when it is first reached.
    pub(super) fn initialise_once(&mut self, place: &Place, ty: &Ty, mut statements: Vec<ir::Stmt>) {
        statements.extend(self.capture(|checker| checker.destroy_temporaries(0)).0);
        let mut destruction = self.capture(|checker| checker.destroy(place.clone(), ty)).0;
        if self.routine.procedure.is_none() || self.members(ty.element(), "constructor").is_empty() {
            self.module.prologue.extend(statements);
        } else {
            let (is_made, origin) = (self.run_once(place, statements), self.origin);
            if !destruction.is_empty() {
                destruction = vec![self.stmt(StmtKind::If(
                    vec![Branch { condition: is_made, origin, body: destruction }],
                    Vec::new(),
                ))];
            }
        }
        self.module.epilogue.push(destruction);
    }

    /// `Dim ByRef` gives a variable a second name.
    fn declare_reference(&mut self, name: &Name, source: &Expr, is_shared: bool) -> CheckResult {
        let value = self.variable(source)?;
        let Some(place) = value.place().filter(|_| value.write_back.is_empty()) else {
            return Err(Fault::unsupported(
                source.span,
                "a reference to anything but a variable, element or field",
            ));
        };
        if is_shared && place.subscripts().any(|subscript| self.constant(subscript).is_none()) {
            return Err(Fault::invalid(source.span, "expected a constant"));
        }
        let symbol = Symbol::Variable(self.pinned_place(place.clone()), value.ty);
        declare(
            &mut if is_shared { self.current_table() } else { self.local_table() }.values,
            &name.key,
            name,
            symbol,
        )
    }
}
